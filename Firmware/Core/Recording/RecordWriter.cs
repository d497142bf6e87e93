using Heliolog.Channels;
using Heliolog.Schema;

namespace Heliolog.Recording;

/// <summary>Makes the rows of <see cref="Table.Record"/>.</summary>
internal sealed class RecordWriter
{
    private readonly Row _row = new(Table.Record);
    private readonly Channel[] _channels;

    // For each channel, the places of its mean, minimum, maximum and deviation. Only the mean must have one.
    private readonly int[][] _columns;

    // The places of the other cells are looked up once, as a record is written every minute.
    private readonly int _time = Table.Record.PlaceOf("time");
    private readonly int _zenith = Table.Record.PlaceOf("solar_zenith");
    private readonly int _ghiAshrae = Table.Record.PlaceOf("ghi_ashrae");
    private readonly int _dniAshrae = Table.Record.PlaceOf("dni_ashrae");
    private readonly int _ghiClear = Table.Record.PlaceOf("ghi_clear");
    private readonly int _dniClear = Table.Record.PlaceOf("dni_clear");
    private readonly int _dropout = Table.Record.PlaceOf("dropout");
    private readonly int _poa = Table.Record.PlaceOf("poa");
    private readonly int _pvW = Table.Record.PlaceOf("pv_w");
    private readonly int _flags = Table.Record.PlaceOf("flags");
    private readonly int _samples = Table.Record.PlaceOf("samples");
    private readonly int _remainingKwh = Table.Record.PlaceOf("pv_remaining_kwh");
    private readonly int _meterKwh = Table.Record.PlaceOf("pv_meter_kwh");

    // Most records have the flags of the one before.
    private long _flagBits;
    private string _flagWords = string.Empty;

    public RecordWriter(Channel[] channels)
    {
        Table table = Table.Record;
        _channels = channels;
        _columns = new int[channels.Length][];
        for (int i = 0; i < channels.Length; i++)
        {
            string name = channels[i].Role.Name;
            _columns[i] = new[]
            {
                table.PlaceOf(name),
                table.IndexOf(name + "_min"),
                table.IndexOf(name + "_max"),
                table.IndexOf(name + "_std"),
            };
        }
    }

    public void Write(Record record, SampleSet samples, IRowSink sink)
    {
        for (int i = 0; i < _channels.Length; i++)
        {
            Statistics statistics = samples[_channels[i].Role];
            _row.SetAt(_columns[i][0], statistics.Mean);
            _row.SetAt(_columns[i][1], statistics.Min);
            _row.SetAt(_columns[i][2], statistics.Max);
            _row.SetAt(_columns[i][3], statistics.Deviation);
        }

        if (record.FlagBits != _flagBits)
        {
            _flagBits = record.FlagBits;
            _flagWords = Flags.ToText(_flagBits);
        }

        _row.SetAt(_time, record.End);
        _row.SetAt(_zenith, record.Zenith);
        _row.SetAt(_ghiAshrae, record.GhiAshrae);
        _row.SetAt(_dniAshrae, record.DniAshrae);
        _row.SetAt(_ghiClear, record.GhiClear);
        _row.SetAt(_dniClear, record.DniClear);
        _row.SetAt(_dropout, record.Dropout);
        _row.SetAt(_poa, record.Poa);
        _row.SetAt(_pvW, record.PvW);
        _row.SetAt(_flags, _flagWords);
        _row.SetAt(_samples, samples.Count);
        _row.SetAt(_remainingKwh, record.PvRemainingKwh);
        _row.SetAt(_meterKwh, record.MeterKwh);
        _row.AddTo(sink);
    }
}

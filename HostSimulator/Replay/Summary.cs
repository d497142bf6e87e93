using System.Globalization;
using System.Numerics;
using Heliolog.Forecasting;
using Heliolog.Host.Logged;
using Heliolog.Host.Reporting;
using Heliolog.Host.Reporting.Data;
using Heliolog.Numerics;
using Heliolog.Recording;
using Heliolog.Schema;

namespace Heliolog.Host.Replay;

/// <summary>What a replay came to, in a few lines for a person.</summary>
internal sealed class Summary
{
    // These say how a value was reached, not that it is in doubt.
    private const long Remarks = Flags.GhiVerdict | Flags.Unlearned | Flags.PvEstimated;

    private const int MaxAlarms = 5;

    private readonly long[] _flagged = new long[64];
    private long _records;
    private long _first;
    private long _judged;
    private long _dark;
    private long _dropouts;
    private long _sunlit;
    private List<DayRow> _days = [];
    private List<LoggedEvent> _alarms = [];

    /// <summary>Counts the row that the logger has just written, given its newest record.</summary>
    public void Add(Table table, Record record)
    {
        _dropouts += table == Table.Dropout ? 1 : 0;
        if (table != Table.Record)
        {
            return;
        }

        if (_records == 0)
        {
            _first = record.Start;
        }

        _records++;
        _judged += record.Dropout == Maths.Missing ? 0 : 1;
        _dark += record.Dropout == 1 ? 1 : 0;
        _sunlit += record.Zenith < 80 ? 1 : 0;
        for (long bits = record.Zenith < 90 ? record.FlagBits & ~Remarks : 0; bits != 0; bits &= bits - 1)
        {
            _flagged[BitOperations.TrailingZeroCount(bits)]++;
        }
    }

    /// <summary>Takes the finished days and alarms, and warns of a sensor that was mostly dark.</summary>
    public void Conclude(Func<Table, string> pathOf, TextWriter warnings)
    {
        if (_records == 0)
        {
            throw new InputException("the recording ends before the first sample: give a shorter --sample-period");
        }

        _days = DayRow.Read(pathOf(Table.Day));
        _alarms = [.. LoggedEvent.Read(LoggedFiles.Written(pathOf)).Where(logged => logged.State == "raised")];
        if (2 * _flagged[BitOperations.TrailingZeroCount(Flags.GhiDark)] > _sunlit)
        {
            warnings.WriteLine("warning: GHI is near zero for most of the daylight; unless the sensor was dark, check "
                + "its column and its unit");
        }
    }

    public void Write(TextWriter output, Logger logger, string folder)
    {
        void Line(string label, string text) => output.WriteLine($"{label,-14}{text}");
        string? Total(string before, Func<DayRow, double> value, string after) =>
            Part(before, DayRow.Total(_days, value), after);

        bool hasBeam = logger.Channels[Role.Dni].Fitted;
        Line("Records", $"{_records:N0}, from {Stamp(_first)} to {Stamp(logger.Last.End)} UTC");
        Line("Days", _days.Count == 0
            ? "none, as no daylight was measured"
            : $"{DayRow.Span(_days):N0}, with "
                + $"{Math.Floor((100 * DayRow.Covered(_days)) + 0.1)} % of their daylight measured");
        Line("Insolation", List(
            Total("GHI ", day => day.GhiKwhM2, " kWh/m2"),
            Total("DNI ", day => day.DniKwhM2, " kWh/m2"),
            Total("in the array's plane ", day => day.PoaKwhM2, " kWh/m2"),
            Total("", day => day.SunshineH, " h of sunshine")));
        Line("Dropouts", _judged == 0
            ? $"no verdict: no {(hasBeam ? "DNI" : "GHI")} was measured with the sun above 5 degrees"
            : $"{_dropouts:N0}, in {100.0 * _dark / _judged:F0} % of the judged records"
                + (hasBeam ? "" : " (judged on GHI, as there is no DNI)"));
        Line("Array", List(
            Total("", day => day.PvKwh, " kWh, modelled from the measurements"),
            Total("and ", day => day.MeasuredKwh, " kWh metered")));
        Line("Forecast", Forecast(logger.Today, logger.Forecaster.Year));
        IEnumerable<string> flags = Enumerable.Range(Flags.FirstChannelBit, _flagged.Length)
            .Select(bit => bit % _flagged.Length)
            .Where(bit => _flagged[bit] > 0)
            .Select(bit => $"{Flags.ToText(1L << bit)} {_flagged[bit]:N0}");
        Line("Flags", List([.. flags]) + " in daylight");
        _alarms.Take(MaxAlarms).ToList().ForEach(alarm => Line("Alarm", $"{Stamp(alarm.Time)} {alarm.Detail}"));
        if (_alarms.Count > MaxAlarms)
        {
            Line("", $"and {_alarms.Count - MaxAlarms:N0} more in events.csv");
        }

        Line("Results", folder);
    }

    private static string? Part(string before, double value, string after) =>
        value is double.NaN or Maths.Missing ? null
        : value < 100 ? $"{before}{value:F2}{after}"
        : $"{before}{value:N0}{after}";

    private static string List(params string?[] parts) =>
        parts.Any(part => part is not null) ? string.Join(", ", parts.OfType<string>()) : "none";

    private static string Stamp(long time) =>
        DateTimeOffset.FromUnixTimeSeconds(time).ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);

    private static string Forecast(DayTotals day, YearForecast year)
    {
        string? outlook = Part(
            "",
            day.Forecast.P50Kwh,
            $" kWh for {Say.DateOf(day.Day):yyyy-MM-dd} "
                + $"(P10 {day.Forecast.P10Kwh:F2}, P90 {day.Forecast.P90Kwh:F2})");
        string? annual = Part("", year.YearKwh, " kWh a year");
        return (outlook ?? annual) is null
            ? "none yet: it needs some whole days, or monthly_ghi in the station file"
            : List(outlook, annual);
    }
}

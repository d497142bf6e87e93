using Heliolog.Archive;
using Heliolog.Host.Input.Columns;
using Heliolog.Host.Input.Formats;
using Heliolog.Host.Input.Lines;
using Heliolog.Host.Input.Stamps;

namespace Heliolog.Host.Input;

/// <summary>Reads a file's rows in the order of the file, and counts those that cannot be read.</summary>
internal sealed class RowReader(Layout layout, ReadOptions options, FaultTally faults) : IDisposable
{
    private readonly LineReader _lines = new(layout.Source);
    private readonly Cells _cells = layout.NewCells();
    private readonly StampReader _stamps = new(layout.Stamps, layout.DecimalMark, options);

    private readonly SuffixedNumbers?[] _suffixed = Array.ConvertAll(
        layout.Channels, channel => channel.HasSuffix ? new SuffixedNumbers(channel, layout.DecimalMark) : null);

    private int _lastCount;
    private int _headerEnd = layout.HeaderEnd;

    public long Position => _lines.Position;

    /// <summary>The time zone of the first row and how it is known, in words.</summary>
    public string Zone { get; private set; } = "";

    public bool ZoneInFile { get; private set; }

    /// <summary>The seconds past the hour of the first stamp, on its own clock.</summary>
    public int SecondOfHour { get; private set; }

    /// <summary>Fills a row; false at the end of the file.</summary>
    public bool Read(Row row)
    {
        while (_lines.MoveNext())
        {
            if (_cells.Split(_lines.Line).Filled == 0 || layout.Entity?.Owns(_cells) == false)
            {
                continue;
            }

            RowFault fault = Parse(row);
            if ((fault == RowFault.None && _lines.Number > layout.HeaderEnd) || Tolerate(fault, row))
            {
                if (_lastCount == 0)
                {
                    (Zone, ZoneInFile, SecondOfHour) = (_stamps.Zone, _stamps.ZoneInFile, _stamps.SecondOfHour);
                }

                _lastCount = _cells.Count;
                return true;
            }
        }

        return false;
    }

    public void Dispose() => _lines.Dispose();

    private RowFault Parse(Row row)
    {
        RowFault fault = _stamps.Read(_cells, out long time);
        (row.Time, row.Line) = (time, _lines.Number);

        // Too many cells are two lines run together; too few at the very end are a line that was cut short.
        if (_cells.Filled > layout.Width || (_cells.Count < _lastCount && _lines.Unfinished))
        {
            return RowFault.Unreadable;
        }

        if (layout.Checksummed && !RowLine.Check(_lines.Line.Array!, _lines.Line.Offset, _lines.Line.Count))
        {
            return RowFault.BadChecksum;
        }

        if (fault != RowFault.Unreadable && layout.Flags >= 0 && _cells[layout.Flags].IndexOf("time_untrusted"u8) >= 0)
        {
            return RowFault.Untrusted;
        }

        Channel[] channels = layout.Channels;
        for (int i = 0; i < channels.Length && fault is RowFault.None or RowFault.BadValue; i++)
        {
            Channel channel = channels[i];
            double number;
            bool read = channel.HasSuffix
                ? _suffixed[i]!.TryParse(_cells[channel.Index], out number)
                : NumberText.TryParse(_cells[channel.Index], layout.DecimalMark, out number);
            row.Numbers[i] = channel.BadFlag < 0 && channel.Plus < 0 ? number : Completed(channel, number);
            if (!read || channel.Index >= _cells.Count)
            {
                fault = RowFault.BadValue;
            }
        }

        return fault;
    }

    // A number with the column that is added to it, or NaN if its flag says that it is bad.
    private double Completed(Channel channel, double number)
    {
        int column = channel.Plus < 0 ? channel.Index + 1 : channel.Plus;
        NumberText.TryParse(_cells[column], layout.DecimalMark, out double other);
        return channel.Plus >= 0 ? number + other : other == channel.BadFlag ? double.NaN : number;
    }

    // Counts the fault of a line that is no part of a header. True if the row is still of use.
    private bool Tolerate(RowFault fault, Row row)
    {
        // Above a header are titles, which may be dates; but also rows, where the header was cut off and came back.
        if (_lines.Number <= layout.HeaderEnd)
        {
            return fault == RowFault.None && !double.IsNaN(row.Numbers[0]);
        }

        if (fault is RowFault.Unreadable or RowFault.BadChecksum && IsHeader())
        {
            return false;
        }

        if (fault == RowFault.NoZone)
        {
            throw new InputException(
                $"{layout.Path} line {_lines.Number}: the file does not give its time zone; pass --utc-offset HOURS "
                    + "(0 for UTC), or --time-zone NAME for a clock that follows summer time");
        }

        faults.Add(fault, layout.Path, _lines.Number);
        return fault == RowFault.BadValue;
    }

    // Loggers write their header again when they reconnect, and joined files have one for each part.
    private bool IsHeader()
    {
        string line = LineReader.Decode(_lines.Line);
        bool known = Array.IndexOf(layout.HeaderLines, line) >= 0;
        if (!known && _cells[0] is [>= (byte)'0' and <= (byte)'9', ..])
        {
            return false;
        }

        string[] names = Header.NamesOf(_cells);
        if (names.AsSpan().SequenceEqual(layout.Names, StringComparer.OrdinalIgnoreCase))
        {
            // After Campbell's first line, the names may be followed by units and by the kind of each statistic.
            _headerEnd = _lines.Number + (_lines.Number == _headerEnd ? 2 : 0);
            return true;
        }

        if (names[0] is "TOA5" or "TOACI1")
        {
            _headerEnd = _lines.Number + 1;
            return true;
        }

        bool skipped = known || line.StartsWith('#') || Head.IsBlank(_lines.Line)
            || (layout.Format.HasFooter && char.IsAsciiLetter(names[0].FirstOrDefault()));
        if (!skipped && layout.Names is [var first, ..] && Array.IndexOf(names, first) >= 0
            && HeaderFinder.IsHeader(names))
        {
            throw new InputException(
                $"{layout.Path} line {_lines.Number}: the columns change here; "
                    + "split the file at this line and pass both parts");
        }

        return skipped || _lines.Number <= _headerEnd;
    }
}

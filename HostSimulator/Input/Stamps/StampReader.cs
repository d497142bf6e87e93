using Heliolog.Host.Input.Lines;
using Heliolog.Numerics;

namespace Heliolog.Host.Input.Stamps;

/// <summary>Reads the time of each row, in the order of the file.</summary>
internal sealed class StampReader(StampColumns columns, char decimalMark, ReadOptions options)
{
    /// <summary>The year that typical years are read into. It has no leap day.</summary>
    public const int TypicalYear = 2001;

    public const int FirstSpreadsheetDay = 25569;
    public const int LastSpreadsheetDay = 80000;
    public const int FirstUnixSecond = 100_000_000;

    private const int Day = Calendar.SecondsPerDay;
    private const long Year2000 = 946_684_800;

    private readonly StampText _text = new();
    private readonly LocalClock? _clock = options.TimeZone is null ? null : new LocalClock(options.TimeZone);
    private readonly long _first = (long)Calendar.Day(Limits.FirstYear, 1, 1) * Day;
    private readonly long _end = (long)Calendar.Day(Limits.LastYear + 1, 1, 1) * Day;
    private int _date = -1;
    private long _midnight;
    private long _lastLocal;

    /// <summary>Whether the last stamp's zone came from the file rather than from a flag.</summary>
    public bool ZoneInFile { get; private set; }

    /// <summary>The last stamp's date as the file has it, yyyymmdd.</summary>
    public int Date { get; private set; }

    /// <summary>The last stamp's zone and how it is known, in words.</summary>
    public string Zone =>
        _text.OffsetS is { } own ? $"{(own == 0 ? "UTC" : "the offset in each stamp")} (by the stamps)"
        : ZoneInFile && columns.Count >= 0 && columns.OffsetS is null ? "UTC (as Unix time)"
        : columns.OffsetS is { } stated
            ? $"{ZoneNames.Text(stated)}{(columns.LeadBefore2000S == 0 ? "" : ", but UTC+1 before 2000")} "
                + Account.Text(columns.ZoneOrigin)
        : $"{options.TimeZone?.Id ?? ZoneNames.Text(options.UtcOffsetS ?? 0)} {Account.Text(Origin.Flag)}";

    /// <summary>The seconds past the hour of the last stamp, on its own clock.</summary>
    public int SecondOfHour => (int)(_lastLocal % 3600);

    /// <summary>Gives the time in Unix seconds, unless there is a fault.</summary>
    public RowFault Read(Cells cells, out long time)
    {
        _text.Clear();
        int? offsetS = columns.OffsetS;
        RowFault fault = columns.Count >= 0 ? ReadCount(cells, out time, ref offsetS) : ReadLocal(cells, out time);
        if (fault != RowFault.None || time < _first || time >= _end)
        {
            return fault == RowFault.None ? RowFault.Stray : fault;
        }

        offsetS = _text.OffsetS ?? offsetS;
        ZoneInFile = offsetS is not null;
        offsetS ??= options.UtcOffsetS;
        time += columns.ShiftS - (time < Year2000 ? columns.LeadBefore2000S : 0);
        time = offsetS is { } known ? time - known : _clock?.ToUtc(time) ?? 0;
        return offsetS is null && _clock is null ? RowFault.NoZone : RowFault.None;
    }

    private RowFault ReadLocal(Cells cells, out long local)
    {
        local = 0;
        if ((columns.Text >= 0 && !(_text.Add(cells[columns.Text]) && _text.HasDate))
            || (columns.Clock >= 0 && !(_text.Add(cells[columns.Clock]) && _text.HasClock)))
        {
            return RowFault.Unreadable;
        }

        int date = columns.Text >= 0 ? _text.Date(columns.Order) : DateOfParts(cells);
        double clockS = columns.Hour >= 0 || columns.HourMinute >= 0 ? ClockOfParts(cells) : _text.ClockS;
        if (!(clockS <= Day + (columns.Typical ? 3600 : 0)))
        {
            return RowFault.Unreadable;
        }

        Date = date;
        if (columns.Typical)
        {
            // Midnight is written as 24:00, or as 00:00 of either day, and the next day may be in another year.
            if (clockS == 0 && date > 0 && _lastLocal % Day == Day - 3600)
            {
                local = _lastLocal += 3600;
                return RowFault.None;
            }

            // A year that was moved to another zone runs a few hours into the next.
            bool wraps = date % 10000 == 101 && _date >= (TypicalYear * 10000) + 1231;
            date = ((wraps ? TypicalYear + 1 : TypicalYear) * 10000) + (date % 10000);
        }

        if (date != _date)
        {
            if (!Calendar.Exists(date / 10000, date / 100 % 100, date % 100))
            {
                return columns.Typical && date % 10000 == 229 ? RowFault.LeapDay : RowFault.Unreadable;
            }

            (_date, _midnight) = (date, (long)Calendar.Day(date / 10000, date / 100 % 100, date % 100) * Day);
        }

        local = _lastLocal = _midnight + (long)(clockS + 0.5);
        return RowFault.None;
    }

    private RowFault ReadCount(Cells cells, out long time, ref int? offsetS)
    {
        double count = Number(cells, columns.Count, 1e19);
        bool spreadsheet = count is >= FirstSpreadsheetDay and < LastSpreadsheetDay;
        while (count >= 1e11)
        {
            count /= 1000;
        }

        if (spreadsheet && columns.Clock >= 0)
        {
            bool read = _text.Add(cells[columns.Clock]) && _text.HasClock;
            count = read ? Math.Floor(count) + (_text.ClockS / (double)Day) : double.NaN;
        }

        offsetS = spreadsheet ? offsetS : 0;
        time = (long)Math.Round(spreadsheet ? (count - FirstSpreadsheetDay) * Day : count);
        return double.IsNaN(count) ? RowFault.Unreadable : RowFault.None;
    }

    private int DateOfParts(Cells cells)
    {
        double year = columns.Year < 0 ? columns.FixedYear : Number(cells, columns.Year, 9999);
        double month = Number(cells, columns.Month, 12);
        double day = Number(cells, columns.Day, columns.Month < 0 ? 366 : 31);
        if (!double.IsInteger(year) || !double.IsInteger(month) || !double.IsInteger(day))
        {
            return 0;
        }

        int whole = (int)year + (year >= 100 ? 0 : year >= 70 ? 1900 : 2000);
        int date = columns.Month < 0
            ? Calendar.Date(Calendar.Day(whole, 1, 1) + (int)day - 1)
            : (whole * 10000) + (int)((month * 100) + day);
        return date / 10000 == whole ? date : 0;
    }

    private double ClockOfParts(Cells cells)
    {
        double packed = Number(cells, columns.HourMinute, 2400);
        double hour = Math.Floor(packed / 100) + Number(cells, columns.Hour, 24);
        double minute = (packed % 100 < 60 ? packed % 100 : double.NaN) + Number(cells, columns.Minute, 60);
        if (minute == 0 && columns.ZeroIsSixty)
        {
            minute = 60;
        }

        return (hour * 3600) + (minute * 60) + Number(cells, columns.Second, 60);
    }

    // 0 for a column that the file lacks, and NaN for a cell that is out of range.
    private double Number(Cells cells, int column, double max) =>
        column < 0 ? 0
        : NumberText.TryParse(cells[column], decimalMark, out double value) && value >= 0 && value <= max ? value
        : double.NaN;
}

namespace Heliolog.Host.Input.Stamps;

/// <summary>Where a row keeps its time. A column that the file lacks is -1.</summary>
internal sealed record StampColumns
{
    /// <summary>A date as text, with or without the time of day.</summary>
    public int Text { get; init; } = -1;

    /// <summary>Unix seconds or milliseconds, or a spreadsheet's days since 1899.</summary>
    public int Count { get; init; } = -1;

    public int Year { get; init; } = -1;

    /// <summary>The year of rows that have no column for it.</summary>
    public int FixedYear { get; init; }

    /// <summary>Without it, <see cref="Day"/> is the day of the year.</summary>
    public int Month { get; init; } = -1;

    public int Day { get; init; } = -1;

    /// <summary>The time of day as text.</summary>
    public int Clock { get; init; } = -1;

    /// <summary>The time of day as a number: 905 is 09:05.</summary>
    public int HourMinute { get; init; } = -1;

    public int Hour { get; init; } = -1;

    public int Minute { get; init; } = -1;

    /// <summary>Whether minute 0 is the end of its hour.</summary>
    public bool ZeroIsSixty { get; init; }

    public int Second { get; init; } = -1;

    /// <summary>The offset from UTC that the header gives.</summary>
    public int? OffsetS { get; init; }

    public Origin ZoneOrigin { get; init; } = Origin.Header;

    /// <summary>How much more that offset was before the year 2000.</summary>
    public int LeadBefore2000S { get; init; }

    /// <summary>What must be added to each stamp.</summary>
    public int ShiftS { get; init; }

    /// <summary>The order that the header gives.</summary>
    public DateOrder Order { get; init; }

    public StampMark Mark { get; init; }

    /// <summary>What is marked by the stamps of hourly statistics that come before the changes.</summary>
    public StampMark? HourMark { get; init; }

    public Origin MarkOrigin { get; init; }

    /// <summary>Whether the rows are a typical year, whose months come from different years.</summary>
    public bool Typical { get; init; }

    public bool Uses(int column) =>
        column == Text || column == Count || column == Year || column == Month || column == Day || column == Clock
        || column == HourMinute || column == Hour || column == Minute || column == Second;
}

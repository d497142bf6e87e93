using Heliolog.Host.Input.Formats;
using Heliolog.Host.Input.Lines;

namespace Heliolog.Host.Input.Stamps;

/// <summary>Tells a typical year by its dates: the months follow each other, but come from different years.</summary>
internal static class TypicalSurvey
{
    // No typical year has finer rows than quarters of an hour, so a file of minutes costs only its first lines.
    private const int MaxRowsPerDay = 100;

    // What Solargis writes in place of the years.
    private const int NoYear = 1900;

    public static bool IsTypical(Layout layout)
    {
        using LineReader lines = new(layout.Source);
        Cells cells = layout.NewCells();
        StampReader stamps = new(layout.Stamps, layout.DecimalMark, ReadOptions.Utc);
        int last = 0, rowsOfDay = 0, days = 0, jumps = 0;
        while (rowsOfDay <= MaxRowsPerDay && days <= 380 && lines.MoveNext())
        {
            cells.Split(lines.Line);
            if (lines.Number <= layout.HeaderEnd || stamps.Read(cells, out _) == RowFault.Unreadable)
            {
                continue;
            }

            int date = stamps.Date;
            if (date != last)
            {
                // In UTC, or with stamps that end their hours, the year changes a day off the month's start.
                bool runsOn = date % 10000 >= last % 10000 && date % 10000 - (last % 10000) < 80;
                if (last > 0 && date / 10000 != last / 10000 && runsOn && date % 100 is <= 2 or >= 28)
                {
                    jumps++;
                }

                (last, rowsOfDay) = (date, 0);
                days++;
            }

            rowsOfDay++;
        }

        return days is >= 60 and <= 380 && (jumps >= 2 || last / 10000 is NoYear or NoYear + 1);
    }

    /// <summary>Whether a file in the format of a typical year holds real dates, which go on past a New Year.</summary>
    public static bool RunsIntoNextYear(Layout layout)
    {
        using LineReader lines = new(layout.Source);
        Cells cells = layout.NewCells();
        StampReader stamps = new(layout.Stamps, layout.DecimalMark, ReadOptions.Utc);
        int secondOfJanuary = -1;
        while (lines.MoveNext() && stamps.Date != secondOfJanuary)
        {
            _ = stamps.Read(cells.Split(lines.Line), out _);
            if (stamps.Date % 10000 == 1231)
            {
                secondOfJanuary = stamps.Date - 1231 + 10102;
            }
        }

        return stamps.Date == secondOfJanuary;
    }
}

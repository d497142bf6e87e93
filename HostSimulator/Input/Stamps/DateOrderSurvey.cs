using Heliolog.Host.Input.Files;
using Heliolog.Host.Input.Lines;
using Heliolog.Numerics;

namespace Heliolog.Host.Input.Stamps;

/// <summary>Looks as far ahead in a file as it must, to tell whether 01/02/2024 is in January or February.</summary>
internal sealed class DateOrderSurvey
{
    private const int EnoughRows = 20, EnoughDates = 3, MaxGapDays = 20;

    public DateOrderSurvey(Source source, Cells cells, StampColumns columns)
    {
        using LineReader lines = new(source);
        StampText text = new();
        int lead = 0, plain = 0, midnights = 0;
        long lastDmy = 0, lastMdy = 0;
        bool hasShortYear = false;
        while (Math.Abs(lead) < EnoughRows && plain < EnoughRows && lines.MoveNext())
        {
            cells.Split(lines.Line);
            bool read = text.Clear().Add(cells[columns.Text]);
            hasShortYear |= read && text.HasShortYear;
            if (!read || !text.NeedsOrder)
            {
                if (text.HasDate)
                {
                    plain++;
                }

                continue;
            }

            _ = columns.Clock >= 0 && text.Add(cells[columns.Clock]);
            long dmy = Time(text, DateOrder.Dmy), mdy = Time(text, DateOrder.Mdy);
            lead += (dmy > 0 ? 1 : 0) - (mdy > 0 ? 1 : 0);
            midnights += (Follows(lastDmy, dmy) ? 1 : 0) - (Follows(lastMdy, mdy) ? 1 : 0);
            (lastDmy, lastMdy) = (dmy, mdy);
            if (dmy != mdy && Doubt is null)
            {
                Doubt = $"{source.Name} line {lines.Number}: {LineReader.Quote(cells.Text(columns.Text))}";
            }
        }

        Proven = hasShortYear && HasYearFirst(source, cells, columns) ? DateOrder.Ymd : OrderOf(lead);
        Likely = OrderOf(midnights);
    }

    /// <summary>The order under which the dates exist, if only one does, or are days rather than years apart.</summary>
    public DateOrder Proven { get; }

    /// <summary>The order under which the rows run on through midnight, if only one does.</summary>
    public DateOrder Likely { get; }

    /// <summary>The first date that depends on the order, with its place; null if none does.</summary>
    public string? Doubt { get; }

    // In any other order, what changes from one date to the next would be the year. A date that changes while
    // the clock runs on, or that has lost its clock, is garbled or cut short.
    private static bool HasYearFirst(Source source, Cells cells, StampColumns columns)
    {
        using LineReader lines = new(source);
        StampText text = new();
        long last = 0;
        int changes = 0, lastClockS = 0;
        while (changes < EnoughDates && lines.MoveNext())
        {
            bool read = text.Clear().Add(cells.Split(lines.Line)[columns.Text]) && text.HasShortYear;
            _ = columns.Clock >= 0 && text.Add(cells[columns.Clock]);
            if (!read || (lastClockS > 0 && !text.HasClock))
            {
                continue;
            }

            long day = (Time(text, DateOrder.Ymd) - text.ClockS) / Calendar.SecondsPerDay;
            if (day <= 0 || (last > 0 && Math.Abs(day - last) > MaxGapDays))
            {
                return false;
            }

            bool runsOn = Math.Abs(text.ClockS - lastClockS) is > 0 and <= Limits.StepS;
            changes += last > 0 && day != last && !runsOn ? 1 : 0;
            (last, lastClockS) = (day, text.ClockS);
        }

        return changes > 0;
    }

    private static DateOrder OrderOf(int lead) =>
        lead > 0 ? DateOrder.Dmy : lead < 0 ? DateOrder.Mdy : DateOrder.Unknown;

    private static bool Follows(long last, long time) => time > last && time - last <= Limits.StepS;

    private static long Time(StampText text, DateOrder order)
    {
        int date = text.Date(order), year = date / 10000, month = date / 100 % 100;
        return Calendar.Exists(year, month, date % 100)
            ? ((long)Calendar.Day(year, month, date % 100) * Calendar.SecondsPerDay) + text.ClockS
            : 0;
    }
}

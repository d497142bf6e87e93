using Heliolog.Dropouts;
using Heliolog.Numerics;
using Heliolog.Sun;

namespace Heliolog.Host.Reporting.Data;

/// <summary>The daylight in which one column has no value, be it for an empty cell or for want of a record.</summary>
internal sealed class Gaps(string column, Survey survey, Func<long, Site> siteAt)
{
    /// <summary>The longest gap that a day's totals bridge.</summary>
    public const int BridgedS = DropoutTracker.LongestGapS;

    public const int MaxListed = 5;

    private long _knownUntil = survey.Start;

    public string Column { get; } = column;

    /// <summary>The gaps that are too long to bridge.</summary>
    public Timeline Lost { get; } = new(survey);

    public long LostCount { get; private set; }

    public long BridgedCount { get; private set; }

    /// <summary>The gaps that cost the most daylight, the worst first.</summary>
    public List<(long Start, long End, long DaylightS)> Worst { get; private set; } = [];

    public static string Names(IEnumerable<Gaps> sensors) =>
        string.Join(", ", sensors.Select(gaps => gaps.Column[..3].ToUpperInvariant()));

    /// <summary>Takes the next interval that has a value. The end of the run counts as one.</summary>
    public void Known(long start, long end)
    {
        if (start > _knownUntil)
        {
            Add(_knownUntil, start);
        }

        _knownUntil = end;
    }

    private void Add(long start, long end)
    {
        SolarPosition position = new(siteAt(end));
        bool bridged = end - start <= BridgedS;
        long daylightS = 0, stepS = end - start > 30 * Calendar.SecondsPerDay ? 600 : 60;
        for (long time = start; time < end; time += stepS)
        {
            long seconds = Math.Min(stepS, end - time);
            position.MoveTo(time + (seconds / 2.0));
            seconds = position.Sun.Up > 0 ? seconds : 0;
            daylightS += seconds;
            Lost.Add(time, bridged ? 0 : seconds);
        }

        if (daylightS > 0 && bridged)
        {
            BridgedCount++;
        }
        else if (daylightS > 0)
        {
            LostCount++;
            Worst.Add((start, end, daylightS));
            Worst = [.. Worst.OrderByDescending(gap => gap.DaylightS).Take(MaxListed)];
        }
    }
}

using Heliolog.Host.Input.Stamps;
using Heliolog.Numerics;
using Heliolog.Sun;

namespace Heliolog.Host.Input.Checks;

/// <summary>Names the flag that would move a recording's readings in time.</summary>
/// <param name="site">The site.</param>
/// <param name="options">The flags that were given.</param>
/// <param name="stamps">How the stamps were read.</param>
/// <param name="zoneInFile">Whether the files give their zone, so that no flag can change it.</param>
internal sealed class ClockAdvice(Site site, ReadOptions options, StampColumns stamps, bool zoneInFile)
{
    public const string SummerTime = "the clock may follow summer time: try --time-zone NAME in place of --utc-offset";

    /// <summary>Whether the clock could be on summer time without our knowing.</summary>
    public bool MayKeepSummerTime => !zoneInFile && options.TimeZone is null;

    /// <summary>The shift that each other value of --stamp would make, where that is in doubt and would show.</summary>
    public List<(int ShiftS, string Advice)> OtherMarks(int stepS)
    {
        List<(int ShiftS, string Advice)> others = [];
        bool open = stamps.MarkOrigin is Origin.Assumed or Origin.Flag && stamps.Mark != StampMark.Change;
        for (StampMark mark = StampMark.End; mark <= StampMark.Start && open && stepS >= 600; mark++)
        {
            string name = mark.Word();
            if (mark != stamps.Mark)
            {
                others.Add((
                    (mark - stamps.Mark) * stepS / 2,
                    $"the stamps may mark the {name} of each interval: try --stamp {name}"));
            }
        }

        return others;
    }

    /// <summary>For stamps that should be later by a shift.</summary>
    public string OfShift(int shiftS)
    {
        string size = shiftS % 1800 == 0 ? $"{Math.Abs(shiftS) / 3600.0} h" : $"{Math.Abs(shiftS) / 60} min";
        string cause = $"the stamps seem about {size} too {(shiftS > 0 ? "early" : "late")}";
        if (zoneInFile || options.UtcOffsetS is not { } offsetS)
        {
            return $"{cause}: check the clock and its UTC offset";
        }

        // Of offsets a day apart, the one nearest to the site's solar time is meant.
        double solarS = site.Longitude * 240;
        double meantS = solarS + Math.IEEERemainder(offsetS - shiftS - solarS, Calendar.SecondsPerDay);
        return $"{cause}: try --utc-offset {meantS / 3600:0.###}";
    }
}

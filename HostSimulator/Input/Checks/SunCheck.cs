using Heliolog.Host.Input.Columns;
using Heliolog.Host.Input.Formats;
using Heliolog.Host.Input.Lines;
using Heliolog.Numerics;
using Heliolog.Sun;

namespace Heliolog.Host.Input.Checks;

/// <summary>Checks that a recording's light comes while the sun is up, and seeks the cause if not.</summary>
/// <param name="site">The site.</param>
/// <param name="options">The flags that were given.</param>
/// <param name="clock">Names the flag for a shift.</param>
/// <param name="noon">Knows how the light is centred in each month.</param>
/// <param name="first">The file that begins the recording.</param>
internal sealed class SunCheck(Site site, ReadOptions options, ClockAdvice clock, NoonCheck noon, Layout first)
{
    private const int HourS = 3600;
    private const int DayS = Calendar.SecondsPerDay;
    private const double GrossShare = 0.2;

    private readonly LightSample _light = new();
    private long _next;
    private bool _checkedEarly;

    /// <summary>Whether <see cref="Finish"/> has found much of the light to come at night.</summary>
    public bool IsGross { get; private set; }

    public void Add(in Reading reading)
    {
        // A beam with the sun just up is ten or more times what it gives a level sensor.
        double light = double.IsNaN(reading.Ghi) ? reading.Dni / 5 : reading.Ghi;
        if (light > LightSample.Lit && reading.Time >= _next)
        {
            _next = reading.Time + 60;
            _light.Add(reading.Time, reading.DurationS, light);
            if (_light.IsFull && !_checkedEarly)
            {
                CheckEarly();
            }
        }
    }

    /// <summary>A warning, or null if all is well. A gross disagreement throws, but for --ignore-sun.</summary>
    public string? Finish()
    {
        LightSample.Misfit misfit = _light.Against(site, 0);
        if (!Disagrees(misfit))
        {
            return null;
        }

        List<string> causes = Causes(misfit);
        string cause = causes.Count > 0
            ? string.Join("; or ", causes)
            : "no shift of the clock explains it, so check the site, the column and its unit, and the sensor's zero";
        IsGross = misfit.NightShare >= GrossShare;
        string size = IsGross
            ? $"{100 * misfit.NightShare:0} % of the light comes at night"
            : $"{100.0 * misfit.TooBright / _light.Count:0} % of lit readings are brighter than it allows";
        string finding = $"daylight disagrees with the sun at latitude {site.Latitude:0.###}, "
            + $"longitude {site.Longitude:0.###}: {size}; {cause}";
        if (IsGross && !options.IgnoreSun)
        {
            throw new InputException($"{finding}. To go on regardless, pass --ignore-sun");
        }

        return finding;
    }

    // A long run with a wrong clock stops after its first days. A bad first week of a sensor does not stop it.
    private void CheckEarly()
    {
        _checkedEarly = true;
        if (!options.IgnoreSun && _light.Against(site, 0) is { NightShare: >= GrossShare } misfit
            && Causes(misfit).Count > 0)
        {
            Finish();
        }
    }

    private bool Disagrees(LightSample.Misfit misfit) =>
        misfit.TooBright >= Math.Max(_light.StepS < 600 ? 3 : 1, _light.Count / 100.0);

    private bool Cures(LightSample.Misfit before, Site place, int shiftS, int? orShiftS = null) =>
        _light.Against(place, shiftS, orShiftS) is var after
        && (!Disagrees(after) || after.ExcessShare < before.ExcessShare / 50);

    private List<string> Causes(LightSample.Misfit misfit)
    {
        List<string> causes = [];
        int shiftS = BestShiftS();
        bool shifted = Cures(misfit, site, shiftS);
        if (BeamColumn(misfit, shifted) is { } beam)
        {
            return [$"{LineReader.Quote(beam)} looks like a pyrheliometer's beam or a tilted plane, and not like "
                + $"GHI: for a pyrheliometer, try {ColumnChoices.Flag(FileRole.Dni.Key, beam)}"];
        }

        // Over a year, a shift of half an hour would hide summer time without curing it.
        if (Math.Abs(shiftS) <= HourS && noon.SummerTime() is { } summerTime)
        {
            return [summerTime];
        }

        // Where both the middle and the start would do, the one that better centres the light is meant.
        double centringS = _light.CentringShiftS(site);
        causes.AddRange(clock.OtherMarks(_light.StepS)
            .Where(mark => Math.Abs(shiftS) <= HourS && shiftS * mark.ShiftS >= 0 && Cures(misfit, site, mark.ShiftS))
            .OrderBy(mark => Math.Abs(mark.ShiftS - centringS))
            .Select(mark => mark.Advice)
            .Take(1));
        if (shifted)
        {
            causes.Add(clock.OfShift(shiftS));
        }

        // Near Greenwich, the other longitude is less than an hour away, and comes first only if it fits better.
        (double latitude, double longitude) = (site.Latitude, site.Longitude);
        double mirrorS = -2 * longitude * 240;
        if (Math.Abs(Math.IEEERemainder(shiftS - mirrorS, DayS)) <= 1.5 * HourS
            && Cures(misfit, new Site(latitude, -longitude, 0), 0))
        {
            bool isLikelier = Math.Abs(shiftS) != HourS || Math.Abs(mirrorS - centringS) < Math.Abs(shiftS - centringS);
            causes.Insert(
                isLikelier ? 0 : causes.Count,
                $"the longitude may have the wrong sign (east is positive): {Cure("--lon", -longitude)}");
        }

        // Summer time makes all stamps an hour late, or just those of the summer.
        if (clock.MayKeepSummerTime && (shifted ? shiftS == -HourS : causes.Count == 0
            && (Cures(misfit, site, 0, -HourS) || Cures(misfit, site, 0, HourS))))
        {
            causes.Add(ClockAdvice.SummerTime);
        }

        // This comes last, since the longer days of the other hemisphere would excuse any small error in winter.
        // Light that only is too bright, and never outlasts the day, is more likely a wrong gain.
        if (causes.Count == 0 && misfit.NightShare > 0 && Cures(misfit, new Site(-latitude, longitude, 0), 0))
        {
            causes.Add($"the latitude may have the wrong sign (north is positive): {Cure("--lat", -latitude)}");
        }

        return causes;
    }

    private string Cure(string flag, double degrees) =>
        options.KeepsHeaderSite ? $"write {degrees:0.#####} in the file's header" : $"try {flag} {degrees:0.#####}";

    // A beam is strong as soon as the sun is up, and nothing at night. A few hours of it are nearly level, and some
    // shift of the clock would pass them off as GHI around noon.
    private string? BeamColumn(LightSample.Misfit misfit, bool shifted) =>
        first.Channels is [{ Name: not "" } column, ..] && column.Role == FileRole.Ghi && !first.Has(FileRole.Dni)
        && misfit is { NightShare: < 0.005, Brightest: > 300 } && _light.Max < 1250
        && (_light.Min > 0.6 * _light.Max || (!shifted && !_light.FollowsSun(site)))
            ? column.Name
            : null;

    // Under cloud several shifts fit, and the one that best centres the light is taken. Whole hours are likeliest.
    private int BestShiftS()
    {
        double centringS = _light.CentringShiftS(site), min = double.MaxValue;
        int best = 0, nearest = (int)Math.Round(centringS / HourS) * HourS;
        for (int shiftS = nearest - (3 * HourS); shiftS <= nearest + (3 * HourS); shiftS += HourS / 2)
        {
            double distanceS = Math.Abs(shiftS - centringS) + (shiftS % HourS == 0 ? 0 : HourS / 2);
            double cost = _light.Against(site, shiftS).ExcessShare + (1e-5 * distanceS / HourS);
            if (cost < min)
            {
                (best, min) = (shiftS, cost);
            }
        }

        return (int)Math.IEEERemainder(best, DayS);
    }
}

using System.Runtime.CompilerServices;
using Heliolog.Numerics;
using Heliolog.Sun;

namespace Heliolog.Host.Input.Checks;

/// <summary>
/// Checks that, over weeks, the daylight is centred on solar noon. This shows errors of the clock that are too small
/// to put light where the sun allows none.
/// </summary>
internal sealed class NoonCheck(Site site, ClockAdvice clock)
{
    private const int DayS = Calendar.SecondsPerDay, HourS = 3600, YearS = 31_556_952, Months = 12;

    // W/m2. Light counts only up to this, so that dawn and dusk decide, and a climate's afternoon clouds do not.
    private const double FullLight = 100;

    // Ours. In 102 TMY3 years, nine in ten spans of 20 days are centred within 10 minutes.
    private const int MinDays = 20, NoiseS = 600;

    // Nearer the poles, a summer's day has no dawn or dusk.
    private const double MaxLatitude = 62;

    private readonly Month[] _months = new Month[Months];
    private readonly long _noonS = (long)((DayS / 2) - (site.Longitude * 240));
    private long _next;
    private long _darkS;
    private int _stepS;

    /// <summary>The advice for stamps that are an hour later in some months than in others; otherwise null.</summary>
    public string? SummerTime()
    {
        double[] shifts = [.. _months.Where(month => month.Seconds >= MinDays * DayS).Select(ShiftS)];
        return IsUsable() && clock.MayKeepSummerTime && shifts.Length > 1
            && Math.Abs(shifts.Max() - shifts.Min() - HourS) < 2 * NoiseS
                ? ClockAdvice.SummerTime
                : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Reading reading)
    {
        if (reading.Time >= _next && !double.IsNaN(reading.Ghi))
        {
            Take(reading.Time, reading.DurationS, reading.Ghi);
        }
    }

    /// <summary>A warning, or null if all is well.</summary>
    public string? Finish()
    {
        if (!IsUsable())
        {
            return null;
        }

        if (SummerTime() is { } summerTime)
        {
            return $"the daylight comes an hour later in some months than in others; {summerTime}";
        }

        double shiftS = _months.Where(month => month.Light > 0).Sum(month => month.Light * ShiftS(month))
            / _months.Sum(month => month.Light);
        List<string> causes = clock.OtherMarks(_stepS)
            .FindAll(mark => Math.Abs(shiftS) > 2 * NoiseS && Math.Abs((shiftS / mark.ShiftS) - 1) < 0.25)
            .ConvertAll(mark => mark.Advice);
        if (Math.Abs(shiftS) > HourS - NoiseS)
        {
            causes.Add(clock.OfShift(HourS * (int)Math.Round(shiftS / HourS)));
        }

        return causes.Count == 0
            ? null
            : $"the daylight is centred {Math.Abs(shiftS) / 60:0} min {(shiftS > 0 ? "before" : "after")} solar noon; "
                + $"unless the horizon shades the sensor, {string.Join("; or ", causes)}";
    }

    // Without the nights, the hours at which a logger is switched on could pass for dawn and dusk.
    private bool IsUsable() =>
        _months.Sum(month => month.Seconds) is >= MinDays * DayS and long seconds && 5 * _darkS > seconds
        && _darkS < seconds && Math.Abs(site.Latitude) <= MaxLatitude;

    private void Take(long time, int durationS, double ghi)
    {
        // Rows of a few minutes or less are thinned, as they would tell no more.
        int seconds = Math.Max(durationS, 120);
        (_next, _stepS) = (time + (seconds * 7 / 8), durationS);
        long middle = time - (durationS / 2), ofYear = middle % YearS;
        ref Month month = ref _months[ofYear * Months / YearS];
        month.Seconds += seconds;
        if (ghi <= LightSample.Lit)
        {
            _darkS += seconds;
            return;
        }

        double light = (Math.Min(ghi, FullLight) - LightSample.Lit) * seconds;
        month.Light += light;
        month.AfterMeanNoonS += light * (((middle - _noonS + (DayS / 2)) % DayS) - (DayS / 2));
        month.OfYearS += light * ofYear;
    }

    // What the stamps must gain for a month's light to be centred. The sun's hour angle at mean noon is the equation
    // of time, which is the same in any year.
    private double ShiftS(Month month)
    {
        if (month.Light == 0)
        {
            return 0;
        }

        SolarPosition sun = new(site);
        sun.MoveTo((Math.Floor(((40.0 * YearS) + (month.OfYearS / month.Light)) / DayS) * DayS) + _noonS);
        return -(month.AfterMeanNoonS / month.Light) - (Math.IEEERemainder(sun.HourAngle, 360) * 240);
    }

    // The sums of one twelfth of the year. The last two are weighted by the light.
    private struct Month
    {
        public long Seconds;
        public double Light;
        public double AfterMeanNoonS;
        public double OfYearS;
    }
}

using System.Runtime.CompilerServices;
using Heliolog.Sun;

namespace Heliolog.Host.Input.Checks;

/// <summary>Checks that on sunny days the beam and the diffuse light add up to GHI, and if not, why.</summary>
internal sealed class ClosureCheck(Site site, ClockAdvice clock)
{
    // Ours: the mean miss, as a share of GHI, at which a day fails. Sound stations stay under half of it, and stamps
    // that are half an hour off pass it.
    private const double MaxMiss = 0.06;

    // Rows with the sun under 10 degrees say more of the instruments' domes than of the file.
    private const double MinHeight = 0.17;

    // With the sun under 30 degrees, a clear sky's DNI is well above its GHI.
    private const double LowSun = 0.5;
    private const int MinRows = 6;
    private const int GridS = 300, MaxShiftS = 2 * 3600;

    private const string Level =
        "so it is the beam on a level plane: name another with --column dni=NAME, or pass --column dni=none";

    private readonly EvenSample _sample = new();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Reading reading)
    {
        if (reading.Ghi > 100 && !double.IsNaN(reading.Dni))
        {
            _sample.Add(new Point(reading.Time, reading.DurationS, reading.Ghi, reading.Dni, reading.Dhi));
        }
    }

    /// <summary>A warning, or null if all is well.</summary>
    public string? Finish() => _sample.Points.Count < MinRows ? null : Judge();

    // Without DHI, this is all that can be told. A beam of next to nothing is a tracker that is off the sun, and
    // half an hour of it can be thin cloud.
    private static string? LevelBeam(List<Point> low) =>
        low.Count >= MinRows && low.Sum(point => Math.Max(point.DurationS, 60)) >= 3600
        && 5 * low.Count(point => point.Dni / point.Value is > 0.3 and <= 1) > 4 * low.Count
            ? $"the column taken as DNI stays below GHI even under a low, clear sun, {Level}"
            : null;

    private string? Judge()
    {
        SolarPosition sun = new(site);
        List<Point> sunny = _sample.Points.FindAll(point => point.Height(sun).Mean is > MinHeight and double height
            && (point.Dni > 500 || point.Value > 0.6 * Atmosphere.SolarConstant * height));
        if (sunny.TrueForAll(point => double.IsNaN(point.Dhi)))
        {
            return LevelBeam(sunny.FindAll(point => point.Height(sun).Mean < LowSun));
        }

        sunny.RemoveAll(point => double.IsNaN(point.Dhi));
        Point[][] days = [.. sunny.GroupBy(point => site.DayOf(point.Time)).Select(day => day.ToArray())];
        double Miss(IEnumerable<Point> points, int shiftS) =>
            points.Sum(point => Math.Abs(point.Value - point.Dhi - (point.Dni * point.Height(sun, shiftS).Mean)))
                / points.Sum(point => point.Value);
        int Failing(int shiftS) => days.Count(day => Miss(day, shiftS) > MaxMiss);
        if (sunny.Count < MinRows || 2 * Failing(0) <= days.Length)
        {
            return null;
        }

        string finding = $"closure fails on {100 * Failing(0) / days.Length} % of the sunny days, where DNI and DHI "
            + $"miss GHI by {100 * Miss(sunny, 0):0} %";
        static bool AddsUp(Point point) => Math.Abs(point.Value - point.Dni - point.Dhi) < 2 + (point.Value / 100);
        if (2 * sunny.Count(AddsUp) > sunny.Count)
        {
            return $"{finding}; the column taken as DNI equals GHI less DHI, {Level}";
        }

        int best = Enumerable.Range(-MaxShiftS / GridS, (2 * MaxShiftS / GridS) + 1)
            .Select(step => step * GridS).MinBy(shiftS => Miss(sunny, shiftS));
        return 4 * Failing(best) <= days.Length && Miss(sunny, best) < Miss(sunny, 0) / 2
            ? $"{finding}; a shift of the stamps would cure it, as {Advice(best, sunny[0].DurationS)}"
            : $"{finding}; no shift of the stamps would cure it, so check the columns, their units and the tracker";
    }

    private string Advice(int shiftS, int stepS)
    {
        foreach ((int markS, string advice) in clock.OtherMarks(stepS))
        {
            if (Math.Abs(markS - shiftS) <= GridS)
            {
                return advice;
            }
        }

        int halfHoursS = 1800 * (int)Math.Round(shiftS / 1800.0);
        return clock.OfShift(Math.Abs(halfHoursS - shiftS) <= GridS ? halfHoursS : shiftS);
    }
}

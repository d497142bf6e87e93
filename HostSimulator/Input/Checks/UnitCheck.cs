using Heliolog.Host.Input.Columns;
using Heliolog.Numerics;
using Heliolog.Sun;

namespace Heliolog.Host.Input.Checks;

/// <summary>
/// Checks the size of a column's values, and finds the units under which they would fit. The brightest values are laid
/// against the highest suns, wherever in the day each falls, so that neither cloud nor a wrong clock counts.
/// </summary>
internal sealed class UnitCheck
{
    // W/m2: no sky stays above this.
    private const double Brightest = 1600;

    // The brightest values are about this share of the light above the air, in any climate that has some sun.
    private const double UsualLevel = 0.78;

    // Deg C: more than any air has been measured at.
    private const double HottestAir = 57;

    private const double Top = 0.98;
    private const int MinRows = 6;

    private readonly ColumnCheck _column;
    private readonly List<Point> _points;
    private readonly Unit _unit;
    private readonly FileRole _role;
    private readonly double[] _suns;
    private readonly double _days;

    public UnitCheck(ColumnCheck column, Site site)
    {
        (_column, _unit, _role) = (column, column.Channel.Unit, column.Channel.Role);
        _points = WithoutSpikes(column.Numbers.Points);
        SolarPosition sun = new(site);
        _suns = new double[_points.Count];
        for (int i = 0; i < _suns.Length; i++)
        {
            _suns[i] = Atmosphere.SolarConstant * _points[i].Height(sun).Mean;
        }

        // Gaps do not count, but for as much as the nights that some files leave out.
        long spanS = _points.Count == 0 ? 0 : _points[^1].Time - _points[0].Time;
        _days = Math.Min(spanS, 2 * column.CoveredS) / (double)Calendar.SecondsPerDay;
    }

    public Channel Channel => _column.Channel;

    private bool IsLight => _role.Quantity == Quantity.Irradiance;

    /// <summary>What is wrong, or null if the values fit.</summary>
    public Misfit? Judge() =>
        _points.Count < MinRows ? null
        : _role.Quantity == Quantity.Temperature ? JudgeTemperature()
        : IsLight ? JudgeLight()
        : null;

    /// <summary>The value that few pass, were the numbers in a unit.</summary>
    public double High(Unit unit) => Quantile(Values(unit), Top);

    /// <summary>
    /// Whether some light has the shape of GHI. Beside the light above the air, a beam or a tilted plane is brightest
    /// under a low sun, and GHI is not.
    /// </summary>
    public static bool FollowsSun(double[] values, double[] suns)
    {
        double highSun = Quantile(suns, Top);
        (double Value, double Sun)[] rows = [.. values.Zip(suns)];
        double Clearness(double from, double to) => Quantile(
            [.. rows.Where(row => row.Sun > from && row.Sun <= to).Select(row => row.Value / row.Sun)], 0.9);
        return Clearness(0.15 * highSun, 0.5 * highSun) < 1.15 * Clearness(0.7 * highSun, double.MaxValue);
    }

    private static double Quantile(double[] values, double share)
    {
        double[] sorted = (double[])values.Clone();
        Array.Sort(sorted);
        return sorted.Length == 0 ? double.NaN : sorted[(int)(share * (sorted.Length - 1))];
    }

    // Under a wrong unit the values run all the way up. Impossible ones that stand apart from more that are sound are
    // faults, and are counted as such.
    private List<Point> WithoutSpikes(List<Point> points)
    {
        int sound = 0, between = 0;
        List<Point> possible = new(points.Count);
        foreach (Point point in points)
        {
            double value = _unit.Convert(point.Value, point.DurationS);
            if (value > _role.Quantity.Max)
            {
                continue;
            }

            possible.Add(point);
            if (value > (IsLight ? Brightest : HottestAir))
            {
                between++;
            }
            else if (value > LightSample.Lit || !IsLight)
            {
                sound++;
            }
        }

        int impossible = points.Count - possible.Count;
        return sound > impossible && 4 * between < impossible ? possible : points;
    }

    private double[] Values(Unit unit)
    {
        double[] values = new double[_points.Count];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = unit.Convert(_points[i].Value, _points[i].DurationS);
        }

        return values;
    }

    private Misfit? JudgeLight()
    {
        double high = High(_unit), highSun = Quantile(_suns, Top);
        bool isGhi = _role == FileRole.Ghi, wholeDays = _days > 0.9;
        double sun = _role == FileRole.Dni || highSun < 150 ? Atmosphere.SolarConstant : highSun, level = high / sun;
        string finding = $"{_column.Subject} reaches {high:#,0.###} W/m2 if it is in {_unit.Name}"
            + (IsRunningTotal() ? ", rising like a running total" : "");
        if (high > Brightest || (isGhi && wholeDays && level > 1.4 && FollowsSun(Values(_unit), _suns)))
        {
            return new Misfit($"{finding}, which is more than the sun gives", Fitting(sun), IsGross: true);
        }

        // The longer the recording, the surer that the sun came out. The beam can be zero for weeks. Of 845 TMY3
        // years under a high sun, the dullest reaches 0.64, and half of the brightest is 0.40.
        double dullest = _role == FileRole.Dhi ? 0
            : !isGhi ? (_days >= (_role == FileRole.Dni ? 20 : 0.9) ? 0.01 : 0)
            : _days >= 330 && highSun > 1200 ? 0.45
            : _days >= 20 || (_days >= 5 && highSun > 800) ? 0.33
            : _days >= 2.9 ? 0.15
            : _days >= 0.1 ? 0.01
            : 0.001;
        if (level >= dullest || high <= 0 || highSun < 150)
        {
            return null;
        }

        // A dead sensor gives noise or a steady offset, which no unit cures.
        double low = Quantile(Values(_unit), 0.1);
        if (low < -0.1 * high || (wholeDays && low > 0.2 * high && Quantile(_suns, 0.1) == 0))
        {
            return null;
        }

        string[] fitting = Fitting(sun);
        bool sure = isGhi && fitting.Length > 0 && Channel.Origin == Origin.Assumed
            && ((level < 0.01 && _days >= 0.5) || (level < 0.15 && _days >= 20));
        return new Misfit(
            $"{finding}, which is too low for a sun that gives {sun:N0} above the air, unless the sensor was covered "
                + "or the sky always dull",
            fitting,
            sure);
    }

    // Over whole days, light falls about as often as it rises.
    private bool IsRunningTotal()
    {
        int lead = 0, changes = 0;
        for (int i = 1; i < _points.Count; i++)
        {
            int sign = _points[i].Value.CompareTo(_points[i - 1].Value);
            lead += sign;
            changes += Math.Abs(sign);
        }

        return _days > 0.9 && 2 * lead > changes;
    }

    // Of units that fit alike, the rare ones come last. Half a year is sure to have some clear noons.
    private string[] Fitting(double sun)
    {
        if (IsRunningTotal())
        {
            return [];
        }

        double usual = _role == FileRole.Dhi ? UsualLevel / 2 : UsualLevel;
        double dullest = _role == FileRole.Ghi && _days >= 180 ? 0.45 : 0.35;
        return
        [
            .. Quantity.Irradiance.Examples
                .Where(name => Channel.Origin != Origin.Format || name is not ("lux" or "klux" or "ly"))
                .Select(name => (Name: name, Level: High(Unit.Parse(name, Quantity.Irradiance)!) / sun / usual))
                .Where(unit => unit.Level > dullest && unit.Level < 1.35)
                .DistinctBy(unit => Math.Round(unit.Level, 6))
                .OrderBy(unit => Math.Abs(Math.Log(unit.Level)) + (unit.Name is "ly" or "klux" or "0.1W/m2" ? 0.5 : 0))
                .Select(unit => unit.Name),
        ];
    }

    // Ours: the air's median stays under a line that rises with the season's sunlight.
    private Misfit? JudgeTemperature()
    {
        double hottest = _role == FileRole.TempAir ? HottestAir : Quantity.Temperature.Max;
        double warmest = _role == FileRole.TempAir && _days > 0.9 ? 22 + (0.05 * _suns.Sum() / _suns.Length) : hottest;
        bool Fits(Unit unit) =>
            High(unit) <= hottest && Quantile(Values(unit), 0.5) is > -70 and double median && median <= warmest;
        if (Fits(_unit))
        {
            return null;
        }

        return new Misfit(
            $"{_column.Subject} reaches {High(_unit):0} deg C if it is in {_unit.Name}, which does not fit the site "
                + "and the season, and changes the array's power",
            [.. Quantity.Temperature.Examples.Where(name => Fits(Unit.Parse(name, Quantity.Temperature)!)).Take(1)],
            IsGross: false);
    }

    /// <summary>A column whose values have the wrong size.</summary>
    /// <param name="Finding">What was seen.</param>
    /// <param name="Units">The units that would fit, the best first.</param>
    /// <param name="IsGross">Whether no result from it could be of use.</param>
    internal sealed record Misfit(string Finding, string[] Units, bool IsGross);
}

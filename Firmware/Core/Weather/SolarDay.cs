using Heliolog.Numerics;
using Heliolog.Sun;

namespace Heliolog.Weather;

/// <summary>The sun's path on one day at a latitude, with the declination held from sunrise to sunset.</summary>
internal sealed class SolarDay
{
    /// <summary>Beyond this, Klein's days no longer stand for the months next to polar night.</summary>
    public const double KleinsLatitude = 65;

    // Ours: the most beam, over that above the air, for each unit of the noon sun's cosine. It binds under 10 degrees,
    // where twilight swells the clearness and would pass for a full beam.
    private const double MaxBeamPerCosine = 6;

    private static readonly short[] KleinsDays = { 17, 47, 75, 105, 135, 162, 198, 228, 258, 288, 318, 344 };

    private readonly double _sinLatitude;
    private readonly double _cosLatitude;
    private readonly double _sinDeclination;
    private readonly double _cosDeclination;
    private readonly double _weightMean;
    private readonly double _weightSwing;

    /// <summary>With Cooper's declination, which is good enough for monthly work.</summary>
    public SolarDay(double latitude, int dayOfYear)
        : this(latitude, dayOfYear, Maths.Sin(23.45 * Maths.Sin(360.0 * (284 + dayOfYear) / 365)))
    {
    }

    public SolarDay(double latitude, int dayOfYear, double sinDeclination)
    {
        _sinLatitude = Maths.Sin(latitude);
        _cosLatitude = Maths.Max(1e-9, Maths.Cos(latitude));
        _sinDeclination = sinDeclination;
        _cosDeclination = Maths.Sqrt(1 - (sinDeclination * sinDeclination));
        UpMean = _sinLatitude * sinDeclination;
        UpSwing = _cosLatitude * _cosDeclination;
        SunsetAngle = Maths.Acos(-UpMean / UpSwing);
        DniExtra = Atmosphere.DniExtra(dayOfYear);
        double kwh = 0.024 / Maths.Pi * DniExtra
            * ((UpSwing * Maths.Sin(SunsetAngle)) + (SunsetAngle * Maths.RadiansPerDegree * UpMean));
        ExtraKwh = kwh > 1e-4 ? kwh : 0;
        double season = Maths.Sin(SunsetAngle - 60);
        _weightMean = 0.409 + (0.5016 * season);
        _weightSwing = 0.6609 - (0.4767 * season);
    }

    /// <summary>The cosine of the zenith is this plus <see cref="UpSwing"/> times that of the hour angle.</summary>
    public double UpMean { get; }

    public double UpSwing { get; }

    /// <summary>The cosine of the zenith at noon.</summary>
    public double NoonUp => UpMean + UpSwing;

    /// <summary>The most beam that a model of this day may give, W/m2.</summary>
    public double MaxDni => DniExtra * Maths.Min(1, MaxBeamPerCosine * NoonUp);

    /// <summary>0 in polar night, 180 under the midnight sun.</summary>
    public double SunsetAngle { get; }

    public double DniExtra { get; }

    /// <summary>The day's extraterrestrial insolation on the horizontal, kWh/m2; 0 in polar night.</summary>
    public double ExtraKwh { get; }

    /// <summary>A day with the true declination of its noon, to which <paramref name="position"/> is moved.</summary>
    public static SolarDay On(Site site, SolarPosition position, int day)
    {
        position.MoveTo(site.StartOf(day) + (Calendar.SecondsPerDay / 2));
        SunVector sun = position.Sun;
        double sinDeclination = (sun.Up * Maths.Sin(site.Latitude)) + (sun.North * Maths.Cos(site.Latitude));
        return new SolarDay(site.Latitude, Calendar.DayOfYear(day), sinDeclination);
    }

    /// <summary>The days in a month, 1 to 12, of a common year.</summary>
    public static int DaysIn(int month) => month == 2 ? 28 : 30 + ((month + (month / 8)) & 1);

    /// <summary>The day whose extraterrestrial insolation is nearest to the mean of a month, 1 to 12.</summary>
    public static SolarDay TypicalOf(double latitude, int month)
    {
        if (Maths.Abs(latitude) <= KleinsLatitude)
        {
            return new SolarDay(latitude, KleinsDays[month - 1]);
        }

        SolarDay[] days = new SolarDay[10];
        int first = Calendar.Day(1970, month, 2) + 1;
        double mean = 0;
        for (int i = 0; i < days.Length; i++)
        {
            days[i] = new SolarDay(latitude, first + (3 * i));
            mean += days[i].ExtraKwh / days.Length;
        }

        SolarDay nearest = days[0];
        foreach (SolarDay day in days)
        {
            bool nearer = Maths.Abs(day.ExtraKwh - mean) < Maths.Abs(nearest.ExtraKwh - mean);
            if (day.ExtraKwh > 0 && (nearer || nearest.ExtraKwh == 0))
            {
                nearest = day;
            }
        }

        return nearest;
    }

    /// <summary>
    /// Ours: a day with the month's mean true declination, each date weighted by its light. Where the days lengthen or
    /// shorten fast, most of a month's light comes from a higher sun than that of its typical day. A tilted plane gets
    /// more from the darker dates than the ground does, so the weight is a power of the light.
    /// </summary>
    public static SolarDay LitMeanOf(double latitude, int month)
    {
        const int Dates = 6;
        const double Power = 0.75;
        Site site = new(latitude, 0, 0);
        SolarPosition position = new(site);
        int first = Calendar.Day(2026, month, 1), days = DaysIn(month);
        double light = 0, weighted = 0;
        for (int i = 0; i < Dates; i++)
        {
            SolarDay day = On(site, position, first + (((2 * i) + 1) * days / (2 * Dates)));
            double weight = Maths.Pow(day.ExtraKwh, Power);
            light += weight;
            weighted += weight * day._sinDeclination;
        }

        return light > 0
            ? new SolarDay(latitude, Calendar.DayOfYear(first + (days / 2)), weighted / light)
            : TypicalOf(latitude, month);
    }

    /// <summary>How many days like this one get so much extraterrestrial insolation; 0 in polar night.</summary>
    public double DaysFor(double extraKwh) => ExtraKwh > 0 ? extraKwh / ExtraKwh : 0;

    /// <summary>The clearness of a daily insolation in kWh/m2, at most 1; 0 in polar night.</summary>
    public double Kt(double ghiKwh) => ExtraKwh > 0 ? Maths.Min(1, ghiKwh / ExtraKwh) : 0;

    /// <summary>Collares-Pereira and Rabl's a + b cos w: an hour's usual clearness over the day's.</summary>
    public double GlobalWeight(double cosHourAngle) => _weightMean + (_weightSwing * cosHourAngle);

    /// <summary>The hour angle in the middle of a step, from 0, of so many from sunrise to sunset.</summary>
    public double HourAngle(int step, int steps) => SunsetAngle * ((((2.0 * step) + 1) / steps) - 1);

    public void Point(SunVector sun, double hourAngle) =>
        sun.Set(_sinLatitude, _cosLatitude, _sinDeclination, _cosDeclination, hourAngle);
}

using static System.Math;

namespace Heliolog.Tests.Columns;

/// <summary>
/// The published formulas, worked out for the site and array of <see cref="FrostyDay"/> with no code of the firmware's.
/// Angles are in degrees.
/// </summary>
internal static class Textbook
{
    public const double Latitude = 46.5;
    public const double Longitude = 15;
    public const double AltitudeM = 600;
    public const double Tilt = 35;
    public const double Azimuth = 165;
    public const double Albedo = 0.6;
    public const double Kwp = 4.2;
    public const double InverterKw = 3.6;
    public const double LossesPct = 9;
    public const double JanuaryGhiKwhM2 = 1.75;
    public const double JanuaryTempAir = -3;

    /// <summary>The irradiance above the air on 21 January.</summary>
    public static readonly double DniExtra = Extraterrestrial(21);

    /// <summary>The Astronomical Almanac's short formulas, good to 0.01 degrees. The firmware follows Meeus.</summary>
    public static SunAngles SunAt(double time)
    {
        double days = (time - 946728000) / 86400;
        double anomaly = 357.528 + (0.9856003 * days);
        double ecliptic = 280.460 + (0.9856474 * days) + (1.915 * SinD(anomaly)) + (0.020 * SinD(2 * anomaly));
        double obliquity = 23.439 - (0.0000004 * days);
        double rightAscension = double.RadiansToDegrees(Atan2(CosD(obliquity) * SinD(ecliptic), CosD(ecliptic)));
        double siderealTime = 280.46061837 + (360.98564736629 * days);
        double declination = double.RadiansToDegrees(Asin(SinD(obliquity) * SinD(ecliptic)));
        return new SunAngles(declination, IEEERemainder(siderealTime + Longitude - rightAscension, 360));
    }

    /// <summary>ASHRAE's original A and B for 21 January, with B scaled by the standard air pressure.</summary>
    public static double AshraeDni(SunAngles sun) =>
        sun.Up > 0 ? 1230 * Exp(-0.142 * Pow(1 - (2.25577e-5 * AltitudeM), 5.25588) / sun.Up) : 0;

    public static double AshraeGhi(SunAngles sun) => AshraeDni(sun) * (Max(0, sun.Up) + 0.058);

    /// <summary>The share of the light that passes an optical depth, with Kasten and Young's air mass.</summary>
    public static double Transmittance(SunAngles sun, double depth, double exponent)
    {
        if (sun.Up <= 0)
        {
            return 0;
        }

        double airMass = 1 / (sun.Up + (0.50572 * Pow(96.07995 - sun.Zenith, -1.6364)));
        return Exp(-depth * Pow(airMass, exponent));
    }

    /// <summary>The light on the array under an isotropic sky.</summary>
    public static double Poa(SunAngles sun, double ghi, double dni)
    {
        if (sun.Up <= 0)
        {
            return 0;
        }

        double dhi = Max(0, ghi - (dni * sun.Up));
        return (dni * Max(0, sun.CosIncidence)) + (dhi * (1 + CosD(Tilt)) / 2) + (ghi * Albedo * (1 - CosD(Tilt)) / 2);
    }

    /// <summary>
    /// PVWatts' array and inverter, with a NOCT of 45 deg C, 18 % modules and -0.4 % a kelvin, under ASHRAE's glass.
    /// </summary>
    public static double PowerW(SunAngles sun, double ghi, double dni, double tempAir)
    {
        double poa = Poa(sun, ghi, dni);
        return PowerW(poa * Transmitted(sun, ghi, dni), tempAir + (poa * (45 - 20) / 800 * (1 - (0.18 / 0.9))));
    }

    /// <summary>The share of the light on the array that passes the glass.</summary>
    public static double Transmitted(SunAngles sun, double ghi, double dni)
    {
        double beam = sun.Up > 0 ? dni * Max(0, sun.CosIncidence) : 0;
        return beam > 0 ? 1 - (beam * Min(1, 0.05 * ((1 / sun.CosIncidence) - 1)) / Poa(sun, ghi, dni)) : 1;
    }

    /// <summary>The same array, from the light that reaches its cells.</summary>
    public static double PowerW(double light, double tempCell)
    {
        double dcW = Kwp * light * (1 - (0.004 * (tempCell - 25))) * (1 - (LossesPct / 100));
        if (dcW <= 0)
        {
            return 0;
        }

        double load = dcW / (1000 * InverterKw / 0.96);
        double efficiency = 0.96 / 0.9637 * ((-0.0162 * load) - (0.0059 / load) + 0.9858);
        return Clamp(efficiency * dcW, 0, 1000 * InverterKw);
    }

    /// <summary>
    /// The array's kWh in each minute of a day of reduced weather. The day is clearer than a
    /// <paramref name="share"/> of January's, by Bendt's distribution.
    /// </summary>
    public static double[] ReducedDayKwh(long midnight, double share)
    {
        double kleinsDeclination = 23.45 * SinD(360.0 * (284 + 17) / 365);
        double monthKt = 1000 * JanuaryGhiKwhM2 / ExtraterrestrialWh(kleinsDeclination, 17);
        double kt = BendtQuantile(monthKt, share);
        double declination = SunAt(midnight + 43200).Declination;
        double extraWh = ExtraterrestrialWh(declination, 21);
        double season = SinD(SunsetAngle(declination) - 60);
        SunAngles[] suns = [.. Enumerable.Range(0, 1440).Select(minute => SunAt(midnight + (60 * minute) + 30))];
        double[] ghi = Spread(kt * extraWh, suns.Select(sun =>
            Max(0, sun.Up) * (0.409 + (0.5016 * season) + ((0.6609 - (0.4767 * season)) * CosD(sun.HourAngle)))));

        double[] quantiles = [.. Enumerable.Range(0, 5).Select(i => BendtQuantile(monthKt, (i + 0.5) / 5))];
        double spread = Pow(CosD(Latitude - declination), 0.25) * Min(1, 1 - (3 * (monthKt - 0.5)));
        double monthBeamKt =
            quantiles.Average(each => BeamKt(monthKt * (1 + (spread * ((each / quantiles.Average()) - 1)))));
        double BeamWh(double depth) => suns.Sum(sun => DniExtra * Transmittance(sun, depth, 0.6) * sun.Up / 60);
        double DepthFor(double beamKt) => Solve(1, 1, depth => BeamWh(depth) > beamKt * extraWh);
        double depth = Min(DepthFor(BeamKt(kt)), Min(0.75, 0.75 * DepthFor(monthBeamKt)));
        double sunshine = BeamKt(kt) * extraWh / BeamWh(depth);
        return
        [
            .. suns.Select((sun, i) =>
            {
                double dni = DniExtra * Transmittance(sun, depth, 0.6);
                double dhi = ghi[i] - (sunshine * dni * sun.Up);
                double cloudLight = Max(0, dhi - (0.12 * DniExtra * Sqrt(Max(0, sun.Up))));
                double sunnyGhi = (dni * sun.Up) + dhi - ((1 - sunshine) * cloudLight);
                double tempAir = ErbsTempAir(monthKt, sun);
                return ((sunshine * PowerW(sun, sunnyGhi, dni, tempAir))
                    + ((1 - sunshine) * PowerW(sun, dhi + (sunshine * cloudLight), 0, tempAir))) / 60000;
            }),
        ];
    }

    public static double SinD(double degrees) => Sin(double.DegreesToRadians(degrees));

    public static double CosD(double degrees) => Cos(double.DegreesToRadians(degrees));

    private static double Extraterrestrial(int dayOfYear) => 1361 * (1 + (0.033 * CosD(360.0 * dayOfYear / 365)));

    private static double SunsetAngle(double declination) =>
        double.RadiansToDegrees(Acos(-SinD(Latitude) * SinD(declination) / (CosD(Latitude) * CosD(declination))));

    private static double ExtraterrestrialWh(double declination, int dayOfYear)
    {
        double sunset = SunsetAngle(declination);
        return 24 / PI * Extraterrestrial(dayOfYear) * ((CosD(Latitude) * CosD(declination) * SinD(sunset))
            + (double.DegreesToRadians(sunset) * SinD(Latitude) * SinD(declination)));
    }

    private static double BendtQuantile(double monthKt, double share)
    {
        const double MinKt = 0.05;
        double maxKt = 0.6313 + (0.267 * monthKt) - (11.9 * Pow(monthKt - 0.75, 8));
        double span = maxKt - MinKt;
        double exponent = Solve(50, 50, each =>
            MinKt + (span * ((1 / (1 - Exp(-each * span))) - (1 / (each * span)))) < monthKt);
        return Log(((1 - share) * Exp(exponent * MinKt)) + (share * Exp(exponent * maxKt))) / exponent;
    }

    // By bisection, within a reach of the start.
    private static double Solve(double start, double reach, Func<double, bool> tooLow)
    {
        double value = start;
        for (double step = reach / 2; step > 1e-9; step /= 2)
        {
            value += tooLow(value) ? step : -step;
        }

        return value;
    }

    // A day's clearness, less Collares-Pereira and Rabl's diffuse fraction of it.
    private static double BeamKt(double kt) => kt * (1 - (kt <= 0.75
        ? 1.188 - (2.272 * kt) + (9.473 * Pow(kt, 2)) - (21.865 * Pow(kt, 3)) + (14.648 * Pow(kt, 4))
        : 0.632 - (0.54 * kt)));

    private static double ErbsTempAir(double monthKt, SunAngles sun)
    {
        double x = (11 + (sun.HourAngle / 15)) * PI / 12;
        double cycle = (0.4632 * Cos(x - 3.805)) + (0.0984 * Cos((2 * x) - 0.360))
            + (0.0168 * Cos((3 * x) - 0.822)) + (0.0138 * Cos((4 * x) - 3.513));
        return JanuaryTempAir + (((25.8 * monthKt) - 5.21) * cycle);
    }

    // The watts of each minute that add up to so many watt-hours, in the shape of the weights above zero.
    private static double[] Spread(double wattHours, IEnumerable<double> weights)
    {
        double[] positive = [.. weights.Select(weight => Max(0, weight))];
        double sum = positive.Sum();
        return [.. positive.Select(weight => 60 * wattHours * weight / sum)];
    }

    internal readonly record struct SunAngles(double Declination, double HourAngle)
    {
        /// <summary>The cosine of the zenith.</summary>
        public double Up { get; } =
            (CosD(Latitude) * CosD(Declination) * CosD(HourAngle)) + (SinD(Latitude) * SinD(Declination));

        public double Zenith => double.RadiansToDegrees(Acos(Up));

        public double CosIncidence
        {
            get
            {
                double east = -CosD(Declination) * SinD(HourAngle);
                double north =
                    (CosD(Latitude) * SinD(Declination)) - (SinD(Latitude) * CosD(Declination) * CosD(HourAngle));
                return (Up * CosD(Tilt)) + (SinD(Tilt) * ((east * SinD(Azimuth)) + (north * CosD(Azimuth))));
            }
        }
    }
}

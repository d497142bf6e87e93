using Heliolog.Numerics;
using Heliolog.Sun;
using Heliolog.Weather;

namespace Heliolog.Host.Yields;

/// <summary>
/// A smooth day of Townsend's reduced weather: Collares-Pereira and Rabl's shape for GHI, Liu and Jordan's for DHI, and
/// Erbs' for temperature. The equal steps from sunrise to sunset are ours, as is scaling them to keep the day's sums.
/// </summary>
internal sealed class SmoothDay
{
    public const int Steps = 48;

    // The afternoon mirrors the morning. Each is the mean power in a step for a day's sum of one.
    private readonly double[] _globalShape = new double[Steps / 2];
    private readonly double[] _diffuseShape = new double[Steps / 2];
    private readonly double _tempAir;
    private readonly double _monthKt;
    private double _ghiWh;
    private double _diffuseFraction;
    private double _beamScale;

    /// <summary>A day in a month that has this mean temperature and clearness.</summary>
    public SmoothDay(SolarDay day, double tempAir, double monthKt)
    {
        Day = day;
        _tempAir = tempAir;
        _monthKt = monthKt;
        StepHours = 2 * day.SunsetAngle / 15 / Steps;
        double globalSum = 0, diffuseSum = 0;
        for (int i = 0; i < Steps / 2; i++)
        {
            double cos = Maths.Cos(day.HourAngle(i, Steps)), up = Maths.Max(0, day.UpMean + (day.UpSwing * cos));
            _diffuseShape[i] = up;
            _globalShape[i] = up * day.GlobalWeight(cos);
            diffuseSum += up;
            globalSum += _globalShape[i];
        }

        for (int i = 0; i < Steps / 2 && day.ExtraKwh > 0; i++)
        {
            _diffuseShape[i] /= 2 * StepHours * diffuseSum;
            _globalShape[i] /= 2 * StepHours * globalSum;
        }
    }

    public SolarDay Day { get; }

    public double StepHours { get; }

    public SunVector Sun { get; } = new();

    public Irradiance Sky { get; } = new();

    public double TempAir { get; private set; }

    /// <summary>Chooses the day's clearness and diffuse fraction for the moves that follow.</summary>
    public void SetSky(double kt, double diffuseFraction)
    {
        _ghiWh = 1000 * kt * Day.ExtraKwh;
        _diffuseFraction = diffuseFraction;

        // At low sun the diffuse shape can pass the global one. Flooring the beam there adds some, which is taken back.
        double beamSum = 0;
        for (int i = 0; i < Steps / 2; i++)
        {
            double beam = _globalShape[i] - (diffuseFraction * _diffuseShape[i]);
            beamSum += Maths.Max(0, beam);
        }

        _beamScale = beamSum * StepHours > 0 ? (1 - diffuseFraction) / (2 * StepHours * beamSum) : 0;
    }

    /// <summary>Sets the sun, sky and temperature to the middle of a step, from 0.</summary>
    public void MoveTo(int step)
    {
        double hourAngle = Day.HourAngle(step, Steps);
        Day.Point(Sun, hourAngle);
        TempAir = _tempAir + Erbs.TemperatureRise(_monthKt, hourAngle);
        int i = step < Steps / 2 ? step : Steps - 1 - step;
        double ghi = _ghiWh * _globalShape[i], up = Sun.Up;
        double beam = _beamScale * (ghi - (_ghiWh * _diffuseFraction * _diffuseShape[i]));
        double dni = beam > 0 && up > 0 ? Maths.Min(Day.MaxDni, beam / up) : 0;
        Sky.Set(ghi, dni, ghi - (dni * up));
    }
}

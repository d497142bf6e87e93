using Heliolog.Numerics;
using Heliolog.Sun;

namespace Heliolog.Weather;

/// <summary>
/// A day of reduced weather, with Collares-Pereira and Rabl's shape for GHI and Erbs' for temperature. Townsend mixes a
/// day's sun and cloud into one steady haze, to which Perez's sky gives a bright ring that an overcast lacks. Here each
/// step is sunny for a share of its time and overcast for the rest. That is ours, with its constants.
/// </summary>
internal sealed class ReducedDay
{
    /// <summary>They are equal, from sunrise to sunset.</summary>
    public const int Steps = 24;

    // A sunny hour's optical depth over the one that would give the month's mean beam without any cloud, and its limit.
    private const double SunnyDepthShare = 0.75;
    private const double MaxSunnyDepth = 0.75;

    // The DHI of a cloudless sky, over the light above the air times the root of the sun's cosine.
    private const double ClearDiffuse = 0.12;

    // Erbs' cycle knows only the clearness, but the air warms by the light that it gets, so by the sun's height too.
    private const double CyclePerCosine = 2.2;
    private const double MaxCycle = 1.33;

    // The afternoon mirrors the morning. Each is the mean power in a step for a day's sum of one.
    private readonly double[] _globalShape = new double[Steps / 2];
    private readonly BeamCurve _beam;
    private readonly double _stepHours;
    private readonly double _tempAir;
    private readonly double _cycle;
    private readonly double _sunnyDepth;
    private double _kt;
    private double _daySunshine;

    // Of the current step: the share of it that is sunny, the DNI then, its mean DHI, and what clouds add to that.
    private double _sunshine;
    private double _dni;
    private double _dhi;
    private double _cloudLight;

    /// <summary>A day in a month that has this mean temperature, and this clearness from its beam alone.</summary>
    public ReducedDay(SolarDay day, double tempAir, double monthBeamKt)
    {
        Day = day;
        _tempAir = tempAir;
        _cycle = Maths.Clamp(CyclePerCosine * day.NoonUp, 0, MaxCycle);
        _stepHours = 2 * day.SunsetAngle / 15 / Steps;
        double[] up = new double[Steps / 2];
        double sum = 0;
        for (int i = 0; i < up.Length; i++)
        {
            double cos = Maths.Cos(day.HourAngle(i, Steps));
            up[i] = Maths.Max(0, day.UpMean + (day.UpSwing * cos));
            _globalShape[i] = up[i] * day.GlobalWeight(cos);
            sum += _globalShape[i];
        }

        for (int i = 0; i < up.Length && day.ExtraKwh > 0; i++)
        {
            _globalShape[i] /= 2 * _stepHours * sum;
        }

        _beam = new BeamCurve(up, day.DniExtra, 2 * _stepHours);
        _beam.Fit(1000 * monthBeamKt * day.ExtraKwh, MaxSunnyDepth / SunnyDepthShare);
        _sunnyDepth = SunnyDepthShare * _beam.Depth;
    }

    public SolarDay Day { get; }

    /// <summary>Whether the air keeps the given temperature, and has no daily cycle about it.</summary>
    public bool SteadyAir { get; set; }

    public SunVector Sun { get; } = new();

    public double TempAir { get; private set; }

    /// <summary>In the chosen part of the step.</summary>
    public Irradiance Sky { get; } = new();

    /// <summary>How long the chosen part of the step lasts. It may be zero.</summary>
    public double Hours { get; private set; }

    /// <summary>Chooses the day's clearness and diffuse fraction for the moves that follow.</summary>
    public void SetSky(double kt, double diffuseFraction)
    {
        // A day with more beam than its sunny hours would give has cleaner air, and no cloud.
        double beamWh = 1000 * kt * (1 - diffuseFraction) * Day.ExtraKwh;
        _beam.Fit(beamWh, _sunnyDepth);
        _kt = kt;
        _daySunshine = _beam.BeamWh > beamWh ? beamWh / _beam.BeamWh : 1;
    }

    /// <summary>Sets the sun and the temperature to the middle of a step, from 0.</summary>
    public void MoveTo(int step)
    {
        double hourAngle = Day.HourAngle(step, Steps);
        Day.Point(Sun, hourAngle);
        TempAir = SteadyAir ? _tempAir : _tempAir + (_cycle * Erbs.TemperatureRise(_kt, hourAngle));
        int i = step < Steps / 2 ? step : Steps - 1 - step;
        double ghi = 1000 * _kt * Day.ExtraKwh * _globalShape[i];
        _dni = Sun.Up > 0 ? Maths.Min(Day.MaxDni, _beam.Dni(i)) : 0;
        double beam = _dni * Sun.Up;
        _sunshine = _daySunshine * beam > ghi ? ghi / beam : _daySunshine;
        _dhi = Maths.Max(0, ghi - (_sunshine * beam));
        _cloudLight = Maths.Max(0, _dhi - (ClearDiffuse * Day.DniExtra * Maths.Sqrt(Sun.Up)));
    }

    /// <summary>Chooses the sunny part of the step or the overcast one. Together they keep its sums.</summary>
    public void Choose(bool sunny)
    {
        double dni = sunny ? _dni : 0;
        double dhi = _dhi + (_cloudLight * (sunny ? _sunshine - 1 : _sunshine));
        Sky.Set(dhi + (dni * Sun.Up), dni, dhi);
        Hours = _stepHours * (sunny ? _sunshine : 1 - _sunshine);
    }
}

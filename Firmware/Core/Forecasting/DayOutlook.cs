using Heliolog.Numerics;
using Heliolog.Pv;
using Heliolog.Sun;
using Heliolog.Weather;

namespace Heliolog.Forecasting;

/// <summary>
/// One day's delivered energy at three percentiles, worked out in slices, and what is left of it at any time.
/// </summary>
internal sealed class DayOutlook
{
    // Ours: the rest of a day keeps this much of the surprise so far, once more than a sliver of its energy is past.
    private const double Carry = 0.82;
    private const double Sliver = 0.02;
    private const double MaxOverP90 = 1.03;

    // Ours: days of one clearness differ in their beam, which widens the band of a tilted plane.
    private const double TiltScatter = 0.015;

    // Ours: for a concentrator that is a share of the clear day's energy, as a dull day may have no beam at all.
    private const double BeamScatter = 0.07;

    private readonly PvArray _array;
    private readonly SolarDay _sun;
    private readonly double _tempAir;
    private readonly double _sunrise;
    private readonly double _stepS;
    private readonly double[] _kt;
    private readonly double[] _kwh = new double[3];

    // The median day's energy up to the end of each step.
    private readonly float[] _profileKwh = new float[ReducedDay.Steps];
    private Segments? _segments;
    private ReducedDay? _day;
    private DayYield? _yield;
    private int _done;

    /// <summary>The month's diffuse fraction may be missing. The temperature is that of the sunlit hours.</summary>
    public DayOutlook(
        Site site, PvArray array, int day, ClearnessOutlook clearness, double diffuseFraction, double tempAir)
    {
        SolarPosition position = new(site);
        _array = array;
        _sun = SolarDay.On(site, position, day);
        _tempAir = tempAir;
        _sunrise = site.StartOf(day) + (240 * (180 - position.HourAngle - _sun.SunsetAngle));
        _stepS = 480 * _sun.SunsetAngle / ReducedDay.Steps;
        _kt = new[] { clearness.P10Kt, clearness.P50Kt, clearness.P90Kt };
        _segments = new Segments(clearness.MeanKt, diffuseFraction, 5, Segments.SpreadOn(_sun, clearness.MeanKt));
    }

    /// <summary>0, 1 and 2 are P10, P50 and P90. They are missing until all three are ready.</summary>
    public double Kwh(int percentile) => _done == 3 ? _kwh[percentile] : Maths.Missing;

    /// <summary>Does one slice; false when idle.</summary>
    public bool Work()
    {
        if (_segments == null)
        {
            return false;
        }

        if (_day == null)
        {
            _day = _segments.Work() ? null : new ReducedDay(_sun, _tempAir, _segments.BeamKt) { SteadyAir = true };
        }
        else if (_yield == null)
        {
            double kt = _kt[_done];
            _yield = new DayYield(_array, _day, kt, _segments.DiffuseFraction(kt), _done == 1 ? _profileKwh : null);
        }
        else if (!_yield.Work())
        {
            _kwh[_done] = _yield.Kwh;
            _done++;
            _yield = null;
            if (_done == 3)
            {
                Finish();
            }
        }

        return true;
    }

    /// <summary>
    /// The median of what is still to come, given what was produced in the covered share of the day so far.
    /// </summary>
    public double RemainingKwh(long time, double producedKwh, double coveredShare)
    {
        if (_done < 3)
        {
            return Maths.Missing;
        }

        double wholeKwh = _profileKwh[ReducedDay.Steps - 1];
        double steps = wholeKwh > 0 ? (time - _sunrise) / _stepS : 0;
        if (steps <= 0 || steps >= ReducedDay.Steps)
        {
            return steps <= 0 ? _kwh[1] : 0;
        }

        double past = PastKwh(steps) / wholeKwh;
        double seen = past * coveredShare;
        double paceKwh = _kwh[1] + (Carry * (producedKwh - (seen * _kwh[1])) / (seen + Sliver));
        return Maths.Max(0, 1 - past) * Maths.Min(paceKwh, MaxOverP90 * _kwh[2]);
    }

    // Within a step the power changes evenly, as from the step before to the one after. Near dawn that matters.
    private double PastKwh(double steps)
    {
        int step = (int)steps;
        double share = steps - step, kwh = StepKwh(step);
        double rise = Maths.Clamp((StepKwh(step + 1) - StepKwh(step - 1)) / 2, -2 * kwh, 2 * kwh);
        return _profileKwh[step] - ((1 - share) * (kwh + (rise * share / 2)));
    }

    private double StepKwh(int step)
    {
        if (step < 0 || step >= ReducedDay.Steps)
        {
            return 0;
        }

        return step == 0 ? _profileKwh[0] : _profileKwh[step] - _profileKwh[step - 1];
    }

    private void Finish()
    {
        // A plane that faces away from the sun gets the most on a hazy day, so the three can come in any order.
        double min = Maths.Min(_kwh[0], Maths.Min(_kwh[1], _kwh[2]));
        double max = Maths.Max(_kwh[0], Maths.Max(_kwh[1], _kwh[2]));
        _kwh[1] = Maths.Clamp(_kwh[1], Maths.Min(_kwh[0], _kwh[2]), Maths.Max(_kwh[0], _kwh[2]));
        Mount mount = _array.Plane.Mount;
        double scatter = mount.Tracks ? TiltScatter : TiltScatter * mount.SinTilt;
        _kwh[0] = min * (1 - scatter);
        _kwh[2] = max * (1 + scatter);
        if (_array.Plane is Concentrator)
        {
            _kwh[0] = Maths.Max(0, min - (BeamScatter * max));
            _kwh[2] = max * (1 + BeamScatter);
        }

        _segments = null;
        _day = null;
    }
}

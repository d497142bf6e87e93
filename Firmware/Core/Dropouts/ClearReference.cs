using Heliolog.Numerics;
using Heliolog.Schema;
using Heliolog.Settings;
using Heliolog.State;
using Heliolog.Sun;

namespace Heliolog.Dropouts;

/// <summary>
/// What a clear sky gives at this site today, learned from earlier records alone. It is one optical depth:
/// clear = top × exp(-depth × airMass^exponent), where top is the same component above the atmosphere.
/// The method and its constants are ours, not the Goldstone study's.
/// </summary>
internal sealed class ClearReference : IStored
{
    // A clear spell keeps within this share of the curve, over at least this many records.
    private const double Steadiness = 0.02;
    private const int MinRecords = 3;
    private const int SpellS = 600;

    // Haze looks like thin cloud, so it must hold for longer to start afresh. A hazy beam wavers, and is allowed more.
    private const int HazySpellS = 1200;
    private const double HazyBeamSteadiness = 0.05;

    // After this long without a clear spell, one well away from the reference is believed.
    private const int RelockS = 3600;
    private const double MemoryS = 600;

    // No air is this clean: a smaller depth is a fault or light thrown back by clouds.
    private const double MinDepth = 0.05;
    private const int Capacity = HazySpellS / 60;

    private readonly SensorSettings _sensor;
    private readonly bool _beam;
    private readonly double _exponent;
    private readonly double _clearLimit;
    private readonly double _hazeLimit;
    private readonly double[] _depths = new double[Capacity];
    private readonly long[] _starts = new long[Capacity];
    private int _newest;
    private int _count;
    private long _until;
    private long _learnedAt;
    private double _depth = Maths.Missing;

    // The calibration under which the depth was learned.
    private double _sensitivityUv;
    private double _offsetUv;

    // The open record.
    private double _top;
    private double _path;

    /// <summary>A reference for the pyrheliometer or the pyranometer, at this share of sea-level pressure.</summary>
    public ClearReference(SensorSettings sensor, double pressureRatio)
    {
        _sensor = sensor;
        _beam = sensor.Role == Role.Dni;
        _exponent = _beam ? 0.678 : 0.58;
        _clearLimit = (_beam ? 0.55 : 0.34) * pressureRatio;
        _hazeLimit = (_beam ? 1.1 : 0.42) * pressureRatio;
        AdoptCalibration();
    }

    public bool Learned => _depth != Maths.Missing;

    private bool Stale => _until - _learnedAt > RelockS || _until < _learnedAt;

    /// <summary>The clear value for a record, given the same component above the air and in the ASHRAE model.</summary>
    public double Expect(double top, double ashrae, double airMass)
    {
        _top = top;
        _path = Maths.Pow(airMass, _exponent);
        return Learned ? top * Maths.Exp(-_depth * _path) : ashrae;
    }

    /// <summary>
    /// After a new calibration, moves the depth so that the same microvolts are still the clear sky, at the sun of the
    /// last <see cref="Expect"/>. True if it did.
    /// </summary>
    public bool FollowCalibration()
    {
        bool same = Maths.Abs(_sensitivityUv - _sensor.LoadedSensitivityUv) < 0.001
            && Maths.Abs(_offsetUv - _sensor.OffsetUv) < 0.1;
        if (same || !_sensor.Fitted || _path == 0)
        {
            return false;
        }

        if (Learned)
        {
            double clearUv = (_top * Maths.Exp(-_depth * _path) * _sensitivityUv) + _offsetUv;
            _depth = Maths.Max(MinDepth, DepthOf(_sensor.ToIrradiance(clearUv)));
        }

        AdoptCalibration();
        return true;
    }

    /// <summary>Learns from the record of the last <see cref="Expect"/>, once it has been judged.</summary>
    public void Learn(long start, long end, double measured)
    {
        // Beyond the haze limit lies cloud, unless the sun still shines: then it may be smoke.
        double depth = DepthOf(measured);
        bool possible = depth >= MinDepth && (depth <= _hazeLimit || (_beam && measured > Irradiance.SunshineDni));
        if (!possible || start - _until > DropoutTracker.LongestGapS || end <= _until)
        {
            _count = 0;
        }

        _until = end;
        if (possible)
        {
            _newest = (_newest + 1) % Capacity;
            _depths[_newest] = depth;
            _starts[_newest] = start;
            if (_count < Capacity)
            {
                _count++;
            }

            bool hazy = depth > _clearLimit;
            double steadiness = hazy && _beam ? HazyBeamSteadiness : Steadiness;
            FindSpell(end - (hazy ? HazySpellS : SpellS), steadiness, (end - start) / MemoryS);
        }
    }

    public void Forget() => _depth = Maths.Missing;

    public void Save(StateWriter state)
    {
        state.Write(_depth, 1000000);
        state.Write(_learnedAt);
        state.Write(_sensitivityUv, 1000);
        state.Write(_offsetUv, 10);
    }

    public void Load(StateReader state)
    {
        _depth = state.ReadNumber(1000000);
        _learnedAt = state.ReadLong();
        _sensitivityUv = state.ReadNumber(1000);
        _offsetUv = state.ReadNumber(10);
        if (_sensitivityUv == Maths.Missing)
        {
            // Release 1.0.0 did not store the calibration.
            AdoptCalibration();
        }
    }

    private double DepthOf(double irradiance) => -Maths.Log(irradiance / _top) / _path;

    private void AdoptCalibration()
    {
        _sensitivityUv = _sensor.LoadedSensitivityUv;
        _offsetUv = _sensor.OffsetUv;
    }

    /// <summary>Looks back from the newest record for a clear spell that reaches to <paramref name="since"/>.</summary>
    private void FindSpell(long since, double steadiness, double weight)
    {
        double min = _depths[_newest], max = 0, sum = 0;
        for (int seen = 1; seen <= _count; seen++)
        {
            int at = (_newest + Capacity + 1 - seen) % Capacity;
            double depth = _depths[at];
            min = Maths.Min(min, depth);
            max = Maths.Max(max, depth);
            sum += depth;
            if (seen < MinRecords)
            {
                continue;
            }

            // No cloud strengthens the beam, so a beam that stays above the reference raises it, steady or not.
            if (seen == MinRecords && _beam && max < _depth)
            {
                _depth = max;
            }

            if ((max - min) * _path > steadiness)
            {
                return;
            }

            bool whole = _starts[at] <= since;
            if (_starts[at] <= _until - SpellS && (Adopt(sum / seen, whole, weight) || whole))
            {
                return;
            }
        }
    }

    /// <summary>Starts afresh from a whole spell, or follows one that is near. False if it did neither.</summary>
    private bool Adopt(double mean, bool whole, double weight)
    {
        bool afresh = !Learned || Stale || (_beam && mean < _depth);
        bool believed = afresh ? whole : Maths.Abs(mean - _depth) * _path < 1 - DropoutTracker.Threshold;
        if (believed)
        {
            _depth = afresh ? mean : _depth + ((mean - _depth) * weight / (1 + weight));
            _learnedAt = _until;
        }

        return believed;
    }
}

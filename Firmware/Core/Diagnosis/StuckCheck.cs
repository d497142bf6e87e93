using Heliolog.Channels;
using Heliolog.Events;
using Heliolog.Numerics;
using Heliolog.Schema;
using Heliolog.State;

namespace Heliolog.Diagnosis;

/// <summary>Finds a radiometer that gives one value for hours, or a pyranometer that is dark by day.</summary>
internal sealed class StuckCheck(Channel[] fitted)
    : Check("sensor_stuck", "The sensor follows the light again"), IStored
{
    private const int MinS = 7200;
    private const int MinRecords = 4;

    // Round a clear noon, diffuse light can keep within one of the converter's codes for over two hours.
    private const int MinDiffuseS = 18000;

    // In W/m2: what a steady night may read, and how far a stuck sensor must move to be believed again.
    private const double Dark = 20;

    // By day real light can be as steady as a stuck sensor's noise. By night there is none this bright.
    private const double NightLight = 50;
    private const double Noise = 2;

    // With the sun above 10 degrees, any plane gets this much.
    private const double MinLight = 2;
    private const double HighSun = 0.173648;

    private readonly double[] _values = new double[Role.All.Length];
    private readonly int[] _seconds = new int[Role.All.Length];
    private int _stuck = -1;
    private double _stuckAt;
    private long _since;

    public override bool Found => _stuck >= 0;

    public Role? Stuck => Found ? Role.All[_stuck] : null;

    public void Add(Observation seen)
    {
        bool stillFitted = false;
        foreach (Channel channel in fitted)
        {
            Role role = channel.Role;
            if (role.IsIrradiance && seen[role] != Maths.Missing)
            {
                Add(role.Index, seen[role], seen);
            }

            stillFitted |= role.Index == _stuck;
        }

        if (!stillFitted)
        {
            _stuck = -1;
        }
    }

    public void Save(StateWriter state)
    {
        state.Write(_stuck);
        state.Write(_stuckAt, 10);
        state.Write(_since);
    }

    public void Load(StateReader state)
    {
        _stuck = state.ReadInt(-1, Role.All.Length - 1);
        _stuckAt = state.ReadNumber(10);
        _since = state.ReadLong();
    }

    protected override string Describe() => _stuckAt < Dark
        ? "The " + Stuck!.Name + " sensor has read nothing by day since " + ShowTime(_since)
            + ": clear it, or check its cable"
        : "The " + Stuck!.Name + " sensor has read " + Show(_stuckAt, 0) + " W/m2 since " + ShowTime(_since)
            + ": check its cable and its converter";

    private static bool IsDark(int index, double value, Observation seen) => index == Role.Ghi.Index
        ? (seen.FlagBits & Flags.GhiDark) != 0 || seen.Dni > Observation.StrongBeam
        : index != Role.Dni.Index && value < MinLight;

    private void Add(int index, double value, Observation seen)
    {
        if (index == _stuck && Maths.Abs(value - _stuckAt) > Dark)
        {
            _stuck = -1;
        }

        bool dark = value < Dark && seen.Sun.Up > HighSun && IsDark(index, value, seen);
        bool same = value > Dark
            && Maths.Abs(value - _values[index]) < (value > NightLight && seen.Sun.Up < 0 ? Noise : 0.001);
        if (!same)
        {
            _values[index] = value;
        }

        _seconds[index] = dark || same ? _seconds[index] + seen.Seconds : 0;
        int minS = index == Role.Dhi.Index && !dark ? MinDiffuseS : MinS;
        if (!Found && _seconds[index] >= minS && _seconds[index] >= MinRecords * seen.Seconds)
        {
            _stuck = index;
            _stuckAt = value;
            _since = seen.End - _seconds[index];
        }
    }
}

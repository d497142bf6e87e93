using Heliolog.Events;
using Heliolog.Numerics;
using Heliolog.Schema;
using Heliolog.State;
using Heliolog.Sun;

namespace Heliolog.Diagnosis;

/// <summary>Finds a pyrheliometer that stays dark under a sky as bright as a clear one.</summary>
internal sealed class TrackerCheck() : Check("tracker_stalled", "The pyrheliometer sees the sun again"), IStored
{
    private const double NoBeam = 10;
    private const int MinS = 1800;

    private int _seconds;
    private long _since;

    public override bool Found => _seconds >= MinS;

    public void Add(Observation seen)
    {
        if (Found)
        {
            if (seen.Dni > Irradiance.SunshineDni)
            {
                Forget();
            }
        }
        else if ((seen.FlagBits & Flags.TrackerOff) != 0 && seen.Dni < NoBeam)
        {
            _seconds += seen.Seconds;
            _since = seen.End - _seconds;
        }
        else if (seen.Dni != Maths.Missing)
        {
            Forget();
        }
    }

    public void Forget() => _seconds = 0;

    public void Save(StateWriter state)
    {
        state.Write(_seconds);
        state.Write(_since);
    }

    public void Load(StateReader state)
    {
        _seconds = state.ReadInt(0);
        _since = state.ReadLong();
    }

    protected override string Describe() =>
        "The pyrheliometer has seen no sun in a bright sky since " + ShowTime(_since)
        + ": check the tracker, the window and the cable";
}

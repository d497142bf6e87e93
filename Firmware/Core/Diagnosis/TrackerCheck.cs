using Heliolog.Events;
using Heliolog.Numerics;
using Heliolog.Schema;
using Heliolog.State;
using Heliolog.Sun;

namespace Heliolog.Diagnosis;

/// <summary>Finds a pyrheliometer that stays dark under a sky as bright as a clear one.</summary>
internal sealed class TrackerCheck() : Check("tracker_stalled", "The pyrheliometer sees the sun again"), IStored
{
    // Above what the channel read at night, as one that was never zeroed has an offset.
    private const double NoBeam = 10;
    private const double MaxOffset = 20;
    private const int MinS = 1800;
    private const int MinRecords = 3;

    // Once a day the sun may cross the view of a tracker that stands still, which takes less than this.
    private const int CrossingS = 3600;

    private int _seconds;
    private int _sunshineS;
    private long _since;
    private double _offset;

    public override bool Found => _seconds >= MinS;

    public void Add(Observation seen)
    {
        if (seen.Sun.Up < 0 && seen.Dni != Maths.Missing)
        {
            _offset = Maths.Clamp(seen.Dni, 0, MaxOffset);
        }

        bool off = (seen.FlagBits & Flags.TrackerOff) != 0
            && (seen.Dni < _offset + NoBeam || (seen.FlagBits & Flags.Closure) != 0);
        if (Found)
        {
            _sunshineS = off ? 0 : _sunshineS + (seen.Dni > Irradiance.SunshineDni ? seen.Seconds : 0);
            if (_sunshineS > CrossingS)
            {
                Forget();
            }
        }
        else if (off)
        {
            _sunshineS = 0;
            if (_seconds == 0)
            {
                _since = seen.End - seen.Seconds;
            }

            _seconds += (int)Maths.Min(seen.Seconds, MinS / MinRecords);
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

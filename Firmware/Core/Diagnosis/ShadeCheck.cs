using Heliolog.Events;
using Heliolog.Numerics;
using Heliolog.State;

namespace Heliolog.Diagnosis;

/// <summary>Finds a diffuse sensor that stands in the sun, because its ball or ring has slipped.</summary>
internal sealed class ShadeCheck() : Check("shade_slipped", "The diffuse sensor is shaded again"), IStored
{
    private const double Alike = 0.1;
    private const int RaiseS = 3600;

    // A sensor with another fault may pass GHI's value within one long record.
    private const int MinRecords = 3;

    // A ring that is a little out shades for a part of each day.
    private const int ClearS = 21600;

    private bool _found;

    // The sunshine that has spoken against the finding without a break.
    private int _seconds;

    public override bool Found => _found;

    /// <summary>Takes a sunny record.</summary>
    public void Add(Observation seen)
    {
        // The two also read alike with the pyranometer in a shadow, but then both lack the beam.
        bool inSun = Maths.Abs(seen.Dhi - seen.Ghi) < Alike * seen.Ghi && seen.Dhi > seen.Dni * seen.Sun.Up;
        _seconds = inSun == _found ? 0 : _seconds + seen.Seconds;
        if (_seconds >= (_found ? ClearS : RaiseS) && _seconds >= MinRecords * seen.Seconds)
        {
            _found = inSun;
            _seconds = 0;
        }
    }

    public void Forget()
    {
        _found = false;
        _seconds = 0;
    }

    public void Save(StateWriter state)
    {
        state.Write(_found);
        state.Write(_seconds);
    }

    public void Load(StateReader state)
    {
        _found = state.ReadBool();
        _seconds = state.ReadInt(0);
    }

    protected override string Describe() =>
        "The diffuse sensor reads as much as the pyranometer in full sun: set its shade over it again";
}

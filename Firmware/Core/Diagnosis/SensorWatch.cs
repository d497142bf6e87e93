using Heliolog.Channels;
using Heliolog.Events;
using Heliolog.Numerics;
using Heliolog.Schema;
using Heliolog.State;

namespace Heliolog.Diagnosis;

/// <summary>
/// Runs the checks of the sensors, and says which are known to be bad. One fault often has several symptoms, so each
/// check stands back for the likelier causes before it: a stuck sensor, the tracker, the shade, the clock, a tilt,
/// dirt, a shadow. The methods and their limits are ours.
/// </summary>
internal sealed class SensorWatch
{
    private readonly EventLog _events;
    private readonly bool _hasGhi;
    private readonly bool _hasTracker;
    private readonly bool _hasThree;
    private readonly StuckCheck _stuck;
    private readonly TrackerCheck _tracker = new();
    private readonly ShadeCheck _shade = new();
    private readonly ClockCheck _clock = new();
    private readonly TiltCheck _tilt = new();
    private readonly GainCheck _gain = new();
    private readonly ShadowCheck _shadow = new();
    private readonly ClosureFit _fit = new();
    private readonly Twilights _twilights = new();
    private readonly Check[] _checks;
    private bool _reported;

    public SensorWatch(ChannelSet channels, EventLog events)
    {
        _events = events;
        _hasGhi = channels[Role.Ghi].Fitted;
        _hasTracker = _hasGhi && channels[Role.Dni].Fitted;
        _hasThree = _hasTracker && channels[Role.Dhi].Fitted;
        _stuck = new StuckCheck(channels.Fitted);
        _checks = new Check[] { _stuck, _tracker, _shade, _clock, _tilt, _gain, _shadow };
        Progress = new Section[]
        {
            new(SectionTag.StuckSensor, 1, _stuck),
            new(SectionTag.StalledTracker, 1, _tracker),
            new(SectionTag.SlippedShade, 1, _shade),
            new(SectionTag.ClosureFit, 1, _fit),
            new(SectionTag.Twilights, 1, _twilights),
        };
        Learned = new Section[]
        {
            new(SectionTag.ClockOffset, 1, _clock),
            new(SectionTag.SensorTilt, 1, _tilt),
            new(SectionTag.SensorGain, 1, _gain),
            new(SectionTag.Shadow, 1, _shadow),
        };
    }

    public Section[] Progress { get; }

    public Section[] Learned { get; }

    /// <summary>The <see cref="Flags"/> of what is known to be bad, with the sun where it stands.</summary>
    public long Faulty(Observation seen)
    {
        bool ghi = _tilt.Found || (_gain.Found && _gain.BlamesGhi) || _shadow.Covers(seen);
        bool dni = _tracker.Found || (_gain.Found && !_gain.BlamesGhi);
        bool dhi = _hasThree && (dni || _shade.Found);
        return Flags.If(ghi, Flags.GhiFaulty) | Flags.If(dni, Flags.DniFaulty) | Flags.If(dhi, Flags.DhiFaulty)
            | Flags.If(_clock.Found, Flags.ClockFaulty) | Flags.Faulty(_stuck.Stuck);
    }

    public void Add(Observation seen)
    {
        bool wasStuck = _stuck.Found, wasStalled = _tracker.Found, wasSlipped = _shade.Found;
        _stuck.Add(seen);
        _twilights.Add(seen);
        if (_hasTracker && !_stuck.Found)
        {
            _tracker.Add(seen);
        }
        else
        {
            _tracker.Forget();
        }

        bool sunny = seen.Sunny;
        if (sunny && !_stuck.Found)
        {
            _shade.Add(seen);
        }

        if (_stuck.Found || _tracker.Found || _shade.Found)
        {
            _fit.Clear();
        }
        else if (sunny)
        {
            _fit.Add(seen);
            _shadow.Add(seen);
        }

        if (!_reported || _stuck.Found != wasStuck || _tracker.Found != wasStalled || _shade.Found != wasSlipped)
        {
            Report();
        }
    }

    /// <summary>Judges the day that has ended. A corrected site voids the days so far.</summary>
    public void EndDay(int day, bool sameSite)
    {
        if (_twilights.OffsetMinutes != Maths.Missing)
        {
            _clock.Add(day, _twilights.OffsetMinutes);
        }

        // A wrong clock looks like a tilt, and would leave that among the days after it has been set.
        _clock.Judge(explained: false);
        if (_fit.GrossGain != Maths.Missing)
        {
            _gain.Add(day, 100 * _fit.GrossGain);
        }
        else if (_fit.Known && !_clock.Suspected)
        {
            _tilt.Add(day, _fit.Lean * Maths.DegreesPerRadian);
            _gain.Add(day, 100 * _fit.Gain);
        }

        _tilt.Judge(_clock.Suspected);
        _gain.Judge(_clock.Suspected || _tilt.Suspected);
        _shadow.Judge(!_hasThree || !sameSite || _clock.Suspected || _tilt.Suspected || _gain.Found);
        if (!sameSite || !_hasGhi)
        {
            _clock.Forget();
        }

        if (!sameSite || !_hasThree)
        {
            _shade.Forget();
            _tilt.Forget();
            _gain.Forget();
        }

        _fit.Clear();
        _twilights.Clear();
        Report();
    }

    private void Report()
    {
        _reported = true;
        foreach (Check check in _checks)
        {
            check.Report(_events);
        }
    }
}

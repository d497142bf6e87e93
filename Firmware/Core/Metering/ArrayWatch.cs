using Heliolog.Events;
using Heliolog.Numerics;
using Heliolog.Pv;
using Heliolog.Schema;
using Heliolog.Settings;
using Heliolog.State;

namespace Heliolog.Metering;

/// <summary>Sets the array's meter against the model: for the day's figures, the gain and the alarms.</summary>
internal sealed class ArrayWatch : IStored
{
    // Ours: in kWh for each kW of rating, the least that a day must hold to teach the gain, and to count as sunny.
    private const double TeachingYield = 0.5;
    private const double SunnyYield = 2;

    // Ours: a loss on a day whose air is this cold on average may be thin snow.
    private const double SnowC = 2;

    private const int Steps = 1000;
    private const string LossChanged = "The loss has changed";

    private readonly PvArray _array;
    private readonly ArrayGain _gain = new();
    private readonly Shortfall _shortfall;
    private readonly Outage _outage;
    private readonly EventLog _events;
    private readonly LowCheck _low;
    private readonly DeclineCheck _decline;
    private readonly RatingCheck _rating;
    private readonly bool _metered;

    // What was learned holds for one model of the array, and a step is judged under one calibration.
    private readonly double _modelMark;
    private readonly double _calibrationMark;
    private int _learnedDay = int.MinValue;

    public ArrayWatch(StationSettings settings, EventLog events)
    {
        _array = settings.Array;
        _array.Gain = 1;
        _metered = settings.Sensors[Role.PvMeasured.Index].Fitted;
        _modelMark = _metered ? _array.Fingerprint() : 0;
        foreach (SensorSettings sensor in settings.Sensors)
        {
            if (sensor.Fitted)
            {
                _calibrationMark += Maths.Log(Maths.Abs(ScaleOf(sensor)));
            }
        }

        _shortfall = new Shortfall(_array.RatedW / 1000);
        _outage = new Outage(_array.RatedW);
        _events = events;
        _low = new LowCheck(_outage, _shortfall);
        _decline = new DeclineCheck(events, _gain, _shortfall);
        _rating = new RatingCheck(_gain);
        Today = new MeteredDay(_array);
        Counter = new EnergyCounter(_array.RatedW);
        Progress = new Section[]
        {
            new(SectionTag.MeteredDay, 1, Today),
            new(SectionTag.EnergyCounter, 1, Counter),
            new(SectionTag.Outage, 1, _outage),
        };
    }

    public MeteredDay Today { get; }

    public EnergyCounter Counter { get; }

    public Section[] Progress { get; }

    /// <summary>The gain in force; missing until there is one.</summary>
    public double Gain => _gain.Now;

    public double FirstGain => _gain.First;

    public void Add(Interval interval)
    {
        bool wasOut = _outage.Found;
        if (_metered)
        {
            Today.Add(interval);
            _outage.Add(interval);
            if (_outage.Found != wasOut && _shortfall.Found)
            {
                _low.Renew(_events, LossChanged);
            }
        }
        else
        {
            _outage.Forget();
        }

        Report(wasOut);
    }

    /// <summary>Learns from the open day, unless it has already. True if the gain has changed.</summary>
    public bool Learn(int day, double tempAir)
    {
        double before = _array.Gain, modelKwh = Today.FairExpectedKwh / before;
        double yield = 1000 * modelKwh / _array.RatedW;
        if (day == _learnedDay || yield < TeachingYield)
        {
            return false;
        }

        _learnedDay = day;
        double ratio = Today.FairMeasuredKwh / modelKwh;
        double firstGain = _gain.SeasonOver ? _gain.First : Maths.Missing;
        if (yield >= SunnyYield && _shortfall.Add(ratio, modelKwh, firstGain) && !_outage.Found)
        {
            _low.Renew(_events, LossChanged);
        }

        bool snow = _shortfall.Found && tempAir != Maths.Missing && tempAir < SnowC;
        if (!snow)
        {
            _gain.Learn(ratio, sound: !_shortfall.Found);
        }

        ApplyGain();
        Report(wasOut: false);
        return _array.Gain != before;
    }

    public void Save(StateWriter state)
    {
        state.Write(_learnedDay);
        state.Write(_modelMark, Steps);
        state.Write(_calibrationMark, Steps);
        _gain.Save(state);
        _shortfall.Save(state);
    }

    public void Load(StateReader state)
    {
        _learnedDay = state.ReadInt();
        bool sameModel = Maths.Abs(state.ReadNumber(Steps) - _modelMark) <= 0.002 * (1 + _modelMark);
        bool sameCalibration = Maths.Abs(state.ReadNumber(Steps) - _calibrationMark) < 0.005;
        _gain.Load(state);
        _shortfall.Load(state);
        if (!sameModel)
        {
            _gain.Forget();
        }

        if (!sameModel || !sameCalibration)
        {
            _shortfall.Forget();
        }

        ApplyGain();
    }

    private static double ScaleOf(SensorSettings sensor)
    {
        if (sensor.Modbus != null)
        {
            return sensor.Modbus.Scale;
        }

        return sensor.Topic != null ? sensor.Topic.Scale : 1 / sensor.LoadedSensitivityUv;
    }

    private void Report(bool wasOut)
    {
        _low.WasOut = wasOut;
        _low.Report(_events);
        _decline.Report(_events);
        _rating.Report(_events);
    }

    private void ApplyGain() => _array.Gain = _gain.Now == Maths.Missing ? 1 : _gain.Now;
}

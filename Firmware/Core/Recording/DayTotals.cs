using Heliolog.Numerics;
using Heliolog.Schema;
using Heliolog.State;

namespace Heliolog.Recording;

/// <summary>The totals of the open day. Negative light or power counts as zero, so no total shrinks.</summary>
internal sealed class DayTotals : IStored
{
    public const int NoDay = int.MinValue;

    private const double JoulesPerKwh = 3600000;

    // A day's mean is given only from this share of its hours.
    private const double Representative = 0.8;

    private readonly DailyIntegral[] _channels = new DailyIntegral[Role.All.Length];
    private readonly DailyIntegral _pv = new();
    private readonly long _dayFaults = Flags.SkyDoubts | Flags.Partial;
    private readonly bool _infersGhi;
    private double _dniAshraeJ;
    private double _sunshineS;
    private int _daylightS;
    private int _sunriseS;
    private int _flaggedS;
    private long _flagBits;

    /// <summary>A station whose only light is the plane's infers GHI, for the clearness alone.</summary>
    public DayTotals(bool infersGhi)
    {
        _infersGhi = infersGhi;
        foreach (Role role in Role.All)
        {
            _channels[role.Index] = new DailyIntegral();
            if (role.IsIrradiance)
            {
                _dayFaults |= Flags.Of(role, Flags.Missing | Flags.Saturated | Flags.Impossible);
            }
        }
    }

    public int Day { get; private set; } = NoDay;

    public CountedTime Counted { get; } = new();

    public DayClearness Clearness { get; } = new();

    public DayForecast Forecast { get; } = new();

    /// <summary>
    /// The faults seen with the sun above 5 degrees, if together they took a twentieth of the daylight.
    /// </summary>
    public long FlagBits => 20 * _flaggedS > _daylightS ? _flagBits : 0;

    /// <summary>The dropouts that began today.</summary>
    public int Dropouts { get; set; }

    public bool SawDaylight { get; private set; }

    /// <summary>Whether the logger ran in today's daylight, or at all in a polar night.</summary>
    public bool Worthwhile => Day != NoDay && (SawDaylight || _daylightS == 0);

    public double GhiKwhM2 => Total(Role.Ghi);

    public double DniKwhM2 => Total(Role.Dni);

    /// <summary>The ASHRAE beam over the minutes that <see cref="DniKwhM2"/> covers.</summary>
    public double DniAshraeKwhM2 => DniKwhM2 == Maths.Missing ? Maths.Missing : _dniAshraeJ / JoulesPerKwh;

    public double PvKwh => Kwh(_pv);

    /// <summary>The seconds of daylight that <see cref="PvKwh"/> covers.</summary>
    public int PvCoveredS => _pv.CoveredS;

    public double SunshineH => DniKwhM2 == Maths.Missing ? Maths.Missing : _sunshineS / 3600;

    /// <summary>GHI over the extraterrestrial insolation of the same minutes.</summary>
    public double Kt => Ghi.CoveredS > 0 ? Clearness.Kt(Ghi.Sum) : Maths.Missing;

    public double DiffuseFraction => Clearness.DiffuseFraction(Ghi.Sum);

    /// <summary>The share of daylight that <see cref="Kt"/> covers.</summary>
    public double GhiCoverage => Share(Ghi.CoveredS);

    /// <summary>The share of daylight that the least complete of the light's totals covers.</summary>
    public double Coverage
    {
        get
        {
            int minS = 0;
            foreach (Role role in Role.All)
            {
                int coveredS = _channels[role.Index].CoveredS;
                if (role.IsIrradiance && coveredS > 0 && (minS == 0 || coveredS < minS))
                {
                    minS = coveredS;
                }
            }

            return Share(minS);
        }
    }

    private DailyIntegral Ghi => _channels[Role.Ghi.Index];

    /// <summary>A radiometer's total in kWh/m2, or the meter's in kWh.</summary>
    public double Total(Role role) => role == Role.Ghi && _infersGhi ? Maths.Missing : Kwh(_channels[role.Index]);

    /// <summary>A channel's mean over day and night.</summary>
    public double Mean(Role role)
    {
        DailyIntegral integral = _channels[role.Index];
        bool representative = integral.TotalS > Representative * Calendar.SecondsPerDay;
        return representative ? integral.Sum / integral.TotalS : Maths.Missing;
    }

    /// <summary>Whether these are the totals of that day, at that site.</summary>
    public bool IsOf(Daylight daylight) =>
        daylight.Day == Day
        && Maths.Abs(daylight.SunriseS - _sunriseS) + Maths.Abs(daylight.LengthS - _daylightS) < 120;

    public void Begin(Daylight daylight)
    {
        Day = daylight.Day;
        _sunriseS = daylight.SunriseS;
        _daylightS = daylight.LengthS;
        foreach (DailyIntegral integral in _channels)
        {
            integral.Clear();
        }

        _pv.Clear();
        Clearness.Clear();
        Forecast.Clear();
        _dniAshraeJ = 0;
        _sunshineS = 0;
        _flaggedS = 0;
        _flagBits = 0;
        Dropouts = 0;
        SawDaylight = false;
    }

    public void Add(Record record, Daylight daylight, double cosZenith, SkyEstimate sky)
    {
        Invariant.Require(daylight.Day == Day, "a record counts towards its own day");
        Counted.Add(record.Start, record.End);
        SawDaylight |= cosZenith > 0;
        long faults = record.FlagBits & _dayFaults;
        if (faults != 0 && record.Zenith < 85)
        {
            _flagBits |= faults;
            _flaggedS += (int)(record.End - record.Start);
        }

        _pv.Add(record, record.PvW, daylight);
        foreach (Role role in Role.All)
        {
            double value = role == Role.Ghi && _infersGhi ? sky.InferredGhi : record[role];
            if (value == Maths.Missing)
            {
                continue;
            }

            if (role.Unit != Units.Celsius)
            {
                value = Maths.Max(0, value);
            }

            int seconds = _channels[role.Index].Add(record, value, daylight);
            if (role == Role.Dni)
            {
                _dniAshraeJ += record.DniAshrae * seconds;
                _sunshineS += record.SunnyShare * seconds;
            }
            else if (role == Role.Ghi && seconds > 0 && cosZenith > 0)
            {
                Clearness.Add(record, value, seconds, daylight, cosZenith, sky.Diffuse);
            }
        }
    }

    public void Save(StateWriter state)
    {
        state.Write(Day);
        Counted.Save(state);
        state.Write(_channels.Length);
        foreach (DailyIntegral integral in _channels)
        {
            integral.Save(state, Counted.Until);
        }

        _pv.Save(state, Counted.Until);
        Clearness.Save(state);
        state.Write(_dniAshraeJ, 1);
        state.Write(_sunshineS, 10);
        state.Write(_daylightS);
        state.Write(_sunriseS);
        state.Write(_flaggedS);
        state.Write(_flagBits);
        state.Write(SawDaylight);
        state.Write(Dropouts);
        Forecast.Save(state);
    }

    public void Load(StateReader state)
    {
        Day = state.ReadInt();
        Counted.Load(state);

        // Other firmware may have had more channels, or fewer.
        int channels = state.ReadInt(0);
        for (int i = 0; i < channels; i++)
        {
            DailyIntegral integral = i < _channels.Length ? _channels[i] : new DailyIntegral();
            integral.Load(state, Counted.Until);
        }

        _pv.Load(state, Counted.Until);
        Clearness.Load(state);
        _dniAshraeJ = state.ReadNumber(1);
        _sunshineS = state.ReadNumber(10);
        _daylightS = state.ReadInt(0, Calendar.SecondsPerDay);
        _sunriseS = state.ReadInt();
        _flaggedS = state.ReadInt(0);
        _flagBits = state.ReadLong();
        SawDaylight = state.ReadBool();
        Dropouts = state.ReadInt(0);
        Forecast.Load(state);
    }

    private double Kwh(DailyIntegral integral) =>
        integral.CoveredS > 0 || (_daylightS == 0 && integral.TotalS > 0) ? integral.Sum / JoulesPerKwh : Maths.Missing;

    private double Share(int coveredS) => _daylightS == 0 ? 1 : Maths.Min(1, (double)coveredS / _daylightS);
}

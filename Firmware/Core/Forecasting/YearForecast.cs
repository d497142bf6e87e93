using Heliolog.Numerics;
using Heliolog.Pv;
using Heliolog.Weather;

namespace Heliolog.Forecasting;

/// <summary>
/// The energy that the array delivers on average in each month, in the year and on today's date, by reduced weather.
/// A figure is missing until it has been worked out, and for as long as its month's climate is not known.
/// </summary>
internal sealed class YearForecast(double latitude, PvArray array, LearnedClimate climate, int segmentCount)
{
    // The periods are today, and then the months by their numbers.
    private const int Periods = 13;

    private readonly double[] _kwh = new double[Periods];
    private readonly bool[] _current = new bool[Periods];
    private int _today;
    private bool _hasToday;
    private int _period;
    private int _segment;
    private double _days;
    private Segments? _segments;
    private ReducedDay? _day;
    private MonthClimate? _month;
    private SolarDay? _sun;
    private DayYield? _yield;

    public double TodayKwh => MonthKwh(0);

    public double YearKwh
    {
        get
        {
            double sum = 0;
            for (int month = 1; month <= 12 && sum != Maths.Missing; month++)
            {
                sum = MonthKwh(month) == Maths.Missing ? Maths.Missing : sum + MonthKwh(month);
            }

            return sum;
        }
    }

    /// <summary>The month is 1 to 12.</summary>
    public double MonthKwh(int month) => month < _period ? _kwh[month] : Maths.Missing;

    public void BeginDay(int day)
    {
        _today = day;
        _hasToday = true;
        Forget(0);
    }

    /// <summary>Drops the figures of today and of a month whose climate has changed. The others are kept.</summary>
    public void Forget(int month)
    {
        _current[0] = false;
        _current[month] = false;
        MoveTo(0);
    }

    /// <summary>Drops every figure, as the array has changed.</summary>
    public void ForgetAll()
    {
        for (int month = 1; month <= 12; month++)
        {
            Forget(month);
        }
    }

    /// <summary>Does one slice; false when idle.</summary>
    public bool Work()
    {
        if (_period == Periods)
        {
            return false;
        }

        if (_current[_period])
        {
            MoveTo(_period + 1);
        }
        else if (_segments == null)
        {
            BeginPeriod();
        }
        else if (_day == null)
        {
            _day = _segments.Work() ? null : new ReducedDay(_sun!, _month!.TempAir, _segments.BeamKt);
        }
        else if (_yield == null)
        {
            double kt = _segments.Kt(_segment);
            _yield = new DayYield(array, _day, kt, _segments.DiffuseFraction(kt), null);
        }
        else if (!_yield.Work())
        {
            _kwh[_period] += _yield.Kwh * _days / segmentCount;
            _yield = null;
            _segment++;
            _current[_period] = _segment == segmentCount;
        }

        return true;
    }

    private void BeginPeriod()
    {
        int month = _period == 0 ? Calendar.Month(_today) : _period;
        SolarDay typical = SolarDay.TypicalOf(latitude, month);
        _month = climate.Month(month, typical);
        if (_month.Kt == Maths.Missing || (_period == 0 && !_hasToday))
        {
            _kwh[_period] = Maths.Missing;
            _current[_period] = true;
            return;
        }

        _kwh[_period] = 0;
        _sun = _period == 0 ? new SolarDay(latitude, Calendar.DayOfYear(_today)) : SolarDay.LitMeanOf(latitude, month);
        _days = _period == 0 ? 1 : _sun.DaysFor(SolarDay.DaysIn(month) * typical.ExtraKwh);
        _segments = new Segments(_month.Kt, _month.DiffuseFraction, segmentCount, Segments.SpreadOn(_sun, _month.Kt));
    }

    private void MoveTo(int period)
    {
        _period = period;
        _segment = 0;
        _segments = null;
        _day = null;
        _month = null;
        _sun = null;
        _yield = null;
    }
}

using Heliolog.Numerics;
using Heliolog.State;

namespace Heliolog.Metering;

/// <summary>
/// Finds a step down in the array's yield, by setting its last three sunny days against the month before. The method
/// and its constants are ours.
/// </summary>
internal sealed class Shortfall(double ratedKw) : IStored
{
    private const int RecentDays = 3;
    private const int UsualDays = 30;
    private const int MinUsualDays = 5;

    // The days between the two, so that a loss which came on slowly is not yet among the usual ones.
    private const int UsualAge = 5;

    private const double Low = 0.96;
    private const double Recovered = 0.98;
    private const double Unharmed = 0.99;
    private const int Steps = 10000;

    private readonly DailyValues _ratios = new(UsualAge + UsualDays);
    private readonly DailyValues _modelKwhPerKw = new(RecentDays);

    // The yield before the shortfall, which is not learned away while it lasts.
    private double _usual = Maths.Missing;

    /// <summary>The share of the usual yield that was lacking when the shortfall was found, or last grew.</summary>
    public double Share { get; private set; }

    public bool Found => _usual != Maths.Missing;

    /// <summary>The energy lost on its sunny days. It stands after the shortfall has ended.</summary>
    public double LostKwh { get; private set; }

    /// <summary>
    /// Takes a sunny day's measured energy over the model's, and the first season's gain unless that is missing. True
    /// if a shortfall has become worse.
    /// </summary>
    public bool Add(double ratio, double modelKwh, double firstGain)
    {
        _ratios.Add(ratio);
        _modelKwhPerKw.Add(modelKwh / ratedKw);
        if (_ratios.Count < UsualAge + MinUsualDays)
        {
            return false;
        }

        double recent = _ratios.Median(0, RecentDays);
        if (!Found)
        {
            Seek(recent, _ratios.Median(UsualAge, UsualDays));
            return false;
        }

        LostKwh += LostOn(0);
        bool worse = recent < Low * (1 - Share) * _usual;
        if (worse)
        {
            Share = 1 - (recent / _usual);
        }
        else if (recent >= Recovered * _usual)
        {
            _usual = Maths.Missing;
        }
        else if (firstGain != Maths.Missing && _ratios.Median(0, UsualAge) >= Unharmed * firstGain
            && _ratios.Median(UsualAge, RecentDays) < Recovered * _usual)
        {
            // For a week the array has done as well as when it was new. The days before were too good, as they are
            // under a dirty sensor.
            Forget();
            LostKwh = 0;
        }

        return worse;
    }

    public void Forget()
    {
        _ratios.Clear();
        _usual = Maths.Missing;
    }

    public void Save(StateWriter state)
    {
        _ratios.Save(state);
        _modelKwhPerKw.Save(state);
        state.Write(_usual, 2 * Steps);
        state.Write(Share, Steps);
        state.Write(LostKwh, 1000);
    }

    public void Load(StateReader state)
    {
        _ratios.Load(state);
        _modelKwhPerKw.Load(state);
        _usual = state.ReadNumber(2 * Steps);
        Share = state.ReadNumber(Steps);
        LostKwh = state.ReadNumber(1000);
    }

    private void Seek(double recent, double usual)
    {
        if (recent >= Low * usual)
        {
            return;
        }

        _usual = usual;
        Share = 1 - (recent / usual);
        LostKwh = 0;
        for (int age = 0; age < RecentDays; age++)
        {
            LostKwh += LostOn(age);
        }
    }

    private double LostOn(int age) => Maths.Max(0, _usual - _ratios[age]) * _modelKwhPerKw[age] * ratedKw;
}

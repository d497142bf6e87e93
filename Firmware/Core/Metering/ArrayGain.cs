using Heliolog.Numerics;
using Heliolog.State;

namespace Heliolog.Metering;

/// <summary>
/// The array's measured energy over the model's: the median of its last days, and that of its first season, against
/// which slow soiling and ageing show. The method and its constants are ours.
/// </summary>
internal sealed class ArrayGain : IStored
{
    public const double Max = 2;

    private const double Min = 0.2;
    private const int RecentDays = 15;
    private const int SeasonDays = 90;
    private const int Steps = 10000;

    // A day this far under both the model and the gain had snow or a fault. The gain alone might be too high.
    private const double PoorDay = 0.7;

    private readonly DailyValues _days = new(RecentDays);
    private double _seasonSum;
    private int _seasonDays;

    /// <summary>Missing until a day has taught it.</summary>
    public double Now { get; private set; } = Maths.Missing;

    /// <summary>The mean gain of the first 90 days that taught it, or of those so far.</summary>
    public double First => _seasonDays == 0 ? Maths.Missing : _seasonSum / _seasonDays;

    public bool SeasonOver => _seasonDays == SeasonDays;

    /// <summary>Takes a day's measured energy over the model's without any gain.</summary>
    /// <param name="ratio">That ratio.</param>
    /// <param name="sound">False while a loss is known, which the first season must not take in.</param>
    public void Learn(double ratio, bool sound)
    {
        if (ratio < Min || (Now != Maths.Missing && ratio < PoorDay * Maths.Min(1, Now)))
        {
            return;
        }

        _days.Add(Maths.Min(Max, ratio));
        Now = _days.Median(0, RecentDays);
        if (sound && !SeasonOver)
        {
            // A median of a few days may be a snowy week's, so the first full one stands for them all.
            _seasonDays++;
            _seasonSum = _seasonDays <= RecentDays ? _seasonDays * Now : _seasonSum + Now;
        }
    }

    public void Forget()
    {
        _days.Clear();
        _seasonSum = 0;
        _seasonDays = 0;
        Now = Maths.Missing;
    }

    public void Save(StateWriter state)
    {
        _days.Save(state);
        state.Write(_seasonSum, 2 * Steps);
        state.Write(_seasonDays);
    }

    public void Load(StateReader state)
    {
        _days.Load(state);
        _seasonSum = state.ReadNumber(2 * Steps);
        _seasonDays = state.ReadInt(0, SeasonDays);
        Now = _days.Count == 0 ? Maths.Missing : _days.Median(0, RecentDays);
    }
}

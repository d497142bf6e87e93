using Heliolog.Numerics;

namespace Heliolog.Weather;

/// <summary>
/// A month as a few kinds of day, dullest first: equal segments of Bendt's distribution, scaled to keep the month's
/// clearness and, where it is known, its diffuse fraction. Call <see cref="Work"/> until it is false, then read them.
/// A spread under 1 draws the days towards their mean.
/// </summary>
internal sealed class Segments(double monthKt, double monthDiffuseFraction, int count, double spread)
{
    private const int PerSlice = 25;

    private readonly Bendt _bendt = new(monthKt);
    private int _summed;
    private double _quantileSum;
    private double _diffuseSum;

    public int Count { get; } = count;

    /// <summary>The month's beam on the horizontal, over the light above the air.</summary>
    public double BeamKt => monthDiffuseFraction == Maths.Missing
        ? monthKt - (_diffuseSum / Count)
        : monthKt * (1 - monthDiffuseFraction);

    /// <summary>
    /// Ours: Bendt's spread is that under a high sun, and under a low one even a cloudless day is dim. In a sunny month
    /// his clearest days are brighter than a cloudless one.
    /// </summary>
    public static double SpreadOn(SolarDay day, double monthKt) =>
        Maths.Sqrt(Maths.Sqrt(day.NoonUp)) * Maths.Clamp(1 - (3 * (monthKt - 0.5)), 0, 1);

    /// <summary>The diffuse fraction of a day, by Collares-Pereira and Rabl.</summary>
    public static double DailyDiffuseFraction(double kt) => kt <= 0.17 ? 0.99
        : kt <= 0.75 ? 1.188 + (kt * (-2.272 + (kt * (9.473 + (kt * (-21.865 + (kt * 14.648)))))))
        : kt < 0.8 ? 0.632 - (0.54 * kt)
        : 0.2;

    /// <summary>Does one slice of the two sums that the scaling needs; false once nothing is left.</summary>
    public bool Work()
    {
        for (int i = 0; i < PerSlice && _summed < 2 * Count; i++, _summed++)
        {
            if (_summed < Count)
            {
                _quantileSum += _bendt.Quantile((_summed + 0.5) / Count);
            }
            else
            {
                double kt = Kt(_summed - Count);
                _diffuseSum += kt * DailyDiffuseFraction(kt);
            }
        }

        return _summed < 2 * Count;
    }

    public double Kt(int segment) => monthKt > 0
        ? monthKt * (1 + (spread * ((_bendt.Quantile((segment + 0.5) / Count) * Count / _quantileSum) - 1)))
        : 0;

    /// <summary>The diffuse fraction of a day of this month that has the clearness <paramref name="kt"/>.</summary>
    public double DiffuseFraction(double kt)
    {
        double fraction = DailyDiffuseFraction(kt);
        if (monthDiffuseFraction == Maths.Missing || monthKt <= 0)
        {
            return fraction;
        }

        // Shrinking the diffuse parts, or else the beam parts, keeps every day between 0 and 1.
        double modelled = _diffuseSum / (monthKt * Count);
        return monthDiffuseFraction <= modelled
            ? fraction * monthDiffuseFraction / modelled
            : 1 - ((1 - fraction) * (1 - monthDiffuseFraction) / (1 - modelled));
    }
}

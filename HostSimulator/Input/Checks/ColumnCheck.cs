using System.Globalization;
using System.Runtime.CompilerServices;
using Heliolog.Host.Input.Columns;
using Heliolog.Host.Input.Formats;
using Heliolog.Host.Input.Lines;
using Heliolog.Sun;

namespace Heliolog.Host.Input.Checks;

/// <summary>Watches one column, through all files that have it, for values that no sensor gave.</summary>
/// <param name="layout">The first of those files.</param>
/// <param name="channel">The column.</param>
/// <param name="site">The site.</param>
internal sealed class ColumnCheck(Layout layout, Channel channel, Site site)
{
    // W/m2: well under the night offset of any thermopile.
    private const double StronglyNegative = -40;
    private const int MinStuckRows = 6;

    // Codes for no value that real light can also have.
    private static readonly double[] Nines = [999, 999.9, 999.99];

    private readonly SolarPosition _sun = new(site);
    private readonly bool _isLight = channel.Role.Quantity == Quantity.Irradiance;
    private double _last = double.NaN;
    private int _runRows;
    private long _runS;
    private Point _longestRun;
    private long _negatives;
    private long _firstNegative;

    public Channel Channel => channel;

    /// <summary>The file's own numbers, even those that no sensor gives.</summary>
    public EvenSample Numbers { get; } = new();

    /// <summary>The time that those numbers cover.</summary>
    public long CoveredS { get; private set; }

    /// <summary>The file and the column, to begin a message.</summary>
    public string Subject =>
        $"{layout.Path}: {channel.Role.Key}{(channel.Name == "" ? "" : $" ({LineReader.Quote(channel.Name)})")}";

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(long time, int durationS, double number, double value)
    {
        Numbers.Add(new Point(time, durationS, number));
        CoveredS += durationS;
        if (value == _last)
        {
            Repeat(time, durationS, value);
        }
        else
        {
            (_last, _runRows, _runS) = (value, 1, durationS);
        }

        if (value < StronglyNegative && _isLight)
        {
            AddNegative(new Point(time, durationS, value));
        }
    }

    public void Finish(Action<string> warn)
    {
        if (_longestRun.DurationS > (_isLight ? 2 : 48) * 3600 && !layout.Stamps.Typical
            && channel.Role != FileRole.CloudCover)
        {
            warn($"{Subject} is stuck at {_longestRun.Value:0.#} {channel.Role.Quantity.Usual.Name} for "
                + $"{_longestRun.DurationS / 3600.0:0.#} h from {Text(_longestRun.Time - _longestRun.DurationS)}, as "
                + "when a link or a sensor repeats its last value; the values are used as they are");
        }

        if (_negatives > 0)
        {
            warn($"{Subject} is strongly negative in daylight, under {StronglyNegative} W/m2, in {_negatives:N0} of "
                + $"its rows from {Text(_firstNegative)}; check for a number that wraps, a code for no value, or "
                + "swapped wires");
        }

        if (_isLight && Array.Find(Nines, LooksLikeCode) is > 0 and double code)
        {
            warn($"{Subject} is {code} at night, or far more often than any number near it, as if that were a code "
                + "for no value; it is used as light, so empty those cells if it is one");
        }
    }

    private static string Text(long time) =>
        DateTimeOffset.FromUnixTimeSeconds(time).ToString("yyyy-MM-dd HH:mm 'UTC'", CultureInfo.InvariantCulture);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Repeat(long time, int durationS, double value)
    {
        _runRows++;
        _runS += durationS;
        if (_runS > _longestRun.DurationS && _runRows >= MinStuckRows && (value > LightSample.Lit || !_isLight))
        {
            _longestRun = new Point(time, (int)_runS, value);
        }
    }

    private bool LooksLikeCode(double code)
    {
        List<Point> points = Numbers.Points, hits = points.FindAll(point => point.Value == code);
        if (hits.Count == 0)
        {
            return false;
        }

        // A wrong clock, or a unit as faint as lux, would put other such numbers in the night too.
        bool AtNight(Point point) => point.Height(_sun).Mean == 0;
        List<Point> others = points.FindAll(point => point.Value > code / 4 && point.Value != code);
        return (hits.Exists(AtNight) && !others.Exists(AtNight))
            || hits.Count > 2 + others.Count(point => Math.Abs(point.Value - code) < 15);
    }

    private void AddNegative(Point point)
    {
        if (point.Height(_sun).Mean == 0)
        {
            return;
        }

        if (_negatives == 0)
        {
            _firstNegative = point.Time;
        }

        _negatives++;
    }
}

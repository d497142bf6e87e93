using System.Runtime.CompilerServices;

using Heliolog.Host.Input.Checks;
using Heliolog.Host.Input.Columns;

namespace Heliolog.Host.Input;

/// <summary>The next rows of a file. A stamp can be judged only beside those that follow it.</summary>
internal sealed class RowWindow
{
    private const int MinGaps = 20;

    private static readonly int[] UsualStepsS = [10, 15, 20, 30, 60, 120, 180, 300, 600, 900, 1800, 3600];

    private readonly Func<Row, bool> _read;
    private readonly Row[] _ring;
    private int _first;
    private int _end;
    private int _lastDescent;
    private bool _ended;

    /// <summary>Fills a window, whose size is a power of two.</summary>
    public RowWindow(Func<Row, bool> read, int size)
    {
        _read = read;
        _ring = new Row[size];
        while (Count < size && !_ended)
        {
            _ring[_end] = new Row();
            Append();
        }
    }

    public int Count => _end - _first;

    /// <summary>Whether some row in the window is earlier than the one before it.</summary>
    public bool Descends => _lastDescent > _first;

    public Row this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _ring[(_first + index) & (_ring.Length - 1)];
    }

    /// <summary>Drops the first row, and reads another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Advance()
    {
        _first++;
        Append();
    }

    /// <summary>
    /// The usual step of the first rows, through gaps, repeats and jitter; negative if many step back.
    /// </summary>
    public int UsualStepS(int rows)
    {
        int[] steps = new int[rows];
        int rising = 0, falling = 0;
        for (int i = 1; i < rows; i++)
        {
            long step = this[i].Time - this[i - 1].Time;
            if (step < 0)
            {
                falling++;
            }

            steps[rising] = (int)Math.Min(step, int.MaxValue / 2);
            if (step > 0)
            {
                rising++;
            }
        }

        if (rising == 0 || falling > 2 * rising || falling > 10 + (rising / 2))
        {
            return falling > 0 ? -1 : 60;
        }

        // Gaps only lengthen steps, so a low quantile is a true one. Jitter is evened out among those near to it.
        Array.Sort(steps, 0, rising);
        int low = steps[(rising - 1) / 3], near = 0;
        while (near < rising && steps[near] < low * 1.5)
        {
            near++;
        }

        int median = steps[Math.Max((rising - 1) / 3, near / 2)];
        foreach (int usual in UsualStepsS)
        {
            if (Math.Abs(median - usual) <= usual / 20 && steps[near / 4] != steps[near * 3 / 4])
            {
                return usual;
            }
        }

        return median;
    }

    /// <summary>Whether a third of the rows come late, while no row has the numbers of the one before it.</summary>
    public bool LookLikeChanges(int stepS, int channels)
    {
        int late = 0;
        for (int i = 1; i < Count; i++)
        {
            if (this[i].Time - this[i - 1].Time > 1.5 * stepS)
            {
                late++;
            }
        }

        return Count >= 50 && 3 * late > Count && !SomeRowRepeats(channels);
    }

    /// <summary>
    /// The share of the time after lit rows that lies in gaps of up to an hour, if those are many. A run of equal
    /// gaps is another step, and gaps of under two minutes leave no record empty.
    /// </summary>
    public double GapShare(int stepS, Unit light)
    {
        long allS = 0, gapsS = 0, lastS = 0;
        int gaps = 0, coveredS = Math.Max(stepS, 60);
        for (int i = 1; i < Count; i++)
        {
            long afterS = this[i].Time - this[i - 1].Time;
            if (afterS is > 0 and <= 3600 && light.Convert(this[i - 1].Numbers[0], stepS) > LightSample.Lit)
            {
                allS += afterS;
                if (afterS >= 2 * coveredS && 5 * Math.Abs(afterS - lastS) > afterS)
                {
                    gapsS += afterS - coveredS;
                    gaps++;
                }
            }

            lastS = afterS;
        }

        return gaps < MinGaps ? 0 : gapsS / (double)allS;
    }

    private bool SomeRowRepeats(int channels) => Enumerable.Range(1, Count - 1)
        .Any(i => this[i].Numbers.AsSpan(0, channels).SequenceEqual(this[i - 1].Numbers.AsSpan(0, channels)));

    private void Append()
    {
        _ended = _ended || !_read(this[Count]);
        if (!_ended)
        {
            if (Count > 0 && this[Count].Time < this[Count - 1].Time)
            {
                _lastDescent = _end;
            }

            _end++;
        }
    }
}

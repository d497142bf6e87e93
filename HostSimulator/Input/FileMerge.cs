using Heliolog.Host.Input.Columns;
using Heliolog.Host.Input.Formats;

namespace Heliolog.Host.Input;

/// <summary>
/// Merges files by time, since one may fill a gap in another. Each is opened only when its time comes.
/// </summary>
/// <param name="files">The files, in the order of the times of their first readings.</param>
/// <param name="open">Opens one.</param>
/// <param name="faults">Counts the rows that are left out.</param>
internal sealed class FileMerge(List<TimedLayout> files, Func<Layout, FileCursor> open, FaultTally faults) : IDisposable
{
    private readonly List<FileCursor> _open = [];
    private int _opened;

    /// <summary>Bytes taken from the disk so far. Another thread may ask.</summary>
    public long Position { get; private set; }

    /// <summary>The file whose reading comes next; null at the end.</summary>
    public FileCursor? Earliest()
    {
        while (true)
        {
            FileCursor? earliest = null;
            for (int i = 0; i < _open.Count; i++)
            {
                if (earliest is null || _open[i].Current.Time < earliest.Current.Time)
                {
                    earliest = _open[i];
                }
            }

            if (_opened == files.Count || earliest?.Current.Time < files[_opened].First)
            {
                return earliest;
            }

            _open.Add(open(files[_opened++].Layout));
            Position += _open[^1].Position;
            Advance(_open[^1]);
        }
    }

    /// <summary>
    /// A file's reading, joined with the others' of the same interval: each sensor may have its own file.
    /// </summary>
    public Reading Join(FileCursor first)
    {
        Reading joined = first.Current;
        for (int i = 0; i < _open.Count; i++)
        {
            FileCursor other = _open[i];
            if (other != first && other.Current.Time == joined.Time && other.Current.DurationS == joined.DurationS)
            {
                Reading before = joined;
                joined = joined.Or(other.Current);
                if (joined == before && HasColumnsOf(first.Layout, other.Layout))
                {
                    faults.Add(RowFault.Repeated, other.Layout.Path, other.Line);
                }

                if (!Advance(other))
                {
                    i--;
                }
            }
        }

        return joined;
    }

    /// <summary>Whether the earliest reading reaches into a row of GHI, with which it cannot be joined.</summary>
    public bool CutsIntoGhi(FileCursor earliest)
    {
        (long time, int durationS) = (earliest.Current.Time, earliest.Current.DurationS);
        bool Cuts(Layout layout, long end, int stepS) =>
            layout.Has(FileRole.Ghi) && end - stepS < time && (end, stepS) != (time, durationS);
        return _open.Exists(file => Cuts(file.Layout, file.Current.Time, file.Current.DurationS))
            || files.Skip(_opened).TakeWhile(file => file.First < time + Limits.StepS)
                .Any(file => Cuts(file.Layout, file.First, file.StepS));
    }

    /// <summary>Moves a file on; false if that was its end.</summary>
    public bool Advance(FileCursor file)
    {
        long before = file.Position;
        bool more = file.MoveNext();
        Position += file.Position - before;
        if (!more)
        {
            _open.Remove(file);
            file.Dispose();
        }

        return more;
    }

    public void Dispose() => _open.ForEach(file => file.Dispose());

    private static bool HasColumnsOf(Layout one, Layout other) =>
        Array.TrueForAll(other.Channels, channel => one.Has(channel.Role));
}

using System;
using Heliolog.State;

namespace Heliolog.Archive;

/// <summary>The seqs that are still owed: all from some seq on, and a few ranges before it.</summary>
internal sealed class SeqSet
{
    /// <summary>When there would be more ranges than this, the oldest is given up.</summary>
    public const int MaxRanges = 8;

    // The seqs at which being owed starts and stops, in turn. The last is a start.
    private readonly int[] _edges = new int[(2 * MaxRanges) + 3];
    private int _count = 1;

    public SeqSet()
    {
        _edges[0] = 1;
    }

    /// <summary>The first seq in the set from this one on.</summary>
    public long From(long seq)
    {
        int passed = CountUpTo(seq);
        return (passed & 1) == 1 ? seq : _edges[passed];
    }

    public long CountBelow(long end)
    {
        long count = end > _edges[_count - 1] ? end - _edges[_count - 1] : 0;
        for (int i = 1; i < _count; i += 2)
        {
            count += _edges[i] - _edges[i - 1];
        }

        return count;
    }

    /// <summary>
    /// Removes the seqs from one up to another, without that. Gives how many others had to be given up.
    /// </summary>
    public long Remove(long from, long end) => Change(from, end, 0);

    /// <summary>As <see cref="Remove"/>, but it adds them.</summary>
    public long Add(long from, long end) => Change(from, end, 1);

    /// <summary>Saves the edges as steps back from the table's next seq, which are small.</summary>
    public void Save(StateWriter state, long nextSeq)
    {
        state.Write(_count);
        for (int i = _count - 1; i >= 0; i--)
        {
            state.Write(nextSeq - _edges[i]);
            nextSeq = _edges[i];
        }
    }

    public void Load(StateReader state, long nextSeq)
    {
        _count = state.ReadInt(1, _edges.Length - 2);
        if ((_count & 1) == 0)
        {
            throw new StateException();
        }

        for (int i = _count - 1; i >= 0; i--)
        {
            nextSeq -= state.ReadLong();
            _edges[i] = (int)nextSeq;
        }
    }

    private long Change(long from, long end, int owed)
    {
        if (from >= end)
        {
            return 0;
        }

        // An odd count of edges before a seq means that it is owed. Where that changes, an edge is needed.
        int before = CountUpTo(from - 1);
        int passed = CountUpTo(end);
        int firstEdges = (before & 1) ^ owed;
        int lastEdges = (passed & 1) ^ owed;
        int kept = before + firstEdges + lastEdges;
        Array.Copy(_edges, passed, _edges, kept, _count - passed);
        _count += kept - passed;
        if (firstEdges == 1)
        {
            _edges[before] = (int)from;
        }

        if (lastEdges == 1)
        {
            _edges[kept - 1] = (int)end;
        }

        Invariant.Require((_count & 1) == 1, "the last edge is a start");
        return _count == _edges.Length ? RemoveOldestRange() : 0;
    }

    private long RemoveOldestRange()
    {
        long size = _edges[1] - _edges[0];
        _count -= 2;
        Array.Copy(_edges, 2, _edges, 0, _count);
        return size;
    }

    private int CountUpTo(long seq)
    {
        int count = _count;
        while (count > 0 && _edges[count - 1] > seq)
        {
            count--;
        }

        return count;
    }
}

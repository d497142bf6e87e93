using Heliolog.Events;
using Heliolog.Numerics;
using Heliolog.State;

namespace Heliolog.Diagnosis;

/// <summary>Finds an azimuth at which the pyranometer alone is shaded, on three sunny visits in a row.</summary>
internal sealed class ShadowCheck() : Check("shadow", "The pyranometer's shadow has gone"), IStored
{
    private const int BinDegrees = 2;
    private const int Bins = 360 / BinDegrees;
    private const double Shaded = 0.85;
    private const int Visits = 3;
    private const int MaxRecordS = 600;

    // A wider loss is the sensor's own.
    private const int MaxWidth = 30;

    // The sun's path moves with the seasons, and may no longer pass what stands there.
    private const int MemoryDays = 30;

    private readonly byte[] _visits = new byte[Bins];
    private readonly byte[] _ages = new byte[Bins];
    private bool _found;

    // The visit that is going on.
    private int _bin = -1;
    private double _ghi;
    private double _sum;

    public override bool Found => _found;

    public bool Covers(Observation seen) => _found && _visits[BinOf(seen)] == Visits;

    /// <summary>Takes a sunny record.</summary>
    public void Add(Observation seen)
    {
        if (seen.Seconds > MaxRecordS)
        {
            return;
        }

        int bin = BinOf(seen);
        if (bin != _bin)
        {
            EndVisit();
            _bin = bin;
        }

        _ghi += seen.Ghi;
        _sum += seen.Sum;
    }

    /// <summary>Ends a day. A likelier cause of the same symptom keeps the alarm from being raised.</summary>
    public void Judge(bool explained)
    {
        EndVisit();
        int width = 0;
        for (int bin = 0; bin < Bins; bin++)
        {
            if (_visits[bin] == 0)
            {
                continue;
            }

            _ages[bin]++;
            if (explained || _ages[bin] > MemoryDays)
            {
                _visits[bin] = 0;
            }
            else if (_visits[bin] == Visits)
            {
                width++;
            }
        }

        _found = width is > 0 and <= MaxWidth;
    }

    public void Save(StateWriter state)
    {
        state.Write(_found);
        for (int bin = 0; bin < Bins; bin++)
        {
            if (_visits[bin] > 0)
            {
                state.Write(bin);
                state.Write(_visits[bin]);
                state.Write(_ages[bin]);
            }
        }
    }

    public void Load(StateReader state)
    {
        _found = state.ReadBool();
        System.Array.Clear(_visits, 0, Bins);
        while (!state.Ended)
        {
            int bin = state.ReadInt(0, Bins - 1);
            _visits[bin] = (byte)state.ReadInt(0, Visits);
            _ages[bin] = (byte)state.ReadInt(0, MemoryDays);
        }
    }

    protected override string Describe()
    {
        int first = 0;
        while (first < Bins - 1 && _visits[first] != Visits)
        {
            first++;
        }

        int end = first + 1;
        while (end < Bins && _visits[end] == Visits)
        {
            end++;
        }

        return "The pyranometer is shaded while the sun is at an azimuth of " + (first * BinDegrees) + " to "
            + (end * BinDegrees) + " degrees: move it, or what stands in that direction";
    }

    private static int BinOf(Observation seen) => (int)Maths.Min(Bins - 1, seen.Sun.Azimuth / BinDegrees);

    private void EndVisit()
    {
        if (_bin >= 0)
        {
            _visits[_bin] = (byte)(_ghi < Shaded * _sum ? Maths.Min(Visits, _visits[_bin] + 1) : 0);
            _ages[_bin] = 0;
        }

        _bin = -1;
        _ghi = 0;
        _sum = 0;
    }
}

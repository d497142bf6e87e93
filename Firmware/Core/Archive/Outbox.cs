using System;
using Heliolog.Schema;
using Heliolog.State;
using Heliolog.Text;

namespace Heliolog.Archive;

/// <summary>
/// The rows that the broker has yet to acknowledge. It holds no rows, only their seqs. Those that cannot be read now
/// stay owed while later rows go ahead, and are looked for again whenever a card is mounted.
/// </summary>
internal sealed class Outbox
{
    private readonly RowPlaces _places;
    private readonly SeqSet[] _owed = new SeqSet[Table.All.Length];
    private readonly RowReader[] _readers = new RowReader[Table.All.Length];
    private readonly long[] _lookFromSeqs = new long[Table.All.Length];
    private Table? _given;
    private int _arrivals;

    public Outbox(RowPlaces places)
    {
        _places = places;
        foreach (Table table in Table.All)
        {
            _owed[table.Index] = new SeqSet();
            _readers[table.Index] = new RowReader(places, table, null);
        }
    }

    /// <summary>The seq of the row that was last given.</summary>
    public long Seq { get; private set; }

    /// <summary>Whether <see cref="Next"/> has found that there is nothing to send.</summary>
    public bool Idle { get; private set; }

    /// <summary>How many rows are owed, with those on a card that is out.</summary>
    public long Backlog
    {
        get
        {
            long backlog = 0;
            foreach (Table table in Table.All)
            {
                backlog += _owed[table.Index].CountBelow(_places.Journal.VisibleSeq(table));
            }

            return backlog;
        }
    }

    /// <summary>How many rows were given up: their cards never came back, or their files are damaged.</summary>
    public long Abandoned { get; private set; }

    /// <summary>
    /// One slice towards the next row to send: its table, or null if there is none for now. Records come last, so that
    /// their backlog does not hold up the other tables.
    /// </summary>
    public Table? Next(TextBuffer row)
    {
        int arrivals = _places.Card.Files.Arrivals + _places.Buffer.Files.Arrivals;
        if (arrivals != _arrivals)
        {
            _arrivals = arrivals;
            Array.Clear(_lookFromSeqs, 0, _lookFromSeqs.Length);
            Wake();
        }

        for (int i = _owed.Length - 1; i >= 0 && !Idle; i--)
        {
            long seq = _owed[i].From(_lookFromSeqs[i]);
            if (seq < _places.Journal.VisibleSeq(Table.All[i]))
            {
                return Read(Table.All[i], seq, row) ? _given : null;
            }

            _readers[i].Reset();
        }

        Idle = true;
        return null;
    }

    /// <summary>Marks the row that was last given as delivered. Until then it comes again.</summary>
    public void Acknowledge()
    {
        if (_given != null)
        {
            Forget(_given, Seq, Seq + 1);
        }
    }

    /// <summary>Stops owing the rows from one seq up to another, without that.</summary>
    public void Forget(Table table, long fromSeq, long endSeq) =>
        Abandoned += _owed[table.Index].Remove(fromSeq, endSeq);

    /// <summary>Undoes <see cref="Forget"/>.</summary>
    public void Owe(Table table, long fromSeq, long endSeq)
    {
        Abandoned += _owed[table.Index].Add(fromSeq, endSeq);
        _lookFromSeqs[table.Index] = 0;
        Wake();
    }

    /// <summary>Tells it that there are new rows.</summary>
    public void Wake() => Idle = false;

    public void Save(StateWriter state)
    {
        state.Write(Abandoned);
        for (int i = 0; i < _owed.Length; i++)
        {
            _owed[i].Save(state, _places.Journal.NextSeqs[i]);
        }
    }

    public void Load(StateReader state, long[] nextSeqs)
    {
        Abandoned = state.ReadLong();
        for (int i = 0; i < nextSeqs.Length; i++)
        {
            SeqSet owed = i < _owed.Length ? _owed[i] : new SeqSet();
            owed.Load(state, nextSeqs[i]);
        }
    }

    private bool Read(Table table, long seq, TextBuffer row)
    {
        RowReader reader = _readers[table.Index];
        ReadStep step = reader.Next(seq);
        if (step == ReadStep.Busy)
        {
            return false;
        }

        long found = step == ReadStep.Row ? reader.Row!.Seq : _places.Journal.VisibleSeq(table);
        AbandonDamaged(table, reader, seq, found);
        _lookFromSeqs[table.Index] = found;
        if (step != ReadStep.Row || _owed[table.Index].From(found) != found)
        {
            return false;
        }

        reader.Row!.CopyTo(row);
        Seq = found;
        _given = table;
        return true;
    }

    private void AbandonDamaged(Table table, RowReader reader, long seq, long foundSeq)
    {
        TableReader? damaged = reader.DamagedBetween(seq, foundSeq);
        if (damaged == null)
        {
            return;
        }

        long from = damaged.DamagedSeq > seq ? damaged.DamagedSeq : seq;
        long end = damaged.DamagedEndSeq < foundSeq ? damaged.DamagedEndSeq : foundSeq;
        long owed = _owed[table.Index].CountBelow(foundSeq);
        _owed[table.Index].Remove(from, end);
        Abandoned += owed - _owed[table.Index].CountBelow(foundSeq);
    }
}

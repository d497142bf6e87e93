using Heliolog.Schema;
using Heliolog.State;

namespace Heliolog.Archive;

/// <summary>
/// The checkpoint's section for files that are deleted for room. It keeps the outbox true to what is left: rows stop
/// being owed though the power goes in their deletion, and are owed again if a card turns out to have them too.
/// </summary>
internal sealed class Deletions(RowPlaces places, Outbox outbox) : IStored
{
    private const int InFlash = -1;

    // For each table, the last unbroken run of deleted seqs.
    private readonly int[] _runFromSeqs = new int[Table.All.Length];
    private readonly int[] _runEndSeqs = new int[Table.All.Length];

    // The deletion that is under way, if the table is not null.
    private Table? _table;
    private string _path = string.Empty;
    private int _cardNumber;
    private int _fromSeq;
    private int _endSeq;

    public void Begin(FileTree tree, FilePair pair, long fromSeq, long endSeq)
    {
        _table = pair.Table;
        _path = pair.Path;
        _cardNumber = tree.Daily ? places.Card.Number : InFlash;
        _fromSeq = (int)fromSeq;
        _endSeq = (int)endSeq;
    }

    public void End(bool deleted)
    {
        if (deleted && _fromSeq < _endSeq)
        {
            int index = _table!.Index;
            if (_fromSeq != _runEndSeqs[index])
            {
                _runFromSeqs[index] = _fromSeq;
            }

            _runEndSeqs[index] = _endSeq;
            outbox.Forget(_table, _fromSeq, _endSeq);
            Reclaim();
        }

        _table = null;
    }

    /// <summary>Call it once a boot has opened the volumes. Another card says nothing of the file.</summary>
    public void Resume()
    {
        FileTree tree = _cardNumber == InFlash ? places.Buffer.Files : places.Card.Files;
        bool sameVolume = _cardNumber == InFlash || _cardNumber == places.Card.Number;
        End(_table != null && sameVolume && tree.Ready && tree.Volume.Length(_path) == 0);
    }

    /// <summary>
    /// Call it when a card has become ready. A cut or a failure as it took its last rows left them in flash as well.
    /// </summary>
    public void Reclaim()
    {
        FileTree card = places.Card.Files;
        for (int i = 0; card.Ready && i < _runEndSeqs.Length; i++)
        {
            FilePair? newest = card.Tables[i].Newest;
            if (newest?.LastRow != null && newest.LastSeq >= _runFromSeqs[i] && newest.LastSeq < _runEndSeqs[i])
            {
                long fromSeq = newest.FirstSeq > _runFromSeqs[i] ? newest.FirstSeq : _runFromSeqs[i];
                outbox.Owe(Table.All[i], fromSeq, newest.LastSeq + 1);
                _runFromSeqs[i] = (int)newest.LastSeq + 1;
            }
        }
    }

    public void Save(StateWriter state)
    {
        for (int i = 0; i < _runEndSeqs.Length; i++)
        {
            if (_runFromSeqs[i] < _runEndSeqs[i])
            {
                Write(state, Table.All[i], _runFromSeqs[i], _runEndSeqs[i], string.Empty);
            }
        }

        if (_table != null)
        {
            Write(state, _table, _fromSeq, _endSeq, _path);
            state.Write(_cardNumber);
        }
    }

    public void Load(StateReader state)
    {
        _table = null;
        while (!state.Ended)
        {
            Table? table = SavedRows.TableNamed(state.ReadText());
            _fromSeq = state.ReadInt(1);
            _endSeq = state.ReadInt(0);
            _path = state.ReadText();
            if (_path.Length > 0)
            {
                _table = table;
                _cardNumber = state.ReadInt(InFlash);
            }
            else if (table != null)
            {
                _runFromSeqs[table.Index] = _fromSeq;
                _runEndSeqs[table.Index] = _endSeq;
            }
        }
    }

    private static void Write(StateWriter state, Table table, int fromSeq, int endSeq, string path)
    {
        state.Write(table.Name);
        state.Write(fromSeq);
        state.Write(endSeq);
        state.Write(path);
    }
}

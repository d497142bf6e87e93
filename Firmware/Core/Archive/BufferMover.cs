using System;
using System.Collections;
using Heliolog.Schema;

namespace Heliolog.Archive;

/// <summary>
/// Moves the flash buffer to the card, a file at a time, and deletes each once all its rows are there. A file that
/// cannot be read is left for later, so that it holds nothing up.
/// </summary>
internal sealed class BufferMover(RowPlaces places, LossLog losses, Leftovers leftovers)
{
    private const int RetryMs = 600000;

    private readonly FileTree _buffer = places.Buffer.Files;
    private readonly ArrayList _rows = new();
    private readonly long[] _skippedSeqs = new long[Table.All.Length];
    private FileReader? _reader;
    private int _rowBytes;
    private int _changes;
    private long _readSeq;
    private long _retryAtMs = long.MaxValue;
    private string _movedPath = string.Empty;
    private long _movedSeq;

    /// <summary>The first of a file's seqs that has not reached a card.</summary>
    public long UnmovedSeq(FilePair pair) => pair.Path == _movedPath ? _movedSeq + 1 : pair.FirstSeq;

    /// <summary>One slice. The card must be ready for writing. False if there is nothing to move.</summary>
    public bool Work()
    {
        if (!_buffer.Ready)
        {
            return false;
        }

        if (_buffer.UptimeMs >= _retryAtMs)
        {
            // Each file is given another chance.
            _retryAtMs = long.MaxValue;
            Array.Clear(_skippedSeqs, 0, _skippedSeqs.Length);
            _buffer.Reopen();
            return true;
        }

        if (_reader == null || _changes != _buffer.Arrivals + _buffer.Deletions)
        {
            return Choose();
        }

        if (_rowBytes >= Batch.TargetBytes)
        {
            FileRows();
        }
        else if (_buffer.Prepare(_reader.Pair))
        {
            Read(_reader);
        }

        return true;
    }

    private bool Choose()
    {
        _changes = _buffer.Arrivals + _buffer.Deletions;
        _reader = null;
        _rows.Clear();
        _rowBytes = 0;

        // Records come last, as there are so many.
        for (int i = _skippedSeqs.Length - 1; i >= 0 && _reader == null; i--)
        {
            TableFiles files = _buffer.Tables[i];
            string? name = files.Newest == null ? null : files.Index.FirstName(FileNames.File, _skippedSeqs[i]);
            if (name != null)
            {
                FilePair pair = name == files.Newest!.Name ? files.Newest : files.Index.ClosedPair(string.Empty, name);
                _reader = new FileReader(pair, _buffer.Damage, null);
                _readSeq = UnmovedSeq(pair);
            }
        }

        return _reader != null;
    }

    private void Read(FileReader reader)
    {
        ReadStep step = reader.Next(_readSeq);
        if (step == ReadStep.Row)
        {
            StoredRow row = reader.Row!;
            Lose(reader.Pair.Table, row.Seq);
            _rows.Add(row);
            _rowBytes += row.Line.Length;
            _readSeq = row.Seq + 1;
        }
        else if (step == ReadStep.End && _rows.Count > 0)
        {
            FileRows();
        }
        else if (step == ReadStep.End)
        {
            Finish(reader.Pair);
        }
    }

    private void FileRows()
    {
        FilePair pair = _reader!.Pair;
        int count = places.Card.Files.Tables[pair.Table.Index].Append(_rows);
        for (int i = 0; i < count; i++)
        {
            StoredRow row = (StoredRow)_rows[0]!;
            _rows.RemoveAt(0);
            _rowBytes -= row.Line.Length;
            _movedPath = pair.Path;
            _movedSeq = row.Seq;
        }
    }

    private void Finish(FilePair pair)
    {
        _reader = null;
        TableFiles files = _buffer.Tables[pair.Table.Index];
        if (pair.State == PairState.Unreadable)
        {
            _skippedSeqs[pair.Table.Index] = pair.FirstSeq;
            _retryAtMs = _buffer.UptimeMs + RetryMs;
            return;
        }

        if (pair.State == PairState.Damaged || pair.State == PairState.Empty)
        {
            Lose(pair.Table, places.Buffer.SeqAfter(pair, places.Journal));
        }

        _movedPath = string.Empty;
        if (!files.Discard(pair))
        {
            leftovers.Add(pair);
        }
    }

    private void Lose(Table table, long endSeq) => losses.Lose(table, _readSeq, endSeq, "the flash buffer was damaged");
}

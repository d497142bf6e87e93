namespace Heliolog.Archive;

/// <summary>
/// Makes room when the flash buffer is full. First the buffer's copies go, then the oldest files of a full card, and
/// then the buffer's oldest files. A loss is counted and saved before it happens, wherever the flash takes that write.
/// </summary>
internal sealed class RoomMaker(RowPlaces places, BufferMover mover, LossLog losses, Checkpoint checkpoint)
{
    // If deleting this much lets no write through, lack of room is not the trouble.
    private const int MaxVainCardFiles = 4;
    private const int MaxVainCopyBytes = 60000;
    private const int MaxVainRowBytes = 15000;

    // The flash does not tell its free room, so it counts as full after this many failed checkpoints, a second apart.
    private const int FailuresOfAFullFlash = 10;

    // A new file comes with its copy.
    private const int MaxExcessFiles = 2;
    private const int MaxChecks = 8;

    private readonly FlashBuffer _buffer = places.Buffer;
    private readonly FileTree _flash = places.Buffer.Files;
    private readonly Card _card = places.Card;
    private long _vainBytes;
    private int _flashWrites;
    private int _cardWrites;
    private int _answeredFailures;
    private int _answeredRefusals;

    /// <summary>Whether the buffer must take no more rows until room has been made.</summary>
    public bool Overfull => _buffer.FileCount > _buffer.MaxFiles + MaxExcessFiles;

    // A card that has only just begun to refuse may yet take the rows.
    private bool CardMayTakeRows => _card.Files.Ready && !_card.Files.Full;

    /// <summary>Forgets the deletions that a write has since shown to be of use.</summary>
    public void NoteWrites()
    {
        if (_cardWrites != _card.Files.Writes)
        {
            _cardWrites = _card.Files.Writes;
            _card.VainDeletions = 0;
        }

        if (_flashWrites != _flash.Writes || checkpoint.Failures < _answeredFailures)
        {
            _flashWrites = _flash.Writes;
            _answeredFailures = 0;
            _answeredRefusals = 0;
            _vainBytes = 0;
        }
    }

    /// <summary>Deletes one file if that is needed. False if it did not.</summary>
    public bool Work()
    {
        if (!_flash.Ready)
        {
            return false;
        }

        if (_buffer.FileCount > _buffer.MaxFiles)
        {
            return DropCopy() || DropCardFile() || ((Overfull || !CardMayTakeRows) && DropFlashFile(OldestInFlash()));
        }

        bool checkpointRefused = checkpoint.Failures >= _answeredFailures + FailuresOfAFullFlash;
        bool rowsRefused = _flash.Full && _flash.Refusals != _answeredRefusals;
        if (!checkpointRefused && !rowsRefused)
        {
            return false;
        }

        _answeredFailures = checkpoint.Failures;
        _answeredRefusals = _flash.Refusals;
        if (WriteProbe.HasRoom(_flash) || !DropOnRefusal())
        {
            return false;
        }

        _flash.Hurry();
        return true;
    }

    // The flash is smaller than it claims, or other files fill it, or it is worn out.
    private bool DropOnRefusal()
    {
        if ((_vainBytes < MaxVainCopyBytes && DropCopy()) || DropCardFile())
        {
            return true;
        }

        if (_vainBytes >= MaxVainRowBytes || CardMayTakeRows || OldestFiles.Copy(_flash) != null)
        {
            return false;
        }

        // A flash that is only full still takes a file that needs no block of its own.
        FilePair? oldest = OldestInFlash();
        if (oldest == null && WriteProbe.TakesSmallFile(_flash))
        {
            oldest = OldestFiles.LargestNewest(_flash);
        }

        return DropFlashFile(oldest);
    }

    private FilePair? OldestInFlash() => OldestFiles.InFlash(_buffer);

    // What goes next holds rows, so one failed call must not pass for there being no copy.
    private bool DropCopy() => TryDropCopy() || TryDropCopy();

    private bool TryDropCopy()
    {
        FilePair? pair = OldestFiles.Copy(_flash);
        long bytes = pair == null ? -1 : _flash.Volume.Length(pair.CopyPath);
        if (bytes < 0 || !_flash.Volume.Delete(pair!.CopyPath))
        {
            return false;
        }

        _flash.Tables[pair.Table.Index].Index.RemoveCopy(pair);
        _flash.Deletions++;
        _vainBytes += bytes;
        return true;
    }

    private bool DropCardFile()
    {
        FileTree card = _card.Files;
        bool unsaved = checkpoint.Failures > 0 && !checkpoint.Failed;
        if (!card.Ready || !card.Full || _card.VainDeletions >= MaxVainCardFiles || unsaved)
        {
            return false;
        }

        _card.VainDeletions++;
        FilePair? oldest = OldestFiles.OnCard(card);
        if (oldest == null || !Drop(card, oldest, oldest.FirstSeq, "the card is full"))
        {
            return false;
        }

        card.Hurry();
        return true;
    }

    private bool DropFlashFile(FilePair? pair)
    {
        if (pair == null || !Drop(_flash, pair, mover.UnmovedSeq(pair), "no card takes them and the flash is full"))
        {
            return false;
        }

        _vainBytes += pair.Length;
        return true;
    }

    private bool Drop(FileTree tree, FilePair pair, long firstSeq, string cause)
    {
        for (int i = 0; i < MaxChecks && pair.State == PairState.Unchecked && tree.Ready; i++)
        {
            pair.Check();
        }

        if (!tree.Ready)
        {
            return false;
        }

        // Rows whose append failed half-way are still in the journal, and will be filed again.
        long endSeq = EndSeq(tree, pair);
        long unfiledSeq = places.Journal.UnfiledSeq(pair.Table);
        if (unfiledSeq >= firstSeq && unfiledSeq < endSeq)
        {
            endSeq = unfiledSeq;
        }

        long rows = endSeq - firstSeq;
        losses.Count += rows;
        checkpoint.Deletions.Begin(tree, pair, firstSeq, endSeq);
        checkpoint.Save();
        bool deleted = tree.Tables[pair.Table.Index].Delete(pair);
        checkpoint.Deletions.End(deleted);
        losses.Count -= rows;
        if (deleted)
        {
            losses.Note(pair.Table, firstSeq, endSeq, cause);
        }
        else if (tree.Daily)
        {
            // Its copy may have gone.
            pair.Doubt();
        }

        checkpoint.Save();
        return deleted;
    }

    // A file in flash may have no copy, and the check itself may have emptied it. Then it ended where the next begins.
    private long EndSeq(FileTree tree, FilePair pair)
    {
        if (tree.Daily || (pair.LastRow != null && pair.State != PairState.Damaged))
        {
            return pair.LastSeq + 1;
        }

        return _buffer.SeqAfter(pair, places.Journal);
    }
}

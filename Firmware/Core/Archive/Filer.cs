using System.Collections;

namespace Heliolog.Archive;

/// <summary>Moves rows on, oldest first: to the card if it takes them, else to the flash buffer.</summary>
internal sealed class Filer
{
    // An append to flash erases a block of the file and one of its copy, so rows are gathered first.
    private const int BufferedAtBytes = 1000;

    private readonly Journal _journal;
    private readonly FileTree _card;
    private readonly FileTree _flash;
    private readonly Version1Buffer _version1;
    private readonly Leftovers _leftovers;
    private readonly BufferMover _mover;
    private readonly RoomMaker _room;

    public Filer(RowPlaces places, LossLog losses, Checkpoint checkpoint)
    {
        _journal = places.Journal;
        _card = places.Card.Files;
        _flash = places.Buffer.Files;
        _version1 = new Version1Buffer(places, losses);
        _leftovers = new Leftovers(_flash);
        _mover = new BufferMover(places, losses, _leftovers);
        _room = new RoomMaker(places, _mover, losses, checkpoint);
    }

    /// <summary>Whether nothing is left of release 1.0.0's buffer.</summary>
    public bool Upgraded => _version1.Done;

    /// <summary>One slice of filing what release 1.0.0 left. False if there is nothing to do for now.</summary>
    public bool Upgrade()
    {
        if (Upgraded)
        {
            return false;
        }

        _room.NoteWrites();
        FileTree target = Takes(_card) ? _card : _flash;
        return (target == _flash && _room.Work()) || _version1.Work(Takes(target) ? target : null);
    }

    /// <summary>One slice. False if there is nothing to do for now.</summary>
    public bool Work()
    {
        _room.NoteWrites();
        if (_leftovers.Work())
        {
            return true;
        }

        if (Takes(_card))
        {
            return _mover.Work() || FileTo(_card) || _room.Work();
        }

        if (_room.Work())
        {
            return true;
        }

        return _journal.UnfiledBytes >= BufferedAtBytes && Takes(_flash) && !_room.Overfull && FileTo(_flash);
    }

    private static bool Takes(FileTree files) => files.Ready && files.Writable;

    private bool FileTo(FileTree files)
    {
        ArrayList? rows = _journal.UnfiledBytes == 0 ? null : _journal.RowsToFile();
        if (rows == null || rows.Count == 0)
        {
            return false;
        }

        int count = files.Tables[((StoredRow)rows[0]!).Table.Index].Append(rows);
        for (int i = 0; i < count; i++)
        {
            _journal.NoteFiled((StoredRow)rows[i]!);
        }

        return true;
    }
}

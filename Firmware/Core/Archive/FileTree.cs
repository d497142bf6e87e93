using Heliolog.Ports;
using Heliolog.Schema;

namespace Heliolog.Archive;

/// <summary>
/// The files of all tables on one volume: daily files on the card, or files of one size in flash. It opens them in
/// slices, sees repairs through, and keeps track of whether the volume answers and takes writes.
/// </summary>
internal sealed class FileTree
{
    private const int MountEveryMs = 30000;
    private const int RemountEveryMs = 5000;
    private const int GraceMs = 90000;
    private const int RefusalsOfAFullVolume = 4;
    private const int MaxPauseDoublings = 9;

    private int _openedTables;
    private long _mountAtMs;
    private long _writeAtMs;
    private long _graceEndMs;

    /// <summary>Files are daily if their size has no limit.</summary>
    public FileTree(IVolume volume, DamageLog damage, int maxFileBytes)
    {
        Volume = volume;
        Damage = damage;
        MaxFileBytes = maxFileBytes;
        Daily = maxFileBytes == int.MaxValue;
        MakeTables();
    }

    public IVolume Volume { get; }

    public DamageLog Damage { get; }

    public int MaxFileBytes { get; }

    /// <summary>Whether each file has one date, and stands in a folder of such files.</summary>
    public bool Daily { get; }

    /// <summary>The folder that holds the tables' folders.</summary>
    public string Root { get; set; } = string.Empty;

    public TableFiles[] Tables { get; } = new TableFiles[Table.All.Length];

    public long UptimeMs { get; set; }

    public bool Mounted { get; private set; }

    /// <summary>Whether each table's newest file has been found.</summary>
    public bool Opened => Mounted && _openedTables == Tables.Length;

    /// <summary>Whether rows may be read and filed.</summary>
    public bool Ready { get; private set; }

    /// <summary>Whether it is being opened, or failed so lately that it is worth waiting for.</summary>
    public bool Expected => Mounted || UptimeMs < _graceEndMs;

    /// <summary>False during the pause that follows a refused write.</summary>
    public bool Writable => UptimeMs >= _writeAtMs;

    /// <summary>How many writes in a row have failed.</summary>
    public int Refusals { get; private set; }

    /// <summary>Whether it refused several writes in a row while it went on answering, as a full volume does.</summary>
    public bool Full => Refusals >= RefusalsOfAFullVolume;

    /// <summary>It rises whenever rows may have appeared among older ones.</summary>
    public int Arrivals { get; set; }

    /// <summary>It rises whenever a file is deleted.</summary>
    public int Deletions { get; set; }

    /// <summary>How many appends have worked.</summary>
    public int Writes { get; private set; }

    public Suspects Suspects { get; } = new();

    /// <summary>Guards the listings that come after the opening; null if none do.</summary>
    public CardGuard? ListingGuard { get; set; }

    /// <summary>Set when a failure, perhaps a reader's, has made work for the store.</summary>
    public bool Disturbed { get; set; }

    /// <summary>The card keeps its copies apart, so that they neither slow a listing nor share its sectors.</summary>
    public string FolderPath(Table table, string folder, bool ofCopies)
    {
        string path = Root + "/" + table.Name + (ofCopies && Daily ? FileNames.Copy : string.Empty);
        return folder.Length == 0 ? path : path + "/" + folder;
    }

    /// <summary>Tries to mount the volume, if that is due. False if it is still not mounted.</summary>
    public bool Mount()
    {
        if (UptimeMs < _mountAtMs)
        {
            return false;
        }

        _mountAtMs = UptimeMs + (Expected ? RemountEveryMs : MountEveryMs);
        Mounted = Volume.Mount();
        if (Mounted)
        {
            Reopen();
            return true;
        }

        // The next card may be another.
        Refusals = 0;
        _writeAtMs = 0;
        return false;
    }

    /// <summary>Forgets what it knew of the files, but not which pairs are suspected.</summary>
    public void Reopen()
    {
        Ready = false;
        _openedTables = 0;
        MakeTables();
        Suspects.Reset(this);
    }

    /// <summary>One slice towards <see cref="Opened"/>.</summary>
    public void Open()
    {
        if (Tables[_openedTables].Open())
        {
            _openedTables++;
        }
    }

    public void MakeReady()
    {
        Invariant.Require(Opened, "a volume is opened before it is used");
        Ready = true;
        Arrivals++;
    }

    /// <summary>The names of a folder's files. Null on failure, and while listings must wait.</summary>
    public string[]? ListFiles(string path)
    {
        if (Ready && ListingGuard != null)
        {
            if (ListingGuard.Resting)
            {
                return null;
            }

            // The store's next slice ends it.
            ListingGuard.Begin(UptimeMs);
            Disturbed = true;
        }

        return Volume.ListFiles(path);
    }

    /// <summary>Has the next mount and the next write tried at once.</summary>
    public void Hurry()
    {
        _mountAtMs = 0;
        _writeAtMs = 0;
    }

    /// <summary>Gives up the volume after a failure. It will be mounted afresh.</summary>
    public void Lose()
    {
        if (Ready)
        {
            _graceEndMs = UptimeMs + GraceMs;
        }

        Mounted = false;
        Ready = false;
        Disturbed = true;
    }

    /// <summary>Gives up the volume unless it still answers. A mount lists folders, which is slow and unsafe.</summary>
    public void Probe()
    {
        if (Volume.Length("no-such.file") < 0)
        {
            Lose();
        }
    }

    public void NoteRefusal()
    {
        _writeAtMs = UptimeMs + (1000 << (Refusals < MaxPauseDoublings ? Refusals : MaxPauseDoublings));
        Refusals++;
        Probe();
    }

    public void NoteWrite()
    {
        Refusals = 0;
        Writes++;
    }

    public void Suspect(FilePair pair)
    {
        Suspects.Add(pair);
        Disturbed = true;
    }

    /// <summary>One slice of checking or repairing a suspected pair. False if there is none to do now.</summary>
    public bool Mend()
    {
        for (int i = Suspects.Count - 1; i >= 0; i--)
        {
            FilePair pair = Suspects[i];
            if (Advance(pair))
            {
                return true;
            }

            if (pair.State != PairState.Repairing)
            {
                Suspects.Remove(pair.Path);
            }
        }

        return false;
    }

    /// <summary>
    /// True if a pair is checked, and repaired as far as the volume allows. Otherwise it does one slice of that.
    /// </summary>
    public bool Prepare(FilePair pair) => !Mend() && !Advance(pair);

    private bool Advance(FilePair pair)
    {
        if (pair.State == PairState.Unchecked)
        {
            pair.Check();
            return true;
        }

        if (pair.State != PairState.Repairing || !Writable)
        {
            return false;
        }

        Suspect(pair);
        pair.Mend();
        return true;
    }

    private void MakeTables()
    {
        foreach (Table table in Table.All)
        {
            Tables[table.Index] = new TableFiles(this, table);
        }
    }
}

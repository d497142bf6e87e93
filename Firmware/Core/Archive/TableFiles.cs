using System.Collections;
using Heliolog.Schema;

namespace Heliolog.Archive;

/// <summary>One table's files on a volume. It finds the newest, and puts each row in its place, once.</summary>
internal sealed class TableFiles(FileTree tree, Table table)
{
    // It keeps both listings short: ten years make 74 folders.
    private const int MaxFilesInFolder = 50;

    private bool _listed;
    private long _searchSeq = FileNames.MaxSeq;
    private int _filesInFolder;

    // Where rows go that come after later ones have been filed: after a file, or else at the start of a folder.
    private FilePair? _gapFile;
    private string? _gapFolder;
    private long _gapSeq;
    private long _gapEndSeq;

    public Table Table { get; } = table;

    public FileIndex Index { get; } = new(tree, table);

    /// <summary>The file with the highest seqs, if there is any.</summary>
    public FilePair? Newest { get; private set; }

    /// <summary>A later file that was found without a row, and deleted.</summary>
    public FilePair? Discarded { get; private set; }

    /// <summary>One slice of finding the newest file and clearing away what a power cut left. True when done.</summary>
    public bool Open()
    {
        if (!_listed)
        {
            _listed = Index.Load();
            LoseUnless(_listed);
            return false;
        }

        if (Newest == null)
        {
            return FindNewest();
        }

        if (!tree.Prepare(Newest))
        {
            return false;
        }

        // An emptied file stays, so that the outbox can tell that its rows are gone.
        if (Newest.State != PairState.Empty || Newest.Emptied)
        {
            return true;
        }

        _searchSeq = Newest.FirstSeq - 1;
        Discarded = Newest;
        Discard(Newest);
        Newest = null;
        return false;
    }

    /// <summary>
    /// One slice of filing rows, which are in order. Gives how many of the first are now in a file: perhaps none yet.
    /// </summary>
    public int Append(ArrayList rows)
    {
        StoredRow first = (StoredRow)rows[0]!;
        bool late = Newest != null && first.Seq < Newest.FirstSeq;
        if (late && (first.Seq < _gapSeq || first.Seq >= _gapEndSeq))
        {
            FindGap(first.Seq);
            return 0;
        }

        FilePair? file = late ? _gapFile : Newest;
        if (file != null && (!tree.Prepare(file) || file.State == PairState.Repairing))
        {
            return 0;
        }

        if (file != null && first.Seq <= file.LastSeq)
        {
            return CountUpTo(rows, file.LastSeq);
        }

        if (file == null || !file.Takes(first))
        {
            return Begin(rows, late);
        }

        return Write(file, rows, late);
    }

    /// <summary>The file with the lowest seqs, unless it is the newest. Null also after a failure.</summary>
    public FilePair? Oldest()
    {
        string[] folders = Index.Folders;
        string? folder = FileNames.After(folders, FileNames.Folder, -1);
        while (folder != null)
        {
            string[]? files = Index.Files(folder);
            string? name = files == null ? null : FileNames.After(files, FileNames.File, 0);
            if (files == null || name != null || !tree.Daily)
            {
                return name == null || name == Newest?.Name ? null : Index.ClosedPair(folder, name);
            }

            Index.DeleteFolder(folder);
            folder = FileNames.After(folders, FileNames.Folder, FileNames.Seq(folder));
        }

        return null;
    }

    /// <summary>Deletes a file and its copy. False on failure.</summary>
    public bool Delete(FilePair pair)
    {
        bool deleted = pair.Delete() || pair.Delete();
        if (deleted)
        {
            Forget(pair);
        }

        return deleted;
    }

    /// <summary>Deletes a file that is of no more use. False on failure: it is then ignored until a mount.</summary>
    public bool Discard(FilePair pair)
    {
        bool deleted = Delete(pair);
        if (!deleted)
        {
            Forget(pair);
        }

        return deleted;
    }

    private static int CountUpTo(ArrayList rows, long seq)
    {
        int count = 0;
        while (count < rows.Count && ((StoredRow)rows[count]!).Seq <= seq)
        {
            count++;
        }

        return count;
    }

    private void Forget(FilePair pair)
    {
        tree.Deletions++;
        _gapEndSeq = 0;
        if (tree.Daily)
        {
            return;
        }

        Index.Remove(pair);
        if (pair.Name == Newest?.Name)
        {
            string? last = FileNames.AtMost(Index.Files(string.Empty)!, FileNames.File, FileNames.MaxSeq);
            Newest = last == null ? null : Index.ClosedPair(string.Empty, last);
        }
    }

    private void LoseUnless(bool worked)
    {
        if (!worked)
        {
            tree.Lose();
        }
    }

    // True if there is none.
    private bool FindNewest()
    {
        string[] folders = Index.Folders;
        string? folder = FileNames.AtMost(folders, FileNames.Folder, _searchSeq);
        string[]? files = folder == null ? null : Index.Files(folder);
        if (files == null)
        {
            LoseUnless(folder == null);
            return folder == null;
        }

        string? name = FileNames.AtMost(files, FileNames.File, _searchSeq);
        if (name != null)
        {
            Newest = Index.Pair(folder!, name);
            Index.Add(Newest);

            // No file may be added to a folder once a later folder has been begun.
            bool last = FileNames.After(folders, FileNames.Folder, Newest.FirstSeq) == null;
            _filesInFolder = last ? files.Length : MaxFilesInFolder;
            return false;
        }

        if (tree.Daily)
        {
            Index.DeleteFolder(folder!);
            _searchSeq = FileNames.Seq(folder!) - 1;
        }

        return !tree.Daily;
    }

    private void FindGap(long seq)
    {
        string[] folders = Index.Folders;
        string? folder = FileNames.AtMost(folders, FileNames.Folder, seq);
        string[]? files = folder == null ? new string[0] : Index.Files(folder);
        if (files == null)
        {
            tree.NoteRefusal();
            return;
        }

        string? name = FileNames.AtMost(files, FileNames.File, seq);
        string? next = FileNames.After(files, FileNames.File, seq) ?? FileNames.After(folders, FileNames.Folder, seq);
        _gapFolder = folder;
        _gapFile = name == null ? null : Index.ClosedPair(folder!, name);
        _gapSeq = seq;
        _gapEndSeq = next == null ? Newest!.FirstSeq : FileNames.Seq(next);
    }

    private int Begin(ArrayList rows, bool late)
    {
        string name = FileNames.Of((StoredRow)rows[0]!);
        FilePair file = new(tree, Table, FolderFor(name, late), name);
        file.Check();
        if (file.State == PairState.Unchecked)
        {
            tree.NoteRefusal();
            return 0;
        }

        int count = file.State == PairState.Empty ? Write(file, rows, late) : 0;
        if (file.State == PairState.Unchecked)
        {
            // The rows are still with the caller, so what was written of them can go.
            LoseUnless(file.Delete());
            return 0;
        }

        // A file that was not empty had been deleted by a user, and is now repaired from its copy.
        Index.Add(file);
        if (late)
        {
            _gapFile = file;
            _gapFolder = file.Folder;
            Index.OldEndSeq = 0;
            return count;
        }

        _filesInFolder = file.Folder == Newest?.Folder ? _filesInFolder + 1 : 1;
        Newest = file;
        return count;
    }

    private string FolderFor(string name, bool late)
    {
        if (!tree.Daily)
        {
            return string.Empty;
        }

        string? current = _filesInFolder < MaxFilesInFolder ? Newest?.Folder : null;
        return (late ? _gapFolder : current) ?? FileNames.Stem(name);
    }

    private int Write(FilePair file, ArrayList rows, bool late)
    {
        Batch batch = new(rows, tree, file.Length, late ? _gapEndSeq : long.MaxValue);
        if (late)
        {
            tree.Arrivals++;
        }

        return file.Append(batch) ? batch.Count : 0;
    }
}

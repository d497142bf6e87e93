using Heliolog.Schema;

namespace Heliolog.Archive;

/// <summary>
/// One file of rows and its copy, which is the same byte for byte. A failed call can empty a file, but no call touches
/// both, so each is repaired from the other. The rows have consecutive seqs, and times that never step back.
/// </summary>
internal sealed class FilePair(FileTree tree, Table table, string folder, string name)
{
    // A file is given up only after so many failures in a row that chance cannot explain them.
    private const int MaxReadFailures = 6;
    private const int MaxRepairsOnCard = 12;
    private const int MaxRepairsInFlash = 8;
    private const int UnprobedRepairs = 2;
    private const int MinLineBytes = 26;

    private Repair? _repair;
    private int _repairs;
    private int _finishedRepairs;
    private int _fileFailures;
    private int _copyFailures;
    private long _appendedSeq;
    private bool _hadFile;
    private bool _hadCopy;

    public Table Table { get; } = table;

    /// <summary>The folder's own name; empty in flash.</summary>
    public string Folder { get; } = folder;

    public string Name { get; } = name;

    public string Path { get; } = tree.FolderPath(table, folder, false) + "/" + name;

    public string CopyPath { get; } =
        tree.FolderPath(table, folder, true) + "/" + FileNames.Stem(name) + FileNames.Copy;

    public long FirstSeq { get; } = FileNames.Seq(name);

    /// <summary>False once the flash has given up the copy for room.</summary>
    public bool KeepsCopy { get; set; } = true;

    public PairState State { get; private set; }

    /// <summary>The file to read, in its first <see cref="Length"/> bytes.</summary>
    public string ReadPath { get; private set; } = string.Empty;

    public long Length { get; private set; }

    public StoredColumns? Columns { get; private set; }

    public StoredRow? LastRow { get; private set; }

    /// <summary>Whether it is empty though it was seen to hold something.</summary>
    public bool Emptied => State == PairState.Empty && _hadFile;

    /// <summary>The last seq that is known to have been put in the file.</summary>
    public long LastSeq => LastRow != null ? LastRow.Seq : FirstSeq - (State == PairState.Empty ? 1 : 0);

    /// <summary>No row in it has a higher seq.</summary>
    public long MaxSeq => State == PairState.Damaged ? FirstSeq + (Length / MinLineBytes) : LastSeq;

    /// <summary>Looks at both files. After a failure the state stays unchecked.</summary>
    public void Check()
    {
        FileEnds? file = _fileFailures < MaxReadFailures ? new(tree.Volume, Path) : null;
        FileEnds? copy = KeepsCopy && _copyFailures < MaxReadFailures ? new(tree.Volume, CopyPath) : null;
        PairCheck check = new(tree.Volume, Table);
        check.Run(file, copy);
        _hadFile |= file != null && file.Length > 0 && check.State != PairState.Empty;
        if (check.Unread != null)
        {
            NoteReadFailure(check.Unread.Path);
        }
        else if (check.State == PairState.Empty && _hadFile && _hadCopy)
        {
            // No failure empties both. The volume has been wiped or changed.
            tree.Lose();
        }
        else
        {
            Accept(check, _hadCopy && copy != null && copy.Length == 0);
        }

        _hadCopy = copy != null && (copy.Length > 0 || (_hadCopy && check.Unread != null));
    }

    /// <summary>One slice of the repair.</summary>
    public void Mend()
    {
        Repair repair = _repair!;
        bool worked = repair.Step(tree.Volume);
        if (worked)
        {
            ForgetFailures();
            if (!repair.Done)
            {
                _repairs = _finishedRepairs;
                return;
            }

            _finishedRepairs++;
        }

        Doubt();
        if (repair.UnreadPath != null)
        {
            NoteReadFailure(repair.UnreadPath);
        }
        else if (!worked)
        {
            tree.NoteRefusal();
        }
    }

    /// <summary>Fills a buffer from either file, as far as the rows go. Gives the count, or -1 on failure.</summary>
    public int Read(string path, long offset, byte[] buffer)
    {
        int count = Length - offset < buffer.Length ? (int)(Length - offset) : buffer.Length;
        if (tree.Volume.Read(path, offset, buffer, count) == count)
        {
            return count;
        }

        NoteReadFailure(path);
        return -1;
    }

    /// <summary>Tells it that a row was read or added, so that scattered failures do not add up.</summary>
    public void NoteProgress()
    {
        if (State == PairState.Sound)
        {
            ForgetFailures();
        }
    }

    /// <summary>Puts a line of the copy in place of the file's own, which has decayed.</summary>
    public void MendLine(long offset, byte[] line)
    {
        tree.Damage.Report(Path, "had a damaged row, which was taken from its copy");
        if (tree.Writable && !tree.Volume.WriteAt(Path, offset, line, line.Length))
        {
            Doubt();
            tree.NoteRefusal();
        }
    }

    /// <summary>Whether a row belongs next in this file.</summary>
    public bool Takes(StoredRow row) =>
        State == PairState.Sound && row.Follows(LastRow!, tree.Daily) && Length + row.Line.Length <= tree.MaxFileBytes;

    /// <summary>Adds lines to both files. After a failure the pair is checked again.</summary>
    public bool Append(Batch batch)
    {
        if (Length > 0 && tree.Volume.Length(Path) != Length)
        {
            Doubt();
            return false;
        }

        byte[] bytes = batch.Lines.Bytes;
        int count = batch.Lines.Length;
        if (!tree.Volume.WriteAt(Path, Length, bytes, count) || !tree.Volume.WriteAt(CopyPath, Length, bytes, count)
            || (tree.Daily && !WriteProbe.SeemsStored(tree, Path, Length, batch.Lines)))
        {
            Doubt();
            tree.NoteRefusal();
            return false;
        }

        State = PairState.Sound;
        ReadPath = Path;
        Length += count;
        LastRow = batch.LastRow;
        Columns = LastRow.Columns;
        _appendedSeq = LastRow.Seq;
        _hadFile = true;
        _hadCopy = true;
        NoteProgress();
        tree.NoteWrite();
        return true;
    }

    /// <summary>Has the pair checked again, and repaired if need be.</summary>
    public void Doubt()
    {
        State = PairState.Unchecked;
        tree.Suspect(this);
    }

    /// <summary>The copy goes first, as only the file would be found again.</summary>
    public bool Delete()
    {
        tree.Suspects.Remove(Path);
        return tree.Volume.Delete(CopyPath) && tree.Volume.Delete(Path);
    }

    // A repair that fails while the volume refuses every write says nothing against this file.
    private void CountRepair()
    {
        if (_repair == null)
        {
            _repairs = 0;
            _finishedRepairs = 0;
        }
        else if (_repairs < UnprobedRepairs || WriteProbe.TakesSmallFile(tree))
        {
            _repairs++;
        }
    }

    private void ForgetFailures()
    {
        _fileFailures = 0;
        _copyFailures = 0;
    }

    private void NoteReadFailure(string path)
    {
        if (path == Path)
        {
            _fileFailures++;
        }
        else
        {
            _copyFailures++;
        }

        Doubt();
        tree.Probe();
    }

    private void Accept(PairCheck check, bool copyEmptied)
    {
        FileEnds? source = check.Source;
        State = check.State;
        Columns = check.Columns;
        ReadPath = source?.Path ?? Path;
        Length = source == null ? 0 : source.Length;
        if (source != null && State != PairState.Damaged && source.End < source.Length)
        {
            Length = source.End;
        }

        LastRow = Columns == null || source?.LastLine == null ? null : new StoredRow(Columns, source.LastLine);
        _repair = check.Repair;
        CountRepair();
        if (_repairs > (tree.Daily ? MaxRepairsOnCard : MaxRepairsInFlash))
        {
            // The fault is in this file, and must not keep rows from the others.
            State = PairState.ReadOnly;
        }

        if (check.Problem != null)
        {
            tree.Damage.Report(Path, check.Problem);
        }
        else if (Emptied)
        {
            tree.Damage.Report(Path, "was emptied by a failed read, and had no copy");
        }
        else if (LastSeq < _appendedSeq)
        {
            tree.Damage.Report(Path, "and its copy have lost rows " + (LastSeq + 1) + " to " + _appendedSeq);
        }
        else if (State == PairState.Repairing && _repair!.Restores(Path))
        {
            tree.Damage.Report(Path, "was damaged, and is repaired from its copy");
        }
        else if (copyEmptied)
        {
            tree.Damage.Report(CopyPath, "was emptied, and is made again");
        }
    }
}

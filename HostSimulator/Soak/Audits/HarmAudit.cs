namespace Heliolog.Host.Soak.Audits;

/// <summary>
/// Watches the files of rows being harmed or deleted. Harm excuses a row only if its other copy was harmed before, or
/// may have gone for room. An emptied file must be mended once the card is sound, or at once after a single failure.
/// </summary>
internal sealed class HarmAudit
{
    private const int RepairS = 300;
    private const int RefusingS = 1200;

    // The flash cannot tell its free room, so a run of this many faults passes for a lack of it.
    private const int FaultsOfAFullFlash = 4;
    private const int FaultGapS = 600;
    private const int DeletesWithinS = 30;

    private readonly SoakRun _run;
    private readonly Ledger _ledger;
    private readonly LossModel _losses;

    // For each path, when it was emptied, and the card's count of failures if that was the only recent one.
    private readonly Dictionary<string, (long Time, long? Failures)> _emptied = [];
    private string? _emptying;
    private long _failuresWhenSound = -1;
    private long _flashFaultAt;
    private int _flashFaults;

    public HarmAudit(SoakRun run, Ledger ledger, LossModel losses)
    {
        _run = run;
        _ledger = ledger;
        _losses = losses;
        run.Card.Harming += HarmCard;
        run.Card.Changed += NoteCardChange;
        run.Flash.Harming += HarmFlash;
        run.Card.Deleting += DeleteFromCard;
        run.Flash.Deleting += DeleteFromFlash;
        run.Flash.Faulted += NoteFlashFault;
    }

    /// <summary>How many files were harmed.</summary>
    public long Count { get; private set; }

    public void Stopped()
    {
        _emptied.Clear();
        _failuresWhenSound = -1;
    }

    public void Step()
    {
        Slot card = _run.Card;
        _failuresWhenSound = _losses.CardSound ? card.Failures : -1;
        foreach ((string path, (long time, long? failures)) in _emptied)
        {
            if (card.InsertedAt >= time || AgreesWithTwin(card.Disk!, path))
            {
                _emptied.Remove(path);
            }
            else if (_losses.CardSound || (card.Failures == failures && _run.Mains.Now >= time + RepairS))
            {
                throw new BrokenPromiseException($"{path} was emptied at {Mains.Stamp(time)}, and is not mended");
            }
        }
    }

    private static bool AgreesWithTwin(Disk disk, string path) =>
        disk.Content(path).SequenceEqual(disk.Content(RowFiles.Twin(path)));

    private static bool IsLastCopy(Disk disk, string path) =>
        disk.Harmed.Contains(RowFiles.Twin(path)) && !AgreesWithTwin(disk, path);

    private List<SeenRow> RowsOf(Disk disk, string path)
    {
        TableLedger table = _ledger[RowFiles.TableOf(path)];
        return [.. RowFiles.Read(disk.Content(path), table, out _),
            .. RowFiles.Read(disk.Content(RowFiles.Twin(path)), table, out _)];
    }

    private void HarmCard(string path, bool emptied)
    {
        Count++;
        Disk disk = _run.Card.Disk!;
        if (!RowFiles.HoldsRows(path))
        {
            return;
        }

        _emptied.Remove(path);
        _emptied.Remove(RowFiles.Twin(path));
        if (IsLastCopy(disk, path))
        {
            RowsOf(disk, path).ForEach(row => row.Allow(Excuse.Destroyed));
        }
        else if (emptied)
        {
            _emptying = path;
        }
    }

    // A card that refuses writes refuses the emptying too.
    private void NoteCardChange(string path, bool whole)
    {
        if (path == _emptying && _run.Card.Disk!.Content(path).IsEmpty)
        {
            long failures = _run.Card.Failures;
            _emptied[path] = (_run.Mains.Now, failures == _failuresWhenSound + 1 ? failures : null);
        }

        _emptying = null;
    }

    private void HarmFlash(string path, bool emptied)
    {
        Count++;
        Disk disk = _run.Flash.Disk!;
        if (path.EndsWith(".v1", StringComparison.Ordinal))
        {
            // Release 1.0.0 kept no copy of a chunk, which is named after its first seqs and holds at most this many.
            long[] firstSeqs = [.. path["buffer/".Length..^3].Split('_').Select(long.Parse)];
            foreach ((TableLedger table, long first) in _ledger.Tables.Zip(firstSeqs))
            {
                table.Rows.FindAll(row => row.Inherited && row.Seq >= first && row.Seq < first + 32)
                    .ForEach(row => row.Allow(Excuse.Destroyed));
            }
        }
        else if (RowFiles.HoldsRows(path))
        {
            bool last = IsLastCopy(disk, path) || (_losses.Crowded && !disk.Files.ContainsKey(RowFiles.Twin(path)));
            foreach (SeenRow row in RowsOf(disk, path))
            {
                row.Weakened = true;
                row.Allow(last || row.Excuse != Excuse.None ? Excuse.Destroyed : Excuse.None);
            }
        }
    }

    private void NoteFlashFault(string path)
    {
        _flashFaults = _run.Mains.Now - _flashFaultAt <= FaultGapS ? _flashFaults + 1 : 1;
        _flashFaultAt = _run.Mains.Now;
    }

    private void DeleteFromFlash(string path)
    {
        if (_flashFaults >= FaultsOfAFullFlash && _run.Mains.Now - _flashFaultAt <= DeletesWithinS
            && !_losses.CardSound && RowFiles.HoldsRows(path))
        {
            RowsOf(_run.Flash.Disk!, path).ForEach(row => row.Allow(Excuse.FlashFailed));
        }
    }

    // When the card refuses writes and the buffer is full, the card's oldest files go, but never days or events.
    private void DeleteFromCard(string path)
    {
        if (RowFiles.HoldsRows(path) && _losses.Full && _run.Mains.Now - _run.Card.RefusedAt <= RefusingS)
        {
            RowsOf(_run.Card.Disk!, path).FindAll(row => !row.Table.Lasts).ForEach(row => row.Allow(Excuse.Overflow));
        }
    }
}

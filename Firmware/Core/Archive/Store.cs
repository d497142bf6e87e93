using Heliolog.Events;
using Heliolog.Ports;
using Heliolog.Schema;
using Heliolog.State;
using Heliolog.Text;

namespace Heliolog.Archive;

/// <summary>
/// The archive, which is also the outbox. A row is first made durable in the checkpoint, together with the logger's
/// progress; only then can it be read, and filed on the card or in the flash buffer.
/// </summary>
internal sealed class Store : IRowSink
{
    private const int RetryMs = 1000;
    private const int RestMs = 5000;

    private readonly EventLog _events;
    private readonly int _randomNumber;
    private readonly Journal _journal;
    private readonly FileTree _card;
    private readonly FileTree _flash;
    private readonly LossLog _losses;
    private readonly Checkpoint _checkpoint;
    private readonly Filer _filer;
    private readonly StorageEvents _storageEvents;
    private long _dueMs;
    private long _savedAtMs;
    private int _startTries;
    private bool _learnedRestored;
    private bool _uncommitted;
    private bool _learnedChanged;

    /// <summary>A new run of seqs takes its series from the random number.</summary>
    public Store(IVolume flash, IVolume card, EventLog events, int randomNumber)
    {
        _events = events;
        _randomNumber = randomNumber;
        Places = new RowPlaces(flash, card, new DamageLog(events));
        Outbox = new Outbox(Places);
        _journal = Places.Journal;
        _card = Places.Card.Files;
        _flash = Places.Buffer.Files;
        _losses = new LossLog(events, Outbox);
        _checkpoint = new Checkpoint(Places, Outbox, _losses, events);
        _filer = new Filer(Places, _losses, _checkpoint);
        _storageEvents = new StorageEvents(this, events);
    }

    public RowPlaces Places { get; }

    public Outbox Outbox { get; }

    /// <summary>Whether the files have been looked at since the boot. Until then the seqs may still rise.</summary>
    public bool Started { get; private set; }

    public long Boots => _checkpoint.Boots;

    /// <summary>The number of this run of seqs; 0 before the first row.</summary>
    public int Series => Places.Card.Series;

    /// <summary>How many rows were ever dropped for lack of room, or found damaged in the flash buffer.</summary>
    public long LostRows => _losses.Count;

    /// <summary>How many files were ever found damaged, with those that were repaired.</summary>
    public long Damaged => _card.Damage.Count;

    /// <summary>How many rows wait in the flash buffer for a card.</summary>
    public long BufferedRows => Places.Buffer.Rows;

    /// <summary>"ok", "absent", or "full" for a card that refuses writes.</summary>
    public string CardState
    {
        get
        {
            if (!_card.Mounted)
            {
                return "absent";
            }

            return _card.Full ? "full" : "ok";
        }
    }

    /// <summary>-1 if there is no card, or the platform cannot tell.</summary>
    public long CardFreeBytes => _card.Ready ? _card.Volume.FreeBytes : -1;

    /// <summary>Whether the flash no longer takes checkpoints, or its buffer cannot be reached.</summary>
    public bool FlashFailed => _checkpoint.Failed || (Started && !_flash.Expected);

    /// <summary>
    /// Whether every row that was added may be shown. Until then a power cut would give its seq to another.
    /// </summary>
    public bool Settled => _journal.AllVisible;

    /// <summary>Rises whenever a card comes in that may lack the station's description.</summary>
    public int NewCards => _storageEvents.NewCards;

    /// <summary>When <see cref="Work"/> next has something to do, unless a row or a failed call comes first.</summary>
    public long DueMs => _dueMs;

    public long NextSeq(Table table)
    {
        while (!Started)
        {
            Start();
        }

        return _journal.NextSeqs[table.Index];
    }

    public void Add(Table table, TextBuffer row)
    {
        Invariant.Require(Started, "a row has its seq from the store");
        if (Series == 0)
        {
            Places.Card.UseSeries((_randomNumber & int.MaxValue) + 1L);
        }

        _journal.Add(table, row);
        _uncommitted = true;
        _learnedChanged |= table == Table.Day;
        while (_journal.UnfiledBytes > Journal.MaxUnfiledBytes)
        {
            StoredRow oldest = _journal.Shed();
            _losses.Lose(oldest.Table, oldest.Seq, oldest.Seq + 1, "neither the card nor the flash takes them");
        }
    }

    /// <summary>
    /// One slice of bringing back the logger's state. False after the last; then <see cref="Work"/> starts the store.
    /// </summary>
    public bool RestoreStep(IRecoverable logger)
    {
        if (!_learnedRestored)
        {
            _learnedRestored = true;
            _checkpoint.RestoreLearned(logger);
            return true;
        }

        _checkpoint.RestoreProgress(logger);
        _storageEvents.Restore();
        Places.Card.Restore(_events);
        return false;
    }

    /// <summary>The slice of the next <see cref="Commit"/> that packs what was learned. False if it has none.</summary>
    public bool PrepareCommit(IRecoverable logger)
    {
        if (!_learnedChanged)
        {
            return false;
        }

        _checkpoint.TakeLearned(logger);
        _learnedChanged = false;
        return true;
    }

    /// <summary>
    /// Makes the rows that were added durable, with the logger's state. It returns at once if there are none.
    /// </summary>
    public void Commit(IRecoverable logger)
    {
        if (!_uncommitted)
        {
            return;
        }

        _checkpoint.Take(logger, _learnedChanged);
        _checkpoint.Save();
        _uncommitted = false;
        _learnedChanged = false;
        _dueMs = 0;
    }

    /// <summary>Has the <see cref="Commit"/> that must follow save what was learned, as a day's row would.</summary>
    public void PrepareLearned(IRecoverable logger)
    {
        _uncommitted = true;
        _learnedChanged = true;
        PrepareCommit(logger);
    }

    /// <summary>One slice of mounting, repairing, filing or making room. False if there is no more for now.</summary>
    public bool Work(long uptimeMs)
    {
        if (_uncommitted || (uptimeMs < _dueMs && !_card.Disturbed && !_flash.Disturbed))
        {
            return false;
        }

        _card.UptimeMs = uptimeMs;
        _flash.UptimeMs = uptimeMs;
        _dueMs = 0;
        if (!Started)
        {
            Start();
            return true;
        }

        bool unsaved = _checkpoint.Failures > 0 && !_checkpoint.Failed;
        if (_checkpoint.Outdated || (unsaved && uptimeMs >= _savedAtMs + RetryMs))
        {
            _savedAtMs = uptimeMs;
            _checkpoint.Save();
            return true;
        }

        if (OpenOrRepair() || _filer.Work())
        {
            return true;
        }

        Rest(uptimeMs, unsaved || !_card.Writable || !_flash.Writable ? RetryMs : RestMs);
        return false;
    }

    private bool OpenOrRepair()
    {
        bool wasReady = _card.Ready;
        bool busy = Places.Buffer.Work(_journal, _losses) || Places.Card.Work() || _filer.Upgrade();
        if (!wasReady)
        {
            _checkpoint.Deletions.Reclaim();
        }

        return busy;
    }

    private void Start()
    {
        if (OpenOrRepair())
        {
            return;
        }

        // One failed call must not make the logger start as if it had no card.
        _startTries++;
        if (_startTries < SlotFile.Tries && !(_card.Ready && _flash.Ready && _filer.Upgraded))
        {
            _card.Hurry();
            _flash.Hurry();
            return;
        }

        Started = true;
        _checkpoint.Deletions.Resume();
        _journal.Show();
        _checkpoint.Save();
        _storageEvents.Tell();
    }

    private void Rest(long uptimeMs, int restMs)
    {
        if (_checkpoint.Failed)
        {
            // The rows are now in files, or there is nowhere to keep them.
            _journal.Show();
            Outbox.Wake();
        }

        _storageEvents.Tell();
        _card.Damage.Tell(uptimeMs);
        _losses.Tell(uptimeMs);
        _card.Disturbed = false;
        _flash.Disturbed = false;
        _dueMs = uptimeMs + restMs;
    }
}

using System;
using Heliolog.Events;
using Heliolog.Ports;
using Heliolog.Schema;
using Heliolog.State;

namespace Heliolog.Archive;

/// <summary>
/// The redo log. One write to flash makes the logger's progress, the seqs and the newest rows durable together, so a
/// power cut can never part a row from the totals that count it.
/// </summary>
internal sealed class Checkpoint
{
    private const int FailuresOfADeadFlash = 60;

    // It is tried with each record, so for about a day.
    private const int MaxLearnedReads = 1440;

    private readonly IVolume _flash;
    private readonly RowPlaces _places;
    private readonly Outbox _outbox;
    private readonly SlotFile _file;
    private readonly SlotFile _learnedFile;
    private readonly Counters _counters;
    private readonly Section[] _sections;
    private readonly EventLog _events;
    private readonly Version1 _version1;
    private byte[] _progress = new byte[0];
    private byte[]? _unsavedLearned;
    private bool _hasLearned;
    private bool _learnedDue;
    private int _learnedReadsLeft;
    private int _savedSeries;
    private string? _savedSuspect;

    public Checkpoint(RowPlaces places, Outbox outbox, LossLog losses, EventLog events)
    {
        _flash = places.Buffer.Files.Volume;
        _places = places;
        _outbox = outbox;
        _events = events;
        _version1 = new Version1(_flash);
        _file = new SlotFile(_flash, "state/checkpoint2", places.Buffer.Large);
        _learnedFile = new SlotFile(_flash, "kept/learned2");
        _counters = new Counters(places, outbox, losses);
        Deletions = new Deletions(places, outbox);
        _sections = new Section[]
        {
            new(SectionTag.Counters, 1, _counters),
            new(SectionTag.UnfiledRows, SavedRows.Version, places.Journal),
            new(SectionTag.FileNotes, 1, new FileNotes(places.Card, losses)),
            new(SectionTag.Deletions, 1, Deletions),
        };
    }

    public Deletions Deletions { get; }

    public long Boots => _counters.Boots;

    /// <summary>How many saves in a row have failed.</summary>
    public int Failures { get; private set; }

    /// <summary>Whether the flash has failed for so long that rows no longer wait for it.</summary>
    public bool Failed => Failures >= FailuresOfADeadFlash;

    /// <summary>Whether something has happened that must not wait for the next row to be saved.</summary>
    public bool Outdated
    {
        get
        {
            string? suspect = _places.Card.Files.Suspects.LatestPath;
            return _places.Card.Series != _savedSeries || (suspect != null && suspect != _savedSuspect);
        }
    }

    /// <summary>Brings back what was learned. It comes before <see cref="RestoreProgress"/>.</summary>
    public void RestoreLearned(IRecoverable logger)
    {
        Failures = _flash.Mount() || _flash.Mount() ? 0 : FailuresOfADeadFlash;
        _learnedReadsLeft = MaxLearnedReads;
        ReadLearned(logger);
        if (!_hasLearned && (_learnedFile.Unreadable || _learnedFile.Damaged))
        {
            _events.Note("stored_state", "what was learned cannot be read");
        }
    }

    /// <summary>Brings back the checkpoint, or all that release 1.0.0 saved, and counts a boot.</summary>
    public void RestoreProgress(IRecoverable logger)
    {
        Section[] sections = Sections.Join(_sections, logger.Progress);
        byte[]? content = _file.Read();
        LoadSections(content, sections);
        if (content == null && (_file.Unreadable || _file.Damaged))
        {
            _events.Note("stored_state", "the checkpoint cannot be read");
        }

        if (_counters.UnknownTables > 0)
        {
            _events.Note("stored_state", "passed over: " + _counters.UnknownTables + " of the stored tables");
        }

        byte[]? old = _version1.ReadCheckpoint(_places.Card.Series, _places.Journal.NextSeqs[Table.Record.Index]);

        // The old climate is the newer one only after a return to 1.0.0, not after the loss of our checkpoint.
        bool returned = old != null && content != null;
        byte[]? oldLearned = returned || !_hasLearned ? _version1.ReadLearned() : null;
        LoadSections(oldLearned, logger.Learned);
        LoadSections(old, sections);
        Take(logger, withLearned: oldLearned != null);
        _counters.Boots++;
        _places.Journal.Restored = content != null || old != null;
    }

    /// <summary>Takes the logger's state, for the saves that follow.</summary>
    public void Take(IRecoverable logger, bool withLearned)
    {
        if (_learnedReadsLeft > 0)
        {
            ReadLearned(logger);
        }

        _progress = Sections.Save(logger.Progress);
        if (withLearned || _learnedDue)
        {
            TakeLearned(logger);
        }
    }

    /// <summary>The same for what was learned alone.</summary>
    public void TakeLearned(IRecoverable logger)
    {
        // What could not be read must not be written over while it may yet come back.
        _learnedDue = _learnedReadsLeft > 0;
        if (!_learnedDue)
        {
            _unsavedLearned = Sections.Save(logger.Learned);
        }
    }

    /// <summary>Writes the checkpoint. Once that has worked, the journal's rows may be filed and read.</summary>
    public void Save()
    {
        if (_unsavedLearned != null && _learnedFile.Save(_unsavedLearned, _unsavedLearned.Length))
        {
            _unsavedLearned = null;
        }

        byte[] own = Sections.Save(_sections);
        byte[] content = new byte[own.Length + _progress.Length];
        Array.Copy(own, content, own.Length);
        Array.Copy(_progress, 0, content, own.Length, _progress.Length);
        _savedSeries = _places.Card.Series;
        _savedSuspect = _places.Card.Files.Suspects.LatestPath;
        Failures = _file.Save(content, content.Length) ? 0 : Failures + 1;
        if (Failures == 0 || Failed)
        {
            _places.Journal.Release();
        }

        if (Failures == 0)
        {
            _places.Journal.Show();
            _outbox.Wake();
            _version1.Retire();
        }
    }

    private void ReadLearned(IRecoverable logger)
    {
        byte[]? learned = _learnedFile.Load();
        _hasLearned = learned != null;
        _learnedReadsLeft = learned == null && _learnedFile.Unreadable ? _learnedReadsLeft - 1 : 0;
        LoadSections(learned, logger.Learned);
    }

    private void LoadSections(byte[]? stored, Section[] sections)
    {
        string problems = stored == null ? string.Empty : Sections.Load(stored, sections);
        if (problems.Length > 0)
        {
            _events.Note("stored_state", "passed over: " + problems);
        }
    }
}

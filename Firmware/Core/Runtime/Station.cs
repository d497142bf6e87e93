using Heliolog.Api;
using Heliolog.Archive;
using Heliolog.Events;
using Heliolog.Mqtt;
using Heliolog.Ports;
using Heliolog.Recording;
using Heliolog.Schema;
using Heliolog.Settings;
using Heliolog.State;
using Heliolog.Terminal;
using Heliolog.Text;
using Heliolog.Timekeeping;

namespace Heliolog.Runtime;

/// <summary>The whole firmware on a <see cref="Board"/>: its parts, and the list of jobs that step them.</summary>
internal sealed class Station : IRowSink, IRecoverable
{
    // For ten seconds after anything was typed, the console is looked at this often rather than each second.
    private const int ListeningMs = 100;
    private const int ListeningSpellMs = 10000;

    private readonly Board _board;
    private readonly Timekeeper _time;
    private readonly Store _store;
    private readonly EventWriter _eventWriter;
    private readonly Shell _shell;
    private readonly Supervisor _supervisor;
    private readonly Healer _healer;
    private readonly Job _sourcesJob;
    private readonly Job _eventsJob;
    private readonly Job _archiveJob;
    private readonly Job _outlookJob;
    private readonly Sampler _sampler;
    private Uplink? _uplink;
    private bool _linkStale = true;
    private bool _rowsAdded;
    private long _listeningUntilMs;
    private long _nextSampleMs;

    /// <summary>Makes the parts. <see cref="Boot"/> has loaded the settings, and then brings back the state.</summary>
    public Station(Board board, StationStore config)
    {
        EventLog events = new();
        _board = board;
        _time = new Timekeeper(board.Clock, new Ds3231(board.I2c), board.Network);
        _store = new Store(board.Flash, board.Card, events, board.Machine.RandomNumber());
        View = new StationView(board, config, _store, _time, events);
        _eventWriter = new EventWriter(View, this);
        _sampler = new Sampler(View, this, _eventWriter);
        _shell = new Shell(View);
        _supervisor = new Supervisor(View);
        _healer = new Healer(this);
        _sourcesJob = new Job("sources", WorkOnSources);
        _eventsJob = new Job("events", uptimeMs => _eventWriter.Work(this) ? Again(uptimeMs) : Job.Never);
        _archiveJob = new Job("archive", WorkOnArchive);
        _outlookJob = new Job("outlook", uptimeMs => Logger.Work() ? Again(uptimeMs) : Job.Never);
        Job[] jobs =
        {
            new("sample", TakeSample),
            _sourcesJob,
            new("supervisor", Supervise),
            _eventsJob,
            _archiveJob,
            _outlookJob,
            new("console", ServeConsole),
            new("uplink", uptimeMs => StepUplink(uptimeMs) ? Again(uptimeMs) : WithNextSample(uptimeMs)),
        };
        Jobs = new Scheduler(jobs, urgentJobs: 2, events);
        events.Noted = () => Jobs.Wake(_eventsJob, _time.UptimeMs);
    }

    public delegate void RowHandler(Table table, TextBuffer row);

    public StationView View { get; }

    public Scheduler Jobs { get; }

    public Logger Logger => _sampler.Logger;

    /// <summary>Sees each row as it is made, for a simulator.</summary>
    public RowHandler? Observer { get; set; }

    public Section[] Progress => Sections.Join(
        new Section[] { new(SectionTag.Clock, 1, _time), new(SectionTag.Alarms, 1, View.Events) }, Logger.Progress);

    public Section[] Learned =>
        Sections.Join(new Section[] { new(SectionTag.LoggedSettings, 1, _eventWriter.History) }, Logger.Learned);

    /// <summary>Does what is due, and gives the milliseconds that may pass before the next call.</summary>
    public int Step()
    {
        long dueMs = Jobs.RunDue(_time.Tick());
        long restMs = dueMs - _time.Tick();
        return restMs > 0 ? (int)restMs : 0;
    }

    /// <summary>For a replay, whose recording sets the pace: samples the simulated sensors now.</summary>
    public void Replay(long time, int durationS)
    {
        if (_sampler.SettingsDue)
        {
            _sampler.ApplySettings();
        }

        _sampler.Replay(time, durationS);
        Commit();
    }

    /// <summary>For a replay: one slice of the console and of the uplink. True if more is waiting.</summary>
    public bool Serve()
    {
        long uptimeMs = _time.Tick();
        if (_sampler.SettingsDue)
        {
            _sampler.ApplySettings();
        }

        FinishOwnWork();
        bool consoleBusy = StepConsole(uptimeMs);
        return StepUplink(uptimeMs) || consoleBusy;
    }

    /// <summary>For a replay: the events, filing and outlook, for which the board has a whole minute.</summary>
    public void FinishOwnWork()
    {
        while (_store.Work(_time.UptimeMs) || _eventWriter.Work(this) || Logger.Work())
        {
            Commit();
        }
    }

    /// <summary>Makes new rows durable. False if there were none.</summary>
    public bool Commit()
    {
        if (!_rowsAdded)
        {
            return false;
        }

        _rowsAdded = false;
        _store.Commit(this);
        Jobs.EndStep();
        return true;
    }

    /// <summary>Stores the open record and leaves the cause for the next boot's event. A restart must follow.</summary>
    public void PrepareRestart(string cause)
    {
        _sampler.Disconnect();
        BootCause.Save(_board.Flash, cause);
        Logger.CloseRecord();
        while (View.Events.Waiting)
        {
            View.Events.WriteNext(this, _time.Now);
        }

        Commit();
    }

    public long NextSeq(Table table) => _store.NextSeq(table);

    public void Add(Table table, TextBuffer row)
    {
        _rowsAdded = true;
        _store.Add(table, row);
        _shell.Note(table, row);
        _uplink?.Note(table, row);
        Observer?.Invoke(table, row);
    }

    private long TakeSample(long uptimeMs)
    {
        if (_rowsAdded)
        {
            return CommitSample(uptimeMs);
        }

        _nextSampleMs = _sampler.Sample(uptimeMs);
        Jobs.Wake(_sourcesJob, uptimeMs);
        if (_sampler.Logger.Forecasting)
        {
            Jobs.Wake(_outlookJob, uptimeMs);
        }

        if (!_rowsAdded)
        {
            return _nextSampleMs;
        }

        // Making a day's rows is enough for one step. This job comes first in the next, and commits them.
        Jobs.EndStep();
        return uptimeMs;
    }

    private long CommitSample(long uptimeMs)
    {
        if (_store.PrepareCommit(this))
        {
            Jobs.EndStep();
            return uptimeMs;
        }

        Commit();
        Jobs.Wake(_archiveJob, uptimeMs);
        return _nextSampleMs;
    }

    private long WorkOnSources(long uptimeMs)
    {
        // In the middle of a round, new sources would have nothing for the next sample.
        if (!_sampler.RoundDue || !_sampler.SettingsDue)
        {
            return _sampler.WorkOnSources();
        }

        if (!_sampler.PrepareSettings())
        {
            _sampler.ApplySettings();
            Jobs.Wake(_eventsJob, uptimeMs);
        }

        Jobs.EndStep();
        return uptimeMs;
    }

    private long WorkOnArchive(long uptimeMs)
    {
        // Events may be waiting for the flash, or a new card for the station's description.
        long sampleMs = WithNextSample(uptimeMs);
        Jobs.Wake(_eventsJob, sampleMs);
        if (RetrySettings(uptimeMs) || _store.Work(uptimeMs))
        {
            return Again(uptimeMs);
        }

        long laterS = (_store.DueMs - sampleMs + 999) / 1000;
        return laterS > 0 ? sampleMs + (laterS * 1000) : sampleMs;
    }

    private bool RetrySettings(long uptimeMs)
    {
        StationSettings before = View.Config.Settings;
        bool busy = View.Config.RetryStep(uptimeMs, _store.Places.Card.Files.Mounted);
        _linkStale |= View.Config.Settings != before;
        return busy;
    }

    private long Supervise(long uptimeMs)
    {
        _supervisor.Step();
        _healer.Step(uptimeMs);
        return WithNextSample(uptimeMs);
    }

    private long ServeConsole(long uptimeMs)
    {
        bool busy = StepConsole(uptimeMs);
        if (busy && _shell.TakeHeard())
        {
            _listeningUntilMs = uptimeMs + ListeningSpellMs;
        }

        if (busy)
        {
            return Again(uptimeMs);
        }

        return uptimeMs < _listeningUntilMs ? uptimeMs + ListeningMs : WithNextSample(uptimeMs);
    }

    private bool StepConsole(long uptimeMs)
    {
        bool busy = _shell.Step(uptimeMs);
        _linkStale |= busy && _shell.TakeChanged();
        return busy;
    }

    private bool StepUplink(long uptimeMs)
    {
        if (!_linkStale)
        {
            return _uplink != null && _uplink.Step(uptimeMs);
        }

        NetworkSettings network = View.Config.Settings.Network;
        _board.Network.Start(network.Ssid, network.WifiPassword, network.TimeServer);
        _uplink?.Close();
        _uplink = network.HasBroker ? new Uplink(View, _sampler.Receive) : null;
        _linkStale = false;
        return true;
    }

    // Ends a slice that did real work. It may have added a row or met a bad file, which the archive must hear of.
    private long Again(long uptimeMs)
    {
        Commit();
        Jobs.EndStep();
        Jobs.Wake(_archiveJob, WithNextSample(uptimeMs));
        return uptimeMs + Job.BusyMs;
    }

    // An idle job is looked at again with a sample, so that the processor wakes no more often than it must.
    private long WithNextSample(long uptimeMs) => _nextSampleMs > uptimeMs ? _nextSampleMs : uptimeMs + 1000;
}

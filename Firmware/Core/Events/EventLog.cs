using System.Collections;
using Heliolog.Schema;
using Heliolog.State;

namespace Heliolog.Events;

/// <summary>
/// What has happened to the station. Any code may tell it at any moment, even the archive in mid-write: events wait
/// here until they are made into rows. An alarm of one kind is raised once, until it is cleared.
/// </summary>
internal sealed class EventLog : IStored
{
    public const int MaxWaiting = 24;

    private const string Raised = "raised";
    private const string Cleared = "cleared";

    // Each is an event's kind, state and detail.
    private readonly ArrayList _waiting = new();
    private readonly ArrayList _alarms = new();

    // One for each alarm. They would swell every checkpoint, so they are not stored.
    private readonly ArrayList _details = new();
    private int _dropped;

    public delegate void Handler();

    /// <summary>Hears of each event as it begins to wait.</summary>
    public Handler? Noted { get; set; }

    public bool Waiting => _waiting.Count > 0;

    /// <summary>The kinds of the alarms that are raised, parted by spaces.</summary>
    public string Alarms
    {
        get
        {
            string kinds = string.Empty;
            foreach (string kind in _alarms)
            {
                kinds += kind + " ";
            }

            return kinds.TrimEnd();
        }
    }

    public bool IsRaised(string kind) => _alarms.Contains(kind);

    /// <summary>The words of an alarm; empty if it is not raised, or has not been raised since the start.</summary>
    public string DetailOf(string kind) => IsRaised(kind) ? (string)_details[_alarms.IndexOf(kind)]! : string.Empty;

    public void Note(string kind, string detail) => Enqueue(kind, "note", detail);

    public void Raise(string kind, string detail)
    {
        if (IsRaised(kind) && DetailOf(kind).Length == 0)
        {
            _details[_alarms.IndexOf(kind)] = detail;
        }

        SetAlarm(kind, Raised, detail);
    }

    public void Clear(string kind, string detail) => SetAlarm(kind, Cleared, detail);

    /// <summary>Makes a row of the oldest event. There must be one.</summary>
    public void WriteNext(IRowSink sink, long time)
    {
        string[] next = (string[])_waiting[0]!;
        string kind = next[0], state = next[1];
        _waiting.RemoveAt(0);

        // The list changes only here, so that it is saved together with the row that tells of it.
        if (state == Raised)
        {
            _alarms.Add(kind);
            _details.Add(next[2]);
        }
        else if (state == Cleared && IsRaised(kind))
        {
            _details.RemoveAt(_alarms.IndexOf(kind));
            _alarms.Remove(kind);
        }

        if (_dropped > 0 && !Waiting)
        {
            Note("events_lost", _dropped + " events came too fast to be logged");
            _dropped = 0;
        }

        Row row = new(Table.Event);
        row.Set("time", time);
        row.Set("kind", kind);
        row.Set("state", state);
        row.Set("detail", next[2]);
        row.AddTo(sink);
    }

    public void Save(StateWriter state)
    {
        foreach (string kind in _alarms)
        {
            state.Write(kind);
        }
    }

    public void Load(StateReader state)
    {
        _alarms.Clear();
        _details.Clear();
        while (!state.Ended)
        {
            _alarms.Add(state.ReadText());
            _details.Add(string.Empty);
        }
    }

    private void SetAlarm(string kind, string state, string detail)
    {
        string latest = IsRaised(kind) ? Raised : Cleared;
        foreach (string[] waiting in _waiting)
        {
            if (waiting[0] == kind && (waiting[1] == Raised || waiting[1] == Cleared))
            {
                latest = waiting[1];
            }
        }

        if (state != latest)
        {
            Enqueue(kind, state, detail);
        }
    }

    private void Enqueue(string kind, string state, string detail)
    {
        if (_waiting.Count < MaxWaiting)
        {
            _waiting.Add(new[] { kind, state, detail });
            Noted?.Invoke();
        }
        else
        {
            _dropped++;
        }
    }
}

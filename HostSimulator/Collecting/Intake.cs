using Heliolog.Host.Collecting.Ledgers;
using Heliolog.Host.Collecting.Messages;
using Heliolog.Host.Collecting.Storage;

namespace Heliolog.Host.Collecting;

/// <summary>
/// Every change to the database. A batch of messages and the ledgers that account for it are one transaction.
/// </summary>
internal sealed class Intake : IDisposable
{
    /// <summary>Ours: the stations of a fleet that may be answering at once. Each sends one row at a time.</summary>
    private const int MaxAsking = 200;

    private readonly Database _database;
    private readonly Action<string> _warn;
    private readonly RowTables _tables;
    private readonly RowFiler _filer;

    /// <param name="database">A connection, which is now this object's.</param>
    /// <param name="warn">Hears of what a user should look into.</param>
    public Intake(Database database, Action<string> warn)
    {
        (_database, _warn) = (database, warn);
        _tables = new RowTables(database);
        _filer = new RowFiler(_tables);
    }

    /// <inheritdoc cref="RowTables.Written"/>
    public long Written => _tables.Written;

    public int MaxStations { get; init; } = CollectorLimits.Stations;

    /// <returns>Those that were set aside.</returns>
    public List<SetAside> Store(IReadOnlyList<Message> messages, DateTime now)
    {
        List<SetAside> setAside = [.. messages.OfType<SetAside>()];
        foreach (RowMessage row in messages.OfType<RowMessage>().Where(row => !_tables.MakeRoom(row)))
        {
            setAside.Add(SetAside.Of(row, "stored without a cell: too many columns, or text in a column of numbers"));
        }

        Message[] usable = [.. messages.Where(message => message is not SetAside)];
        HashSet<string> stations = [.. usable.Select(message => message.Station)];
        StationTable.Add(_database, stations, MaxStations);
        _tables.Discard();
        Change(stations, now, ledgers =>
        {
            foreach (Message message in usable)
            {
                if (!ledgers.TryGetValue(message.Station, out StationLedger? ledger))
                {
                    setAside.Add(SetAside.Of(message, $"over {MaxStations} stations"));
                }
                else if (!Note(ledger, message, now))
                {
                    setAside.Add(SetAside.Of(message, $"over {CollectorLimits.Series} series"));
                }
            }

            _tables.Flush();
            SaveLatest(usable.OfType<LatestMessage>().Where(latest => ledgers.ContainsKey(latest.Station)), now);
            SetAsideTable.Add(_database, setAside, now);
        });
        return setAside;
    }

    /// <summary>The requests for past rows that are due. They are noted as sent.</summary>
    public List<(string Station, string Request)> Ask(DateTime now)
    {
        (string[] over, string[] waiting) = StationTable.Due(_database, now, MaxAsking);
        List<(string, string)> requests = [];
        if (over.Length + waiting.Length > 0)
        {
            Change([.. over, .. waiting], now, ledgers =>
            {
                foreach ((string station, StationLedger ledger) in ledgers)
                {
                    List<string> next = ledger.Backfill.Step(ledger, waiting.Contains(station), now);
                    requests.AddRange(next.Select(request => (station, request)));
                }
            });
        }

        return requests;
    }

    public void Dispose() => _database.Dispose();

    private void Change(HashSet<string> stations, DateTime now, Action<IDictionary<string, StationLedger>> change)
    {
        _database.InTransaction(() =>
        {
            SortedDictionary<string, StationLedger> ledgers = StationTable.Lock(_database, stations);
            var before = ledgers
                .Select(pair => (pair.Key, Clashed: pair.Value.Clashes(now), GivenUp: pair.Value.GivenUpRows()))
                .ToList();
            change(ledgers);
            StationTable.Save(_database, ledgers);
            foreach ((string station, bool clashed, long givenUp) in before)
            {
                Warn(station, ledgers[station], clashed, givenUp, now);
            }
        });
    }

    private void Warn(string station, StationLedger ledger, bool clashed, long givenUp, DateTime now)
    {
        if (ledger.Clashes(now) && !clashed)
        {
            _warn($"two loggers use the id {station}; their rows are kept apart by series, but give each its own id");
        }

        if (ledger.GivenUpRows() > givenUp && !ledger.Clashes(now) && ledger.Heard is not null)
        {
            _warn($"{station}: {ledger.GivenUpRows():N0} missing rows cannot be had from the station; "
                + "its card may hold them");
        }
    }

    private bool Note(StationLedger ledger, Message message, DateTime now)
    {
        switch (message)
        {
            case RowMessage { Origin: RowOrigin.Import } row:
                return _filer.File(ledger, row, now);
            case RowMessage row:
                ledger.Hear(now);
                return _filer.File(ledger, row, now);
            case AnswerEnd end:
                ledger.Hear(now);
                ledger.Backfill.Note(end, now);
                break;
            case LatestMessage { Topic: LatestMessage.Status } status:
                ledger.NoteStatus(status.Text, status.Retained, now);
                break;
            case LatestMessage { Topic: LatestMessage.Health } health:
                ledger.NoteHealth(Fields.Parse(health.Text), health.Retained, now);
                break;
            case LatestMessage { Retained: false }:
                ledger.Hear(now);
                break;
        }

        return true;
    }

    private void SaveLatest(IEnumerable<LatestMessage> messages, DateTime now)
    {
        IEnumerable<object?[]> rows = messages.Reverse()
            .DistinctBy(latest => (latest.Station, latest.Topic))
            .Select(latest => new object?[] { latest.Station, latest.Topic, Database.Stamp(now), latest.Text });
        _database.Insert(
            "latest",
            ["station", "topic", "received", "message"],
            [.. rows],
            "ON CONFLICT (station, topic) DO UPDATE SET received = excluded.received, message = excluded.message "
                + "WHERE latest.message <> excluded.message");
    }
}

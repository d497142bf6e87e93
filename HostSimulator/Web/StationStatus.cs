using Heliolog.Host.Collecting.Ledgers;
using Heliolog.Host.Collecting.Messages;
using Heliolog.Host.Collecting.Storage;
using Heliolog.Host.Logged;
using Heliolog.Host.Reporting;

namespace Heliolog.Host.Web;

/// <summary>Whether a station is well and, in plain words, why not.</summary>
internal sealed class StationStatus
{
    private const int MaxProblems = 20;

    private StationStatus(string id, StationLedger ledger, object?[]? health, DateTime now)
    {
        (Id, Ledger, Now) = (id, ledger, now);
        Health = health is null ? Fields.None : Fields.Parse((string)health[1]!);
        DateTime? healthReceived =
            health is null ? null : DateTime.UnixEpoch.AddSeconds(MessageParser.TimeOf((string?)health[2]));
        bool silent = now - (ledger.Heard ?? healthReceived) > StationLedger.Silence;
        string?[] troubles =
        [
            ledger.Offline ? "The broker has lost its connection to the station."
                : silent ? "The station has stopped sending." : null,
            ledger.Clashes(now) ? "Two loggers use this id. Give each its own." : null,
            .. Alarms(),
            .. Problems(),
        ];
        Troubles = ledger.Retired ? [] : [.. troubles.OfType<string>().Distinct()];
        Verdict = ledger.Retired ? "Retired"
            : ledger.Offline ? "Offline"
            : silent ? "Silent"
            : Troubles.Length > 0 ? "Alarm"
            : (ledger.Heard ?? healthReceived) is null ? "Not heard"
            : "Well";
    }

    public string Id { get; }

    public StationLedger Ledger { get; }

    public DateTime Now { get; }

    public Fields Health { get; }

    public string[] Troubles { get; }

    /// <summary>A word or two.</summary>
    public string Verdict { get; }

    public bool IsWell => Verdict == "Well";

    /// <summary>The class by which the style sheet colours the verdict.</summary>
    public string Tone => IsWell ? "good" : Troubles.Length > 0 ? "bad" : "unknown";

    public string Name => Health.Text("name") is { Length: > 0 } name ? Say.Short(name) : Id;

    public string LastHeard => Ledger.Heard is DateTime heard ? $"heard {Ago(Now - heard)}" : "not heard over MQTT yet";

    public static List<StationStatus> All(Database database, DateTime now)
    {
        Dictionary<string, object?[]> health = database
            .Query("SELECT station, message, received FROM latest WHERE topic = 'health'")
            .ToDictionary(row => (string)row[0]!);
        return [.. StationTable.All(database)
            .Select(station =>
                new StationStatus(station.Key, station.Value, health.GetValueOrDefault(station.Key), now))];
    }

    public static StationStatus Of(Database database, string id, StationLedger ledger, DateTime now)
    {
        const string select = "SELECT station, message, received FROM latest WHERE topic = 'health' AND station = @p0";
        return new StationStatus(id, ledger, database.Query(select, id).FirstOrDefault(), now);
    }

    public static string Length(TimeSpan span) => span switch
    {
        { TotalMinutes: < 1 } => $"{Math.Max(0, span.Seconds)}\u00a0s",
        { TotalHours: < 2 } => $"{(int)span.TotalMinutes}\u00a0min",
        { TotalDays: < 2 } => $"{(int)span.TotalHours}\u00a0h",
        _ => $"{span.Days:N0}\u00a0days",
    };

    /// <summary>The missing rows, in a sentence.</summary>
    public string Missing()
    {
        (long missing, long givenUp) = (Ledger.MissingRows(), Ledger.GivenUpRows());
        string count = $"{Say.Count(missing, "row")} missing";
        return missing == 0 ? "No rows missing"
            : givenUp == missing ? $"{count} that the station cannot give"
            : givenUp > 0 ? $"{count}; the station cannot give {givenUp:N0}"
            : Ledger.Offline || Ledger.Heard is null ? count
            : $"{count}, being fetched";
    }

    private static string Ago(TimeSpan span) => span.TotalSeconds < 5 ? "just now" : $"{Length(span)} ago";

    private static string Sentence(string text) =>
        char.ToUpperInvariant(text[0]) + text[1..] + (text.EndsWith('.') ? "" : ".");

    private IEnumerable<KeyValuePair<string, Alarm>> OpenAlarms() =>
        (Ledger.Find(Ledger.Current)?.Alarms ?? [])
            .Where(alarm => alarm.Value.Raised && !HealthClears(alarm.Key, alarm.Value))
            .OrderBy(alarm => alarm.Value.Seq);

    // The event that cleared an alarm may be among the missing rows.
    private bool HealthClears(string kind, Alarm alarm) =>
        Health.Count("series") == Ledger.Current
        && Health.Count("event_seq") > alarm.Seq
        && Health.Text("alarms")?.Split(' ').Contains(kind) == false;

    // Health has its own words for the card and the flash, once it has caught up with their alarms.
    private IEnumerable<string> Alarms() => OpenAlarms()
        .Where(alarm => alarm.Key is not ("card" or "flash") || Health.Text(alarm.Key) is null or "ok")
        .Select(alarm => $"{Sentence(alarm.Value.Detail == "" ? EventWords.Alarm(alarm.Key) : alarm.Value.Detail)} "
            + $"Since {DateTime.UnixEpoch.AddSeconds(alarm.Value.Time):d MMM yyyy}.");

    private IEnumerable<string?> Problems()
    {
        if (Health.Has("problem"))
        {
            // Health names the open alarms too, but their events say since when.
            string[] told = [.. OpenAlarms().Select(alarm => $"alarm: {alarm.Key.Replace('_', ' ')}")];
            return (Health.Text("problem") ?? "").Split("; ", StringSplitOptions.RemoveEmptyEntries)
                .Where(problem => !told.Contains(problem.Split(". ")[0]))
                .Distinct()
                .Take(MaxProblems)
                .Select(Sentence);
        }

        // Version 1.0 has no words of its own.
        return
        [
            Health.Text("card") == "absent" ? "The card is out, or cannot be read." : null,
            Health.Text("card") == "full" ? "The card is full." : null,
            Health.Text("flash") == "failed" ? "The flash has failed." : null,
            Health.Flag("time_trusted") == false ? "The clock is not set." : null,
            SendsNoRecords() ? "The station is heard, but sends no records." : null,
        ];
    }

    private bool SendsNoRecords() => Ledger.Backfill.LastRecord is DateTime last
        ? Ledger.Heard - last > StationLedger.Silence
        : Health.Has("card");
}

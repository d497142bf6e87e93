using System.Diagnostics;
using System.Text.Json;
using Heliolog.Host.Collecting.Storage;
using Heliolog.Schema;
using Heliolog.Tests.Collecting;
using Heliolog.Tests.Mqtt;

namespace Heliolog.Benchmarks.Fleet;

/// <summary>
/// Whole stations into a database, through a killed collector and the restart of a broker that keeps nothing. What is
/// stored is compared with what each station showed on its serial line.
/// </summary>
internal sealed class CollectOutage : IDisposable
{
    private const int Speed = 10, StepMs = 200, PatienceS = 3600;

    private readonly Mosquitto _broker;
    private readonly string _url;
    private readonly List<FleetStation> _fleet;

    public CollectOutage(string mosquitto, int stations, string url)
    {
        _url = url;
        _broker = new Mosquitto(mosquitto, "allow_anonymous true\npersistence false\nmax_queued_messages 1000");
        _fleet = [.. Enumerable.Range(0, stations).Select(i => new FleetStation(i, _broker, "discovery = off\n"))];
    }

    /// <summary>Whether every row was stored once.</summary>
    public bool Run()
    {
        string[] flags = ["--mqtt", _broker.Url, "--database", _url];
        using (RunningCollector killed = new(flags))
        {
            killed.AwaitSubscription();
            Pass(181);
        }

        Pass(120);
        _broker.Stop();
        Pass(60);
        _broker.Start();
        using Database database = DatabaseAddress.Parse(_url).Read();
        int survivors = Stored(database).Count;
        using RunningCollector collector = new(flags);
        Pass(240);

        HashSet<string> made = [.. _fleet.SelectMany(Shown)];
        for (int passed = 0; passed < PatienceS && !made.IsSubsetOf(Stored(database)); passed += 30)
        {
            Pass(30);
        }

        List<string> stored = Stored(database);
        (int lost, int repeats) = (made.Except(stored).Count(), stored.Count - stored.Distinct().Count());
        Console.WriteLine($"{_fleet.Count:N0} stations made {made.Count:N0} rows in ten minutes; "
            + $"{survivors:N0} were stored before the kill; {lost} lost, {repeats} stored twice");
        return made.Count >= 10 * _fleet.Count && lost + repeats == 0;
    }

    public void Dispose()
    {
        _fleet.ForEach(logger => logger.Dispose());
        _broker.Dispose();
    }

    // A row is known by its station, table, seq and time, and a record also by its GHI.
    private static IEnumerable<string> Shown(FleetStation logger) =>
        from line in logger.TakeLines()
        where line.EndsWith('}')
        let row = JsonSerializer.Deserialize<JsonElement>(line)
        from table in Table.All
        where row.GetProperty("type").ValueEquals(table.Name)
        let ghi = table == Table.Record ? row.GetProperty("ghi").GetDouble() : 0
        select $"{logger.Id} {table.Name} {row.GetProperty("seq")} {row.GetProperty(table.Columns[0].Name)} {ghi}";

    private static List<string> Stored(Database database) =>
    [
        .. Table.All.SelectMany(table => database.Query(
            $"SELECT station, '{table.Name}', seq, \"{table.Columns[0].Name}\", "
                + $"{(table == Table.Record ? "ghi" : "0")} FROM {DatabaseSchema.NameOf(table)}"))
            .Select(row => string.Join(' ', row)),
    ];

    private void Pass(int seconds)
    {
        for (int passedMs = 0; passedMs < seconds * 1000; passedMs += StepMs)
        {
            Stopwatch clock = Stopwatch.StartNew();
            _fleet.ForEach(logger => logger.Step(StepMs));
            Thread.Sleep((int)Math.Max(1, (StepMs / Speed) - clock.ElapsedMilliseconds));
        }
    }
}

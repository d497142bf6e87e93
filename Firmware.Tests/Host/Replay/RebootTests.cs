using Heliolog.Archive;
using Heliolog.Host.Simulation;
using Heliolog.Tests.Mqtt;
using Heliolog.Tests.Archive;
using Heliolog.Tests.Support;

namespace Heliolog.Tests.Replay;

/// <summary>A second replay on one storage folder is a reboot of the same logger.</summary>
[TestClass]
public sealed class RebootTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private int _runs;

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    public void What_the_console_set_stays_until_a_flag_changes_it()
    {
        Cli.Ok(Arguments("--kwp", "2", "--tilt", "10", "--albedo", "0.3"));
        StationStore console = Stored();
        string changed = console.Text.Replace("kwp = 2", "kwp = 7").Replace("tilt = 10", "tilt = 20");
        Assert.IsTrue(Bench.SaveSettings(console, changed));

        Cli.Ok(Arguments("--kwp", "2", "--tilt", "30"));
        Assert.Contains("kwp = 7\n", Stored().Text);
        Assert.Contains("tilt = 30\n", Stored().Text);
        Assert.DoesNotContain("albedo", Stored().Text);
    }

    [TestMethod]
    public void A_station_file_on_the_card_is_taken_but_its_broker_is_not_called()
    {
        Cli.Ok(Arguments());
        _scratch.Write(
            "storage/card/station.conf",
            "latitude = 40\nlongitude = 0\nghi_sensitivity = 5\nkwp = 3\nid = roof\nmqtt = mqtt://127.0.0.1:9\n");
        Cli.Ok(Arguments());
        Assert.AreEqual(800, CsvRow.Read(_scratch["out/records.csv"])[0].Number("ghi"), 1);
        string events = File.ReadAllText(_scratch["out/events.csv"]);
        Assert.Contains("ghi_sensitivity=5 was=14.2", events);
        Assert.Contains("kwp=3 was=1", events);
    }

    [TestMethod]
    public void A_backlog_whose_card_is_gone_is_named_and_not_waited_for()
    {
        using Mosquitto broker = new(Needs.Program("mosquitto"));
        Cli.Ok(Arguments(1100));
        Directory.Delete(_scratch["storage/card"], recursive: true);
        Cli run = Cli.Run(Arguments(200, "--mqtt", $"mqtt://{Mosquitto.Host}:{broker.Port}", "--id", "roof"));
        Assert.AreEqual(1, run.Exit);
        Assert.Contains("did not reach the broker: they are no longer on the card", run.Error);
    }

    private StationStore Stored()
    {
        StationStore config =
            new(new FolderVolume(_scratch["storage/flash"]), new FolderVolume(_scratch["storage/card"]));
        config.Load();
        return config;
    }

    private string[] Arguments(params string[] flags) => Arguments(3, flags);

    // Each run is the next day's.
    private string[] Arguments(int minutes, params string[] flags)
    {
        DateTime noon = new DateTime(2026, 6, 1, 12, 0, 0, DateTimeKind.Utc).AddDays(_runs++);
        IEnumerable<string> rows = Enumerable.Range(1, minutes).Select(minute => $"{noon.AddMinutes(minute):s}Z,800");
        return
        [
            "replay", _scratch.Write("day.csv", "time,ghi\n" + string.Join('\n', rows)), "--lat", "40", "--lon", "0",
            "--ignore-sun", "--no-report", "--storage", _scratch["storage"], "--out", _scratch["out"], .. flags,
        ];
    }
}

using System.Text.Json;
using System.Text.RegularExpressions;
using Heliolog.Tests.Support;

namespace Heliolog.Tests.Archive;

/// <summary>
/// Samples/v2 has the formats of release 1.1.0. <see cref="Generate"/> makes it where the folder is absent, which it
/// must never be once that release is out.
/// </summary>
[TestClass]
public sealed partial class Version2SampleTests
{
    private const long Start = Bench.Midnight + (9 * 60);

    [ClassInitialize]
    public static void Generate(TestContext _)
    {
        if (Directory.Exists(Storage.SamplePath("v2")))
        {
            return;
        }

        // The first sample lends its climate. The station loses its broker at 00:12, and its card at 00:15.
        StationOnFakes station = Storage.Sample("v1").Station(Start);
        (station.Chips.Ghi, station.Chips.Dni, station.Chips.Dhi) = (200, 600, 60);
        station.RunTo(Start + 30);
        station.Ask("set name=second time_zone=Europe/Oslo");
        station.RunTo(Start + 210);
        station.Broker.Reachable = false;
        station.RunTo(Start + 390);
        station.Card.Present = false;
        station.RunTo(Start + 1290);
        foreach (string path in new[] { "state/checkpoint", "kept/learned" })
        {
            station.Flash.Delete($"{path}.0");
            station.Flash.Delete($"{path}.1");
        }

        Storage.Of(station).SaveAsSample("v2");
        Assert.Fail("Samples/v2 was absent, and has been generated.");
    }

    [TestMethod]
    public void A_station_boots_from_version_2_with_its_settings_totals_climate_alarms_and_unsent_rows()
    {
        Storage sample = Storage.Sample("v2");
        Assert.Contains(path => path.StartsWith("buffer2/record/", StringComparison.Ordinal), sample.Flash.Paths);
        StationOnFakes station = sample.Station(Bench.Midnight + 86400 + 4);
        station.Card.Present = true;
        station.RunTo(station.Time + 90);

        string[] stored = sample.Find(Record());
        Assert.HasCount(7230 - 7197, stored);
        CollectionAssert.AreEqual(stored, DriveBench.Rows(station.Card, "record")[..^1]);
        CollectionAssert.AreEqual(
            Enumerable.Range(7213, 19).ToArray(),
            station.Published("heliolog/soak/record").Select(row => (int)row.Number("seq")).Order().ToArray());

        // Nine minutes of 77.5 W/m2, and 21 of 200.
        Assert.AreEqual(0.0816, station.Published("heliolog/soak/day").Single().Number("ghi_kwh_m2"), 0.001);

        // The sample's card has two outlooks.
        Assert.AreEqual(3, station.Published("heliolog/soak/outlook")[^1].Number("seq"));
        List<string> events = DriveBench.Rows(station.Card, "event");
        Assert.ContainsSingle(row => row.Contains(",card,cleared,"), events);
        Assert.DoesNotContain(row => row.Contains("stored_state") || row.Contains("damaged_file"), events);
        Assert.Contains("time_zone=Europe/Oslo", events.FindLast(row => row.Contains("latitude="))!);
        JsonElement health = station.Published("heliolog/soak/health")[^1];
        Assert.AreEqual(("second", 309657, 3), (health.Text("name"), health.Number("series"), health.Number("boots")));
    }

    [GeneratedRegex(@"(2026-06-2[01]T[\d:]{8}Z,7\d{3},.*),x[\da-f]{8}\n")]
    private static partial Regex Record();
}

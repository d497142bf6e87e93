using Heliolog.Tests.Archive;
using Heliolog.Tests.Support;

namespace Heliolog.Tests.Stations;

/// <summary>Boots that find no settings, though there are some.</summary>
[TestClass]
public sealed class LateSettingsTests
{
    private const string Site = """
        latitude = 45
        longitude = 0
        ghi_sensitivity = 10
        id = roof
        mqtt = mqtt://localhost
        """;

    private bool _unreadable;

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void Saved_settings_that_a_boot_cannot_read_come_into_force_once_they_can_be(bool fileIsReadable)
    {
        string name = fileIsReadable ? "kept/station" : "station";
        StationOnFakes station = new(Site, Bench.Midnight, volume => new SpyVolume(
            volume, (call, path, _) => _unreadable && call == "Read" && path.Contains(name) ? false : null));
        station.Ask("set name=later");
        station.CutPower();
        _unreadable = true;
        Run(station, 300);
        string problem = fileIsReadable ? "the flash could not save it" : "cannot be read";
        Assert.Contains(problem, Problems(station));

        _unreadable = false;
        Run(station, 130);
        Assert.DoesNotContain(problem, Problems(station));
        Assert.Contains("later", string.Concat(station.Ask("get name")));
        AssertLogs(station);
    }

    [TestMethod]
    public void A_station_file_that_the_first_boot_cannot_read_is_taken_once_it_can_be()
    {
        _unreadable = true;
        StationOnFakes station = new(Site, Bench.Midnight, volume => new SpyVolume(
            volume, (call, path, _) => _unreadable && call == "Read" && path == "station.conf" ? false : null));
        Run(station, 300);
        Assert.Contains("station.conf in flash cannot be read", Problems(station));
        _unreadable = false;
        Run(station, 70);
        Assert.DoesNotContain("cannot be read", Problems(station));
        AssertLogs(station);
    }

    [TestMethod]
    public void A_board_with_no_settings_takes_them_from_a_card_that_comes_after_the_boot()
    {
        StationOnFakes station = new(null, Bench.Midnight) { Card = { Present = false } };
        Run(station, 300);
        Assert.DoesNotContain("station.conf", Problems(station));
        station.Card["station.conf"].Append(Site);
        station.Card.Present = true;
        Run(station, 100);
        AssertLogs(station);
    }

    private static void Run(StationOnFakes station, int seconds) => station.RunTo(station.Time + seconds);

    private static string Problems(StationOnFakes station) => string.Concat(station.Ask("status"));

    private static void AssertLogs(StationOnFakes station)
    {
        Run(station, 60);
        int sent = station.Published("heliolog/roof/record").Count;
        Run(station, 180);
        Assert.HasCount(sent + 3, station.Published("heliolog/roof/record"));
    }
}

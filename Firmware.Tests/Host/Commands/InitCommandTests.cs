using System.Collections;
using System.Text.RegularExpressions;
using Heliolog.Host;
using Heliolog.Host.Commands;
using Heliolog.Schema;
using Heliolog.Settings;
using Heliolog.Tests.Support;

namespace Heliolog.Tests.Commands;

[TestClass]
public sealed class InitCommandTests
{
    [TestMethod]
    public void The_example_gives_every_key_with_its_default_and_its_range()
    {
        KeyReader keys = new([]);
        _ = new StationSettings(keys);
        Dictionary<string, Match> lines = Regex
            .Matches(Embedded.Text(InitCommand.FileName), @"^#?(\w+) =([^#\n]*)# (.*)$", RegexOptions.Multiline)
            .ToDictionary(line => line.Groups[1].Value);

        Assert.AreEqual(
            "", string.Join(' ', keys.Known.Cast<Setting>().Select(key => key.Key).Except(lines.Keys)), "lacking");
        Assert.HasCount(keys.Known.Count, lines, "the example has a key that the station has not");
        foreach (Setting key in keys.Known)
        {
            (string value, string comment) = (lines[key.Key].Groups[2].Value.Trim(), lines[key.Key].Groups[3].Value);
            Assert.AreEqual(comment.Contains("default:") ? "" : key.Value, value, key.Key);
            Assert.MatchesRegex($@"(^|\s){Regex.Escape(RangeOf(key.Key))}($|;)", comment, key.Key);
            Assert.DoesNotContain("\"", comment, "a quote in a comment would end a quoted value");
        }
    }

    [TestMethod]
    public void With_no_flags_it_writes_the_example_which_loads_and_says_what_is_left()
    {
        using Scratch scratch = new();

        Cli run = Cli.Ok("init", "--out", scratch["a.conf"]);

        Assert.AreEqual(Embedded.Text(InitCommand.FileName), File.ReadAllText(scratch["a.conf"]));
        Assert.IsFalse(Load(scratch["a.conf"]).HasSite);
        Assert.Contains("latitude and longitude", run.Output);
    }

    [TestMethod]
    public void The_keys_of_Modbus_devices_and_topics_are_carried_over_from_a_station_file()
    {
        using Scratch scratch = new();
        string old = scratch.Write("old.conf", "kwp = 5\nghi_sensor = kipp\nghi_address = 7\npv_sensor = sunspec\n"
            + "pv_tcp = inverter.invalid:1502\ntemp_sensor = mqtt\ntemp_topic = shed/air\n"
            + "id = roof\nmqtt = mqtt://broker.invalid\n");

        Cli.Ok("init", "--config", old, "--out", scratch["new.conf"]);

        SensorSettings[] sensors = Load(scratch["new.conf"]).Sensors;
        Assert.AreEqual(7, sensors[Role.Ghi.Index].Modbus!.Address);
        Assert.AreEqual(1502, sensors[Role.PvMeasured.Index].Modbus!.Port);
        Assert.AreEqual("shed/air", sensors[Role.TempAir.Index].Topic!.Topic);
    }

    [TestMethod]
    [DataRow("Shed #2, \"north\" = $1")]
    [DataRow("#1")]
    [DataRow(" Tejado de la estación ")]
    public void Flags_come_back_as_they_were_given(string name)
    {
        using Scratch scratch = new();

        Cli.Ok("init", "--out", scratch["a.conf"], "--name", name, "--lat", "-33.9", "--lon", "18.4", "--kwp", "4.2");

        StationSettings station = Load(scratch["a.conf"]);
        Assert.AreEqual((name, -33.9, 18.4, 4200),
            (station.Name, station.Site.Latitude, station.Site.Longitude, station.Array.RatedW));
    }

    [TestMethod]
    public void A_file_is_replaced_only_when_asked_and_only_by_good_settings()
    {
        using Scratch scratch = new();
        string path = scratch.Write("a.conf", "wifi_password = \"a #b\"\n");

        Assert.Contains("--force", Cli.Refused("init", "--out", path));
        Assert.Contains("-90 to 90", Cli.Refused("init", "--out", path, "--force", "--lat", "91"));
        Assert.AreEqual("wifi_password = \"a #b\"\n", File.ReadAllText(path));

        Cli.Ok("init", "--out", path, "--force", "--config", path, "--tilt", "10");
        Assert.AreEqual(("a #b", 10), (Load(path).Network.WifiPassword, Load(path).Array.Plane.Mount.Tilt));
    }

    [TestMethod]
    public void A_weather_file_gives_the_site_and_the_climate_that_forecast_takes_from_it()
    {
        using Scratch scratch = new();
        string weather = Needs.Shared("data/tmy/723650TY.csv");
        List<CsvRow> july = CsvRow.Parse(string.Join('\n', File.ReadLines(weather).Skip(1)))
            .FindAll(row => row["Date (MM/DD/YYYY)"].StartsWith("07", StringComparison.Ordinal));

        Cli.Ok("init", "--out", scratch["a.conf"], "--weather", weather, "--altitude", "1700");

        StationSettings station = Load(scratch["a.conf"]);
        Assert.AreEqual((35.04, -106.62, 1700), (station.Site.Latitude, station.Site.Longitude, station.Site.Altitude));
        Assert.AreEqual(july.Sum(row => row.Number("GHI (W/m^2)")) / 31000, station.Climate.GhiKwh[6], 0.02);
        Assert.AreEqual(july.Average(row => row.Number("Dry-bulb (C)")), station.Climate.TempAir[6], 0.1);
        Assert.AreEqual(YearKwh("--weather", weather), YearKwh("--config", scratch["a.conf"]), 1);
    }

    private static double YearKwh(string flag, string path) =>
        CsvRow.Parse(Cli.Ok("forecast", flag, path, "--format", "csv").Output).Sum(row => row.Number("ac_kwh"));

    private static StationSettings Load(string path) =>
        new(new KeyReader(StationFile.Parse(File.ReadAllText(path), path)));

    // A key tells its range when it refuses a value: here twelve words, too long for any text.
    private static string RangeOf(string key)
    {
        ArrayList bad = [new Setting(key, string.Join(' ', Enumerable.Repeat(new string('x', 100), 12)), "test")];
        string message = Assert.ThrowsExactly<SettingException>(() => new StationSettings(new KeyReader(bad))).Message;
        return Regex.Match(message,
            @"(?<=from )\S+ to [^,]+|(?<=one of )[^,]+|at most \d+ characters") is { Success: true } range
            ? range.Value
            : message;
    }
}

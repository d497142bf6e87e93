using System.Globalization;
using System.Text.Json.Nodes;
using Heliolog.Host.Input;
using Heliolog.Host.Output;
using Heliolog.Host.Yields;
using Heliolog.Tests.Support;
using Heliolog.Weather;

namespace Heliolog.Tests.Models;

[TestClass]
public sealed class ForecastCommandTests
{
    private const string Madison = "data/tmy/726410TYA.CSV";
    private const string Means = "monthly_ghi = 1.847849 2 3 4 5 6 5.607374 5 4 3 2 1\n";
    private const string Mild = "monthly_temp_air = 10 10 10 10 10 10 10 10 10 10 10 10\n";

    [TestMethod]
    [DataRow("reduced", "isotropic", "dc_kwh", 0.01, 0.04)]
    [DataRow("reduced", "perez", "dc_perez_kwh", 0.01, 0.03)]
    [DataRow("hourly", "isotropic", "dc_kwh", 0.001, 0.003)]
    [DataRow("hourly", "perez", "dc_perez_kwh", 0.002, 0.008)]
    public void Typical_years_agree_with_hourly_pvlib(
        string method, string sky, string column, double inYear, double inMonth)
    {
        List<CsvRow> table = CsvRow.Read(Needs.Shared("reference/yields.csv"));
        foreach (IGrouping<string, CsvRow> site in table.GroupBy(row => row["file"]))
        {
            string file = Needs.Shared($"data/tmy/{site.Key}"), tilt = site.First()["tilt"];
            double[] expected = [.. site.Select(row => row.Number(column))];
            double[] actual = [.. Forecast(
                "--weather", file, "--method", method, "--sky", sky, "--reflection", "none", "--tilt", tilt)
                .Select(row => row.Number("dc_kwh"))];
            Assert.AreEqual(1, actual.Sum() / expected.Sum(), inYear, site.Key);
            Assert.IsLessThan(inMonth, actual.Zip(expected, (a, e) => Math.Abs((a / e) - 1)).Max(), site.Key);
        }
    }

    [TestMethod]
    public void A_latitude_and_monthly_means_are_enough_and_all_formats_agree()
    {
        using Scratch scratch = new();
        string station = scratch.Write("station.conf", "latitude = 43\n" + Means + Mild);
        List<CsvRow> months = Forecast("--config", station);
        Assert.AreEqual(57.283, months[0].Number("ghi_kwh_m2"), 0.002);

        // From the equations in docs/models.md, written again in Python over pvlib.
        Assert.AreEqual(104.185, months[0].Number("poa_kwh_m2"), 0.1);
        Assert.AreEqual(155.706, months[6].Number("dc_kwh"), 0.05);

        JsonNode json = JsonNode.Parse(Cli.Ok("forecast", "--config", station, "--format", "json").Output)!;
        Assert.AreEqual(months[6].Number("dc_kwh"), (double)json["months"]![6]!["dc_kwh"]!);
        Assert.AreEqual(months.Sum(row => row.Number("ac_kwh")), (double)json["year"]!["ac_kwh"]!, 0.01);

        Cli table = Cli.Ok("forecast", "--config", station, "--kwp", "2");
        Assert.MatchesRegex(@"Jul +173\.8 +159\.8 +311\.\d", table.Output);
        Assert.AreEqual("", table.Error);
    }

    [TestMethod]
    public void Three_flags_give_the_forecast_of_version_1_0()
    {
        using Scratch scratch = new();
        string station = scratch.Write("station.conf", "latitude = 43\n" + Means + Mild);
        List<CsvRow> months =
            Forecast("--config", station, "--method", "smooth", "--sky", "isotropic", "--reflection", "none");
        Assert.AreEqual(98.485, months[0].Number("poa_kwh_m2"), 0.002);
        Assert.AreEqual(155.499, months[6].Number("dc_kwh"), 0.002);
    }

    [TestMethod]
    public void Months_beyond_the_models_range_are_named()
    {
        using Scratch scratch = new();
        string arctic = scratch.Write("arctic", "monthly_ghi = 0 0 0.8 3 5 5.5 4.5 2.5 1 0.1 0 0");
        Cli polar = Cli.Ok("forecast", "--lat", "78", "--config", arctic);
        Assert.MatchesRegex("Jan, Feb, .*Dec: the sun is up for under 4 or over 20 hours", polar.Error);
        Assert.Contains("the air temperature is not known", polar.Error);
        Assert.MatchesRegex(@"Dec +0\.0 +0\.0", polar.Output);

        string bright = scratch.Write("bright", Mild + "monthly_ghi = 9.3 5 5 5 5 5 5 5 5 5 5 0.3");
        Assert.Contains(
            "Jan, Dec: the clearness is outside", Cli.Ok("forecast", "--lat", "0", "--config", bright).Error);
    }

    [TestMethod]
    public void A_single_diode_array_is_rated_by_its_modules_and_says_so()
    {
        using Scratch scratch = new();
        string station = scratch.Write("station.conf", Means + Mild + """
            array_model = single_diode
            module_voc = 59.4
            module_isc = 5.1
            module_vmp = 46.9
            module_imp = 4.69
            module_voc_pct_per_k = -0.374
            strings = 10
            """);
        Cli run = Cli.Ok("forecast", "--config", station, "--lat", "43", "--kwp", "5");
        Assert.StartsWith("2.2 kWp", run.Output);
        Assert.Contains("kwp and gamma are not used", run.Error);
    }

    [TestMethod]
    [DataRow("module_voc = 40", "--segments 3", "data sheet is not used without array_model")]
    [DataRow("", "--segments 3 --method com", "--segments is used only by")]
    [DataRow("tilt = 30", "--tracking two_axis", "tilt and azimuth are not used by a tracker")]
    [DataRow("", "--gcr 0.4", "used only with tracking = single_axis")]
    [DataRow("", "--circumsolar-factor 0.9", "only with collector = concentrator")]
    [DataRow("", "--seed 2", "--seed is used only by")]
    [DataRow("", "--stamp start", "--stamp is used only with --weather")]
    public void What_is_given_in_vain_gets_one_warning(string key, string flags, string warning)
    {
        using Scratch scratch = new();
        string station = scratch.Write("station.conf", Means + Mild + key);
        string error = Cli.Ok(["forecast", "--config", station, "--lat", "43", .. flags.Split(' ')]).Error;
        Assert.Contains(warning, error);
        Assert.AreEqual(1, error.Count('\n'));
    }

    [TestMethod]
    [DataRow(false, "Jul: DNI and DHI do not add up to GHI")]
    [DataRow(true, "Jul: too much of the light is diffuse")]
    public void A_recording_whose_tracker_stood_still_gets_a_warning(bool shadeToo, string warning)
    {
        using Scratch scratch = new();
        IEnumerable<string> july = WeatherFile.Read(Needs.Shared(Madison)).Hours.Skip(181 * 24).Take(31 * 24)
            .Select(hour => RecordingCsv.Line(hour with { Dni = 0, Dhi = shadeToo ? hour.Ghi : hour.Dhi }));
        string file = scratch.Write("july.csv", string.Join('\n', [RecordingCsv.Header, .. july, ""]));
        Assert.Contains(
            warning,
            Cli.Ok("forecast", "--weather", file, "--lat", "43.13", "--lon", "-89.33", "--method", "hourly").Error);
    }

    [TestMethod]
    public void What_is_lacking_is_named_with_its_cure()
    {
        using Scratch scratch = new();
        string station = scratch.Write("station.conf", Means);
        string noon = scratch.Write(
            "noon.csv", "time,ghi\n2026-06-01T12:00Z,800\n2026-06-01T12:01Z,810\n2026-06-01T12:02Z,820\n");
        Assert.Contains("--config with monthly_ghi", Cli.Refused("forecast", "--lat", "43"));
        Assert.Contains("give --lat", Cli.Refused("forecast", "--config", station));
        Assert.Contains(
            "hourly needs --weather",
            Cli.Refused("forecast", "--config", station, "--lat", "43", "--method", "hourly"));
        Assert.Contains("add --lat and --lon", Cli.Refused("forecast", "--weather", noon));
        Assert.Contains(
            "about a week of daylight", Cli.Refused("forecast", "--weather", noon, "--lat", "43", "--lon", "0"));
        Assert.Contains(
            "from 1 to 1000", Cli.Refused("forecast", "--config", station, "--lat", "43", "--segments", "0"));
        Assert.Contains("absent.epw", Cli.Refused("forecast", "--weather", scratch["absent.epw"]));
    }

    [TestMethod]
    [DataRow("hourly")]
    [DataRow("reduced")]
    public void Gaps_empty_nights_a_dead_sensor_and_a_second_year_leave_the_months_as_they_were(string method)
    {
        using Scratch scratch = new();
        WeatherYear year = WeatherFile.Read(Needs.Shared(Madison));
        Reading[] july = [.. year.Hours.Skip(181 * 24).Take(31 * 24).Where(hour => hour.Ghi > 0)];
        IEnumerable<Reading> twice = july.Where((_, i) => i % 7 != 0)
            .Concat(july.Select(hour => hour with { Time = hour.Time + (1461 * 86400L) }));
        twice = twice.Concat(july.Take(60).Select(hour => new Reading(hour.Time + (2922 * 86400L), 3600, 0, 0, 0, 20)));
        string rows = string.Concat(twice.Select(hour => string.Create(
            CultureInfo.InvariantCulture,
            $"{DateTimeOffset.FromUnixTimeSeconds(hour.Time):s}Z,{hour.Ghi},{hour.Dni},{hour.Dhi},{hour.TempAir}\n")));
        string file = scratch.Write("july.csv", "time,ghi,dni,dhi,temp_air\n" + rows);

        Cli run = Cli.Ok(
            "forecast", "--weather", file, "--lat", "43.13", "--lon", "-89.33", "--method", method, "--format", "csv");
        List<CsvRow> months = CsvRow.Parse(run.Output);
        double wholeKwh = Forecast("--weather", Needs.Shared(Madison), "--method", method)[6].Number("dc_kwh");
        Assert.AreEqual(wholeKwh, months[6].Number("dc_kwh"), 0.01 * wholeKwh);
        Assert.AreEqual("", months[7]["dc_kwh"]);
        Assert.Contains("Jun, Aug, Sep, Oct, Nov, Dec: less than a fifth of the daylight", run.Error);
        Assert.Contains("Jul: some days are dark", run.Error);
    }

    [TestMethod]
    public void Monthly_means_are_those_of_the_file_and_survive_the_loss_of_its_nights()
    {
        WeatherYear year = WeatherFile.Read(Needs.Shared(Madison));
        Reading[] january = year.Hours[..(31 * 24)];
        Climate whole = MonthlyMeans.Of(year.Hours, year.Site);
        Climate days = MonthlyMeans.Of(year.Hours.Where(hour => hour.Ghi > 0), year.Site);
        Assert.AreEqual(january.Sum(hour => hour.Ghi) / 31000, whole.GhiKwh[0], 0.002);
        Assert.AreEqual(january.Sum(hour => hour.Dhi) / january.Sum(hour => hour.Ghi), whole.DiffuseFraction[0], 1e-6);
        Assert.AreEqual(january.Average(hour => hour.TempAir), whole.TempAir[0], 0.01);
        Assert.AreEqual(whole.GhiKwh[0], days.GhiKwh[0], 0.005);
        Assert.AreEqual(whole.TempAir.Average(), days.TempAir.Average(), 0.7);
    }

    private static List<CsvRow> Forecast(params string[] args) =>
        CsvRow.Parse(Cli.Ok(["forecast", "--format", "csv", .. args]).Output);
}

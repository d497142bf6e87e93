using System.Globalization;
using Heliolog.Tests.Support;

namespace Heliolog.Tests.Input;

[TestClass]
public sealed class CommandsAlikeTests
{
    [TestMethod]
    public void A_recording_of_only_the_arrays_plane_has_its_insolation_in_the_summary()
    {
        using Scratch scratch = new();
        string file = scratch.Write("plane.csv", MadeRow.Table("poa_measured", row => row.Ghi));
        double kwh = MadeRow.From(MadeRow.June, 24).Sum(row => row.Ghi) / 1000;
        Cli replay = Cli.Ok(["replay", file, .. MadeRow.SiteFlags, "--no-report", "--out", scratch["out"]]);
        string said = replay.Output.Split("in the array's plane ")[1].Split(' ')[0];
        Assert.AreEqual(kwh, double.Parse(said, CultureInfo.InvariantCulture), 0.02);
    }

    [TestMethod]
    [DataRow("NSRDB or SAM CSV, with minutes", true, "UTC+1 (by the header); each stamp marks the middle of 1 h")]
    [DataRow("NSRDB or SAM CSV, in short names", true, "ghi = 'gh' in W/m2 (by the format)")]
    [DataRow("PVGIS, as its typical years", true, "PVGIS, a typical year")]
    [DataRow("DWD, by the hour of true solar time", false, "ghi = 'FG_LBERG' in J/cm2 a row (by the format)")]
    [DataRow("KNMI", false, "temp_air = 'T' in 0.1 deg C (by the legend)")]
    public void Replay_forecast_and_init_find_the_same_light_and_say_how(string name, bool typical, string account)
    {
        using Scratch scratch = new();
        FormatSample sample = FormatTests.Samples.Single(one => one.Name == name);

        // A typical year takes each month from another year, by the file's own clock.
        int zoneS = name.StartsWith("NSRDB", StringComparison.Ordinal) ? 3600 : 0;
        MadeRow[] year = MadeRow.From(new DateTime(2023, 1, 1).AddSeconds(sample.LateS - zoneS), 8760);
        int YearsBack(MadeRow row) => typical ? 4 * (row.Middle.AddSeconds(zoneS).Month % 3) : 0;
        string file = scratch.Write(
            "year.txt", sample.Write(year.Select(row => row with { Start = row.Start.AddYears(-YearsBack(row)) })));
        string[] site = sample.HasSite ? [] : MadeRow.SiteFlags;
        double kwh = year.Sum(row => row.Ghi) / 1000;
        double july = year.Where(row => row.Middle.Month == 7).Sum(row => row.Ghi) / 31_000;

        Cli replay = Cli.Ok(["replay", file, .. site, "--no-report", "--out", scratch["out"]]);
        Assert.AreEqual(kwh, CsvRow.Read(scratch["out/days.csv"]).Sum(day => Math.Max(0, day.Number("ghi_kwh_m2"))), 2);
        Cli forecast = Cli.Ok(["forecast", "--weather", file, .. site, "--method", "hourly", "--format", "csv"]);
        Assert.AreEqual(kwh, CsvRow.Parse(forecast.Output).Sum(month => month.Number("ghi_kwh_m2")), 2);
        Cli init = Cli.Ok(["init", "--weather", file, .. site, "--out", scratch["station.conf"]]);
        string means = File.ReadLines(scratch["station.conf"])
            .Single(line => line.StartsWith("monthly_ghi", StringComparison.Ordinal));
        string[] months = means.Split(['=', ',', ' '], StringSplitOptions.RemoveEmptyEntries);
        Assert.AreEqual(july, double.Parse(months[7], CultureInfo.InvariantCulture), 0.02);
        foreach (string said in new[] { replay.Output, forecast.Error, init.Output })
        {
            Assert.Contains(account, said);
        }
    }

    [TestMethod]
    public void A_SAM_year_may_count_its_hours_from_one()
    {
        Recorded read = Recorded.From(ServiceSamples.Sam.Header + "2023,1,1,1,0,0,0,5,1,2\n2023,1,1,2,0,0,0,5,1,2\n");
        Assert.AreEqual("2023-01-01 00:00:00", read.Times[0]);
    }

    [TestMethod]
    public void The_report_says_how_its_files_were_read()
    {
        using Scratch scratch = new();
        Cli.Ok("replay", scratch.Write("in.txt", ServiceSamples.Knmi.Text), "--out", scratch["out"]);
        Assert.Contains("in J/cm2 a row", File.ReadAllText(scratch["out/report.html"]));
    }
}

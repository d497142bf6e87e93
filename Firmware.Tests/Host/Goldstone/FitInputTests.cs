using System.Text;
using Heliolog.Archive;
using Heliolog.Tests.Support;

namespace Heliolog.Tests.Goldstone;

[TestClass]
public sealed class FitInputTests
{
    private const string Days = """
        date,dni_kwh_m2,coverage,dni_ashrae_kwh_m2,dropouts,flags
        2026-06-01,8.5,1,9.9,2,
        2026-06-02,9.5,1,9.9,0,diffuse_ratio
        2026-06-03,7.5,0.99,9.9,1,
        2026-06-04,3.0,0.5,5.0,1,
        """;

    // In mean solar time, 09:12 to 11:12, 14:12 to 14:15, 12:12 to 12:32, and one on the day that is half covered.
    private const string Dropouts = """
        start,end,amplitude,flags
        2026-06-01T17:00:00Z,2026-06-01T19:00:00Z,0.2,
        2026-06-01T22:00:00Z,2026-06-01T22:03:00Z,0.8,
        2026-06-03T20:00:00Z,2026-06-03T20:20:00Z,0.5,
        2026-06-04T20:00:00Z,2026-06-04T20:20:00Z,0.5,
        """;

    [TestMethod]
    public void The_evaluation_counts_the_dropouts_of_the_well_covered_days()
    {
        using Scratch scratch = new();
        Cli run = Cli.Ok(Fit(scratch, Days, Dropouts));
        Assert.Contains("1 of 4 days are left out", run.Error);
        Assert.Contains("too few to fit the slope", run.Error);
        string[] rows =
        [
            "Dropouts +3 ", "before 10:00 +1 ", "to 14:00 +2 ", "after 14:00 +1 ",
            @"min +47\.7 ", @"amplitude +0\.50 ", @"energy, kWh/m2 +25\.5 ",
        ];
        foreach (string row in rows)
        {
            Assert.MatchesRegex(row, run.Output);
        }
    }

    [TestMethod]
    [DataRow("closure tracker_off")]
    [DataRow("ghi_dark")]
    [DataRow("dni_impossible")]
    [DataRow("dni_faulty")]
    [DataRow("clock_faulty")]
    public void A_day_with_a_faulty_beam_is_not_fitted_as_cloud(string flags)
    {
        using Scratch scratch = new();
        string sound = Cli.Ok(Fit(scratch, Days, Dropouts)).Output;
        Cli run = Cli.Ok(Fit(
            scratch,
            $"{Days}\n2026-06-05,0,1,9.9,1,{flags}",
            Dropouts + "\n2026-06-05T14:00:00Z,2026-06-06T01:00:00Z,0,"));
        Assert.AreEqual(sound, run.Output);
        Assert.Contains("2 of 5 days are left out", run.Error);
    }

    [TestMethod]
    public void Dropouts_that_the_days_count_but_the_folder_lacks_get_a_warning()
    {
        using Scratch scratch = new();
        Assert.Contains(
            "13 dropouts, but only 4", Cli.Ok(Fit(scratch, Days.Replace("9.9,0", "9.9,9"), Dropouts)).Error);
    }

    [TestMethod]
    public void A_cards_archive_gives_the_same_fit_and_its_damaged_rows_are_counted()
    {
        using Scratch plain = new(), card = new();
        foreach ((string table, string text) in new[] { ("day", Days), ("dropout", Dropouts) })
        {
            string folder = $"heliolog/000001/{table}/000000001_2026-06-01";
            string[] lines = text.Split('\n');
            IEnumerable<string> rows =
                lines[1..].Select(row => $"{row},x{Checksum.Crc32(Encoding.ASCII.GetBytes(row), 0, row.Length):x8}\n");
            Directory.CreateDirectory(card[folder]);
            card.Write(
                $"{folder}/000000001_2026-06-01.csv", $"{lines[0]},crc_v1\n{string.Concat(rows)}{lines[1][..15]}");
            card.Write($"{folder}/000000005_2026-06-05.csv", lines[0][..7]);
        }

        Cli run = Cli.Ok(["fit", card[""], .. Sky.MojaveFlags]);
        Assert.AreEqual(Cli.Ok(Fit(plain, Days, Dropouts)).Output, run.Output);
        Assert.MatchesRegex("day.*csv: 1 row cut short left out, first at line 6", run.Error);
    }

    [TestMethod]
    public void Repeated_and_unreadable_rows_are_reported_with_their_line()
    {
        using Scratch scratch = new();
        string error = Cli.Ok(Fit(scratch, Days + "\n2026-06-01,8.5,1,9.9,2,", Dropouts + "\nsoon,later,0.5,")).Error;
        Assert.MatchesRegex("days.csv: 1 row with a repeated time left out, first at line 6", error);
        Assert.MatchesRegex("dropouts.csv: 1 row .* line 6 .start is .soon., not a time", error);
    }

    [TestMethod]
    public void What_cannot_be_fitted_is_refused_with_its_cause()
    {
        using Scratch scratch = new();
        Assert.Contains("is not a folder", Cli.Refused(["fit", scratch["absent"], .. Sky.MojaveFlags]));
        Assert.Contains("holds no days", Cli.Refused(["fit", scratch[""], .. Sky.MojaveFlags]));
        Assert.Contains("pyrheliometer", Cli.Refused(Fit(scratch, Days.Replace("8.5", ""), Dropouts)));
        Assert.Contains("no column amplitude", Cli.Refused(Fit(scratch, Days, Dropouts.Replace("amplitude", "depth"))));
        Assert.Contains("format is newer", Cli.Refused(Fit(scratch, Days, "start,end,amplitude,flags,crc_v2\n")));
        Assert.Contains("dropouts.csv is missing or empty", Cli.Refused(Fit(scratch, Days, "")));
        Assert.Contains("--lat", Cli.Refused(Fit(scratch, Days, Dropouts)[..2]));
        Assert.Contains(
            "the sun is down", Cli.Refused([.. Fit(scratch, Days, Dropouts)[..2], "--lat", "35.4", "--lon", "116.9"]));
    }

    private static string[] Fit(Scratch scratch, string days, string dropouts)
    {
        scratch.Write("days.csv", days + "\n");
        scratch.Write("dropouts.csv", dropouts);
        return ["fit", scratch[""], .. Sky.MojaveFlags];
    }
}

using System.Text;
using Heliolog.Host;
using Heliolog.Host.Input;
using Heliolog.Tests.Support;

namespace Heliolog.Tests.Input;

[TestClass]
public sealed class WeatherFileTests
{
    // 2001-01-01 01:00 at UTC-5.
    private const long FirstHourEnd = 978328800;

    [TestMethod]
    public void Tmy2_Tmy3_and_Epw_put_the_same_hour_at_the_same_time()
    {
        AssertWhole(TypicalText.Tmy2());
        AssertWhole(TypicalText.Tmy3());
        AssertWhole(TypicalText.Epw());
    }

    [TestMethod]
    public void A_plain_table_is_no_weather_file()
    {
        using Scratch scratch = new();
        string file = scratch.Write("a.csv", "time,ghi\n" + Recorded.Minutes(0, 1));
        Assert.Contains(
            "not a typical year", Assert.ThrowsExactly<InputException>(() => WeatherFile.Read(file)).Message);
    }

    [TestMethod]
    public void An_Epw_minute_of_60_means_the_same_as_0() => AssertWhole(TypicalText.Epw(minute: 60));

    [TestMethod]
    public void Midnight_may_be_24_00_00_or_00_00_of_either_day()
    {
        AssertWhole(TypicalText.Tmy3((day, hour) => $"{day:M/d/yyyy},{hour}:00{(hour == 24 ? ":00" : "")}"));
        AssertWhole(TypicalText.Tmy3((day, hour) => $"{day.AddHours(hour):MM/dd/yyyy,HH:mm}"));
        AssertWhole(TypicalText.Tmy3((day, hour) => $"{day:MM/dd/yyyy},{hour % 24}:00"));
    }

    [TestMethod]
    public void A_February_from_a_leap_year_ends_where_March_begins()
    {
        Recorded read = Recorded.From(Encoding.ASCII.GetBytes(TypicalText.Tmy3()), null);
        Assert.AreEqual(("2001-03-01 05:00:00", "2001-03-01 06:00:00"), (read.Times[1415], read.Times[1416]));
    }

    [TestMethod]
    public void A_leap_day_is_left_out_and_counted()
    {
        string text = TypicalText.Tmy3().Replace("03/01/1987,01", "02/29/1996,01:00,,0,1,0,0,7,9\n03/01/1987,01");
        Assert.Contains("1 row of 29 February", Read(text).Warnings);
    }

    [TestMethod]
    public void A_Latin1_sign_in_the_header_and_a_spreadsheets_habits_do_no_harm()
    {
        AssertWhole(TypicalText.Tmy3().Replace(",273\n", ",273,\"Data® of ours\",,,\n"));
        AssertWhole(TypicalText.Tmy3((day, hour) => $"{day:dd/MM/yyyy},{hour}:00").Replace(',', ';').Replace('.', ','));
        Assert.AreEqual("MÁLAGA", Read(TypicalText.Epw().Replace("MADE UP", "MÁLAGA")).Year.Name);
    }

    [TestMethod]
    public void Missing_codes_are_never_averaged_in()
    {
        string text = TypicalText.Epw().Replace(
            "1989,1,2,12,0,?9?9,-2.5,-9,65,101800,0,0,243,612,20,600,0,0,0,0,260,7.2,7",
            "1989,1,2,12,0,?9?9,99.9,-9,65,101800,0,0,243,9999,20,600,0,0,0,0,260,7.2,99");
        (WeatherYear year, string warnings) = Read(text);
        Assert.AreEqual((612, -2.5, double.NaN), (year.Hours[35].Ghi, year.Hours[35].TempAir, year.CloudCover[35]));
        Assert.Contains("ghi is missing in 1 of 8760 hours", warnings);
        Assert.AreEqual(double.NaN, Recorded.From(text, "--ignore-sun").Rows[35].Ghi);
    }

    [TestMethod]
    public void A_PVGIS_Epw_is_in_UTC_with_each_instant_in_the_middle_of_its_hour()
    {
        // Hour 12 holds 11:10 UTC, so its hour ends at 11:40.
        WeatherYear year = Read(TypicalText.Epw(comment: "Irradiance Time Offset (h):-0.8333")).Year;
        Assert.AreEqual("2001-01-01 11:40:00", Recorded.Text(year.Hours.First(hour => hour.Ghi == 612).Time));
    }

    [TestMethod]
    public void An_Epw_of_half_hours_counts_minutes_within_the_hour()
    {
        string[] lines = TypicalText.Epw().Replace("PERIODS,1,1", "PERIODS,1,2").Split('\n');
        Recorded read = Recorded.From(
            string.Join('\n', [.. lines[..4], lines[4].Replace(",0,?", ",30,?"), lines[4].Replace(",0,?", ",60,?")]));
        Assert.AreEqual(("2001-01-01 05:30:00", "2001-01-01 06:00:00"), (read.Times[0], read.Times[1]));
    }

    [TestMethod]
    public void A_file_that_is_no_whole_year_or_has_no_site_is_refused()
    {
        static string Refusal(string text) => Assert.ThrowsExactly<InputException>(() => Read(text)).Message;
        string text = TypicalText.Tmy3();
        Assert.Contains("too much of December", Refusal(text[..text.IndexOf("12/15/", StringComparison.Ordinal)]));
        Assert.Contains("line 1: the header's latitude", Refusal(text.Replace("36.100", "136.1")));
        Assert.Contains("line 1: the header's time zone", Refusal(text.Replace("-5.0", "-50")));
    }

    [TestMethod]
    public void A_year_whose_light_is_far_too_low_gets_a_warning_whatever_its_format_says() => Assert.MatchesRegex(
        "ghi reaches 115 W/m2 if it is in W/m2, which is too low.*no usual unit would fit",
        Read(TypicalText.Epw().Replace(",243,6", ",243,1")).Warnings);

    [TestMethod]
    public void A_wrong_sign_in_a_header_is_not_told_a_flag_that_would_only_move_the_year()
    {
        string text = TypicalText.Tmy3().Replace("-80.000", "80.000"), warnings = Read(text).Warnings;
        Assert.Contains("write -80 in the file's header", warnings);
        Assert.DoesNotContain("--lon", warnings);
        Assert.DoesNotContain("closure", warnings);
        Assert.Contains("try --lon -80", Recorded.From(Encoding.ASCII.GetBytes(text), null, "--ignore-sun").Warnings);
    }

    [TestMethod]
    public void Real_dates_that_run_past_a_New_Year_are_no_typical_year()
    {
        IEnumerable<string> rows = Enumerable.Range(0, 5 * 24).Select(i =>
            $"{new DateTime(2019, 12, 30).AddDays(i / 24):MM/dd/yyyy},{(i % 24) + 1}:00,,0,1,0,0,7,{i % 9}\n");
        Recorded read = Recorded.From(TypicalText.Tmy3Header + string.Concat(rows));
        Assert.AreEqual((120, "2020-01-04 05:00:00", ""), (read.Rows.Length, read.Times[^1], read.Warnings));
    }

    [TestMethod]
    public void A_typical_year_that_begins_on_New_Years_Eve_is_still_one()
    {
        string text = TypicalText.Tmy3().Insert(TypicalText.Tmy3Header.Length, "12/31/1988,24:00,,0,1,0,0,7,-2.5\n");
        Assert.Contains("2001-07-01 12:00:00", Recorded.From(Encoding.ASCII.GetBytes(text), null).Times);
    }

    private static (WeatherYear Year, string Warnings) Read(string text)
    {
        using Scratch scratch = new();
        using StringWriter warnings = new();
        File.WriteAllText(scratch["year"], text, Encoding.Latin1);
        return (WeatherFile.Read(scratch["year"], warnings), warnings.ToString());
    }

    private static void AssertWhole(string text)
    {
        Reading[] expected =
        [
            .. Enumerable.Range(0, 8760).Select(i => (i % 24) + 1 is >= 10 and <= 15 and int hour
                ? new Reading(FirstHourEnd + (3600L * i), 3600, 600 + hour, 20, 600, -2.5)
                : new Reading(FirstHourEnd + (3600L * i), 3600, 0, 0, 0, -2.5)),
        ];
        (WeatherYear year, string warnings) = Read(text);
        Assert.AreEqual(("MADE UP", -5, ""), (year.Name, year.UtcOffsetHours, warnings));
        Assert.AreEqual((36.1, -80, 273), (year.Site.Latitude, year.Site.Longitude, year.Site.Altitude));
        Assert.AreEqual(0.7, year.CloudCover.Average(), 1e-9);
        CollectionAssert.AreEqual(expected, year.Hours);
        Reading[] rows = Array.ConvertAll(
            Recorded.From(Encoding.Latin1.GetBytes(text), null).Rows,
            row => new Reading(row.Time, row.DurationS, row.Ghi, row.Dni, row.Dhi, row.TempAir));
        CollectionAssert.AreEqual(expected, rows);
    }
}

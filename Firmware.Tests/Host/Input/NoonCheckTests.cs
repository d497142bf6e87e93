using System.Text;

namespace Heliolog.Tests.Input;

[TestClass]
public sealed class NoonCheckTests
{
    private static readonly TimeZoneInfo Berlin = TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin");

    [TestMethod]
    [DataRow(2, 3600)]
    [DataRow(10, 3600)]
    [DataRow(10, 60)]
    public void Right_stamps_raise_no_alarm_though_every_afternoon_is_cloudy(int month, int stepS) => Assert.AreEqual(
        "", Warnings(Table(month, 40, row => row.End, row => row.Ghi * (row.Start.Hour < 12 ? 1 : 0.4), stepS)));

    [TestMethod]
    public void Hourly_stamps_that_mark_the_middle_are_found_from_GHI_alone()
    {
        string table = Table(5, 30, row => row.Middle.AddMinutes(30), row => Dull(row with { Start = row.Middle }));
        Assert.MatchesRegex("centred .* before solar noon.*try --stamp middle$", Warnings(table));
        Assert.AreEqual("", Warnings(table, "--stamp", "middle"));
    }

    [TestMethod]
    public void An_hour_is_found_under_a_sky_that_is_never_bright() => Assert.MatchesRegex(
        "centred .* after solar noon.*try --utc-offset 1$", Warnings(Table(5, 30, row => row.End.AddHours(1), Dull)));

    [TestMethod]
    [DataRow(0.5)]
    [DataRow(1.0)]
    public void A_year_with_summer_time_is_given_no_other_cure(double clearness)
    {
        static DateTime Local(MadeRow row) => TimeZoneInfo.ConvertTimeFromUtc(row.End, Berlin).AddHours(-1);
        string warnings = Warnings(Table(1, 270, Local, row => clearness * row.Ghi));
        Assert.MatchesRegex("; the clock may follow summer time: [^;]*$", warnings);
        Assert.DoesNotContain("try --utc-offset", warnings);
    }

    [TestMethod]
    public void A_logger_that_runs_only_in_the_mornings_raises_no_alarm() => Assert.AreEqual(
        "", Warnings(Table(3, 150, row => row.End, row => row.End.Hour is > 6 and < 13 ? row.Ghi : -999)));

    [TestMethod]
    public void Near_Greenwich_an_hour_is_named_before_the_sign_of_the_longitude()
    {
        // At 6 E the sun is 20 minutes later than at 11 E, so these stamps are an hour late.
        string table = Table(6, 3, row => row.End.AddMinutes(80), row => row.Ghi, 600);
        string warnings = Recorded.From(Encoding.UTF8.GetBytes(table), new(48, 6, 0), "--utc-offset", "0").Warnings;
        Assert.MatchesRegex("try --utc-offset 1; .*try --lon -6", warnings);
    }

    private static double Dull(MadeRow row) => 0.5 * row.Ghi;

    private static string Table(
        int month, int days, Func<MadeRow, DateTime> stamp, Func<MadeRow, double> ghi, int stepS = 3600) =>
        "time,ghi\n" + string.Concat(MadeRow.From(new DateTime(2023, month, 1), days * 86400 / stepS, stepS)
            .Select(row => $"{stamp(row):s},{ghi(row):0.0}\n"));

    private static string Warnings(string table, params string[] flags) =>
        Recorded.From(Encoding.UTF8.GetBytes(table), MadeRow.Site, ["--utc-offset", "0", .. flags]).Warnings.Trim();
}

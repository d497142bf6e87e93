namespace Heliolog.Tests.Input;

[TestClass]
public sealed class GarbledNameTests
{
    private const string Header = "entity_id,state,time\n";

    [TestMethod]
    [DataRow("sensor.solar_radiatio,5,2024-06-21T12:05:00Z", "sensor.solar_radiatio")]
    [DataRow("sensor.so#ar_radiation,5,2024-06-21T12:05:00Z", "sensor.so#ar_radiation")]
    [DataRow("sensor.solar_radiation2,5,2024-06-21T12:05:00Z", "sensor.solar_radiation2")]
    [DataRow("x7$q,5,2024-06-21T12:05:00Z", "x7$q")]
    [DataRow(",5,2024-06-21T12:05:00Z", "")]
    [DataRow("sensor.sol", "sensor.sol")]
    public void A_row_with_a_garbled_name_is_left_out_with_a_warning(string row, string name)
    {
        Recorded read = Recorded.From(Header + Rows(1, 4) + row + "\n" + Rows(6, 7));
        Assert.AreEqual("1 2 3 4 6 7 8 9 10 11 12", read.Ghi);
        Assert.Contains("1 row left out for a name that is garbled", read.Warnings);
        Assert.Contains($"first '{name}' at line 6", read.Warnings);
    }

    [TestMethod]
    public void Rows_without_a_name_are_counted_together()
    {
        const string Blank = ",5,2024-06-21T12:05:00Z\n,6,2024-06-21T12:06:00Z\n";
        Assert.Contains("2 rows left out for a name", Recorded.From(Header + Rows(1, 4) + Blank + Rows(7, 6)).Warnings);
    }

    [TestMethod]
    public void A_name_that_is_garbled_alike_in_two_rows_gets_a_warning()
    {
        string text = Header + Rows(1, 4) + Rows(5, 2).Replace("solar_radiation", "sola#_#adiation") + Rows(7, 6);
        Assert.Contains("2 rows left out for a name", Recorded.From(text).Warnings);
    }

    [TestMethod]
    public void A_sensor_that_never_changed_a_note_and_a_repeated_header_are_not_garbled()
    {
        const string Others = "sun.sun,above_horizon,2024-06-21T12:01:00Z\n#a note\n\n" + Header;
        Recorded read = Recorded.From(Header + Rows(1, 4) + Others + Rows(5, 8));
        Assert.AreEqual((12, ""), (read.Rows.Length, read.Warnings));
    }

    [TestMethod]
    public void A_row_with_a_garbled_station_is_left_out_with_a_warning()
    {
        IEnumerable<string> rows = Enumerable.Range(1, 12).Select(minute =>
            $"{(minute == 5 ? "ro?f" : "roof")},{Recorded.Minutes(minute)}shed,{Recorded.Minutes(minute)}");
        Recorded read = Recorded.From("station,time,ghi\n" + string.Concat(rows), "--entity", "roof");
        Assert.AreEqual("1 2 3 4 6 7 8 9 10 11 12", read.Ghi);
        Assert.Contains("first 'ro?f' at line 10", read.Warnings);
    }

    // Each GHI is its minute.
    private static string Rows(int first, int count) => string.Concat(Enumerable.Range(first, count)
        .Select(minute => $"sensor.solar_radiation,{minute},2024-06-21T12:{minute:00}:00Z\n"));
}

using System.Globalization;
using System.Text;
using Heliolog.Tests.Support;
using static Heliolog.Tests.Input.MadeRow;

namespace Heliolog.Tests.Input;

/// <summary>Tables in which not every row is one more step of every column.</summary>
[TestClass]
public sealed class UnevenRowTests
{
    private static readonly MadeRow[] Day = From(June, 144, 600);
    private static readonly double DayWh = Day.Sum(row => row.Wh(row.Ghi));

    [TestMethod]
    public void Series_that_were_joined_by_time_each_keep_their_own_step()
    {
        Recorded read = Read("time,ghi,temp_air", Day, r => $"{r.End:s}Z,{r.Ghi},\n{r.End.AddSeconds(9):s}Z,,{r.Temp}");
        Assert.AreEqual(DayWh, Wh(read), 0.1);
        Assert.AreEqual((Day[70].Temp, ""), (read.Rows[70].TempAir, read.Warnings));
    }

    [TestMethod]
    [DataRow("time,ghi,dni", "{0:s}Z,,{1}\n{2:s}Z,{3},")]
    [DataRow("time,field,value", "{0:s}Z,dni,{1}\n{2:s}Z,ghi,{3}")]
    public void Radiometers_that_are_read_seconds_apart_are_both_kept(string names, string form)
    {
        Recorded read = Read(names, Day, r =>
            string.Format(CultureInfo.InvariantCulture, form, r.End.AddSeconds(-5), r.Dni, r.End, r.Ghi));
        CollectionAssert.AreEqual(
            Array.ConvertAll(Day, row => (row.Ghi, row.Dni)), Array.ConvertAll(read.Rows, row => (row.Ghi, row.Dni)));
    }

    [TestMethod]
    public void A_file_of_dni_at_another_step_does_not_push_out_the_ghi()
    {
        using Scratch scratch = new();
        string dni = scratch.Write("a.csv", Table("dni", row => row.Dni, stepS: 60));
        string ghi = scratch.Write("b.csv", Table("ghi", row => row.Ghi, stepS: 600));
        Recorded read = Recorded.FromFiles([dni, ghi], Site);
        Assert.AreEqual(DayWh, Wh(read), 0.1);
        Assert.AreEqual(Day[70].Dni, read.Rows[70].Dni, 1);
        Assert.MatchesRegex(@"^[^\n]*dni has other times than GHI[^\n]*\s*$", read.Warnings);
    }

    [TestMethod]
    [DataRow(-2, false)]
    [DataRow(2, false)]
    [DataRow(-1, true)]
    public void Dni_at_another_step_keeps_its_rows_wherever_there_is_no_ghi(int firstDay, bool overlaps)
    {
        using Scratch scratch = new();
        MadeRow[] beams = From(June.AddDays(firstDay), (overlaps ? 3 : 1) * 288, 300);
        string dni = scratch.Write("a.csv", $"time,dni\n{string.Concat(beams.Select(r => $"{r.End:s}Z,{r.Dni}\n"))}");
        Recorded read = Recorded.FromFiles([dni, scratch.Write("b.csv", Table("ghi", r => r.Ghi, stepS: 600))], Site);
        Assert.AreEqual(DayWh, Wh(read), 0.1);
        Assert.AreEqual(beams.Length * 300, read.Rows.Where(row => row.Dni >= 0).Sum(row => row.DurationS));
        Assert.AreEqual(overlaps, read.Warnings != "");
    }

    [TestMethod]
    public void A_radiometer_whose_clock_wanders_after_its_first_row_does_not_push_out_the_ghi()
    {
        using Scratch scratch = new();
        IEnumerable<string> beams = Day.Select((r, i) => $"{r.End.AddSeconds(-(i % 3)):s}Z,{r.Dni}\n");
        string dni = scratch.Write("a.csv", $"time,dni\n{string.Concat(beams)}");
        Recorded read = Recorded.FromFiles([dni, scratch.Write("b.csv", Table("ghi", r => r.Ghi, stepS: 600))], Site);
        CollectionAssert.AreEqual(
            Array.ConvertAll(Day, row => (row.Ghi, row.Dni)), Array.ConvertAll(read.Rows, row => (row.Ghi, row.Dni)));
    }

    [TestMethod]
    public void A_light_sensor_that_often_drops_out_costs_no_other_column_its_rows()
    {
        Random random = new(1);
        Recorded read = Read(
            "time,ghi,temp_air", Day, r => $"{r.End:s}Z,{(random.Next(2) == 0 ? "" : $"{r.Ghi}")},{r.Temp}");
        CollectionAssert.AreEqual(Array.ConvertAll(Day, r => r.Temp), Array.ConvertAll(read.Rows, r => r.TempAir));
        Assert.AreEqual("", read.Warnings);
        Recorded alone = Read("time,ghi", Day, r => $"{r.End:s}Z,{(random.Next(2) == 0 ? "" : $"{r.Ghi}")}");
        Assert.AreEqual((Day.Length, ""), (alone.Rows.Length, alone.Warnings));
    }

    [TestMethod]
    public void Light_that_is_joined_with_a_slower_series_keeps_its_step()
    {
        Recorded read = Read("time,ghi,humidity", Day, r =>
            $"{r.End:s}Z,{r.Ghi}," + (r.End.Minute % 20 == 0 ? $"\n{r.End.AddSeconds(200):s}Z,,60" : ""));
        Assert.AreEqual(DayWh, Wh(read), 0.1);
    }

    [TestMethod]
    [DataRow("14.06.23 23:00Z,0", "14.06.2")]
    [DataRow("14.06.23 02:00Z", "14.06.28 02:00Z")]
    public void One_damaged_date_does_not_put_the_year_first(string sound, string damaged)
    {
        MadeRow[] rows = From(June, 23);
        string text = $"time,ghi\n{string.Concat(rows.Select(r => $"{r.End:dd.MM.yy HH:mm}Z,{r.Ghi}\n"))}";
        text = text.Replace(sound, damaged).Replace(".23 ", ".19 ").TrimEnd();
        Assert.AreEqual("2019-06-14 01:00:00", Recorded.From(Encoding.UTF8.GetBytes(text), Site).Times[0]);
    }

    [TestMethod]
    public void A_column_that_fills_every_third_row_covers_all_three()
    {
        Recorded read = Read("time,ghi,temp_air", Day, r =>
            $"{r.End.AddSeconds(-400):s}Z,,{r.Temp}\n{r.End.AddSeconds(-200):s}Z,,{r.Temp}\n{r.End:s}Z,{r.Ghi},9");
        Assert.AreEqual(DayWh, Wh(read), 0.1);
    }

    [TestMethod]
    public void Empty_cells_by_night_are_missing_values_in_rows_that_stay()
    {
        Recorded read = Read(
            "time,ghi,temp_air", From(June, 12 * 24), r => $"{r.End:s}Z,{(r.Ghi > 0 ? $"{r.Ghi}" : "")},{r.Temp}");
        Assert.AreEqual((12 * 24, double.NaN), (read.Rows.Length, read.Rows[0].Ghi));
    }

    [TestMethod]
    public void Rows_that_come_in_bursts_are_told_the_flag_that_fills_the_time_between()
    {
        static string Twice(MadeRow r) => $"{r.Start:s}Z,{r.Ghi}\n{r.Start.AddSeconds(2):s}Z,{r.Ghi}";
        Assert.MatchesRegex("as gaps.*--stamp change", Read("time,ghi", Day, Twice).Warnings);
        Assert.AreEqual(DayWh, Wh(Read("time,ghi", Day, Twice, "--stamp", "change")), 0.1);
    }

    [TestMethod]
    public void Two_sensors_that_take_turns_are_not_mixed()
    {
        static string Both(MadeRow r) => $"{r.End:s}Z,roof,{r.Ghi}\n{r.End.AddSeconds(3):s}Z,shed,{r.Ghi / 2}";
        Assert.Contains("--entity", Recorded.Refusal($"time,sensor,ghi\n{string.Join('\n', Day.Select(Both))}"));
        Assert.AreEqual(DayWh, Wh(Read("time,sensor,ghi", Day, Both, "--entity", "roof")), 0.1);
        Assert.AreEqual(DayWh, Wh(Read("time,sensor", Day, r => $"{r.End:s}Z,{r.Ghi}", "--column", "ghi=sensor")), 0.1);
    }

    [TestMethod]
    [DataRow(2023, false, null, true)]
    [DataRow(2023, true, null, false)]
    [DataRow(2023, true, "end", true)]
    [DataRow(2026, true, null, true)]
    [DataRow(2026, false, "start", true)]
    public void Home_Assistants_statistics_mark_either_end_of_their_hour(int year, bool ends, string? flag, bool right)
    {
        MadeRow[] hours = From(new DateTime(year, 6, 14), 24);
        MadeRow[] changes = From(hours[^1].End.AddSeconds(77), 3, 100);
        string Row(MadeRow r) => $"sensor.solar_radiation,{r.Ghi},{(ends && r.StepS == 3600 ? r.End : r.Start):s}.000Z";
        foreach (MadeRow[] rows in new[] { hours, [.. hours, .. changes] })
        {
            Recorded read = Read("entity_id,state,last_changed", rows, Row, flag is null ? [] : ["--stamp", flag]);
            Assert.AreEqual(right, read.Rows.Any(row => (row.Time, row.Ghi) == (hours[8].EndS, hours[8].Ghi)));
            Assert.AreEqual(hours.Sum(hour => hour.Ghi), Wh(read), 0.1);
            Assert.AreEqual(flag is null, read.Warnings.Contains("--stamp", StringComparison.Ordinal));
        }
    }

    [TestMethod]
    [DataRow("yy-MM-dd")]
    [DataRow("yy/MM/dd")]
    [DataRow("yy.MM.dd")]
    [DataRow("dd.MM.yy")]
    [DataRow("MM/dd/yy")]
    public void A_year_of_two_digits_is_the_part_that_does_not_change_each_day(string form)
    {
        MadeRow[] rows = From(June, 60);
        Recorded read = Read(
            "time,ghi", rows, r => $"{r.End.ToString($"{form} HH:mm", CultureInfo.InvariantCulture)}Z,{r.Ghi}");
        CollectionAssert.AreEqual(Array.ConvertAll(rows, row => Recorded.Text(row.EndS)), read.Times);
    }

    private static double Wh(Recorded read) =>
        read.Rows.Where(row => row.Ghi > 0).Sum(row => row.Ghi * row.DurationS / 3600);

    private static Recorded Read(string names, MadeRow[] rows, Func<MadeRow, string> lines, params string[] flags) =>
        Recorded.From(Encoding.UTF8.GetBytes($"{names}\n{string.Join('\n', rows.Select(lines))}\n"), Site, flags);
}

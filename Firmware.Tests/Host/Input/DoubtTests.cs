using System.Text;
using System.Text.RegularExpressions;
using Heliolog.Host;
using static Heliolog.Tests.Input.MadeRow;

namespace Heliolog.Tests.Input;

[TestClass]
public sealed class DoubtTests
{
    private static readonly MadeRow Noon = new(June.AddHours(11), 3600);

    [TestMethod]
    [DataRow(0.001, "kW/m2")]
    [DataRow(0.0036, "MJ/m2")]
    [DataRow(0.36, "J/cm2")]
    [DataRow(3.6, "kJ/m2")]
    [DataRow(3600, "J/m2")]
    [DataRow(126.7, "lux")]
    [DataRow(10, "0.1W/m2")]
    public void Light_of_the_wrong_size_is_told_the_unit_that_leads_to_the_right_answer(double factor, string unit)
    {
        string text = Table("ghi,dhi", row => $"{row.Ghi * factor:0.####},{row.Dhi * factor:0.####}", days: 6);
        string[] flags = Advice(Said(text));
        Assert.AreEqual($"--unit ghi={unit} --unit dhi={unit}", string.Join(' ', flags));
        Assert.AreEqual(Noon.Ghi, Read(text, flags).Rows[11].Ghi, 0.1);
        Assert.DoesNotContain("would fit", Said(text, flags));
    }

    [TestMethod]
    public void A_year_at_half_its_size_is_told_its_unit()
    {
        string text = Table("ghi", row => row.Wh(row.Ghi), days: 365, stepS: 1800);
        Assert.AreEqual("--unit ghi=Wh/m2", string.Join(' ', Advice(Said(text))));
    }

    [TestMethod]
    public void A_running_total_is_told_no_unit()
    {
        double sum = 0;
        string said = Said(Table("radiation", row => sum = row.Start.Hour == 0 ? 0 : sum + row.Ghi, days: 3));
        Assert.MatchesRegex("running total.*no usual unit would fit", said);
    }

    [TestMethod]
    public void The_arrays_plane_is_held_to_the_sun_too() => Assert.Contains(
        "try --unit poa_measured=kW/m2", Said(Table("poa_measured", row => row.Ghi / 1000, days: 2)));

    [TestMethod]
    public void Fahrenheit_without_its_name_is_told()
    {
        string text = Table("ghi,temp", row => $"{row.Ghi},{row.Fahrenheit}", days: 2);
        Assert.AreEqual(Noon.Temp, Read(text, Advice(Said(text))).Rows[11].TempAir, 0.01);
    }

    [TestMethod]
    public void A_unit_comes_from_a_flag_the_header_or_a_legend_in_that_order()
    {
        const string Legend = "# ghi: global light (in kW/m2)\n";
        double First(string name, params string[] flags) =>
            Read($"{Legend}time,{name}\n2023-06-14T11:00Z,0.5\n", flags).Rows[0].Ghi;
        Assert.AreEqual(500, First("ghi"));
        Assert.AreEqual(5, First("ghi [mW/cm2]"), 1e-9);
        Assert.AreEqual(0.05, First("ghi [mW/cm2]", "--unit", "ghi=0.1W/m2"), 1e-9);
    }

    [TestMethod]
    [DataRow("ghi [W/acre]", "is not understood")]
    [DataRow("ghi (W/m2 x 10)", "is not understood")]
    [DataRow("ghi [klux]", "illuminance")]
    [DataRow("SlrW_Tot", "a sum of samples")]
    public void A_stated_unit_that_cannot_be_used_stops_the_run(string name, string cause) =>
        Assert.MatchesRegex($"{cause}.*--unit ghi=", Recorded.Refusal(Table(name, row => row.Ghi)));

    [TestMethod]
    public void A_few_impossible_values_are_counted_and_not_blamed_on_the_unit()
    {
        Recorded read = Read(Table("ghi", row => row.End.Hour is 9 or 10 ? 40_000 + row.End.Hour : row.Ghi, days: 3));
        Assert.MatchesRegex("^warning: 6 rows with a value that no sensor gives[^\n]*\\s*$", read.Warnings);
    }

    [TestMethod]
    [DataRow(1800, "--stamp middle")]
    [DataRow(3600, "--stamp start")]
    public void Failing_closure_names_the_stamp_that_cures_it(int earlyS, string flag)
    {
        string text = Table("ghi,dni,dhi", row => Light(row with { Start = row.Start.AddSeconds(earlyS) }), days: 3);
        Assert.MatchesRegex($"closure fails.*would cure it.*try {flag}", Said(text));
        Assert.AreEqual("", Said(text, flag.Split(' ')));
    }

    [TestMethod]
    public void Failing_closure_that_no_shift_cures_says_so() => Assert.Contains(
        "no shift of the stamps", Said(Table("ghi,dni,dhi", row => $"{row.Ghi},{row.Dni * 0.7},{row.Dhi}", days: 3)));

    [TestMethod]
    public void The_beam_on_a_level_plane_is_told_from_dni_without_any_dhi()
    {
        const string Names = "shortwave_radiation,direct_radiation";
        Assert.Contains("beam on a level plane", Said(Table(Names, row => $"{row.Ghi},{row.Ghi - row.Dhi}", days: 3)));
        Assert.AreEqual("", Said(Table(Names, row => $"{row.Ghi},{row.Dni}", days: 3)));
    }

    [TestMethod]
    public void A_spell_of_thin_cloud_on_a_dull_day_is_no_level_beam()
    {
        static string Sky(MadeRow row) =>
            row.Start is { Hour: 6, Minute: < 20 } ? $"{row.Ghi},{row.Ghi * 0.8}" : $"{row.Ghi / 3},0";
        Assert.AreEqual("", Said(Table("ghi,dni", Sky, stepS: 60)));
    }

    [TestMethod]
    public void Potential_radiation_is_not_a_candidate_for_ghi() =>
        Assert.AreEqual(Noon.Ghi, Read(Table("SW_IN_POT,SW_IN_F", row => $"{1.3 * row.Ghi},{row.Ghi}")).Rows[11].Ghi);

    [TestMethod]
    public void A_pyrheliometer_is_not_told_to_shift_its_clock()
    {
        string text = Table("irradiance", row => row.Dni, stepS: 600), said = Said(text);
        Assert.Contains("pyrheliometer", said);
        Assert.DoesNotContain("stamps", said);
        Assert.AreEqual("", Said(text, Advice(said)));
    }

    [TestMethod]
    public void Twice_the_light_of_a_winter_is_not_taken_for_a_beam_or_the_other_hemisphere()
    {
        IEnumerable<string> rows = From(new DateTime(2023, 12, 1), 144, 600).Select(r => $"{r.EndS},{2.3 * r.Ghi:0}\n");
        string said = Said("time,radiation\n" + string.Concat(rows));
        Assert.Contains("unit", said);
        Assert.DoesNotContain("try", said);
    }

    [TestMethod]
    public void A_summers_day_in_the_wrong_hemisphere_is_told_its_latitude()
    {
        byte[] summer = Encoding.UTF8.GetBytes(Table("ghi", row => row.Ghi, stepS: 600));
        Assert.Contains("try --lat 48", Recorded.From(summer, new(-48, 11, 0), "--ignore-sun").Warnings);
    }

    [TestMethod]
    public void A_tilted_plane_or_a_histograms_bin_is_never_proposed_as_ghi()
    {
        string said = Said(Table("Tilted irradiance", row => row.Ghi));
        Assert.Contains("tilted plane", said);
        Assert.DoesNotContain("--column ghi", said);
        Recorded read = Read(Table("SlrW_Hst(1),SlrW_Hst(2),SlrW_Avg", row => $"0.2,0.8,{row.Ghi}"));
        Assert.AreEqual((Noon.Ghi, ""), (read.Rows[11].Ghi, read.Warnings));
    }

    [TestMethod]
    public void Stuck_values_and_strongly_negative_daylight_get_a_warning()
    {
        string With(Func<MadeRow, double> midday) =>
            Said(Table("ghi", row => row.Start.Hour is >= 10 and < 13 ? midday(row) : row.Ghi, stepS: 600));
        Assert.Contains("stuck at 512 W/m2 for 3 h from 2023-06-14 10:00 UTC", With(_ => 512));
        Assert.Contains("strongly negative in daylight, under -40 W/m2, in 18 ", With(row => row.Ghi - 1024));
        Assert.AreEqual("", With(row => row.Ghi));
    }

    [TestMethod]
    [DataRow(999)]
    [DataRow(999.9)]
    [DataRow(999.99)]
    public void Nines_get_a_warning_at_night_or_when_frequent_but_may_be_real(double code)
    {
        string With(params int[] hours) => Said(Table(
            "ghi", row => hours.Contains(row.Start.Hour) && row.Start.Minute == 0 ? code : row.Ghi, stepS: 600));
        Assert.Contains($"is {code} at night, or far more often", With(0));
        Assert.Contains("code for no value", With(9, 10, 11, 12));
        Assert.AreEqual("", With(11));
    }

    private static string Light(MadeRow row) => $"{row.Ghi},{row.Dni},{row.Dhi}";

    private static string[] Advice(string said) =>
        Regex.Match(said, @"try ((?:--\w+ [\w=/.]+(?<!\.) ?)+)").Groups[1].Value.Trim().Split(' ');

    private static Recorded Read(string text, params string[] flags) =>
        Recorded.From(Encoding.UTF8.GetBytes(text), MadeRow.Site, flags);

    // The warnings, or the refusal.
    private static string Said(string text, params string[] flags)
    {
        try
        {
            return Read(text, flags).Warnings;
        }
        catch (InputException refusal)
        {
            return refusal.Message;
        }
    }
}

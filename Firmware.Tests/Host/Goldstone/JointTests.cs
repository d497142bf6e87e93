using Heliolog.Host.Goldstone;
using Heliolog.Settings;
using Heliolog.Sun;
using Heliolog.Tests.Support;

namespace Heliolog.Tests.Goldstone;

[TestClass]
public sealed class JointTests
{
    // A parameter file of format 2, which must stay readable.
    private const string FormatTwo = """
        # Parameters for 'heliolog generate goldstone --parameters FILE'.
        format = 2
        form = refined
        # Each pair is a number of dropouts, and the days that have it.
        dropouts_per_day = 12:1
        cloud_cover = 0.5
        amplitude_mean = 0.35
        amplitude_slope_per_day = 0
        duration_mean_days = 0.02
        amplitude_sigma = 0.2
        clearness_mean = 1.05
        clearness_sigma = 0.03
        resolution_s = 60
        # For each class of the beam factor M, from so many per cent on: its share of the time, the power of the
        # sun's height by which the diffuse factor m grows, and the mean m of each fifth with the sun at 30 degrees.
        joint_0 = 0.2000 0.50 0.800 1.400 1.800 2.200 2.800
        joint_5 = 0.1000 0.50 1.600 2.000 2.400 2.800 3.200
        joint_25 = 0.1000 0.40 1.400 1.800 2.200 2.600 3.000
        joint_50 = 0.0500 0.30 1.200 1.600 2.000 2.400 2.800
        joint_75 = 0.0500 0.20 1.000 1.200 1.400 1.600 1.800
        joint_95 = 0.5000 0.00 0.600 0.800 0.900 1.000 1.200
        diffuse_memory_min = 90

        """;

    [TestMethod]
    public void A_parameter_file_of_format_2_is_read_and_written_unchanged() =>
        Assert.AreEqual(FormatTwo, ParameterFile.Write(Sky.Parse(FormatTwo)));

    [TestMethod]
    public void Shares_that_do_not_add_up_are_refused() => Assert.Contains(
        "add up to 1",
        Assert.Throws<SettingException>(() => Sky.Parse(FormatTwo.Replace("= 0.5000", "= 0.9"))).Message);

    [TestMethod]
    public void A_drawn_beam_keeps_its_dropouts_amplitude_and_stays_under_the_threshold()
    {
        SimulatedDay day = Sky.Model(Sky.Parse(FormatTwo) with { ClearnessSigma = 0 }).Simulate(Sky.Equinox);
        double[] clear = Sky.Equinox.Beam(1.05, paperForm: false);
        double widest = 0;
        foreach (Dropout dropout in day.Dropouts)
        {
            int[] minutes = [.. Sky.Equinox.MinutesOf(dropout).Select(part => part.Minute)];
            double[] shares = Array.ConvertAll(minutes, i => day.Dni[i] / clear[i]);
            Assert.AreEqual(dropout.Amplitude, minutes.Sum(i => day.Dni[i]) / minutes.Sum(i => clear[i]), 1e-9);
            Assert.IsLessThan(0.95, shares.Max());
            widest = Math.Max(widest, shares.Max() - shares.Min());
        }

        Assert.IsGreaterThan(0.7, widest);
    }

    [TestMethod]
    [DataRow("dhi=dhi")]
    [DataRow("dhi=none")]
    public void Fitting_a_replay_of_generated_months_recovers_the_diffuse_factors(string column)
    {
        using Scratch scratch = new();
        Cli.Ok([
            "generate", "goldstone", .. Sky.MojaveFlags, "--parameters", scratch.Write("truth.txt", FormatTwo),
            "--start", "2026-03-01", "--end", "2026-06-01", "--out", scratch["sky.csv"]]);
        Cli.Ok([
            "replay", scratch["sky.csv"], .. Sky.MojaveFlags, "--column", column, "--no-report",
            "--out", scratch["out"]]);
        JointDistribution truth = Sky.Parse(FormatTwo).Joint!;
        JointDistribution found = JointFit.Fit(Read(scratch["out"], Sky.Mojave).Factors)!;
        foreach ((JointDistribution.BeamClass given, JointDistribution.BeamClass fitted)
            in truth.Classes.Zip(found.Classes))
        {
            Assert.AreEqual(given.Power, fitted.Power, 0.12);
            Assert.IsTrue(given.Diffuse.Zip(fitted.Diffuse).All(pair => Math.Abs(pair.First - pair.Second) < 0.25));
        }

        Assert.AreEqual(90, found.MemoryMin, 25);
    }

    [TestMethod]
    public void Fitted_to_Lyngbys_July_the_generated_diffuse_light_is_within_7_per_cent_of_the_measured()
    {
        using Scratch scratch = new();
        string july = Needs.Shared("data/dtu/dtu_2018_07.csv");
        string[] site = ["--lat", "55.79064", "--lon", "12.52505", "--altitude", "50"];
        Cli.Ok(["replay", july, .. site, "--no-report", "--out", scratch["out"]]);
        Assert.MatchesRegex(
            @"from 0\.95 +\d", Cli.Ok(["fit", scratch["out"], .. site, "--out", scratch["fit.txt"]]).Output);
        double generated = Enumerable.Range(1000, 12).Average(seed => CsvRow.Parse(Cli.Ok([
            "generate", "goldstone", .. site, "--parameters", scratch["fit.txt"], "--seed", $"{seed}",
            "--start", "2018-07-01", "--end", "2018-08-01", "--interval", "60"]).Output).Sum(row => row.Number("dhi")));
        double measured = CsvRow.Read(july).Where(row => row["DHI"] != "").Sum(row => Math.Max(0, row.Number("DHI")));
        Assert.AreEqual(1, 60 * generated / measured, 0.07);
    }

    [TestMethod]
    public void A_class_without_records_takes_the_diffuse_light_of_the_nearest()
    {
        IEnumerable<Factors> Records(double beam, double diffuse) =>
            Enumerable.Range(0, 30).Select(i => new Factors(i + (int)(100 * beam), 0.5, beam, diffuse, 100));
        JointDistribution joint = JointFit.Fit([.. Records(0, 3), .. Records(1, 0.8)])!;
        Assert.AreEqual(3, joint.Diffuse(0.1, 0.5, 0.5), 1e-9);
        Assert.AreEqual(0.8, joint.Diffuse(0.9, 0.5, 0.5), 1e-9);
        Assert.AreEqual((0.5, 0), (joint.Classes[0].Share, joint.Classes[1].Share));
        Assert.IsNull(JointFit.Fit([.. Records(0, 3).Take(24)]));
    }

    private static Observations Read(string folder, Site site)
    {
        Observations log = new(folder, site, new AshraeAbc(site, revised: false, 1));
        log.Read(_ => { });
        return log;
    }
}

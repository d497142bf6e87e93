using Heliolog.Host.Goldstone;
using Heliolog.Numerics;
using Heliolog.Tests.Support;

namespace Heliolog.Tests.Goldstone;

[TestClass]
public sealed class FitTests
{
    // A parameter file of format 1, which must stay readable.
    private const string FormatOne = """
        # Parameters for 'heliolog generate goldstone --parameters FILE'.
        format = 1
        form = refined
        # Each pair is a number of dropouts, and the days that have it.
        dropouts_per_day = 6:1 12:1.5 18:1
        cloud_cover = 0.3
        amplitude_mean = 0.45
        amplitude_slope_per_day = -4
        duration_mean_days = 0.015
        amplitude_sigma = 0.15
        clearness_mean = 1.05
        clearness_sigma = 0.03
        resolution_s = 60

        """;

    [TestMethod]
    public void A_parameter_file_of_format_1_keeps_its_values_and_its_default_cover()
    {
        Assert.AreEqual(FormatOne.Replace("format = 1", "format = 2"), ParameterFile.Write(Sky.Parse(FormatOne)));
        Assert.AreEqual(0.25, Sky.Parse("format = 1").CloudCover);
    }

    [TestMethod]
    [DataRow(FormatOne, 0.6)]
    [DataRow("", 0.2)]
    [DataRow(
        "resolution_s = 1\ndropouts_per_day = 20:1 90:1\namplitude_slope_per_day = -30\nduration_mean_days = 0.002",
        4)]
    public void Fitting_generated_days_recovers_the_parameters(string text, double slopeTolerance)
    {
        GoldstoneParameters truth = Sky.Parse(text);
        ObservedDay empty = new(Sky.Equinox, 0, 1, []);
        int days = text.Length == 0 ? 2000 : 400;
        ObservedDay[] generated =
            [.. Enumerable.Range(0, days).Select(seed => empty.Simulated(Sky.Model(truth, seed)))];
        AssertRecovered(truth, GoldstoneFit.Fit(generated, paperForm: false), slopeTolerance);
    }

    [TestMethod]
    public void Fitting_a_replay_of_a_generated_recording_recovers_the_parameters()
    {
        using Scratch scratch = new();
        Cli.Ok([
            "generate", "goldstone", .. Sky.MojaveFlags, "--parameters", scratch.Write("truth.txt", FormatOne),
            "--start", "2026-01-01", "--end", "2027-01-01", "--out", scratch["sky.csv"]]);
        Cli.Ok(["replay", scratch["sky.csv"], .. Sky.MojaveFlags, "--no-report", "--out", scratch["out"]]);
        Cli.Ok(["fit", scratch["out"], .. Sky.MojaveFlags, "--out", scratch["fit.txt"]]);
        AssertRecovered(Sky.Parse(FormatOne), Sky.Parse(File.ReadAllText(scratch["fit.txt"])), 1.5);
    }

    [TestMethod]
    public void Fitted_to_Lyngbys_July_the_model_is_within_5_per_cent_in_energy_and_15_in_count()
    {
        using Scratch scratch = new();
        string[] site = ["--lat", "55.79064", "--lon", "12.52505", "--altitude", "50"];
        Cli.Ok(["replay", Needs.Shared("data/dtu/dtu_2018_07.csv"), .. site, "--no-report", "--out", scratch["out"]]);
        GoldstoneParameters fitted = Sky.Parse(Cli.Ok(["fit", scratch["out"], .. site]).Output.Split("\n\n")[0]);

        // Seeds that the command's own evaluation does not use.
        Heliolog.Sun.Site lyngby = new(55.79064, 12.52505, 50);
        ObservedDay[] july = [.. Enumerable.Range(Calendar.Day(2018, 7, 1), 31)
            .Select(day => new ObservedDay(Sky.Day(lyngby, day), 0, 1, []))];
        ObservedDay[] runs = [.. Enumerable.Range(1000, 50)
            .SelectMany(seed => july.Select(day => day.Simulated(Sky.Model(fitted, seed, lyngby))))];
        Assert.AreEqual(1, runs.Sum(day => day.DniKwhM2) / 50 / 233.1555, 0.05);
        Assert.AreEqual(
            1, runs.Sum(day => day.Dropouts.Count) / 50.0 / CsvRow.Read(scratch["out/dropouts.csv"]).Count, 0.15);
    }

    [TestMethod]
    [DataRow(0, 0)]
    [DataRow(1, 0.1)]
    public void Days_without_a_cloud_or_without_a_break_in_it_fit_as_such(double cover, double amplitude)
    {
        GoldstoneParameters truth =
            new() { CloudCover = cover, AmplitudeMean = amplitude, AmplitudeSlopePerDay = 0, AmplitudeSigma = 0 };
        ObservedDay[] days = [.. Enumerable.Range(0, 20)
            .Select(seed => new ObservedDay(Sky.Equinox, 0, 1, []).Simulated(Sky.Model(truth, seed)))];
        GoldstoneParameters fitted = Sky.Parse(ParameterFile.Write(GoldstoneFit.Fit(days, paperForm: false)));
        Assert.AreEqual(cover, fitted.CloudCover);
        Assert.AreEqual(1, Enumerable.Range(0, 500).Average(seed =>
            days[0].Simulated(Sky.Model(fitted, seed)).DniKwhM2) / days.Average(day => day.DniKwhM2), 0.05);
    }

    private static (double Mean, double Deviation) Moments(IReadOnlyList<double> histogram)
    {
        double Moment(int power) =>
            histogram.Select((days, count) => days * Math.Pow(count, power)).Sum() / histogram.Sum();
        return (Moment(1), Math.Sqrt(Moment(2) - Math.Pow(Moment(1), 2)));
    }

    private static void AssertRecovered(GoldstoneParameters truth, GoldstoneParameters fitted, double slopeTolerance)
    {
        Assert.AreEqual(1, Moments(fitted.Histogram).Mean / Moments(truth.Histogram).Mean, 0.1);
        Assert.AreEqual(1, Moments(fitted.Histogram).Deviation / Moments(truth.Histogram).Deviation, 0.15);
        Assert.AreEqual(truth.CloudCover, fitted.CloudCover, 0.025);
        Assert.AreEqual(
            truth.AmplitudeMean, fitted.Amplitude(truth.DurationMeanDays * Calendar.SecondsPerDay, 0), 0.02);
        Assert.AreEqual(truth.AmplitudeSlopePerDay, fitted.AmplitudeSlopePerDay, slopeTolerance);
        Assert.AreEqual(truth.AmplitudeSigma, fitted.AmplitudeSigma, 0.025);
        Assert.AreEqual(truth.ClearnessMean, fitted.ClearnessMean, 0.01);
        Assert.AreEqual(truth.ClearnessSigma, fitted.ClearnessSigma, 0.008);
        Assert.AreEqual(truth.ResolutionS, fitted.ResolutionS);
    }
}

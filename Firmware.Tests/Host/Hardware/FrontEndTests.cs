using System.Globalization;
using System.Text.RegularExpressions;
using Heliolog.Tests.Support;

namespace Heliolog.Tests.Hardware;

[TestClass]
public sealed partial class FrontEndTests
{
    private static readonly Lazy<Dictionary<string, double>> Results = new(Simulate);

    [TestMethod]
    [DataRow(100)]
    [DataRow(15_000)]
    [DataRow(45_000)]
    public void The_loading_is_that_of_the_sensor_and_2000_ohms_against_the_converter(int sensorOhm)
    {
        // The rule that the manual gives for the resistance key. What it leaves out is in the error budget.
        double expectedPercent = 100 * (sensorOhm + 2000.0) / (sensorOhm + 2000 + 710_000);

        Assert.AreEqual(expectedPercent, Results.Value[$"loading_percent_{sensorOhm}"], 0.05);
    }

    [TestMethod]
    public void A_surge_stays_within_the_limits_of_the_converter_and_the_processor()
    {
        Assert.IsLessThan(10, Results.Value["surge_pin_ma"]);
        Assert.IsLessThan(3.6, Results.Value["surge_rail_v"]);
    }

    [TestMethod]
    public void The_manual_gives_the_figures_that_the_netlist_does()
    {
        var rows = ResultRow().Matches(File.ReadAllText(Path.Combine(Needs.Root, "hardware", "front-end.md")));
        int[] sensorsOhm = [100, 15_000, 45_000];

        Assert.HasCount(7, rows);
        foreach (Match row in rows)
        {
            foreach (var (sensorOhm, cell) in sensorsOhm.Zip(row.Groups[2].Captures))
            {
                string name = $"{row.Groups[1]}_{sensorOhm}";
                double printed = double.Parse(cell.Value, CultureInfo.InvariantCulture);
                Assert.AreEqual(Results.Value[name], printed, Math.Abs(printed) * 0.02, name);
            }
        }
    }

    private static Dictionary<string, double> Simulate()
    {
        string circuit = Path.Combine(Needs.Root, "hardware", "front-end.cir");
        return Result().Matches(Processes.Output(Needs.Program("ngspice"), "-b", circuit)).ToDictionary(
            line => line.Groups[1].Value, line => double.Parse(line.Groups[2].Value, CultureInfo.InvariantCulture));
    }

    [GeneratedRegex(@"^([a-z0-9_]+) *= +(\S+)", RegexOptions.Multiline)]
    private static partial Regex Result();

    [GeneratedRegex(@"`(\w+)` \|(?: ([-\d.]+) \|){3}$", RegexOptions.Multiline)]
    private static partial Regex ResultRow();
}

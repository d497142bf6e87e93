using System.CommandLine;
using Heliolog.Host.Goldstone;
using Heliolog.Host.Input;
using Heliolog.Host.Output;
using Heliolog.Numerics;
using Heliolog.Sun;
using Heliolog.Tests.Nano.Toolchain;
using Heliolog.Tests.Support;

namespace Heliolog.Benchmarks.Replay;

/// <summary>
/// The time and peak memory of <c>heliolog replay</c> and <c>report</c> as whole processes, on one and ten years of
/// minutes.
/// </summary>
internal static class ReplayBenchmark
{
    private static readonly Site Albuquerque = new(35.04, -106.62, 1619);

    // The copy beside the benchmarks is not all compiled ahead of time, so it starts more slowly than a user's.
    private static readonly string Executable = Path.Combine(
        NanoProject.Root,
        "HostSimulator",
        Path.GetRelativePath(Path.Combine(NanoProject.Root, "Benchmarks"), Processes.Heliolog));

    public static Command Command()
    {
        Command command = new("replay", "Time replay and report on generated years.");
        Option<FileInfo> real = new("--albuquerque") { Description = "Also time this recording from Albuquerque." };
        Option<string[]> baseline = new("--baseline")
        {
            Description = "Only compare that recording's replay with this command, which is given FILE LAT LON "
                + "ALTITUDE OUT.csv.",
            HelpName = "WORD...",
            AllowMultipleArgumentsPerToken = true,
        };
        Option<int> runs = new("--runs")
        {
            Description = "Runs of each case, for the median.",
            DefaultValueFactory = _ => 5,
        };
        command.Add(real.AcceptExistingOnly());
        command.Add(baseline);
        command.Add(runs);
        command.Validators.Add(args =>
        {
            if (args.GetResult(baseline) is not null && args.GetResult(real) is null)
            {
                args.AddError("--baseline needs --albuquerque.");
            }
        });
        command.SetAction(args =>
            Run(args.GetValue(real)?.FullName, args.GetValue(baseline) ?? [], Math.Max(1, args.GetValue(runs))));
        return command;
    }

    private static void Run(string? real, string[] baseline, int runs)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("heliolog-benchmark");
        try
        {
            if (baseline.Length > 0)
            {
                Compare(real!, baseline, runs, scratch);
            }
            else
            {
                Survey(real, runs, scratch);
            }
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    // The two run in turn, so that a change in the machine's speed touches both.
    private static void Compare(string real, string[] baseline, int runs, DirectoryInfo scratch)
    {
        DirectoryInfo folder = scratch.CreateSubdirectory("out");
        string[] site = [$"{Albuquerque.Latitude}", $"{Albuquerque.Longitude}", $"{Albuquerque.Altitude}"];
        TimedProcess ours = Timed(Replay(real, "--no-report"), folder);
        TimedProcess theirs = new([.. baseline, real, .. site, Path.Combine(folder.FullName, "out.csv")], folder);
        ours.Warm();
        theirs.Warm();
        for (int run = 0; run < runs; run++)
        {
            ours.Time();
            theirs.Time();
        }

        Console.WriteLine($"{"Replay",-10}{ours}");
        Console.WriteLine($"{"Baseline",-10}{theirs}");
        Console.WriteLine($"Replay is {theirs.MedianS / ours.MedianS:F1} times as fast.");
    }

    private static void Survey(string? real, int runs, DirectoryInfo scratch)
    {
        void Case(string name, string[] arguments)
        {
            TimedProcess process = Timed(arguments, scratch.CreateSubdirectory("out"));
            process.Warm();
            for (int run = 0; run < runs; run++)
            {
                process.Time();
            }

            Console.WriteLine($"{name,-36}{process}");
        }

        string year = Generate(scratch, 1), decade = Generate(scratch, 10);
        foreach ((string name, string? file) in new[] { ("Albuquerque", real), ("Generated year", year) })
        {
            if (file is not null)
            {
                Case(name, Replay(file, "--no-report"));
                Case($"{name}, with the report", Replay(file));
                Case($"{name}, every second", Replay(file, "--no-report", "--sample-period", "1"));
            }
        }

        Case("Generated ten years", Replay(decade, "--no-report"));
        foreach ((string name, string file) in new[] { ("a year", year), ("ten years", decade) })
        {
            string logged = Path.ChangeExtension(file, null);
            Host.Program.Run([.. Replay(file, "--no-report"), "--out", logged], TextWriter.Null, Console.Error);
            Case($"Report of {name}", ["report", logged]);
        }
    }

    private static TimedProcess Timed(string[] arguments, DirectoryInfo results) =>
        new([Executable, .. arguments, "--out", results.FullName], results);

    private static string Generate(DirectoryInfo folder, int years)
    {
        string path = Path.Combine(folder.FullName, $"{years}.csv");
        long start = ClearDay.StartOf(Albuquerque, Calendar.Day(2020, 1, 1));
        GoldstoneModel model = new(Albuquerque, new AshraeAbc(Albuquerque, false, 1), new GoldstoneParameters(), 1);
        IEnumerable<Reading> readings = model.Readings(start, start + (years * 365L * Calendar.SecondsPerDay));
        File.WriteAllLines(path, readings.Select(RecordingCsv.Line).Prepend(RecordingCsv.Header));
        return path;
    }

    private static string[] Replay(string file, params string[] flags) =>
    [
        "replay", file,
        "--lat", $"{Albuquerque.Latitude}",
        "--lon", $"{Albuquerque.Longitude}",
        "--altitude", $"{Albuquerque.Altitude}",
        .. flags,
    ];
}

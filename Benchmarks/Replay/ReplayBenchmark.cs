using System.CommandLine;
using System.Diagnostics;
using Heliolog.Host.Goldstone;
using Heliolog.Host.Input;
using Heliolog.Host.Output;
using Heliolog.Numerics;
using Heliolog.Sun;
using Heliolog.Tests.Support;

namespace Heliolog.Benchmarks.Replay;

/// <summary>
/// The time and peak memory of <c>heliolog replay</c> and <c>report</c> as whole processes, on one and ten years of
/// minutes.
/// </summary>
internal static class ReplayBenchmark
{
    private static readonly Site Albuquerque = new(35.04, -106.62, 1619);

    public static Command Command()
    {
        Command command = new("replay", "Time replay and report on generated years.");
        Option<FileInfo> real = new("--albuquerque") { Description = "Also time this recording from Albuquerque." };
        Option<int> runs = new("--runs")
        {
            Description = "Runs of each case, for the median.",
            DefaultValueFactory = _ => 5,
        };
        command.Add(real.AcceptExistingOnly());
        command.Add(runs);
        command.SetAction(args => Run(args.GetValue(real)?.FullName, Math.Max(1, args.GetValue(runs))));
        return command;
    }

    private static void Run(string? real, int runs)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("heliolog-benchmark");
        void Case(string name, string[] arguments)
        {
            (double Seconds, long Bytes)[] results =
                [.. Enumerable.Range(0, runs).Select(_ => Time(arguments, scratch)).Order()];
            Console.WriteLine(
                $"{name,-36}{results[runs / 2].Seconds,7:F2} s{results.Max(run => run.Bytes) / 1e6,6:F0} MB");
        }

        try
        {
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
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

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

    private static (double Seconds, long Bytes) Time(string[] arguments, DirectoryInfo scratch)
    {
        DirectoryInfo results = scratch.CreateSubdirectory("out");
        Stopwatch clock = Stopwatch.StartNew();
        string[] all = [.. arguments, "--out", results.FullName];
        using Process process = Process.Start(new ProcessStartInfo(Processes.Heliolog, all)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        long peak = 0;
        while (!process.WaitForExit(20))
        {
            peak = Math.Max(peak, PeakBytes(process));
        }

        double seconds = clock.Elapsed.TotalSeconds;
        results.Delete(recursive: true);
        return process.ExitCode == 0
            ? (seconds, peak)
            : throw new InvalidOperationException(process.StandardError.ReadToEnd());
    }

    private static long PeakBytes(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
            return 0;
        }
    }
}

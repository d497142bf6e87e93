using System.Collections.Concurrent;
using System.CommandLine;
using Heliolog.Host.Output;
using Heliolog.Host.Soak;

namespace Heliolog.Host.Commands;

/// <summary>heliolog soak: the firmware under simulated faults, checked by an oracle.</summary>
internal static class SoakCommand
{
    private const int MaxDays = 7305;
    private const int MaxSeeds = 1000000;

    public static Command Create()
    {
        Command command = Help.Command(
            "soak",
            "Run the firmware through power cuts and simulated faults, and account for every row.",
            "soak --seed 1 --seeds 20 --days 3");
        Option<int> seed = Number("--seed", "The first seed, which fixes all that happens.", 1);
        Option<int> seeds = Number("--seeds", "How many seeds to run.", 1);
        Option<double> days = Number("--days", "Simulated days for each seed.", 3.0);
        Option<bool> trace = new("--trace") { Description = "List each fault of a single seed as it happens." };
        Array.ForEach<Option>([seed, seeds, days, trace], command.Add);
        command.SetAction(args =>
        {
            (int first, int count, double length) = (args.GetValue(seed), args.GetValue(seeds), args.GetValue(days));
            string? fault = first is < 0 or > int.MaxValue - MaxSeeds
                ? $"--seed must be from 0 to {int.MaxValue - MaxSeeds}"
                : count is < 1 or > MaxSeeds ? $"--seeds must be from 1 to {MaxSeeds}"
                : length is not (> 0 and <= MaxDays) ? $"--days must be above 0 and at most {MaxDays}"
                : args.GetValue(trace) && count > 1 ? "--trace needs a single seed: leave out --seeds"
                : null;
            TextWriter output = args.InvocationConfiguration.Output;
            Func<int, SoakResult> run = next => new Scenario(next, args.GetValue(trace) ? output : null).Run(length);
            return fault is null ? Soak(first, count, length, run, output, args.InvocationConfiguration.Error)
                : throw new InputException(fault);
        });
        return command;
    }

    /// <summary>Runs the seeds on all cores, prints the outcome, and gives the exit code.</summary>
    public static int Soak(
        int first, int count, double days, Func<int, SoakResult> run, TextWriter output, TextWriter error)
    {
        ConcurrentBag<SoakResult> passed = [];
        ConcurrentDictionary<int, string> failed = [];
        void Try(int seed)
        {
            try
            {
                passed.Add(run(seed));
            }
            catch (BrokenPromiseException failure)
            {
                failed[seed] = failure.Message;
            }
        }

        ParallelOptions cores = new() { MaxDegreeOfParallelism = Environment.ProcessorCount };
        ProgressBar.While(
            count > 1 ? error : TextWriter.Null,
            "Soaking",
            () => (double)(passed.Count + failed.Count) / count,
            () => Parallel.For(first, first + count, cores, Try));
        foreach ((int seed, string message) in failed.OrderBy(entry => entry.Key))
        {
            output.WriteLine(
                $"Seed {seed} FAILED {message}\n  Replay it: heliolog soak --seed {seed} --days {days} --trace");
        }

        SoakResult sum = new();
        foreach (SoakResult result in passed)
        {
            sum.Add(result);
        }

        output.WriteLine($"{passed.Count:N0} of {count:N0} seeds kept every promise over {days} simulated days each.");
        output.WriteLine(sum);
        return failed.IsEmpty ? 0 : 1;
    }

    private static Option<T> Number<T>(string name, string description, T fallback) =>
        new(name) { HelpName = "N", Description = description, DefaultValueFactory = _ => fallback };
}

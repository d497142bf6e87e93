using System.Diagnostics;

namespace Heliolog.Benchmarks.Replay;

/// <summary>A command that is run as a whole process, each time with its folder for results emptied.</summary>
internal sealed class TimedProcess(string[] command, DirectoryInfo results)
{
    private readonly List<double> _seconds = [];
    private long _peakBytes;

    public double MedianS => _seconds.Order().ElementAt(_seconds.Count / 2);

    /// <summary>A first run, for its memory. Watching that costs time, so this run is not timed.</summary>
    public void Warm() => Run(process =>
    {
        while (!process.WaitForExit(5))
        {
            _peakBytes = Math.Max(_peakBytes, PeakBytes(process));
        }
    });

    public void Time() => _seconds.Add(Run(process => process.WaitForExit()));

    public override string ToString() =>
        $"{MedianS,7:F2} s ({_seconds.Min():F2} to {_seconds.Max():F2}){_peakBytes / 1e6,6:F0} MB";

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

    private double Run(Action<Process> wait)
    {
        Directory.CreateDirectory(results.FullName);
        Stopwatch clock = Stopwatch.StartNew();
        using Process process = Process.Start(new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        Task<string> error = process.StandardError.ReadToEndAsync();
        _ = process.StandardOutput.ReadToEndAsync();
        wait(process);
        double seconds = clock.Elapsed.TotalSeconds;
        results.Delete(recursive: true);
        return process.ExitCode == 0 ? seconds : throw new InvalidOperationException(error.Result);
    }
}

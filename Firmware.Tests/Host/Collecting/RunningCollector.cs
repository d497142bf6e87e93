using System.Collections.Concurrent;
using System.Diagnostics;
using Heliolog.Tests.Support;

namespace Heliolog.Tests.Collecting;

/// <summary><c>heliolog collect</c> as a process of its own, which is killed at the end.</summary>
internal sealed class RunningCollector : IDisposable
{
    private readonly ConcurrentQueue<string?> _lines = new();

    /// <param name="flags">What follows the command's name.</param>
    /// <param name="environment">Variables, as NAME=VALUE.</param>
    public RunningCollector(IEnumerable<string> flags, params string[] environment)
    {
        ProcessStartInfo start = new(Processes.Heliolog, ["collect", .. flags])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (string[] pair in environment.Select(variable => variable.Split('=', 2)))
        {
            start.Environment[pair[0]] = pair[1];
        }

        Process = Process.Start(start)!;
        Process.OutputDataReceived += (_, line) => _lines.Enqueue(line.Data);
        Process.ErrorDataReceived += (_, line) => _lines.Enqueue(line.Data);
        Process.BeginOutputReadLine();
        Process.BeginErrorReadLine();
    }

    public Process Process { get; }

    /// <summary>All that it has printed.</summary>
    public string Log => string.Join('\n', _lines);

    /// <summary>The address of its page, once it serves one.</summary>
    public string Url
    {
        get
        {
            Until(() => Log.Contains("page is at "));
            return Log.Split("page is at ")[1].Split(';')[0];
        }
    }

    /// <summary>Waits for something that the collector, which must keep running, brings about.</summary>
    public void Until(Func<bool> done, int patienceS = 120)
    {
        for (Stopwatch waited = Stopwatch.StartNew(); !done(); Thread.Sleep(50))
        {
            if (Process.HasExited || waited.Elapsed.TotalSeconds > patienceS)
            {
                throw new TimeoutException($"It never happened. The collector said: {Log}");
            }
        }
    }

    public void AwaitSubscription() => Until(() => Log.Contains("Collecting from"));

    /// <summary>Asks it to stop, as systemd does, and gives its exit code.</summary>
    public int Terminate()
    {
        Process.Signal("TERM");
        return Process.WaitForExit(TimeSpan.FromMinutes(1)) ? Process.ExitCode : throw new TimeoutException(Log);
    }

    public void Dispose() => Process.End();
}

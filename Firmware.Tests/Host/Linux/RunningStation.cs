using System.Diagnostics;
using System.Text.RegularExpressions;
using Heliolog.Tests.Support;

namespace Heliolog.Tests.Linux;

/// <summary>heliolog run, in a process of its own.</summary>
internal sealed class RunningStation : IDisposable
{
    private readonly Process _process;
    private readonly Task<string> _log;
    private readonly string _folder;

    public RunningStation(string folder, string? notifySocket, params string[] flags)
    {
        ProcessStartInfo start =
            new(Processes.Heliolog, ["run", "--storage", folder, .. flags]) { RedirectStandardError = true };
        start.Environment["NOTIFY_SOCKET"] = notifySocket;
        _folder = folder;
        _process = Process.Start(start)!;
        _log = _process.StandardError.ReadToEndAsync();
    }

    /// <summary>Asks on the console until the answer matches.</summary>
    public void Await(string command, string pattern)
    {
        Stopwatch waited = Stopwatch.StartNew();
        while (true)
        {
            Cli run = Cli.Run(["device", "--port", _folder, .. command.Split(' ')]);
            if (Regex.IsMatch(run.Output, pattern))
            {
                return;
            }

            Assert.IsFalse(_process.WaitForExit(200), _process.HasExited ? _log.Result : "");
            Assert.IsLessThan(60, waited.Elapsed.TotalSeconds, $"no {pattern} in {run.Output}{run.Error}");
        }
    }

    /// <summary>Sends a signal, and gives the exit code and all that it logged.</summary>
    public (int Exit, string Log) Stop(string signal)
    {
        _process.Signal(signal);
        Assert.IsTrue(_process.WaitForExit(TimeSpan.FromSeconds(60)));
        return (_process.ExitCode, _log.Result);
    }

    public void Dispose() => _process.End();
}

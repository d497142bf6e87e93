using System.Diagnostics;

namespace Heliolog.Tests.Support;

/// <summary>Other programs, and heliolog as a program of its own.</summary>
internal static class Processes
{
    /// <summary>The heliolog that was built with this code.</summary>
    public static string Heliolog { get; } =
        Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "heliolog.exe" : "heliolog");

    /// <summary>Runs a program to its end, and gives what it printed.</summary>
    public static string Output(string program, params string[] arguments)
    {
        using Process process =
            Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return output;
    }

    /// <summary>Sends a signal such as TERM.</summary>
    public static void Signal(this Process process, string signal) =>
        Output("sh", "-c", $"kill -{signal} {process.Id}");

    /// <summary>Kills it, waits until it has gone, and disposes of it.</summary>
    public static void End(this Process process)
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }
}

using System;
using System.Threading;
using Heliolog.Ports;
using Heliolog.Runtime;
using Heliolog.Text;
using nanoFramework.Runtime.Native;

namespace Heliolog.Esp32;

/// <summary>
/// Reports an exception that nobody expected, and restarts. Left to itself, nanoCLR would end that one thread and say
/// nothing.
/// </summary>
internal static class Crash
{
    // Keeps a fault that returns at each start from wearing the storage.
    private const int RestartDelayMs = 10_000;

    public static ISerialLine? Console { get; set; }

    public static IVolume? Card { get; set; }

    /// <summary>Where the cause is left for the next boot's event.</summary>
    public static IVolume? Flash { get; set; }

    /// <summary>Starts a thread that cannot die unnoticed, unless it is aborted on purpose.</summary>
    public static Thread StartThread(string name, ThreadStart work)
    {
        Thread thread = new(() =>
        {
            try
            {
                work();
            }
            catch (Exception error)
            {
                if (error is not ThreadAbortException)
                {
                    Restart(name, error);
                }
            }
        });
        thread.Start();
        return thread;
    }

    public static void Restart(string thread, Exception error)
    {
        try
        {
            string summary = CrashReport.Summary(thread, error);
            string line = "\n{\"type\":\"crash\",\"message\":\"" + summary + "; restarting\"}\n";
            Print(new TextBuffer(128).Append(line));
            if (Flash != null)
            {
                BootCause.Save(Flash, summary);
            }

            TextBuffer report = new TextBuffer(512).Append(CrashReport.Whole(thread, error));
            _ = Card != null && Card.Write("crash.txt", report.Bytes, report.Length);
        }
        finally
        {
            Thread.Sleep(RestartDelayMs);
            Power.RebootDevice();
        }
    }

    private static void Print(TextBuffer line)
    {
        for (int sent = 0, tries = 0; Console != null && sent < line.Length && tries < 10; tries++)
        {
            sent += Console.Write(line.Bytes, sent, line.Length - sent);
            Thread.Sleep(20);
        }
    }
}

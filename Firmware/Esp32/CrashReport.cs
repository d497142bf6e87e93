using System;

namespace Heliolog.Esp32;

/// <summary>The words for a crash. They leave out the exception's message, which may quote a password.</summary>
internal static class CrashReport
{
    public static string Summary(string thread, Exception error) =>
        "the " + thread + " thread failed with " + error.GetType().Name;

    public static string Whole(string thread, Exception error) => Summary(thread, error) + "\n" + error.StackTrace;
}

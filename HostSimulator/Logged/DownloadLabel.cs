using Heliolog.Host.Input;

namespace Heliolog.Host.Logged;

/// <summary>
/// The file that says whose rows a download's folder holds. It has <c>format</c>, <c>series</c>, <c>id</c> and
/// <c>name</c>, in the syntax of a station file.
/// </summary>
internal static class DownloadLabel
{
    public static string PathIn(string folder) => Path.Combine(folder, "logger.conf");

    /// <summary>Its keys; null if the folder has none.</summary>
    public static Dictionary<string, string>? Read(string folder) => File.Exists(PathIn(folder))
        ? SmallFile.ReadSettings(PathIn(folder), "label").ToDictionary(line => line.Key, line => line.Value)
        : null;
}

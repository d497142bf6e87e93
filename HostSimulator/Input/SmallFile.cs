using Heliolog.Settings;
using Heliolog.Text;

namespace Heliolog.Host.Input;

/// <summary>Reads a file of text whose size has a limit.</summary>
internal static class SmallFile
{
    /// <summary>The file's text. <paramref name="kind"/> is what errors call it.</summary>
    public static string Read(string path, string kind, int maxBytes)
    {
        byte[] bytes = new byte[maxBytes + 1];
        int count;
        try
        {
            using FileStream stream = File.OpenRead(path);
            count = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{path}: cannot read it as {kind}: {failure.Message}");
        }

        return count <= maxBytes
            ? TextDecoder.Decode(bytes, 0, count)
            : throw new InputException($"{path}: {kind} holds at most {maxBytes} bytes");
    }

    /// <summary>The settings in a file of <c>key = value</c> lines.</summary>
    public static IEnumerable<Setting> ReadSettings(string path, string kind) =>
        StationFile.Parse(Read(path, $"a {kind} file", StationFile.MaxBytes), path).Cast<Setting>();
}

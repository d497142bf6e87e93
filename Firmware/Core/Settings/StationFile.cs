using System.Collections;
using Heliolog.Text;

namespace Heliolog.Settings;

/// <summary>
/// The syntax of a station file: <c>key = value</c> lines. A # at the start of a line or after a space opens a comment;
/// double quotes round a value keep its spaces and #, and a quote inside them is doubled.
/// </summary>
internal static class StationFile
{
    public const int MaxBytes = 16384;

    /// <summary>The file's settings, in order. <paramref name="name"/> is what errors call the file.</summary>
    public static ArrayList Parse(string text, string name)
    {
        TextBuffer file = new TextBuffer(text.Length).Append(text);
        StationFileReader reader = new(file.Bytes, file.Length, name);
        while (reader.Step())
        {
        }

        return reader.Settings;
    }

    /// <summary>The setting on one line; null for a comment or a blank line.</summary>
    public static Setting? ParseLine(string line, string origin)
    {
        string trimmed = PortableText.Trim(line);
        if (trimmed.Length == 0 || trimmed[0] == '#')
        {
            return null;
        }

        // The line is not quoted back, as it may be a mistyped password.
        string key = KeyOf(trimmed);
        if (key.Length == 0)
        {
            throw new SettingException(origin + ": expected key = value, or a comment that starts with #");
        }

        string rest = trimmed.Substring(trimmed.IndexOf('=') + 1);
        string value = PortableText.Trim(rest);
        bool quoted = value.Length > 0 && value[0] == '"';
        return new Setting(key, quoted ? Unquote(value, origin) : WithoutComment(rest), origin);
    }

    /// <summary>The line that sets a key, without its end.</summary>
    public static string Line(string key, string value) => key + " = " + Quote(value);

    /// <summary>The last setting of a key, or null.</summary>
    public static Setting? Find(ArrayList settings, string key)
    {
        for (int i = settings.Count - 1; i >= 0; i--)
        {
            Setting setting = (Setting)settings[i]!;
            if (setting.Key == key)
            {
                return setting;
            }
        }

        return null;
    }

    /// <summary>The key that a line sets; empty if it has none. A key is one word.</summary>
    private static string KeyOf(string line)
    {
        int equals = line.IndexOf('=');
        string key = equals > 0 ? PortableText.Trim(line.Substring(0, equals)) : string.Empty;
        return PortableText.HoldsOnly(key, PortableText.NameCharacters) ? key.ToLower() : string.Empty;
    }

    // This splits, as nanoCLR's IndexOf miscounts after a character beyond U+FFFF.
    private static string WithoutComment(string rest)
    {
        string[] parts = rest.Split('#');
        string value = parts[0];
        for (int i = 1; i < parts.Length && value.TrimEnd(' ', '\t').Length == value.Length; i++)
        {
            value += "#" + parts[i];
        }

        return PortableText.Trim(value);
    }

    private static string Unquote(string quoted, string origin)
    {
        // Between the two halves of a doubled quote lies an empty part.
        string[] parts = quoted.Split('"');
        string value = parts[1];
        int next = 2;
        while (next + 1 < parts.Length && parts[next].Length == 0)
        {
            value += "\"" + parts[next + 1];
            next += 2;
        }

        if (next < parts.Length)
        {
            string after = PortableText.Trim(parts[next]);
            if (after.Length == 0 ? next == parts.Length - 1 : after[0] == '#')
            {
                return value;
            }
        }

        throw new SettingException(origin + ": a quoted value must end with a double quote, and double any inside it");
    }

    private static string Quote(string value)
    {
        string[] parts = value.Split('"');
        if (parts.Length == 1 && value.Split('#').Length == 1 && PortableText.Trim(value) == value)
        {
            return value;
        }

        string quoted = string.Empty;
        foreach (string part in parts)
        {
            quoted += "\"" + part + "\"";
        }

        return quoted;
    }
}

using System.Text.RegularExpressions;

namespace Heliolog.Host.Input.Lines;

/// <summary>The words of a column's name, in lower case: "AirTC_Avg(2)" has air, tc, avg and 2.</summary>
internal sealed class NameWords
{
    private readonly string _spaced;

    public NameWords(string name) =>
        _spaced = $" {string.Join(' ', Of(name.Contains('{') ? WithoutLabelKeys(name) : name))} ";

    public static List<string> Of(string name)
    {
        List<string> words = [];
        for (int start = 0, at = 0; at <= name.Length; at++)
        {
            // An accent may follow its letter as a character of its own.
            bool inWord = at < name.Length
                && (char.IsLetterOrDigit(name[at]) || name[at] is >= '\u0300' and <= '\u036F');
            if (at > start && (!inWord || Begins(name, at)))
            {
                words.Add(name[start..at].ToLowerInvariant());
                start = at;
            }

            start = inWord ? start : at + 1;
        }

        return words;
    }

    /// <summary>Whether the name holds one of some phrases, set apart by bars. A star is any ending.</summary>
    public bool Has(string phrases)
    {
        foreach (string phrase in phrases.Split('|'))
        {
            if (_spaced.Contains(phrase[^1] == '*' ? $" {phrase[..^1]}" : $" {phrase} ", StringComparison.Ordinal))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether the name begins with one of some phrases, set apart by bars.</summary>
    public bool Begins(string phrases)
    {
        foreach (string phrase in phrases.Split('|'))
        {
            if (_spaced.StartsWith($" {phrase} ", StringComparison.Ordinal))
            {
                return true;
            }
        }

        return false;
    }

    // Grafana writes a series' labels after its name, as in "radiation {sensor_type: CMP3}". Their keys mislead.
    private static string WithoutLabelKeys(string name) => Regex.Replace(name, @"[{,] ?\w+ ?[:=]", " ");

    // A capital begins a word after two small letters; after one it is part of a unit, as in kW and mV.
    private static bool Begins(string name, int at) =>
        char.IsDigit(name[at]) != char.IsDigit(name[at - 1])
        || (at > 1 && char.IsUpper(name[at]) && char.IsLower(name[at - 1]) && char.IsLetter(name[at - 2]));
}

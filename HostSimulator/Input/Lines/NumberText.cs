using System.Globalization;
using System.Text;

namespace Heliolog.Host.Input.Lines;

/// <summary>Reads numbers as loggers and spreadsheets write them.</summary>
internal static class NumberText
{
    private static readonly string[] NoValue =
    [
        "nan", "-nan", "na", "n/a", "#n/a", "#nv", "null", "none", "nil", "<na>", "missing", "inf", "+inf", "-inf",
        "-", "--", "---", "----", "-----", "------", "--.-", "?", "m", "\\N", "unavailable", "unknown", "undefined",
    ];

    /// <summary>An empty cell, or a word for "no value", gives NaN. Other text fails.</summary>
    /// <param name="text">The cell.</param>
    /// <param name="mark">The file's decimal mark, which settles whether 1,234 is over a thousand.</param>
    /// <param name="value">The number.</param>
    public static bool TryParse(ReadOnlySpan<byte> text, char mark, out double value)
    {
        int first = text.Length > 0 && text[0] == '-' ? 1 : 0;
        double digits = 0, divisor = 0;
        for (int i = first; i < text.Length; i++)
        {
            int digit = text[i] - '0';
            if ((uint)digit <= 9 && i < 30)
            {
                digits = (digits * 10) + digit;
                divisor *= 10;
            }
            else if (text[i] == mark && divisor == 0 && text.Length > first + 1)
            {
                divisor = 1;
            }
            else
            {
                return TryParseUnusual(text, mark, out value);
            }
        }

        value = text.Length == first ? double.NaN : (first == 1 ? -digits : digits) / (divisor == 0 ? 1 : divisor);
        return true;
    }

    /// <summary>The number in a cell of a header, with either decimal mark, or NaN.</summary>
    public static double Parse(string text) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value) ? value : double.NaN;

    /// <summary>Whether a separator could be setting thousands apart, as the comma in 1,234 and 1,234.5.</summary>
    public static bool IsGrouped(ReadOnlySpan<byte> text, byte separator)
    {
        int first = text.IndexOf(separator), end = first;
        while (end >= 0 && end + 3 < text.Length && text[end] == separator && char.IsAsciiDigit((char)text[end + 3])
            && char.IsAsciiDigit((char)text[end + 2]) && char.IsAsciiDigit((char)text[end + 1]))
        {
            end += 4;
        }

        return first is >= 1 and <= 3 && text[0] != '0' && end > first
            && (end == text.Length || (text[end] != separator && text[end] is (byte)'.' or (byte)','));
    }

    private static bool TryParseUnusual(ReadOnlySpan<byte> text, char mark, out double value)
    {
        value = double.NaN;
        text = text[Ascii.Trim(text)];
        foreach (string word in NoValue)
        {
            if (Ascii.EqualsIgnoreCase(text, word))
            {
                return true;
            }
        }

        int sign = text.StartsWith("\u2212"u8) ? 3 : text.StartsWith("-"u8) ? 1 : 0;
        return !(sign < text.Length && char.IsAsciiLetter((char)text[sign]))
            && TryParseSpelled(text[sign..], mark, sign > 0, out value);
    }

    private static bool TryParseSpelled(ReadOnlySpan<byte> text, char mark, bool negative, out double value)
    {
        value = double.NaN;
        Span<byte> plain = stackalloc byte[64];
        int length = 0;
        if (text.IsEmpty || text.Length > plain.Length)
        {
            return text.IsEmpty;
        }

        byte group = (byte)(mark == '.' ? ',' : '.');
        bool grouped = IsGrouped(text, group);
        for (int i = 0; i < text.Length; i++)
        {
            // Thousands are also set apart by an apostrophe or by a blank, which may be a non-breaking one.
            ReadOnlySpan<byte> rest = text[i..];
            int gap = rest.StartsWith("\u202F"u8) ? 3 : rest.StartsWith("\u00A0"u8) ? 2
                : rest[0] is (byte)' ' or (byte)'\'' or 0xA0 || (grouped && rest[0] == group) ? 1 : 0;
            i += length is >= 1 and <= 3 && rest.Length >= gap + 3 ? gap : 0;
            plain[length++] = text[i] == ',' ? (byte)'.' : text[i];
        }

        bool read = double.TryParse(plain[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out value);
        value = !read || !double.IsFinite(value) ? double.NaN : negative ? -value : value;
        return read;
    }
}

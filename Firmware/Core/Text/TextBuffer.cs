using System;
using Heliolog.Numerics;

namespace Heliolog.Text;

/// <summary>
/// UTF-8 text in a reusable, growing byte array. Numbers are formatted from scaled integers, because nanoCLR's own
/// formatting rounds wrongly.
/// </summary>
internal sealed class TextBuffer(int capacity)
{
    private const int MaxDigits = 19;

    private static readonly int[] PowersOfTen = { 1, 10, 100, 1000, 10000, 100000, 1000000 };

    private byte[] _bytes = new byte[capacity];
    private int _length;

    /// <summary>The text is the first <see cref="Length"/> bytes. Appending may replace the array.</summary>
    public byte[] Bytes => _bytes;

    public int Length
    {
        get => _length;
        set => _length = value;
    }

    public TextBuffer Clear()
    {
        _length = 0;
        return this;
    }

    /// <summary>Appends one ASCII character.</summary>
    public TextBuffer Append(char ascii)
    {
        if (_length == _bytes.Length)
        {
            Grow(1);
        }

        _bytes[_length++] = (byte)ascii;
        return this;
    }

    public TextBuffer Append(byte[] source, int start, int count)
    {
        if (_length + count > _bytes.Length)
        {
            Grow(count);
        }

        Array.Copy(source, start, _bytes, _length, count);
        _length += count;
        return this;
    }

    public TextBuffer Append(string text)
    {
        char[] chars = text.ToCharArray();
        byte[] bytes = Reserve(chars.Length);
        int at = _length;
        for (int i = 0, count = chars.Length; i < count; i++)
        {
            int code = chars[i];
            if (code < 0x80)
            {
                bytes[at++] = (byte)code;
                continue;
            }

            if (code >= 0xD800 && code < 0xDC00 && i + 1 < count)
            {
                code = 0x10000 + ((code - 0xD800) << 10) + (chars[++i] & 0x3FF);
            }

            int followers = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
            _length = at;
            bytes = Reserve(followers + count - i);
            bytes[at++] = (byte)(((0xFF80 >> followers) & 0xFF) | (code >> (6 * followers)));
            while (followers-- > 0)
            {
                bytes[at++] = (byte)(0x80 | ((code >> (6 * followers)) & 0x3F));
            }
        }

        _length = at;
        return this;
    }

    /// <summary>Appends a whole number, with leading zeros up to <paramref name="width"/> digits.</summary>
    public TextBuffer AppendWhole(long value, int width = 1) => AppendScaled(value, width, 0);

    /// <summary>Appends a number with 0 to 6 decimals, or nothing for <see cref="Maths.Missing"/>.</summary>
    public TextBuffer AppendNumber(double value, int decimals) =>
        value == Maths.Missing
            ? this
            : AppendScaled(Maths.Round(value * PowersOfTen[decimals]), decimals + 1, decimals);

    /// <summary>Appends a comma, and then a number as <see cref="AppendNumber"/> does.</summary>
    public TextBuffer AppendCell(double value, int decimals) => Append(',').AppendNumber(value, decimals);

    /// <summary>Appends a day as 2026-06-21.</summary>
    public TextBuffer AppendDate(int day)
    {
        int date = Calendar.Date(day);
        return AppendWhole(date / 10000, 4).AppendPair('-', date / 100 % 100).AppendPair('-', date % 100);
    }

    /// <summary>Appends a time as 2026-06-21T12:00:00Z.</summary>
    public TextBuffer AppendTime(long time)
    {
        int day = Calendar.DayOf(time);
        int second = (int)(time - ((long)day * Calendar.SecondsPerDay));
        return AppendDate(day).AppendPair('T', second / 3600).AppendPair(':', second / 60 % 60)
            .AppendPair(':', second % 60).Append('Z');
    }

    /// <summary>Makes room for <paramref name="count"/> more bytes, and gives the array.</summary>
    public byte[] Reserve(int count) => _length + count > _bytes.Length ? Grow(count) : _bytes;

    public override string ToString() => TextDecoder.Decode(_bytes, 0, _length);

    private byte[] Grow(int count)
    {
        byte[] larger = new byte[_length + count + (_length / 2)];
        Array.Copy(_bytes, 0, larger, 0, _length);
        _bytes = larger;
        return larger;
    }

    private TextBuffer AppendPair(char separator, int value)
    {
        byte[] bytes = Reserve(3);
        int at = _length;
        bytes[at] = (byte)separator;
        bytes[at + 1] = (byte)('0' + (value / 10));
        bytes[at + 2] = (byte)('0' + (value % 10));
        _length = at + 3;
        return this;
    }

    private TextBuffer AppendScaled(long value, int width, int decimals)
    {
        if (value < 0)
        {
            Append('-');
            value = -value;
        }

        int digits = 1;
        for (long limit = 10; value >= limit && digits < MaxDigits; limit *= 10)
        {
            digits++;
        }

        int count = (digits > width ? digits : width) + (decimals > 0 ? 1 : 0);
        byte[] bytes = Reserve(count);
        int start = _length;
        int point = decimals > 0 ? start + count - decimals - 1 : -1;
        for (int at = start + count - 1; at >= start; at--)
        {
            if (at == point)
            {
                bytes[at--] = (byte)'.';
            }

            long rest = value / 10;
            bytes[at] = (byte)('0' + value - (10 * rest));
            value = rest;
        }

        _length += count;
        return this;
    }
}

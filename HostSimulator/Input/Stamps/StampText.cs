using System.Runtime.CompilerServices;
using System.Text;
using Heliolog.Numerics;

namespace Heliolog.Host.Input.Stamps;

/// <summary>
/// Takes a date, a time of day and a zone from text, in one cell or several. DateTime's parser will not do: it
/// refuses 24:00, and chooses between day and month without a word.
/// </summary>
internal sealed class StampText
{
    private const string Months = "janfebmaraprmayjunjulaugsepoctnovdec";
    private const string Fillers = "montuewedthufrisatsunuhr";

    private readonly int[] _parts = new int[3];
    private int _count;
    private int _namedMonth;
    private bool _yearFirst;
    private bool _dotted;

    public bool HasDate => _count == 3;

    public bool HasClock { get; private set; }

    /// <summary>Seconds since midnight, up to 24:00.</summary>
    public int ClockS { get; private set; }

    public int? OffsetS { get; private set; }

    /// <summary>Whether the date is like 01/02/2024. With dots, the day comes first wherever they are used.</summary>
    public bool NeedsOrder => HasDate && !_yearFirst && _namedMonth < 0 && !_dotted;

    /// <summary>Whether the date is like 24-06-21, whose year could be at either end.</summary>
    public bool HasShortYear => HasDate && !_yearFirst && _parts[2] < 100;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public StampText Clear()
    {
        _count = ClockS = 0;
        _namedMonth = -1;
        _yearFirst = _dotted = HasClock = false;
        OffsetS = null;
        return this;
    }

    /// <summary>Adds a cell's part of the stamp; false if the cell is no such thing.</summary>
    public bool Add(ReadOnlySpan<byte> text)
    {
        bool good = text.Length > 0;
        for (int at = 0; good && at < text.Length;)
        {
            char c = (char)text[at];
            if (char.IsAsciiDigit(c))
            {
                good = AddDigits(text, ref at);
            }
            else if (c is '+' or '-' && HasClock && HasDate)
            {
                good = AddOffset(text, ref at);
            }
            else if (char.IsAsciiLetter(c) && !(c == 'T' && HasDate && !HasClock))
            {
                good = AddWord(text, ref at);
            }
            else if (c == '/' && HasClock && HasDate)
            {
                // Of an interval, START/END, the end is the stamp.
                Clear();
                at++;
            }
            else
            {
                good = c is ' ' or '-' or '/' or '.' or ',' or ':' or '_' or 'T' or > '\x7F';
                _dotted |= c == '.' && _count == 1;
                at++;
            }
        }

        return good;
    }

    /// <summary>The date as the number yyyymmdd, which may not exist; 0 if a part is out of all range.</summary>
    public int Date(DateOrder order)
    {
        bool yearFirst = _yearFirst || (order == DateOrder.Ymd && _parts[2] < 100);
        bool monthFirst = _namedMonth < 0 ? order == DateOrder.Mdy : _namedMonth == 0;
        int year = _parts[yearFirst ? 0 : 2];
        int month = _parts[monthFirst && !yearFirst ? 0 : 1];
        int day = _parts[yearFirst ? 2 : monthFirst ? 1 : 0];
        year += year >= 100 || _yearFirst ? 0 : year >= 70 ? 1900 : 2000;
        return month > 12 || day > 31 ? 0 : (year * 10000) + (month * 100) + day;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Digits(ReadOnlySpan<byte> text, ref int at, int max)
    {
        int value = 0, i = at;
        for (int end = Math.Min(text.Length, i + max); i < end && char.IsAsciiDigit((char)text[i]); i++)
        {
            value = (value * 10) + text[i] - '0';
        }

        at = i;
        return value;
    }

    private bool AddDigits(ReadOnlySpan<byte> text, ref int at)
    {
        int start = at, value = Digits(text, ref at, 8), length = at - start;
        if (HasDate || (length <= 2 && at < text.Length && text[at] == ':'))
        {
            at = length is 3 or 5 ? start + 1 : length > 2 ? start + 2 : at;
            return !HasClock && AddClock(text, ref at, Digits(text, ref start, at - start));
        }

        _yearFirst |= _count == 0 && length >= 4;
        if (length == 8 && _count == 0)
        {
            (_parts[0], _parts[1], _parts[2], _count) = (value / 10000, value / 100 % 100, value % 100, 3);
            return true;
        }

        _parts[_count++] = value;
        return length <= 4;
    }

    private bool AddClock(ReadOnlySpan<byte> text, ref int at, int hour)
    {
        HasClock = true;
        ClockS = hour * 3600;
        for (int unitS = 60; unitS > 0 && at < text.Length; unitS /= 60)
        {
            int start = at += text[at] is (byte)':' or (byte)'.' or (byte)'h' ? 1 : 0;
            int value = Digits(text, ref at, 2);
            ClockS += value * unitS;

            // A lone digit at the end is what remains of a torn line. A second may be a leap second.
            if (value > (unitS == 1 ? 60 : 59) || (at == text.Length && at - start < 2 && text[start - 1] == ':'))
            {
                return false;
            }
        }

        if (at + 1 < text.Length && text[at] is (byte)'.' or (byte)',' && char.IsAsciiDigit((char)text[at + 1]))
        {
            if (text[++at] >= '5')
            {
                ClockS++;
            }

            Digits(text, ref at, 9);
        }

        return ClockS <= Calendar.SecondsPerDay;
    }

    private bool AddOffset(ReadOnlySpan<byte> text, ref int at)
    {
        int sign = text[at++] == '-' ? -1 : 1, start = at, hours = Digits(text, ref at, 2);
        if (at < text.Length && text[at] == ':')
        {
            at++;
        }

        int minutes = Digits(text, ref at, 2);
        OffsetS = sign * ((hours * 3600) + (minutes * 60));
        return at > start && hours <= 14 && minutes < 60;
    }

    private bool AddWord(ReadOnlySpan<byte> text, ref int at)
    {
        int start = at;
        while (at < text.Length && char.IsAsciiLetter((char)text[at]))
        {
            at++;
        }

        if (at == start + 1 && text[start] == 'Z')
        {
            OffsetS = 0;
            return HasClock;
        }

        return AddWord(text[start..at]);
    }

    private bool AddWord(ReadOnlySpan<byte> word)
    {
        if (HasClock && word is [_] or [_, (byte)'m' or (byte)'M'] && (word[0] | 32) is 'a' or 'p')
        {
            bool good = ClockS < 13 * 3600;
            ClockS = (ClockS % 43200) + ((word[0] | 32) == 'p' ? 43200 : 0);
            return good;
        }

        if (HasClock && ZoneNames.OffsetS(word) is { } offsetS)
        {
            OffsetS ??= offsetS;
            return true;
        }

        if (!HasDate && Find(Months, word) is >= 0 and int month)
        {
            _namedMonth = _count;
            _parts[_count++] = month + 1;
            return _namedMonth < 2;
        }

        return Find(Fillers, word) >= 0;
    }

    private static int Find(string names, ReadOnlySpan<byte> word)
    {
        int index = word.Length < 3 ? -1 : (names.Length / 3) - 1;
        while (index >= 0 && !Ascii.EqualsIgnoreCase(word[..3], names.AsSpan(3 * index, 3)))
        {
            index--;
        }

        return index;
    }
}

using System.Globalization;
using System.Runtime.CompilerServices;
using Calendar = Heliolog.Numerics.Calendar;

namespace Heliolog.Host.Logged;

/// <summary>Reads the numbers and stamps of the logger's tables, without allocating.</summary>
internal static class Cell
{
    public const long NoTime = long.MinValue;

    /// <summary>No quantity of a logger's comes near it, and sums and charts stay finite below it.</summary>
    public const double MaxNumber = 1e15;

    public const int DateBytes = 10;

    private const int StampBytes = 20, MaxExactDigits = 15, FirstYear = 1800, LastYear = 2200;

    /// <summary>NaN if the cell is empty, or no finite number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Number(ReadOnlySpan<byte> cell)
    {
        if (cell.IsEmpty)
        {
            return double.NaN;
        }

        // The logger's own plain decimals are read here, several times as fast as the library reads them.
        bool negative = cell[0] == '-';
        long digits = 0, scale = 0;
        for (int i = negative ? 1 : 0; i < cell.Length; i++)
        {
            uint digit = (uint)(cell[i] - '0');
            if (digit <= 9 && i < MaxExactDigits)
            {
                digits = (digits * 10) + digit;
                scale *= 10;
            }
            else if (cell[i] == '.' && scale == 0 && i < cell.Length - 1)
            {
                scale = 1;
            }
            else
            {
                return AnyNumber(cell);
            }
        }

        return negative && cell.Length == 1 ? double.NaN : (negative ? -digits : digits) / (double)Math.Max(1, scale);
    }

    /// <summary>The Unix seconds of 2026-06-21T12:00:00Z, or of a date's midnight; else <see cref="NoTime"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static long Time(ReadOnlySpan<byte> cell)
    {
        if (cell.Length is not (DateBytes or StampBytes) || cell[4] != '-' || cell[7] != '-')
        {
            return NoTime;
        }

        int year = (Pair(cell, 0) * 100) + Pair(cell, 2), month = Pair(cell, 5), day = Pair(cell, 8);
        if (year is < FirstYear or > LastYear || month is < 1 or > 12 || day < 1
            || (day > 28 && day > DateTime.DaysInMonth(year, month)))
        {
            return NoTime;
        }

        long midnight = (long)Calendar.Day(year, month, day) * Calendar.SecondsPerDay;
        if (cell.Length == DateBytes)
        {
            return midnight;
        }

        int hour = Pair(cell, 11), minute = Pair(cell, 14), second = Pair(cell, 17);
        bool whole = cell[10] == 'T' && cell[13] == ':' && cell[16] == ':' && cell[19] == 'Z';
        return whole && hour < 24 && minute < 60 && second < 60
            ? midnight + (hour * 3600) + (minute * 60) + second
            : NoTime;
    }

    private static double AnyNumber(ReadOnlySpan<byte> cell)
    {
        bool read = double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return read && double.IsFinite(value) ? value : double.NaN;
    }

    // What is not two digits gives a number too large for any part of a stamp.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Pair(ReadOnlySpan<byte> cell, int at)
    {
        uint tens = (uint)(cell[at] - '0'), units = (uint)(cell[at + 1] - '0');
        return tens <= 9 && units <= 9 ? (int)((tens * 10) + units) : 10_000;
    }
}

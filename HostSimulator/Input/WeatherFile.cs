using System.Globalization;
using Heliolog.Host.Input.Columns;
using Heliolog.Host.Input.Stamps;
using Heliolog.Numerics;

namespace Heliolog.Host.Input;

/// <summary>Reads a whole typical year from a file of any format that gives its site.</summary>
internal static class WeatherFile
{
    private const int Hours = 8760;
    private const int MaxMissingInMonth = 72;

    private static readonly int FirstDay = Numerics.Calendar.Day(StampReader.TypicalYear, 1, 1);
    private static readonly FileRole[] Needed = [FileRole.Ghi, FileRole.Dni, FileRole.Dhi, FileRole.TempAir];

    /// <summary>The year, with short gaps filled. Whatever was filled or left out gets a warning.</summary>
    public static WeatherYear Read(string path, TextWriter? warnings = null)
    {
        warnings ??= TextWriter.Null;
        RecordingSet recording = new([path], new ReadOptions(), warnings);
        if (!recording.IsWeatherFile)
        {
            throw new InputException(
                $"{path} is not a typical year with its site, as from TMY2, TMY3, EPW, NSRDB or PVGIS");
        }

        if (Array.Find(Needed, role => !recording.Has(role)) is { } lacking)
        {
            throw new InputException($"{path} has no {lacking.Key}, which this command needs");
        }

        return Read(recording, warnings);
    }

    /// <summary>The same for an open file, in which a role that it lacks altogether stays NaN.</summary>
    public static WeatherYear Read(RecordingSet recording, TextWriter warnings)
    {
        double zoneHours = StandardTime(recording);
        double[][] values = ReadHours(recording, (int)Math.Round(zoneHours * 3600), out long start);
        foreach (FileRole role in Needed.Where(recording.Has))
        {
            Fill(values[role.Index], $"{recording.First.Path}: {role.Key}", warnings);
        }

        Reading[] hours = new Reading[Hours];
        for (int i = 0; i < Hours; i++)
        {
            long end = start + ((i + 1) * 3600L);
            hours[i] = new Reading(end, 3600, values[0][i], values[1][i], values[2][i], values[3][i]);
        }

        double[] cloudCover = values[FileRole.CloudCover.Index];
        return new WeatherYear(recording.First.Name, recording.Site!, zoneHours, hours, cloudCover);
    }

    // Stamps in UTC say nothing of the site's own time.
    private static double StandardTime(RecordingSet recording)
    {
        double solar = recording.Site!.Longitude / 15, stated = recording.First.Stamps.OffsetS / 3600.0 ?? 0;
        return recording.First.UtcOffsetHours ?? (stated == 0 ? Math.Round(solar) : stated);
    }

    // Each role's hourly means, NaN where there is none. Rows past an end of the local year wrap around to the other.
    private static double[][] ReadHours(RecordingSet recording, int zoneS, out long start)
    {
        double[][] means = [.. FileRole.All.Select(_ => new double[Hours])];
        int[][] counts = [.. means.Select(_ => new int[Hours])];
        long midnight = ((long)FirstDay * 86400) - zoneS;
        long? first = null;

        // The header is all there is to go by, and no flag corrects it, so a disagreement with the sun only warns.
        foreach (Reading row in recording.Read(recording.Site!, ofHeader: true))
        {
            first ??= midnight + (long)Math.IEEERemainder(row.Time - midnight, Math.Min(3600, row.DurationS));
            long hour = (Maths.FloorDivide(row.Time - first.Value - 1, 3600) + Hours) % Hours;
            foreach (FileRole role in FileRole.All)
            {
                if (!double.IsNaN(row[role]))
                {
                    means[role.Index][hour] += role.IsSky ? Math.Max(0, row[role]) : row[role];
                    counts[role.Index][hour]++;
                }
            }
        }

        for (int role = 0; role < means.Length; role++)
        {
            for (int hour = 0; hour < Hours; hour++)
            {
                means[role][hour] /= counts[role][hour];
            }
        }

        start = first ?? midnight;
        return means;
    }

    // A missing hour takes the same hour of the nearest day that has it, which keeps the sun where it belongs.
    private static void Fill(double[] values, string what, TextWriter warnings)
    {
        double[] known = [.. values];
        int[] missing = new int[13];
        for (int hour = 0; hour < Hours; hour++)
        {
            if (!double.IsNaN(known[hour]))
            {
                continue;
            }

            for (int away = 24; away < Hours && double.IsNaN(values[hour]); away += 24)
            {
                double before = known[(hour + Hours - away) % Hours];
                values[hour] = double.IsNaN(before) ? known[(hour + away) % Hours] : before;
            }

            int month = Numerics.Calendar.Month(FirstDay + (hour / 24));
            missing[month]++;
            if (missing[month] > MaxMissingInMonth || double.IsNaN(values[hour]))
            {
                throw new InputException(
                    $"{what} is missing for too much of {DateTimeFormatInfo.InvariantInfo.GetMonthName(month)}; "
                        + $"a weather file must cover the year, but for {MaxMissingInMonth} hours a month");
            }
        }

        if (missing.Sum() is > 0 and int count)
        {
            warnings.WriteLine(
                $"warning: {what} is missing in {count} of {Hours} hours, each filled from the nearest day");
        }
    }
}

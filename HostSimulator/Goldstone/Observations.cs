using Heliolog.Host.Logged;
using Heliolog.Numerics;
using Heliolog.Schema;
using Heliolog.Sun;

namespace Heliolog.Host.Goldstone;

/// <summary>Reads a logger's days, dropouts and records, and keeps those that a fit can use.</summary>
internal sealed class Observations(string folder, Site site, ClearSky clearSky)
{
    // Ours: a day with more missing than this would be short of dropouts.
    private const double MinCoverage = 0.95;
    private const int MinDays = 3;

    // Dropouts that lie outside the judged time by more than this show that the site is not the logger's.
    private const int SlackS = 1800;

    private const string Repeated = "with a repeated time";

    // On a day with one of these, a fault would be fitted as cloud.
    private static readonly string[] BeamFaults =
        ["dni_saturated", "dni_impossible", "ghi_dark", "tracker_off", "dni_faulty", "clock_faulty"];

    // In a record with one of these, the diffuse light is in doubt.
    private static readonly string[] DiffuseFaults =
    [
        "closure", "diffuse_ratio", "ghi_saturated", "ghi_impossible", "ghi_faulty", "dhi_saturated", "dhi_impossible",
        "dhi_faulty",
    ];

    private long _expected;

    /// <summary>After <see cref="Read"/>: its days' sound records of both beam and diffuse light.</summary>
    public List<Factors> Factors { get; } = [];

    public List<ObservedDay> Read(Action<string> warn)
    {
        if (!Directory.Exists(folder))
        {
            throw new InputException(
                $"{folder} is not a folder; give the results of 'heliolog replay', a download or a card's archive");
        }

        LoggedFiles? logger = FindLogger();
        SortedDictionary<int, ObservedDay?> all = ReadDays(logger);
        List<ObservedDay> days = [.. all.Values.OfType<ObservedDay>()];
        int strays = ReadDropouts(logger, all, out int logged), found = days.Sum(day => day.Dropouts.Count);
        ReadRecords(logger, all);
        logger?.Damage.ToList().ForEach(warn);
        string need =
            $"a sound pyrheliometer's DNI for {100 * MinCoverage} % of the daylight, and a sun above 5 degrees";
        if (days.Count < MinDays)
        {
            throw new InputException(all.Count == 0
                ? $"{folder} holds no days: it needs days.csv and dropouts.csv, or an archive's day and dropout folders"
                : $"{folder}: a fit needs {MinDays} days with {need}, and has {days.Count} of {all.Count}");
        }

        if (strays > 0.02 * (found + strays))
        {
            throw new InputException(
                $"{strays} dropouts fall when the sun is down at {site.Latitude}, {site.Longitude}; "
                + "give the logger's own --lat and --lon");
        }

        if (logged == 0 && _expected > 0)
        {
            throw new InputException(
                $"{folder}: its days count {_expected} dropouts, but dropouts.csv is missing or empty");
        }

        if (logged < 0.9 * _expected)
        {
            warn($"the days count {_expected} dropouts, but only {logged} are there; "
                + "the fit takes the rest for clear sky");
        }

        if (days.Count < all.Count)
        {
            warn($"{all.Count - days.Count} of {all.Count} days are left out, as they lack {need}");
        }

        return days;
    }

    // Tables that were joined from several runs repeat their seqs, so the rows are taken in the files' own order.
    private static IEnumerable<(LoggedRow Row, TableFile File)> Rows(
        LoggedFiles? logger, Table table, params string[] columns)
    {
        foreach (TableFile file in logger?.FilesOf(table, Period.All) ?? [])
        {
            if (file.Header is { } header && columns.Except(header.Names).FirstOrDefault() is { } absent)
            {
                throw new InputException(
                    $"{file.Path} line 1: there is no column {absent}; give the file as the logger wrote it");
            }

            if (file.IsForeign)
            {
                throw new InputException(file.Damage!);
            }

            foreach (LoggedRow row in file.Rows(columns))
            {
                yield return (row, file);
            }
        }
    }

    private LoggedFiles? FindLogger()
    {
        List<LoggedFiles> loggers = LoggerSearch.Find(folder);
        LoggedFiles? own = loggers.Find(logger => logger.Files[Table.Day].Any(file => file.Name == "days.csv"));
        return own is not null || loggers.Count < 2
            ? own ?? loggers.FirstOrDefault()
            : throw new InputException($"{folder} holds {loggers.Count} loggers, "
                + $"{string.Join(", ", loggers.Select(logger => logger.Name))}: give the folder of one");
    }

    // Null stands for a day that is of no use.
    private SortedDictionary<int, ObservedDay?> ReadDays(LoggedFiles? logger)
    {
        SortedDictionary<int, ObservedDay?> days = [];
        foreach ((LoggedRow row, TableFile file)
            in Rows(logger, Table.Day, "date", "dni_kwh_m2", "coverage", "dni_ashrae_kwh_m2", "dropouts", "flags"))
        {
            int day = Calendar.DayOf(row.Time(0));
            double[] numbers = [.. Enumerable.Range(1, 4).Select(row.Number)];
            bool faulty = row.Text(5).Split(' ').Any(BeamFaults.Contains);
            if (numbers.Any(number => number is < 0 or > 1e5))
            {
                file.LeaveOut(TableFile.Unreadable);
            }
            else if (!days.TryAdd(day, faulty ? null : Usable(day, numbers)))
            {
                file.LeaveOut(Repeated);
            }
            else
            {
                _expected += (long)double.MaxNumber(0, numbers[3]);
            }
        }

        return days;
    }

    private ObservedDay? Usable(int day, double[] numbers)
    {
        (double dniKwhM2, double coverage, double ashraeKwhM2) = (numbers[0], numbers[1], numbers[2]);
        ClearDay clear = new(site, clearSky, day);

        // Coverage counts time, and that of the worst sensor. The table's beam says how much energy that time held.
        double covered = Math.Min(1, double.MaxNumber(coverage, ashraeKwhM2 / clear.DniKwhM2));
        return dniKwhM2 >= 0 && coverage >= MinCoverage && clear.Judged.End > clear.Judged.Start
            ? new ObservedDay(clear, dniKwhM2, covered, [])
            : null;
    }

    private void ReadRecords(LoggedFiles? logger, SortedDictionary<int, ObservedDay?> days)
    {
        Irradiance clear = new();
        HashSet<long> times = [];
        string[] columns = ["time", "solar_zenith", "ghi", "dni", "dhi", "flags"];
        TableFile[] files = logger?.FilesOf(Table.Record, Period.All) ?? [];
        foreach (LoggedRow row in files.SelectMany(file => file.Rows(columns)))
        {
            long time = row.Time(0);
            int day = site.DayOf(time - 1);
            double up = Maths.Cos(double.MinNumber(90, row.Number(1))), dni = row.Number(3);
            double dhi = double.IsNaN(row.Number(4)) ? row.Number(2) - (dni * up) : row.Number(4);
            if (up > ClearDay.MinJudgedCosZenith && days.GetValueOrDefault(day) is not null
                && double.IsFinite(dni + dhi) && !row.Text(5).Split(' ').Any(DiffuseFaults.Contains) && times.Add(time))
            {
                clearSky.SetDay(Calendar.DayOfYear(day));
                clearSky.Compute(up, clear);
                Factors.Add(new(time, up, Math.Max(0, dni) / clear.Dni, Math.Max(0, dhi) / clear.Dhi, clear.Dhi));
            }
        }
    }

    // Gives the number that lie in the dark.
    private static int ReadDropouts(
        LoggedFiles? logger, SortedDictionary<int, ObservedDay?> days, out int logged)
    {
        HashSet<long> starts = [];
        int strays = 0;
        foreach ((LoggedRow row, TableFile file) in Rows(logger, Table.Dropout, "start", "end", "amplitude", "flags"))
        {
            (long start, long end, double amplitude) = (row.Time(0), row.Time(1), row.Number(2));
            string? fault = end <= start || amplitude is not (>= 0 and <= 2) ? TableFile.Unreadable
                : row.Text(3).Contains("time_untrusted", StringComparison.Ordinal) ? "flagged time_untrusted"
                : starts.Add(start) ? null : Repeated;
            if (fault is not null)
            {
                file.LeaveOut(fault);
                continue;
            }

            // Under the midnight sun a dropout runs on through several days.
            Dropout whole = new(start, end, Math.Min(1, amplitude));
            foreach (ObservedDay day
                in days.Values.OfType<ObservedDay>().Where(day => day.Clear.Start < end && day.Clear.End > start))
            {
                Dropout part = whole.Within(day.Clear.Start, day.Clear.End), judged = day.Clear.JudgedPart(part);
                strays += part.DurationS - judged.DurationS > SlackS ? 1 : 0;
                day.Dropouts.AddRange(judged.DurationS > 0 ? [judged] : []);
            }
        }

        logged = starts.Count;
        return strays;
    }
}

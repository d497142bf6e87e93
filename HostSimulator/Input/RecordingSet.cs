using Heliolog.Host.Input.Checks;
using Heliolog.Host.Input.Columns;
using Heliolog.Host.Input.Formats;
using Heliolog.Sun;

namespace Heliolog.Host.Input;

/// <summary>One or more files of any format, read as a single recording.</summary>
internal sealed class RecordingSet
{
    private const long MaxSpanS = Limits.SpanYears * 31_557_600L;

    private readonly ReadOptions _options;
    private readonly TextWriter _warnings;
    private readonly HashSet<string> _said = [];
    private readonly HashSet<FileRole> _givingWay = [];
    private readonly List<TimedLayout> _sources = [];
    private readonly List<TimedLayout> _companions = [];
    private readonly List<Layout> _empty = [];
    private readonly bool[] _measured = new bool[FileRole.Capacity];
    private long _bytes;
    private bool _zoneInFile = true;
    private Func<long> _bytesRead = () => 0;

    /// <summary>Reads the head of each file, so that any doubt stops the run before it begins.</summary>
    public RecordingSet(string[] paths, ReadOptions options, TextWriter warnings)
    {
        (_options, _warnings) = (options, warnings);
        FaultTally faults = new();
        foreach (Layout layout in new RecordingFinder(options, Warn).Find(paths))
        {
            Add(layout, faults);
        }

        if (_sources.Count == 0)
        {
            throw new InputException(string.Join("; ", [$"{paths[0]}: no usable rows", .. faults.Report()]));
        }

        CheckSpan(_sources[^1].First, _sources[^1].Layout.Path, _sources[^1].Layout.HeaderEnd + 1);
        bool differs = options.UtcOffsetS is { } flag && flag != First.Stamps.OffsetS;
        if (_zoneInFile && (differs || options.TimeZone is not null))
        {
            Warn($"{paths[0]} gives its own time zone, so {(differs ? "--utc-offset" : "--time-zone")} is not used");
        }

        if (options.Entity is not null && First.Entity is null && !options.NamesPart(First.Source))
        {
            Warn($"{paths[0]} does not hold several stations, so --entity is not used");
        }

        foreach (FileRole role in options.Units.Keys)
        {
            if (!Has(role))
            {
                Warn($"no column is read as {role.Key}, so its --unit is not used");
            }
        }
    }

    /// <summary>The site that a header gives.</summary>
    public Site? Site { get; private set; }

    /// <summary>The layout of the file that begins the recording.</summary>
    public Layout First => _sources[0].Layout;

    /// <summary>How the files are read, for a summary.</summary>
    public Account Account { get; } = new();

    /// <summary>The files that are read, with folders resolved.</summary>
    public IEnumerable<string> Paths => _sources.Concat(_companions).Select(source => source.Layout.Source.DiskPath);

    /// <summary>Whether these are records that a logger, or a replay, has written.</summary>
    public bool IsLogged => _sources.Exists(source => source.Layout.Format == KnownFormats.Logger);

    /// <summary>Whether this is one typical year that gives its site.</summary>
    public bool IsWeatherFile => _sources.Count == 1 && First.Stamps.Typical && Site is not null;

    public bool HasGhi => Has(FileRole.Ghi);

    public bool HasDni => Has(FileRole.Dni);

    public bool HasDhi => Has(FileRole.Dhi);

    /// <summary>The share of the files that has been read, 0 to 1.</summary>
    public double Progress => Math.Min(1, _bytesRead() / (double)_bytes);

    /// <summary>Whether some file has a value for a role.</summary>
    public bool Has(FileRole role) => _measured[role.Index];

    /// <summary>
    /// Streams the readings, with times that strictly rise. By the end, the rows that were left out have been
    /// reported, and the values have been checked against the sun at <paramref name="site"/>.
    /// </summary>
    /// <param name="site">Where they were measured.</param>
    /// <param name="ofHeader">Whether no flag can correct that site, so that a misfit with the sun only warns.</param>
    public IEnumerable<Reading> Read(Site site, bool ofHeader = false)
    {
        FaultTally faults = new();
        ReadOptions options = _options with { IgnoreSun = _options.IgnoreSun || ofHeader, KeepsHeaderSite = ofHeader };
        RecordingChecks checks = new(site, options, First, _zoneInFile);
        FileCursor Open(Layout layout) => new(layout, _options, faults, checks.Columns);
        using FileMerge merge = new(_sources, Open, faults);

        // Other radiometers give way to GHI, whose rows take their values from a second pass that counts no faults.
        List<TimedLayout> others = HasGhi ? _sources.FindAll(source => !source.Layout.Has(FileRole.Ghi)) : [];
        Companion[] companions = _companions.Count + others.Count == 0 ? [] :
        [
            .. Companions(others, layout => new FileCursor(layout, _options, new FaultTally()), new FaultTally()),
            .. Companions(_companions, Open, faults),
        ];
        _bytesRead = () => merge.Position;
        _empty.ForEach(layout => Open(layout).Dispose());
        long last = 0, taken = 0;
        FileCursor? lastFile = null;
        try
        {
            for (FileCursor? file = merge.Earliest(); file is not null; merge.Advance(file), file = merge.Earliest())
            {
                bool repeats = file.Current.Time - last <= (file == lastFile ? 0 : file.Current.DurationS / 2);
                if (others.Count > 0 && GivesWay(file, merge, repeats ? lastFile : null))
                {
                    continue;
                }

                if (repeats)
                {
                    faults.Add(RowFault.Repeated, file.Layout.Path, file.Line);
                    continue;
                }

                Reading reading = merge.Join(file);
                foreach (Companion companion in companions)
                {
                    reading = companion.Complete(reading);
                }

                (last, lastFile) = (reading.Time, file);
                CheckSpan(last, file.Layout.Path, file.Line);
                checks.Add(reading);
                taken++;
                yield return reading;
            }
        }
        finally
        {
            Array.ForEach(companions, companion => companion.Dispose());
        }

        // A file that loses most of its rows has been misunderstood, and what remains of it would mislead.
        if (faults.Broken > Math.Max(taken, 10))
        {
            throw new InputException(string.Join("; ", ["most rows cannot be used", .. faults.Report()]));
        }

        faults.Report().ForEach(Warn);
        checks.Finish(Warn);
    }

    private static IEnumerable<Companion> Companions(
        List<TimedLayout> files, Func<Layout, FileCursor> open, FaultTally faults) =>
        files.GroupBy(source => source.Layout.Channels.Sum(channel => 1 << channel.Role.Index))
            .Select(alike => new Companion(new FileMerge([.. alike], open, faults)));

    private void Add(Layout layout, FaultTally faults)
    {
        using FileCursor cursor = new(layout, _options, faults);
        if (!cursor.MoveNext())
        {
            _empty.Add(layout);
            return;
        }

        TimedLayout timed = new(layout, cursor.Current.Time, cursor.Current.DurationS);
        List<TimedLayout> files = layout.HasLight ? _sources : _companions;
        files.Insert(files.FindLastIndex(other => other.First <= timed.First) + 1, timed);
        _bytes += layout.HasLight ? layout.Source.Length : 0;
        _zoneInFile &= cursor.ZoneInFile;
        Account.Add(cursor);
        if (cursor.Doubt() is { } doubt)
        {
            Warn($"{layout.Path}: {doubt}");
        }

        AddSite(layout);
        FindMeasured(cursor);
    }

    // Whether a row without GHI overlaps a row of GHI: the next, or one that it would count as a repeat of.
    private bool GivesWay(FileCursor file, FileMerge merge, FileCursor? repeated)
    {
        Layout layout = file.Layout;
        if (layout.Has(FileRole.Ghi) || !(repeated?.Layout.Has(FileRole.Ghi) == true || merge.CutsIntoGhi(file)))
        {
            return false;
        }

        if (_givingWay.Add(layout.Channels[0].Role))
        {
            Warn($"{layout.Path}: from line {file.Line}, {layout.Channels[0].Role.Key} has other times than GHI; where "
                + "they overlap, each row of GHI takes the value at its middle, and the others are not used");
        }

        return true;
    }

    private void CheckSpan(long time, string path, int line)
    {
        if (time - _sources[0].First > MaxSpanS)
        {
            throw new InputException($"{path} line {line}: one run spans at most {Limits.SpanYears} years");
        }
    }

    // Only latitudes are compared, since some headers lack the longitude's sign.
    private void AddSite(Layout layout)
    {
        Site ??= layout.Site;
        if (layout.Site is { } other && Math.Abs(other.Latitude - Site!.Latitude) > 0.1)
        {
            throw new InputException($"{layout.Path}: its header gives another site than the files before it");
        }
    }

    // A column without any value is no sensor: the logger itself writes such columns.
    private void FindMeasured(FileCursor file)
    {
        bool seeking;
        do
        {
            seeking = false;
            foreach (Channel channel in file.Layout.Channels)
            {
                _measured[channel.Role.Index] |= file.HasNumber(channel.Role);
                seeking |= !Has(channel.Role);
            }
        }
        while (seeking && file.MoveNext());
    }

    // A year of daily files with the same doubt gets one warning, which names the first of them.
    private void Warn(string warning)
    {
        if (_said.Add(warning[(warning.IndexOf(": ", StringComparison.Ordinal) + 1)..]))
        {
            _warnings.WriteLine($"warning: {warning}");
        }
    }
}

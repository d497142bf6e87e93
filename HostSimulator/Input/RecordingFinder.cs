using Heliolog.Host.Input.Files;
using Heliolog.Host.Input.Formats;
using Heliolog.Host.Input.Lines;
using Heliolog.Host.Input.Stamps;
using Heliolog.Sun;

namespace Heliolog.Host.Input;

/// <summary>Turns paths into layouts: those of files, and of what is in folders and zip files.</summary>
internal sealed class RecordingFinder(ReadOptions options, Action<string> warn)
{
    private const int MaxNamedLeftOut = 3;

    private readonly List<Layout> _layouts = [];
    private readonly List<(Source Source, NoRecordingException Cause)> _leftOut = [];
    private readonly List<Site> _sitesBeside = [];

    // Deep enough for the root of a logger's card.
    private static EnumerationOptions Search => new() { RecurseSubdirectories = true, MaxRecursionDepth = 6 };

    public List<Layout> Find(string[] paths)
    {
        foreach (string path in paths)
        {
            int found = _layouts.Count, leftOut = _leftOut.Count;
            bool isFolder = Directory.Exists(path);
            foreach (string file in isFolder ? FilesIn(path) : [path])
            {
                Add(Source.Of(file), new Spill(file), isAlone: paths.Length == 1 && !isFolder);
            }

            if (!isFolder && _layouts.Count == found && Largest(leftOut) is [{ IsEmpty: false } cause, ..])
            {
                throw new InputException(cause.Message);
            }
        }

        RequireLight(paths);
        LoggerFiles.RequireOneLogger(_layouts);
        WarnOfLeftOut();
        Site? beside = _sitesBeside is [Site only] ? only : null;
        return StampSettler.Settle(_layouts.ConvertAll(one => one with { Site = one.Site ?? beside }), options, warn);
    }

    private static IEnumerable<string> FilesIn(string folder) =>
        Directory.GetFiles(folder, "*", Search).Where(Unpacker.MayBeRecording).Order(StringComparer.Ordinal);

    private void Add(Source source, Spill spill, bool isAlone)
    {
        try
        {
            if (Unpacker.Unpack(source, spill) is { } parts)
            {
                parts = parts.Find(options.NamesPart) is { } chosen ? [chosen] : parts;
                parts.ForEach(part => Add(part, spill, isAlone && parts.Count == 1));
            }
            else
            {
                AddText(new Head(source), isAlone);
            }
        }
        catch (NoRecordingException none)
        {
            _leftOut.Add((source, none));
        }
    }

    private void AddText(Head head, bool isAlone)
    {
        // DWD describes a station in files beside its data.
        string name = Path.GetFileName(head.Path);
        if (!isAlone && name.StartsWith("Metadaten_", StringComparison.Ordinal))
        {
            if (name.Contains("Geographie", StringComparison.Ordinal) && head.Count > 1
                && new Titles(head, 0).Site is { } site
                && !_sitesBeside.Exists(other => other.Latitude == site.Latitude))
            {
                _sitesBeside.Add(site);
            }
        }
        else if (LoggerFiles.OtherTable(head) is not { } table)
        {
            _layouts.AddRange(Layout.Detect(head, options, warn));
        }
        else if (isAlone)
        {
            throw new InputException($"{head.Path}: this is a logger's table of {table}s; give its records instead");
        }
    }

    private void RequireLight(string[] paths)
    {
        if (_layouts.Count == 0)
        {
            string cause = Largest(0) is [var largest, ..] ? largest.Message : "";
            throw new InputException(paths is [string path] && !Directory.Exists(path) && cause != ""
                ? cause
                : $"no recording in '{string.Join("', '", paths)}'{(cause == "" ? "" : $"; {cause}")}");
        }

        bool allLack = _layouts.TrueForAll(layout => layout.Lack is not null);
        string? fault = allLack ? _layouts[0].Lack : options.Columns.Miss();
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }

    // The largest file is the likeliest to have been meant.
    private List<NoRecordingException> Largest(int first) =>
        _leftOut.Count == first
            ? []
            : [.. _leftOut.Skip(first).OrderByDescending(one => one.Source.Length).Select(one => one.Cause)];

    private void WarnOfLeftOut()
    {
        List<NoRecordingException> causes = Largest(0);
        for (int i = 0; i < Math.Min(causes.Count, MaxNamedLeftOut); i++)
        {
            warn($"{causes[i].Message}; this file is left out");
        }

        if (causes.Count > MaxNamedLeftOut)
        {
            warn($"{causes.Count - MaxNamedLeftOut} smaller files hold no recording, and are left out too");
        }

        foreach (Layout layout in _layouts)
        {
            if (!layout.HasLight && layout.Entity is null)
            {
                warn($"{layout.Path}: no column is named as GHI, DNI or DHI, so it gives only "
                    + string.Join(", ", layout.Channels.Select(channel => channel.Role.Key)));
            }
        }
    }
}

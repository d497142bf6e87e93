using System.Globalization;
using Heliolog.Schema;
using Heliolog.Settings;

namespace Heliolog.Host.Logged;

/// <summary>Finds the loggers whose files lie in a folder, and keeps each apart from the others.</summary>
internal static class LoggerSearch
{
    // A card's files lie four folders down, and the card's copy may lie a few more.
    private static readonly EnumerationOptions Everywhere =
        new() { RecurseSubdirectories = true, MaxRecursionDepth = 7 };

    /// <summary>
    /// Every series of a card, and every folder of tables. A path inside a series, or to one table's file, stands for
    /// that logger. Cards and downloads of one series are one logger.
    /// </summary>
    public static List<LoggedFiles> Find(string path)
    {
        if (!Path.Exists(path))
        {
            throw new InputException($"{path}: no such file or folder");
        }

        if (File.Exists(path) && Identify(Full(path)) is null)
        {
            return [];
        }

        string root = Root(Full(path));
        return [.. Files(root)
            .GroupBy(file => (file.Folder, file.OnCard))
            .Where(files => files.Key.OnCard || files.Key.Folder == root || !IsReport(files.Key.Folder))
            .Select(files => Describe(files.Key.Folder, files.Key.OnCard, [.. files]))
            .GroupBy(place => place.Series > 0 ? $"{place.Series}" : NameOf(place.Files[0].Folder, root))
            .OrderBy(logger => logger.Key, StringComparer.Ordinal)
            .SelectMany(logger => JoinOrPart(logger.Key, [.. logger], root))];
    }

    // Two loggers can pick one series, as simulated ones do that start at the same time.
    private static LoggedFiles[] JoinOrPart(string name, Place[] places, string root)
    {
        LoggedFiles[] each = [.. places
            .Select(place => Open(NameOf(place.Files[0].Folder, root), [place], root))
            .OrderBy(logger => logger.Name, StringComparer.Ordinal)];
        bool differ = each.Index().Any(one => each.Skip(one.Index + 1).Any(one.Item.Contradicts));
        return differ ? each : [Open(name, places, root)];
    }

    private static string Root(string path)
    {
        string folder = File.Exists(path) ? Path.GetDirectoryName(path)! : path;
        string? logger = Files(folder).FirstOrDefault()?.Folder;
        return logger is not null && logger.Length < folder.Length ? logger : folder;
    }

    private static IEnumerable<Found> Files(string folder) =>
        Directory.EnumerateFiles(folder, "*", Everywhere).Select(Identify).OfType<Found>();

    private static Found? Identify(string path)
    {
        DirectoryInfo folder = new FileInfo(path).Directory!;
        if (Named(Path.GetFileName(path), "s.csv") is { } single)
        {
            return new Found(path, single, folder.FullName, OnCard: false);
        }

        string extension = Path.GetExtension(path).ToLowerInvariant();
        return extension is ".csv" or LoggedFiles.TwinExtension && folder.Parent is { Parent: { } series } shelf
            && Named(shelf.Name, extension == ".csv" ? "" : extension) is { } table
            ? new Found(path, table, series.FullName, OnCard: true)
            : null;
    }

    private static Table? Named(string name, string suffix) =>
        Array.Find(Table.All, table => name.Equals(table.Name + suffix, StringComparison.OrdinalIgnoreCase));

    // A report that was written inside its source is no further logger. Only a report has its days as TOA5.
    private static bool IsReport(string folder) => File.Exists(Path.Join(folder, $"{Table.Day.Name}s.dat"));

    private static Place Describe(string folder, bool onCard, Found[] files)
    {
        Dictionary<string, string> label = onCard ? [] : ReadLabel(folder);
        string number = onCard ? Path.GetFileName(folder) : label.GetValueOrDefault("series", "");
        bool known = long.TryParse(number, NumberStyles.None, null, out long series);
        return new Place(known ? series : 0, label.GetValueOrDefault("id", ""), files);
    }

    // Without its label, a download is still read, under the name of its folder.
    private static Dictionary<string, string> ReadLabel(string folder)
    {
        try
        {
            return DownloadLabel.Read(folder) ?? [];
        }
        catch (Exception failure) when (failure is InputException or SettingException)
        {
            return [];
        }
    }

    private static LoggedFiles Open(string name, Place[] places, string root)
    {
        ILookup<Table, TableFile> files = places.SelectMany(place => place.Files)
            .OrderBy(file => LoggedFiles.IsTwin(file.Path))
            .ThenBy(file => Path.GetFileName(file.Path), StringComparer.Ordinal)
            .ThenBy(file => file.Path, StringComparer.Ordinal)
            .ToLookup(file => file.Table, file => new TableFile(file.Path, file.Table)
            {
                Name = NameOf(file.Path, root),
                Copy = $"{file.Folder} {file.OnCard} {Path.GetExtension(file.Path).ToLowerInvariant()}",
            });
        return new LoggedFiles(name, places[0].Series, files) { Id = places.Max(place => place.Id)! };
    }

    // A report gets passed on, so it must not tell the folders above its source.
    private static string NameOf(string path, string root) =>
        path == root ? Path.GetFileName(root) : Path.GetRelativePath(root, path);

    private static string Full(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    /// <summary>A table's file, and the full path of its logger's folder.</summary>
    private sealed record Found(string Path, Table Table, string Folder, bool OnCard);

    /// <summary>A series on one card, or a folder of tables.</summary>
    private sealed record Place(long Series, string Id, Found[] Files);
}

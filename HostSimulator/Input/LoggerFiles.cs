using Heliolog.Host.Input.Formats;
using Heliolog.Host.Input.Lines;
using Heliolog.Host.Logged;
using Heliolog.Schema;

namespace Heliolog.Host.Input;

/// <summary>What a logger's card, a download or a replay's folder holds beside its records.</summary>
internal static class LoggerFiles
{
    // New columns go at the end, so a table is known by its first ones.
    private const int TellingColumns = 3;

    /// <summary>The name of the logger's table that a file holds, unless that is the records; otherwise null.</summary>
    public static string? OtherTable(Head head)
    {
        string[] names = head.Count > 0 ? head.Split(0).Texts() : [];
        bool Begins(Table table) => Enumerable.Range(0, TellingColumns).All(i => names[i] == table.Columns[i].Name);
        return names.Length < TellingColumns
            ? null
            : Array.Find(Table.All, table => table != Table.Record && Begins(table))?.Name;
    }

    /// <summary>Refuses the records of several loggers, each of which has a series number of its own.</summary>
    public static void RequireOneLogger(List<Layout> layouts)
    {
        Dictionary<string, string> folders = [];
        foreach (Layout layout in layouts)
        {
            if (layout.Format == KnownFormats.Logger && SeriesOf(layout) is ({ } series, { } folder))
            {
                folders[series] = folder;
            }
        }

        if (folders.Count > 1)
        {
            throw new InputException($"these are the records of {folders.Count} loggers, which cannot be mixed; "
                + $"give the folder of one: {string.Join(" or ", folders.Values)}");
        }
    }

    // A card's files are heliolog/SERIES/record/FOLDER/FILE. A download notes its series beside its tables.
    private static (string? Series, string? Folder) SeriesOf(Layout layout)
    {
        DirectoryInfo folder = new FileInfo(layout.Path).Directory!;
        if (layout.Checksummed && folder.Parent is { Parent: { } series } table
            && table.Name.Equals(Table.Record.Name, StringComparison.OrdinalIgnoreCase))
        {
            return (series.Name, series.FullName);
        }

        string label = DownloadLabel.PathIn(folder.FullName);
        string? line = File.Exists(label)
            ? File.ReadLines(label).FirstOrDefault(line => line.StartsWith("series", StringComparison.Ordinal))
            : null;
        return (line?.Split('=', StringSplitOptions.TrimEntries)[^1], folder.FullName);
    }
}

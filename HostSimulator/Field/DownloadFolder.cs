using System.Text.Json;
using Heliolog.Host.Logged;
using Heliolog.Host.Output;
using Heliolog.Schema;
using Heliolog.Settings;
using Heliolog.Text;

namespace Heliolog.Host.Field;

/// <summary>A folder with one logger's tables, and a file that says whose they are.</summary>
internal sealed class DownloadFolder(string folder) : IDisposable
{
    private const string Format = "1";

    private readonly string _labelPath = DownloadLabel.PathIn(folder);

    public List<DownloadFile> Files { get; } = [];

    /// <summary>
    /// Opens the logger's tables here, and refuses the folder if it is another logger's. False if it has rows, and
    /// nothing shows whose they are.
    /// </summary>
    public bool Open(RemoteArchive archive)
    {
        string series = ReadSeries();
        bool labelled = series.Length > 0 && archive.Series.Length > 0;
        if (labelled && series != archive.Series)
        {
            throw Foreign($" (series {series}, and this logger's is {archive.Series})");
        }

        foreach (Table table in archive.Tables)
        {
            Files.Add(new DownloadFile(table, Path.Combine(folder, $"{table.Name}s.csv")));
        }

        DownloadFile? witness = Files.Find(file => file.Runs.Count > 0);
        bool proven = witness is null || SharesARow(archive, witness);
        if (!proven && !labelled && !CouldFollow(archive, witness!))
        {
            throw Foreign("");
        }

        if (archive.Series.Length > 0)
        {
            WriteLabel(archive);
        }

        return proven || labelled;
    }

    public void Dispose() => Files.ForEach(file => file.Dispose());

    /// <summary>Whether the logger's rows go on from the file's last, as they do after a change of card.</summary>
    private static bool CouldFollow(RemoteArchive archive, DownloadFile file)
    {
        long last = file.Runs[^1].Last;
        string column = file.Table.Columns[0].Name;
        if (archive.FirstFrom(file.Table, last) is not { } next)
        {
            return archive.FirstFrom(file.Table, 1) is null;
        }

        // Each record takes a minute.
        long rows = next.GetProperty("seq").GetInt64() - last;
        long elapsedS = TextParser.Time(DownloadFile.Cell(next, column)) - TextParser.Time(file.Row(last)![column]);
        return elapsedS >= (file.Table == Table.Record ? 60 * rows : 0);
    }

    /// <summary>Compares a row that both have, if one is found: a row that differs refuses the folder.</summary>
    private bool SharesARow(RemoteArchive archive, DownloadFile file)
    {
        foreach (long seq in (long[])[file.Runs[^1].Last, file.Runs[0].First])
        {
            if (archive.FirstFrom(file.Table, seq) is { } theirs
                && file.Row(theirs.GetProperty("seq").GetInt64()) is { } ours)
            {
                if (ours.Any(cell => theirs.TryGetProperty(cell.Key, out JsonElement _)
                    && cell.Value != DownloadFile.Cell(theirs, cell.Key)))
                {
                    throw Foreign(", or edited ones");
                }

                return true;
            }
        }

        return false;
    }

    private string ReadSeries()
    {
        if (DownloadLabel.Read(folder) is not { } label)
        {
            return "";
        }

        if (label.GetValueOrDefault("format") != Format)
        {
            throw new InputException(
                $"{_labelPath} is not of format {Format}: use a newer heliolog, or download into another folder");
        }

        return label.GetValueOrDefault("series", "");
    }

    private void WriteLabel(RemoteArchive archive) => StagedFile.Write(
        _labelPath,
        $"# The logger whose rows are in this folder.\nformat = {Format}\n"
            + string.Concat(((string[])["series", "id", "name"])
                .Select(key => StationFile.Line(key, archive.Status(key)).TrimEnd() + "\n")));

    private InputException Foreign(string detail) =>
        new($"{folder} holds another logger's rows{detail}: download into another folder");
}

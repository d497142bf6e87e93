using Heliolog.Host.Input.Lines;
using Heliolog.Host.Logged;
using Heliolog.Host.Output;
using Heliolog.Schema;

namespace Heliolog.Host.Reporting;

/// <summary>
/// What <c>heliolog report</c> writes: a logger's page, and each table as CSV and TOA5. Several loggers get a folder
/// each, under a page that lists them.
/// </summary>
/// <param name="folder">Where it goes.</param>
/// <param name="sourceFiles">The files that are being read, which must not be replaced.</param>
internal sealed class ReportFolder(string folder, IReadOnlyList<string> sourceFiles)
{
    private const int MaxNameLetters = 80;

    public void Write(
        IReadOnlyList<ILoggedSource> loggers, Func<ILoggedSource, Excerpt> open, TextWriter output, Action<string> warn)
    {
        if (folder == "")
        {
            throw new InputException("--out must name a folder");
        }

        HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);
        List<Html> links = [];
        foreach (ILoggedSource logger in loggers)
        {
            Excerpt excerpt = open(logger);
            string name = loggers.Count == 1 ? "" : FolderName(logger.Name, taken);
            string label = excerpt.Settings.Name == "" ? logger.Name : $"{logger.Name} ({excerpt.Settings.Name})";
            string counts = Write(excerpt, Path.Join(folder, name));
            output.WriteLine($"{LineReader.Printable(label)}: {counts}\n  {Path.Join(folder, name, Report.FileName)}");
            links.Add(Html.Of($"<li><a href='{name}/{Report.FileName}'>{label}</a>: {counts}</li>"));
            foreach (string warning in Warnings(excerpt))
            {
                warn(LineReader.Printable(loggers.Count == 1 ? warning : $"{logger.Name}: {warning}"));
            }
        }

        if (loggers.Count > 1)
        {
            Html list = Page.Section("Each logger's report", Html.Of($"<ul>{links}</ul>"));
            string subtitle = "Their rows are kept apart, each in a folder of its own.";
            string page = Page.Render($"{loggers.Count} loggers", subtitle, [list]);
            StagedFile.Write(Path.Join(folder, Report.FileName), page);
        }
    }

    // A name may come from anyone who can publish, so only plain characters reach the path.
    private static string FolderName(string name, HashSet<string> taken)
    {
        string plain = string.Concat(
            name.Take(MaxNameLetters).Select(c => char.IsAsciiLetterOrDigit(c) || c == '_' ? c : '-')).Trim('-');
        string stem = plain == "" ? "logger" : plain;
        return Enumerable.Range(1, int.MaxValue).Select(n => n == 1 ? stem : $"{stem}-{n}").First(taken.Add);
    }

    private static IEnumerable<string> Warnings(Excerpt excerpt)
    {
        IReadOnlyList<string> damage = excerpt.Source.Damage;
        string[] overruled = [.. excerpt.Station.Overruled(excerpt.Span.To)];
        return
        [
            .. excerpt.Warnings,
            .. excerpt.Site is null && excerpt.Read(Table.Record).Rows.Any() ? [Report.NoSite] : Array.Empty<string>(),
            .. overruled.Length == 0
                ? Array.Empty<string>()
                : [$"the logger logged its own {string.Join(", ", overruled)}, so what was given is not used"],
            .. damage.Count == 0 ? Array.Empty<string>() : [$"{Say.Count(damage.Count, "damaged file")}:", .. damage],
        ];
    }

    // The files replace earlier ones only when all are complete. Gives the number of rows in words.
    private string Write(Excerpt excerpt, string place)
    {
        List<StagedFile> files = [];
        Stream Stage(string name)
        {
            files.Add(new StagedFile(Path.Join(place, name)));
            return files[^1].Stream;
        }

        try
        {
            Stream[] tables = Array.ConvertAll(Table.All, table => Stage($"{table.Name}s.csv"));
            if (sourceFiles.FirstOrDefault(StagedFile.WillReplace) is { } read)
            {
                throw new InputException($"the report would replace {read}, which is being read: give another --out");
            }

            List<string> counts = [];
            Toa5Writer.Origin origin = new(excerpt.Settings.Name, excerpt.Source.Series, "report");
            foreach (Table table in Table.All)
            {
                LoggedRows rows = excerpt.Read(table);
                counts.Add(Say.Count(CsvWriter.Write(tables[table.Index], rows), table.Name));
                Toa5Writer.Write(Stage($"{table.Name}s.dat"), table, rows, origin);
            }

            Report.Write(Stage(Report.FileName), excerpt);
            files.ForEach(file => file.Stream.Flush());
            files.ForEach(file => file.Commit());
            return string.Join(", ", counts);
        }
        finally
        {
            files.ForEach(file => file.Dispose());
        }
    }
}

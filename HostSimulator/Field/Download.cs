using System.Globalization;
using Heliolog.Host.Output;
using Heliolog.Schema;
using Heliolog.Text;

namespace Heliolog.Host.Field;

/// <summary>
/// <c>heliolog device download</c>: brings a folder up to date with a logger, and says what is missing.
/// </summary>
internal sealed class Download(DeviceClient client, TextWriter output, TextWriter error)
{
    public int Run(string? from, string? to, string path)
    {
        string first = Bound("--from", from ?? "1970-01-01"), last = Bound("--to", to ?? "9999-12-31");
        RemoteArchive archive = new(client);
        using DownloadFolder folder = new(path);
        if (!folder.Open(archive))
        {
            Warn($"the logger has none of the rows in {path}; its own follow on from them, so they are taken as its");
        }

        if (archive.Status("card") == "absent")
        {
            Warn("the logger has no card, so only the rows in its flash can come");
        }

        long end = Math.Min(TextParser.Time(last), TextParser.Time(archive.Status("time")));
        foreach (DownloadFile file in folder.Files)
        {
            // Events say what the rows of any range mean, so all of them come.
            string range = file.Table == Table.Event ? RemoteArchive.AllTime : $"{first} {last}";
            TableDownload download = new(client, archive, file);
            ProgressBar.While(error, $"{file.Table.Name}s", () => download.ShareUntil(end), () => download.Run(range));
            Report(file.Path, download);
        }

        if (client.Retries > 0)
        {
            Warn($"the line garbled or lost something {client.Retries} times; all of it was fetched again");
        }

        return 0;
    }

    private static string Bound(string flag, string time)
    {
        if (TextParser.Time(time) == TextParser.NoTime)
        {
            throw new InputException(
                $"{flag} must be a UTC date or time such as 2026-06-21 or 2026-06-21T12:00:00Z, not '{time}'");
        }

        return time;
    }

    private void Report(string path, TableDownload download)
    {
        output.WriteLine(string.Create(CultureInfo.InvariantCulture, $"{path}: {download.NewRows:N0} new rows"));
        if (!download.Complete)
        {
            Warn($"{path} may lack rows, as a card is out or a file is damaged; the next run asks again");
        }

        if (download.SkippedRows > 0)
        {
            Warn($"{path}: seq skips {download.SkippedRows} rows that lie outside the range or are not on the logger");
        }
    }

    private void Warn(string warning) => error.WriteLine($"warning: {warning}");
}

using Heliolog.Host.Collecting.Ledgers;
using Heliolog.Host.Collecting.Messages;
using Heliolog.Host.Collecting.Storage;
using Heliolog.Host.Output;
using Heliolog.Host.Reporting;
using Heliolog.Schema;
using Microsoft.AspNetCore.Http;

namespace Heliolog.Host.Web;

/// <summary>
/// The site's addresses. All lie in one folder and link by relative name, so a proxy can mount them anywhere.
/// </summary>
internal static class Routes
{
    public static void Answer(HttpRequest request, Responder responder, Database database)
    {
        string? Given(string name) => request.Query[name].LastOrDefault() is { Length: > 0 } value ? value : null;

        DateTime now = DateTime.UtcNow;
        string path = request.Path.Value?.TrimStart('/') ?? "";
        if (path is "" or "set-aside")
        {
            int page = int.TryParse(Given("page"), out int number) ? number : 1;
            responder.Page(path == ""
                ? FleetPage.Render(responder.Frame, database, Given("find") ?? "", page, now)
                : SetAsidePage.Render(responder.Frame, database));
            return;
        }

        string id = Given("id") ?? "";
        Table? table = Array.Find(Table.All, table => path == $"{DatabaseSchema.NameOf(table)}.csv");
        StationLedger? ledger = MessageParser.IsId(id) ? StationTable.Find(database, id) : null;
        if (ledger is null || (table is null && path is not ("station" or "report")))
        {
            responder.Error(StatusCodes.Status404NotFound, "There is no such page or station.");
            return;
        }

        if (path == "station")
        {
            responder.Page(StationPage.Render(responder.Frame, database, StationStatus.Of(database, id, ledger, now)));
            return;
        }

        long series = long.TryParse(Given("series"), out long chosen) ? chosen : ledger.Current;
        Excerpt excerpt = new(new DatabaseSource(database, id, series), Given("from"), Given("to"));
        if (table is null)
        {
            Html back = Html.Of($"<p><a href='station?id={id}'>Back to the station</a></p>");
            responder.Page(body => Report.Write(body, excerpt, back));
            return;
        }

        responder.Csv($"{id}-{path}", body => CsvWriter.Write(body, excerpt.Read(table)));
    }
}

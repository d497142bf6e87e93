using Heliolog.Host.Reporting;

namespace Heliolog.Host.Web;

/// <summary>What surrounds each page of the site. Its policy lets a page load nothing but itself again.</summary>
/// <param name="Note">A line for the top.</param>
/// <param name="Fault">Why nothing is being collected, or null.</param>
internal sealed record Frame(string Note, string? Fault)
{
    private const string Icon = "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 2 2'%3E"
        + "%3Ccircle cx='1' cy='1' r='.8' fill='%23f2a93b'/%3E%3C/svg%3E";

    private static readonly Html Style = Html.Join(Html.Resource("page.css"), Html.Resource("site.css"));
    private static readonly Html Script = Html.Resource("site.js");
    private static readonly string ScriptHash = Page.HashOf(Script);

    /// <param name="title">What the browser's tab says.</param>
    /// <param name="content">The part that the script renews.</param>
    /// <param name="controls">The part that it leaves alone, such as a form that may be half filled in.</param>
    /// <param name="live">Whether the page renews itself.</param>
    public string Render(string title, Html content, Html controls, bool live = true)
    {
        Html fault = Fault is null
            ? Html.Empty
            : Html.Of($"<p class='banner' role='alert'>Nothing is being collected. {Fault}</p>");
        return Html.Of($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline';
              script-src '{ScriptHash}'; connect-src 'self'; form-action 'self'; img-src data:; base-uri 'none'">
            <title>{title} · Heliolog</title>
            <link rel="icon" href="{Icon}">
            <style>{Style}</style>
            </head>
            <body>
            <header><a class="brand" href="./">Heliolog</a><p>{Note}</p></header>
            <p id="stale" class="banner" role="alert" hidden></p>
            <main><div id="{(live ? "live" : "still")}">{fault}{content}</div>{controls}</main>
            <script>{Script}</script>
            </body>
            </html>

            """).ToString();
    }
}

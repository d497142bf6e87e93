using System.Security.Cryptography;
using System.Text;

namespace Heliolog.Host.Reporting;

/// <summary>A self-contained page and its building blocks. Its policy lets it load nothing.</summary>
internal static class Page
{
    /// <summary>The whole file. <paramref name="script"/> is the only one that the page may run.</summary>
    public static string Render(string title, string subtitle, IEnumerable<Html> sections, Html? script = null)
    {
        script ??= Html.Empty;
        return Html.Of($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; style-src 'unsafe-inline'; script-src '{HashOf(script)}'">
            <title>{title}</title>
            <style>{Html.Resource("page.css")}</style>
            </head>
            <body>
            <header><p class="brand">Heliolog</p><h1>{title}</h1><p>{subtitle}</p></header>
            <main>{sections}</main>
            <script>{script}</script>
            </body>
            </html>

            """).ToString();
    }

    /// <summary>The name by which a page's policy allows a script.</summary>
    public static string HashOf(Html script) =>
        $"sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script.ToString())))}";

    public static Html Section(string heading, params IEnumerable<Html> parts) =>
        Html.Of($"\n<section><h2>{heading}</h2>{parts}</section>");

    public static Html Paragraph(Html text) => Html.Of($"<p>{text}</p>");

    /// <summary>Small print.</summary>
    public static Html Note(string text) => Html.Of($"<p class='note'>{text}</p>");

    /// <summary>Charts or tables side by side, or one under another on a phone.</summary>
    public static Html Columns(params IEnumerable<Html> parts) => Html.Of($"<div class='columns'>{parts}</div>");

    /// <summary>Content that opens on a click.</summary>
    public static Html Folded(string summary, Html content) =>
        Html.Of($"<details><summary>{summary}</summary>{content}</details>");

    /// <summary>A table whose first <paramref name="textColumns"/> columns are words, and the rest numbers.</summary>
    public static Html Table(IEnumerable<string> header, IEnumerable<IEnumerable<string>> rows, int textColumns = 1)
    {
        Html Cell(string tag, string text, int column) =>
            Html.Of($"<{tag}{(column < textColumns ? " class=text" : "")}>{text}</{tag}>");
        Html Row(string tag, IEnumerable<string> cells) =>
            Html.Of($"<tr>{cells.Select((text, column) => Cell(tag, text, column))}</tr>");

        IEnumerable<Html> body = rows.Select(row => Row("td", row));
        return Html.Of(
            $"<div class='table'><table><thead>{Row("th", header)}</thead><tbody>{body}</tbody></table></div>");
    }
}

using System.Text;
using Heliolog.Host.Reporting;
using Microsoft.AspNetCore.Http;

namespace Heliolog.Host.Web;

/// <summary>The kinds of answer that the site gives.</summary>
internal sealed class Responder(HttpResponse response, Frame frame)
{
    private const string HtmlType = "text/html; charset=utf-8";

    public Frame Frame { get; } = frame;

    public void Page(string html) => Page(body => body.Write(Encoding.UTF8.GetBytes(html)));

    public void Page(Action<Stream> write) => Send(HtmlType, write);

    /// <summary>A file to save. Its name must be plain ASCII.</summary>
    public void Csv(string fileName, Action<Stream> write)
    {
        response.Headers.ContentDisposition = $"attachment; filename=\"{fileName}\"";
        Send("text/csv; charset=utf-8", write);
    }

    public void Error(int status, string message)
    {
        response.StatusCode = status;
        response.Headers.ContentDisposition = default;
        Page(Frame.Render(message, Html.Of($"<h1>Sorry</h1><p>{message}</p>"), Html.Empty, live: false));
    }

    private void Send(string type, Action<Stream> write)
    {
        response.ContentType = type;
        BufferedStream body = new(response.Body, 1 << 16);
        write(body);
        body.Flush();
    }
}

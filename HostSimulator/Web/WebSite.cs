using System.Data.Common;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using Heliolog.Host.Collecting.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Heliolog.Host.Web;

/// <summary>The collector's web server. It only reads the database, and serves no file from the disk.</summary>
internal sealed class WebSite : IDisposable
{
    // Ours: requests that are worked on at once. A report of years takes a core for a while.
    private const int MaxBusy = 8;

    private readonly SemaphoreSlim _busy = new(MaxBusy);
    private readonly WebApplication _app;
    private readonly DatabaseAddress _database;
    private readonly Func<string?> _fault;
    private readonly string _note;
    private readonly bool _loopback;

    /// <param name="address">Where to listen; port 0 picks a free one.</param>
    /// <param name="database">What to show.</param>
    /// <param name="fault">Why nothing is being collected just now, or null.</param>
    /// <param name="note">A line for the top of each page.</param>
    public WebSite(IPEndPoint address, DatabaseAddress database, Func<string?> fault, string note = "")
    {
        (_database, _fault, _note, _loopback) = (database, fault, note, IPAddress.IsLoopback(address.Address));

        // An empty builder takes no address from the environment, nor from a settings file.
        WebApplicationBuilder builder =
            WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(server =>
        {
            server.Listen(address);
            server.AllowSynchronousIO = true;
            server.AddServerHeader = false;
        });
        _app = builder.Build();
        _app.Run(AnswerAsync);
        try
        {
            _app.StartAsync().GetAwaiter().GetResult();
        }
        catch (Exception failure) when (failure is IOException or SocketException)
        {
            throw new InputException(
                $"cannot serve on {address}: {failure.GetBaseException().Message}. Give another --http");
        }
    }

    public string Url => $"{_app.Urls.First()}/";

    /// <summary>Reads <c>PORT</c>, which is on loopback, or <c>ADDRESS:PORT</c>.</summary>
    public static IPEndPoint ParseAddress(string text)
    {
        int colon = text.LastIndexOf(':');
        string host = text[..Math.Max(0, colon)].Replace("http://", "");
        IPAddress? address = IPAddress.Loopback;
        bool known = host is "" or "localhost" || IPAddress.TryParse(host, out address);
        return known && ushort.TryParse(text[(colon + 1)..].TrimEnd('/'), CultureInfo.InvariantCulture, out ushort port)
            ? new IPEndPoint(address!, port)
            : throw new InputException(
                $"--http must be a port, or an IP address and a port such as 0.0.0.0:8080, not '{text}'");
    }

    public void Dispose()
    {
        using CancellationTokenSource patience = new(TimeSpan.FromSeconds(2));
        _app.StopAsync(patience.Token).GetAwaiter().GetResult();
        ((IDisposable)_app).Dispose();
        _busy.Dispose();
    }

    private static bool IsLoopback(string host) =>
        host == "localhost" || (IPAddress.TryParse(host, out IPAddress? address) && IPAddress.IsLoopback(address));

    private async Task AnswerAsync(HttpContext context)
    {
        HttpResponse response = context.Response;
        response.Headers.CacheControl = "no-store";
        response.Headers.XContentTypeOptions = "nosniff";
        Responder responder = new(response, new Frame(_note, _fault()));
        if (!HttpMethods.IsGet(context.Request.Method) && !HttpMethods.IsHead(context.Request.Method))
        {
            response.Headers.Allow = "GET, HEAD";
            responder.Error(StatusCodes.Status405MethodNotAllowed, "This site can only be read.");
            return;
        }

        // Any web page could otherwise read this one, by pointing a name of its own at 127.0.0.1.
        if (_loopback && !IsLoopback(context.Request.Host.Host))
        {
            new Responder(response, new Frame("", null))
                .Error(StatusCodes.Status403Forbidden, "This site is served on loopback: open it as localhost.");
            return;
        }

        await _busy.WaitAsync(context.RequestAborted);
        try
        {
            using Database database = _database.Connect(readOnly: true);
            Routes.Answer(context.Request, responder, database);
        }
        catch (InputException refusal) when (!response.HasStarted)
        {
            responder.Error(StatusCodes.Status400BadRequest, refusal.Message.Replace("--", ""));
        }
        catch (DbException) when (!response.HasStarted)
        {
            responder.Error(StatusCodes.Status503ServiceUnavailable, "The database cannot be read just now.");
        }
        finally
        {
            _busy.Release();
        }
    }
}

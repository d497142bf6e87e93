using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Heliolog.Tests.Support;

namespace Heliolog.Tests.Mqtt;

/// <summary>A real broker of one's own on loopback, which keeps its sessions over a restart.</summary>
internal sealed class Mosquitto : IDisposable
{
    public const string Host = "127.0.0.1";

    private readonly string _program;
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("heliolog-broker");
    private Process? _process;

    /// <summary>Starts it, with further <paramref name="settings"/> for the stations' listener.</summary>
    public Mosquitto(string program, string settings = "allow_anonymous true")
    {
        _program = program;
        using (TcpListener first = new(IPAddress.Loopback, 0), second = new(IPAddress.Loopback, 0))
        {
            first.Start();
            second.Start();
            (Port, OpenPort) = (((IPEndPoint)first.LocalEndpoint).Port, ((IPEndPoint)second.LocalEndpoint).Port);
        }

        File.WriteAllText(ConfigPath, $"""
            per_listener_settings true
            user {Environment.UserName}
            log_dest none
            set_tcp_nodelay true
            max_queued_messages 0
            persistence true
            persistence_location {_folder.FullName}/
            listener {Port} {Host}
            {settings}
            listener {OpenPort} {Host}
            allow_anonymous true

            """);
        Start();
    }

    public int Port { get; }

    public string Url => $"mqtt://{Host}:{Port}";

    /// <summary>A listener with no login and no TLS, for subscribers.</summary>
    public int OpenPort { get; }

    private string ConfigPath => Path.Combine(_folder.FullName, "mosquitto.conf");

    public void Start()
    {
        _process = Process.Start(new ProcessStartInfo(_program, ["-c", ConfigPath]) { RedirectStandardError = true })!;
        while (!Listening())
        {
            if (_process.WaitForExit(10))
            {
                throw new InvalidOperationException(
                    $"mosquitto exited with {_process.ExitCode}: {_process.StandardError.ReadToEnd()}");
            }
        }
    }

    /// <summary>Stops it in good order, so that it saves its sessions.</summary>
    public void Stop()
    {
        using Process? process = _process;
        _process = null;
        if (process is not null)
        {
            process.Signal("TERM");
            process.WaitForExit();
        }
    }

    public void Dispose()
    {
        Stop();
        _folder.Delete(recursive: true);
    }

    private bool Listening()
    {
        try
        {
            using TcpClient probe = new(Host, OpenPort);
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}

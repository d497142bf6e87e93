using System.Net;
using Heliolog.Host.Commands;
using Heliolog.Host.Goldstone;
using Heliolog.Host.Input;
using Heliolog.Host.Links;
using Heliolog.Host.Replay;
using Heliolog.Host.Simulation;
using Heliolog.Numerics;
using Heliolog.Settings;
using MQTTnet.Server;

namespace Heliolog.Host.Collecting;

/// <summary>
/// Three whole stations on generated weather, and a broker for them on loopback. Each logs some past days at once, and
/// then a record each real minute. They lie round the globe, so that one is always in daylight.
/// </summary>
internal sealed class DemoFleet : IDisposable
{
    private const int PastDays = 3;

    private const string Common = "kwp = 5\nghi_sensitivity = 14.2\ndni_sensitivity = 14.2\ndhi_sensitivity = 14.2\n"
        + "temp_sensor = tmp117\ndiscovery = off\n";

    // The climates are made up.
    private static readonly string[] Stations =
    [
        "id = mojave\nname = Mojave (generated)\nlatitude = 35.43\nlongitude = -116.89\naltitude = 1000\n"
            + "time_zone = America/Los_Angeles\nmonthly_ghi = 2.7 3.6 5.0 6.3 7.1 7.5 7.0 6.3 5.5 4.3 3.1 2.5\n"
            + "monthly_temp_air = 8 10 13 17 22 27 30 29 25 19 12 7",
        "id = karoo\nname = Karoo (generated)\nlatitude = -32.38\nlongitude = 20.81\naltitude = 1400\n"
            + "time_zone = Africa/Johannesburg\nmonthly_ghi = 7.4 6.7 5.6 4.3 3.2 2.7 2.9 3.8 5.0 6.2 7.2 7.6\n"
            + "monthly_temp_air = 21 21 19 15 11 8 7 9 12 15 17 20",
        "id = outback\nname = Outback (generated)\nlatitude = -23.8\nlongitude = 133.89\naltitude = 550\n"
            + "time_zone = Australia/Darwin\nmonthly_ghi = 7.2 6.8 6.1 5.1 4.1 3.7 3.9 4.7 5.7 6.5 7.1 7.3\n"
            + "monthly_temp_air = 29 28 25 21 16 12 12 14 19 23 26 28",
    ];

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("heliolog-demo");
    private readonly CancellationTokenSource _stop = new();
    private readonly MqttServer _server;
    private Task[] _stations = [];

    public DemoFleet()
    {
        int port = Loopback.FreePort();
        _server = new MqttServerFactory().CreateMqttServer(new MqttServerOptionsBuilder()
            .WithDefaultEndpoint()
            .WithDefaultEndpointBoundIPAddress(IPAddress.Loopback)
            .WithDefaultEndpointBoundIPV6Address(IPAddress.None)
            .WithDefaultEndpointPort(port)
            .WithMaxPendingMessagesPerClient(Stations.Length * (PastDays + 2) * 1440)
            .Build());
        _server.StartAsync().GetAwaiter().GetResult();
        Broker = new BrokerSettings($"{IPAddress.Loopback}", port, Tls: false);
    }

    public BrokerSettings Broker { get; }

    /// <summary>A folder that lasts as long as the fleet.</summary>
    public string Folder => _folder.FullName;

    /// <summary>Starts the stations, which wait for something to be listening.</summary>
    public void Start(Func<bool> listening, Action<string> warn) => _stations = [.. Stations.Select((keys, seed) =>
        Task.Factory.StartNew(() => Run(keys, seed, listening), TaskCreationOptions.LongRunning).ContinueWith(
            run => warn($"a simulated station stopped: {run.Exception!.GetBaseException().Message}"),
            TaskContinuationOptions.OnlyOnFaulted).ContinueWith(_ => { }))];

    public void Dispose()
    {
        _stop.Cancel();
        Task.WaitAll(_stations);
        _server.Dispose();
        _stop.Dispose();
        _folder.Delete(recursive: true);
    }

    private static long Now() => DateTimeOffset.UtcNow.ToUnixTimeSeconds();

    private void Run(string station, int seed, Func<bool> listening)
    {
        List<Setting> keys =
            [.. StationFile.Parse($"{Common}{station}\nmqtt = {Broker.Url}\n", "demo").Cast<Setting>()];
        StationSettings settings = StationFlags.Check(keys);
        SimulatedSensors sensors = new(settings);
        LinkOptions links = new(null, Path.Combine(Folder, $"{seed}"), null, Publishes: true, "the generated weather");
        using WholeStation logger = new(links, keys, sensors, (_, _) => { });
        Player player = new(sensors, logger, samplePeriodS: null, speed: null);
        GoldstoneParameters clouds = new() { Histogram = [0, 0, 0, 1, 0, 1, 0, 0, 1, 0, 0, 0, 1], CloudCover = 0.25 };
        long start = ClearDay.StartOf(settings.Site, settings.Site.DayOf(Now()) - PastDays);
        GoldstoneModel weather = new(settings.Site, settings.ClearSky, clouds, seed);
        foreach (Reading reading in weather.Readings(start, start + (3650L * Calendar.SecondsPerDay)))
        {
            while (!_stop.IsCancellationRequested && (reading.Time > Now() || !listening()))
            {
                logger.Idle();
                Thread.Sleep(5);
            }

            if (_stop.IsCancellationRequested)
            {
                return;
            }

            player.Play(reading);
        }
    }
}

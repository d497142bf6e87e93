using System.Diagnostics;
using System.Text.Json.Nodes;
using Heliolog.Host.Collecting.Storage;
using Heliolog.Tests.Collecting;
using Heliolog.Tests.Fakes;
using Heliolog.Tests.Mqtt;
using MQTTnet;
using MQTTnet.Protocol;

namespace Heliolog.Benchmarks.Fleet;

/// <summary>How fast, and in how much memory, a collector stores a fleet's records that wait at the broker.</summary>
internal static class CollectRate
{
    public static void Run(string mosquitto, string store, int stations, int rows)
    {
        using Mosquitto broker = new(mosquitto, "allow_anonymous true\npersistence false");
        string[] flags = ["--mqtt", broker.Url, "--database", store];
        using (RunningCollector first = new(flags))
        {
            first.AwaitSubscription();
        }

        int minutes = Math.Max(1, rows / stations);
        Publish(broker, stations, minutes);
        DatabaseAddress address = DatabaseAddress.Parse(store);
        using Database database = address.Read();
        long Count(string clause) => (long)database.Scalar($"SELECT count(*) FROM records {clause}")!;

        Stopwatch clock = Stopwatch.StartNew();
        using RunningCollector collector = new(flags);
        collector.Until(() => Count($"WHERE station = 'roof{stations - 1}'") == minutes, patienceS: 900);
        (double wallS, double cpuS) = (clock.Elapsed.TotalSeconds, ProcessorTime.Seconds(collector.Process, database));
        long stored = Count("");
        collector.Process.Refresh();
        Console.WriteLine($"{(address.IsFile ? "SQLite" : "PostgreSQL"),-11}{stored,9:N0} rows: "
            + $"{stored / wallS:N0} a second, {stored / cpuS:N0} a processor second, "
            + $"{collector.Process.PeakWorkingSet64 / 1e6:F0} MB");
    }

    private static void Publish(Mosquitto broker, int stations, int minutes)
    {
        FakeBroker heard = new();
        new OnlineStation(OnlineStation.Online + "kwp = 5\n", new FakeSerialLine(), heard).Run(130);
        JsonNode record = JsonNode.Parse(heard.On("heliolog/roof/record")[^1])!;
        using IMqttClient client = new MqttClientFactory().CreateMqttClient();
        client.ConnectAsync(new MqttClientOptionsBuilder().WithTcpServer(Mosquitto.Host, broker.Port)
            .WithProtocolVersion(MQTTnet.Formatter.MqttProtocolVersion.V311).Build()).Wait();
        for (int seq = 1; seq <= minutes; seq++)
        {
            record["seq"] = seq;
            record["time"] = Database.Stamp(DateTime.UnixEpoch.AddSeconds(Rig.Noon).AddMinutes(seq));
            string json = record.ToJsonString();
            Task.WaitAll(Enumerable.Range(0, stations).Select(i =>
                client.PublishStringAsync($"heliolog/roof{i}/record", json, MqttQualityOfServiceLevel.AtLeastOnce)));
        }
    }
}

using System.Diagnostics;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json;
using Heliolog.Host.Links;
using Heliolog.Tests.Fakes;
using Heliolog.Tests.Support;

namespace Heliolog.Tests.Mqtt;

/// <summary>The whole station, through MQTTnet, against a real broker.</summary>
[TestClass]
public sealed class MosquittoTests : IDisposable
{
    private const string Records = "heliolog/roof/record";
    private const string Status = "heliolog/roof/status";

    private readonly Scratch _scratch = new();
    private readonly MqttBroker _adapter = new();

    public void Dispose()
    {
        _adapter.Dispose();
        _scratch.Dispose();
    }

    [TestMethod]
    public void A_late_subscriber_finds_online_and_after_a_power_cut_the_last_will()
    {
        using Mosquitto broker = new(Needs.Program("mosquitto"));
        using Subscriber early = new(broker);
        OnlineStation roof = Station(broker);
        RunUntil(roof, () => early.On("heliolog/roof/forecast").Length > 0);

        using Subscriber late = new(broker);
        RunUntil(roof, () => late.On(Status).Contains("online")
            && late.On("homeassistant/device/heliolog_roof/config").Length > 0);
        roof.Cut();
        RunUntil(null, () => late.On(Status)[^1] == "offline");
        using Subscriber last = new(broker);
        RunUntil(null, () => last.On(Status).Length > 0 && last.On("heliolog/roof/health").Length > 0);
        Assert.AreEqual("offline", last.On(Status).Single());
        Assert.IsEmpty(last.On("heliolog/roof/state"));
    }

    [TestMethod]
    public void After_a_change_of_id_a_new_subscriber_finds_nothing_of_the_old_one()
    {
        using Mosquitto broker = new(Needs.Program("mosquitto"));
        using Subscriber early = new(broker);
        OnlineStation roof = Station(broker);
        RunUntil(roof, () => early.On("heliolog/roof/forecast").Length > 0);
        roof.Cut();
        string file = roof.Flash["station.conf"].ToString().Replace("id = roof", "id = shed");
        roof.Flash["station.conf"].Clear().Append(file);
        RunUntil(roof, () => early.On("homeassistant/device/heliolog_roof/config").Any(string.IsNullOrEmpty));

        using Subscriber late = new(broker);
        RunUntil(roof, () => late.On("heliolog/shed/record").Length > 0);
        Assert.IsNotEmpty(late.On("homeassistant/device/heliolog_shed/config"));
        string[] old =
            [Status, "heliolog/roof/health", "heliolog/roof/forecast", "homeassistant/device/heliolog_roof/config"];
        Assert.IsEmpty(old.SelectMany(late.On));
    }

    [TestMethod]
    public void A_broker_that_hangs_up_on_the_discovery_message_still_gets_the_records()
    {
        using Mosquitto broker = new(Needs.Program("mosquitto"), "allow_anonymous true\nmax_packet_size 2048");
        using Subscriber subscriber = new(broker);
        RunUntil(Station(broker), () => subscriber.On(Records).Length > 1);
        Assert.IsEmpty(subscriber.On("homeassistant/device/heliolog_roof/config"));
    }

    [TestMethod]
    public void Records_made_while_the_broker_was_stopped_arrive_in_order()
    {
        using Mosquitto broker = new(Needs.Program("mosquitto"));
        using Subscriber subscriber = new(broker);
        OnlineStation roof = Station(broker);
        RunUntil(roof, () => subscriber.On(Records).Length > 0);
        broker.Stop();
        roof.Run(30);
        roof.Network.Connected = false;
        roof.Run(1200);
        roof.Network.Connected = true;
        broker.Start();
        subscriber.Connect();
        RunUntil(roof, () => subscriber.On(Records).Distinct().Count() >= 21);
        CollectionAssert.AreEqual(
            Enumerable.Range(1, 21).ToList(), subscriber.On(Records).Distinct().Select(Seq).Take(21).ToList());
    }

    [TestMethod]
    public void A_subscriber_gets_a_past_range_but_not_for_a_retained_request()
    {
        using Mosquitto broker = new(Needs.Program("mosquitto"));
        using Subscriber subscriber = new(broker);
        const string Closing = """{"type":"ok","rows":2,"card":"ok","complete":true}""";
        subscriber.Send("heliolog/roof/request", "record 2026-06-21", retain: true);
        OnlineStation roof = Station(broker);
        roof.Network.Connected = false;
        roof.Run(310);
        roof.Network.Connected = true;
        RunUntil(roof, () => subscriber.On(Records).Length >= 5);
        subscriber.Send("heliolog/roof/request", "record 2026-06-21T12:02:00Z 2026-06-21T12:03:00Z\n");
        RunUntil(roof, () => subscriber.On("heliolog/roof/history").Distinct().Count() >= 3);
        CollectionAssert.AreEqual(
            (string[])[.. subscriber.On(Records).Distinct().Skip(1).Take(2), Closing],
            subscriber.On("heliolog/roof/history").Distinct().ToArray());
    }

    [TestMethod]
    [DataRow("open sesame", null)]
    [DataRow("wrong", "refused the login")]
    public void The_broker_takes_only_the_right_login(string password, string? fault)
    {
        Processes.Output(Needs.Program("mosquitto_passwd"), "-b", _scratch.Write("users", ""), "me", "open sesame");
        using Mosquitto broker = new(Needs.Program("mosquitto"), $"password_file {_scratch["users"]}");
        ExpectOutcome(broker, Station(broker, "mqtt", $"mqtt_user = me\nmqtt_password = {password}\n"), fault);
        Assert.DoesNotContain(password, _adapter.Fault);
    }

    [TestMethod]
    [DataRow(true, Mosquitto.Host, 1, null)]
    [DataRow(false, Mosquitto.Host, 1, "not from the given CA")]
    [DataRow(true, "127.0.0.2", 1, "for another name")]
    [DataRow(true, Mosquitto.Host, -1, "out of date")]
    public void TLS_takes_only_a_current_certificate_for_the_host_from_the_given_CA(
        bool ownCa, string address, int daysLeft, string? fault)
    {
        using X509Certificate2 ca = Certificates.Ca(), impostor = Certificates.Ca();
        string pem = _scratch.Write("server.pem", Certificates.Server(ownCa ? ca : impostor, address, daysLeft));
        using Mosquitto broker = new(
            Needs.Program("mosquitto"), $"allow_anonymous true\ncertfile {pem}\nkeyfile {pem}");
        OnlineStation roof = Station(broker, "mqtts");
        roof.Flash["ca.pem"].Append(ca.ExportCertificatePem());
        ExpectOutcome(broker, roof, fault);
    }

    private static int Seq(string json) => JsonSerializer.Deserialize<JsonElement>(json).GetProperty("seq").GetInt32();

    // The station's time runs some forty times as fast as the real one.
    private static void RunUntil(OnlineStation? roof, Func<bool> done)
    {
        for (Stopwatch waited = Stopwatch.StartNew(); !done(); Thread.Sleep(1))
        {
            Assert.IsLessThan(60, waited.Elapsed.TotalSeconds, "it never happened");
            roof?.Step(40);
        }
    }

    private void ExpectOutcome(Mosquitto broker, OnlineStation roof, string? fault)
    {
        using Subscriber subscriber = new(broker);
        RunUntil(roof, () => subscriber.On(Status).Length > 0 || (fault is not null && _adapter.Fault.Contains(fault)));
        Assert.AreEqual(fault is null, subscriber.On(Status).Length > 0);
    }

    private OnlineStation Station(Mosquitto broker, string scheme = "mqtt", string more = "") =>
        new(
            $"{OnlineStation.Offline}id = roof\nmqtt = {scheme}://{Mosquitto.Host}:{broker.Port}\n{more}",
            new FakeSerialLine(),
            _adapter);
}

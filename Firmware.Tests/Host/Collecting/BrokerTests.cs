using System.Diagnostics;
using System.Net;
using System.Security.Cryptography.X509Certificates;
using Heliolog.Host.Collecting.Storage;
using Heliolog.Host.Links;
using Heliolog.Tests.Mqtt;
using Heliolog.Tests.Support;
using MQTTnet.Formatter;
using MQTTnet.Protocol;
using MQTTnet.Server;

namespace Heliolog.Tests.Collecting;

/// <summary>The collector as a process, against a real broker.</summary>
[TestClass]
public sealed class BrokerTests : IDisposable
{
    private const string Password = "open sesame";

    private readonly Scratch _scratch = new();
    private readonly ScriptedStation _roof = new(ScriptedStation.Current);
    private int _requestsTaken;

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    public void What_a_killed_collector_had_in_hand_or_never_heard_comes_from_its_session_at_the_broker()
    {
        using Mosquitto broker = new(Needs.Program("mosquitto"));
        using Subscriber link = new(broker);
        using TestStore store = new();
        string[] flags = ["--mqtt", broker.Url, "--out", store[""]];
        using (RunningCollector killed = new(flags))
        using (Database busy = store.Address.Connect(readOnly: false))
        {
            killed.AwaitSubscription();

            // While another writer has the file, the collector can store none of what it receives.
            busy.InTransaction(() =>
            {
                _roof.Log(300);
                Relay(link);
                killed.Process.Kill();
                killed.Process.WaitForExit();
            });
        }

        // Several times what the collector holds in memory.
        string[] publish =
            ["-h", Mosquitto.Host, "-p", $"{broker.Port}", "-q", "1", "-t", "heliolog/roof/record", "-l"];
        using (Process backlog = Process.Start(
            new ProcessStartInfo(Needs.Program("mosquitto_pub"), publish) { RedirectStandardInput = true })!)
        {
            backlog.StandardInput.Write(
                string.Concat(Enumerable.Range(301, 24700).Select(i => $"{_roof.Record(i)}\n")));
            backlog.StandardInput.Close();
            backlog.WaitForExit();
        }

        using RunningCollector collector = new(flags);
        collector.Until(() => store.Show("SELECT count(*) FROM records") == "25000");
        Assert.AreEqual(0, collector.Terminate(), collector.Log);
    }

    [TestMethod]
    [DataRow(TestStore.Server, "ALTER TABLE records ADD CHECK (seq <> 2)")]
    [DataRow(
        TestStore.Sqlite,
        "CREATE TRIGGER picky BEFORE INSERT ON records WHEN NEW.seq = 2 BEGIN SELECT RAISE(ABORT, 'no'); END")]
    public void A_row_that_the_database_refuses_is_set_aside_and_the_rest_are_stored(string kind, string rule)
    {
        using Mosquitto broker = new(Needs.Program("mosquitto"));
        using Subscriber link = new(broker);
        using TestStore store = new(kind);
        using (Database database = store.Address.Connect(readOnly: false))
        {
            database.Execute(rule);
        }

        using RunningCollector collector = new(["--mqtt", broker.Url, "--database", store.Argument]);
        collector.AwaitSubscription();
        _roof.Log(4);
        Relay(link);

        collector.Until(() => store.Seqs() == "1-1 3-4", patienceS: 30);
        Assert.StartsWith("seq=2 ", store.Show("SELECT excerpt FROM set_aside"));
    }

    [TestMethod]
    public void It_outlasts_a_broker_that_forgets_everything_and_a_huge_message()
    {
        using Mosquitto broker = new(Needs.Program("mosquitto"), "allow_anonymous true\npersistence false");
        using TestStore store = new();
        using RunningCollector collector = new(["--mqtt", broker.Url, "--out", store[""], "--http", "0"]);
        collector.AwaitSubscription();
        broker.Stop();
        using HttpClient browser = new();
        collector.Until(() => browser.GetStringAsync(collector.Url).Result.Contains("Nothing is being collected"));

        _roof.Log(40, lost: true);
        broker.Start();
        using Subscriber link = new(broker);
        _roof.Connect();
        collector.Until(() => Relay(link) && store.Seqs() == "1-40");
        link.Send("heliolog/roof/record", new string('x', 5_000_000));
        _roof.Log(1);
        collector.Until(() => Relay(link) && store.Seqs() == "1-41");

        Assert.AreEqual("over 16384 bytes", store.Show("SELECT reason FROM set_aside"));
        Assert.Contains("1 message set aside", browser.GetStringAsync($"{collector.Url}set-aside").Result);
    }

    [TestMethod]
    public void Two_collectors_share_a_fleet_through_an_outage_of_the_database_and_the_death_of_one()
    {
        using Mosquitto broker = new(Needs.Program("mosquitto"));
        using Subscriber link = new(broker);
        using TestStore store = new(TestStore.Server);
        string[] flags = ["--mqtt", broker.Url, "--database", store.Source, "--share"];
        using RunningCollector first = new(flags, $"PGPASSWORD={Postgres.Password}");
        using (RunningCollector second = new(flags, $"PGPASSWORD={Postgres.Password}"))
        {
            first.AwaitSubscription();
            second.AwaitSubscription();
            _roof.Connect();
            _roof.Log(100);
            first.Until(() => Relay(link) && store.Seqs() == "1-100");
            Assert.AreEqual(0, _roof.Answers.Sum());

            TestStore.Postgres.SetDown(store.Source, true);
            _roof.Log(100);
            Relay(link);
            first.Until(() => first.Log.Contains("trying again"));
        }

        TestStore.Postgres.SetDown(store.Source, false);
        first.Until(() => first.Log.Split("Collecting from").Length > 2);
        _roof.Log(1);
        first.Until(() => Relay(link) && store.Seqs() == "1-201");
    }

    [TestMethod]
    public async Task A_broker_that_refuses_MQTT_5_is_spoken_to_in_3_1_1()
    {
        int port = Loopback.FreePort();
        using MqttServer broker = new MqttServerFactory().CreateMqttServer(new MqttServerOptionsBuilder()
            .WithDefaultEndpoint()
            .WithDefaultEndpointBoundIPAddress(IPAddress.Loopback)
            .WithDefaultEndpointBoundIPV6Address(IPAddress.None)
            .WithDefaultEndpointPort(port)
            .Build());
        broker.ValidatingConnectionAsync += client =>
        {
            client.ReasonCode = client.ProtocolVersion == MqttProtocolVersion.V311
                ? MqttConnectReasonCode.Success
                : MqttConnectReasonCode.UnsupportedProtocolVersion;
            return Task.CompletedTask;
        };
        await broker.StartAsync();
        using TestStore store = new();
        using RunningCollector collector = new(["--mqtt", $"mqtt://{Mosquitto.Host}:{port}", "--out", store[""]]);
        collector.AwaitSubscription();

        await broker.InjectApplicationMessage("heliolog/roof/record", _roof.Record(1));

        collector.Until(() => store.Seqs() != "");
        Assert.AreEqual("1-1", store.Seqs());
    }

    [TestMethod]
    public void The_manuals_systemd_unit_logs_in_over_TLS_with_a_password_file()
    {
        using Mosquitto broker = Guarded(Mosquitto.Host);
        using Subscriber link = new(broker);
        _scratch.Write("mqtt", $"{Password}\n");
        string unit = Manual.Blocks("ini").Single().Replace("\\\n", "");
        string[] flags = [.. unit.Split("heliolog collect ")[1].Split('\n')[0]
            .Replace("mqtts://broker.lan", TlsUrl(broker))
            .Replace("/etc/heliolog", "%d").Replace("%d", _scratch[""]).Replace("%S", _scratch[""]).Replace("8080", "0")
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)];
        using RunningCollector collector = new(flags);
        collector.AwaitSubscription();

        link.Send("heliolog/roof/record", _roof.Record(1));

        using HttpClient browser = new();
        collector.Until(() => browser.GetStringAsync(collector.Url).Result.Contains("station?id=roof"));
        Assert.AreEqual(0, collector.Terminate(), collector.Log);
    }

    [TestMethod]
    public void The_brokers_password_can_come_from_the_environment()
    {
        using Mosquitto broker = Guarded(Mosquitto.Host);
        using RunningCollector collector = new(
            [.. Login(broker), "--mqtt-ca", _scratch["ca.pem"]], $"HELIOLOG_MQTT_PASSWORD={Password}");
        collector.AwaitSubscription();
        Assert.DoesNotContain(Password, collector.Log);
    }

    [TestMethod]
    [DataRow(Mosquitto.Host, "ca.pem", "wrong", "refused the login")]
    [DataRow(Mosquitto.Host, "other.pem", Password, "not from a trusted CA")]
    [DataRow("127.0.0.2", "ca.pem", Password, "for another name")]
    public void A_wrong_login_or_certificate_ends_the_first_attempt_with_its_cause(
        string certified, string ca, string password, string cause)
    {
        using Mosquitto broker = Guarded(certified);
        using X509Certificate2 other = Certificates.Ca();
        _scratch.Write("other.pem", other.ExportCertificatePem());
        string file = _scratch.Write("password", password);
        using RunningCollector collector =
            new([.. Login(broker), "--mqtt-ca", _scratch[ca], "--mqtt-password-file", file]);

        Assert.IsTrue(collector.Process.WaitForExit(TimeSpan.FromMinutes(1)), collector.Log);
        collector.Process.WaitForExit();
        Assert.AreEqual(2, collector.Process.ExitCode);
        Assert.Contains(cause, collector.Log);
        Assert.DoesNotContain(password, collector.Log);
    }

    private static string TlsUrl(Mosquitto broker) => $"mqtts://{Mosquitto.Host}:{broker.Port}";

    private string[] Login(Mosquitto broker) =>
        ["--mqtt", TlsUrl(broker), "--mqtt-user", "collector", "--out", _scratch["data"]];

    // With TLS, a login, and the access rules that the manual gives.
    private Mosquitto Guarded(string certified)
    {
        string users = _scratch.Write("users", ""), rules = _scratch.Write("acl", Manual.Blocks("text").Single());
        Processes.Output(Needs.Program("mosquitto_passwd"), "-b", users, "collector", Password);
        using X509Certificate2 ca = Certificates.Ca();
        _scratch.Write("ca.pem", ca.ExportCertificatePem());
        string pem = _scratch.Write("server.pem", Certificates.Server(ca, certified, 1));
        return new Mosquitto(
            Needs.Program("mosquitto"), $"password_file {users}\nacl_file {rules}\ncertfile {pem}\nkeyfile {pem}");
    }

    // Carries the station's messages to the broker, and the collector's requests back.
    private bool Relay(Subscriber link)
    {
        foreach (string request in link.On("heliolog/roof/request").Skip(_requestsTaken))
        {
            _roof.Ask(request);
            _requestsTaken++;
        }

        foreach ((string topic, string payload) in _roof.Step())
        {
            link.Send($"heliolog/roof/{topic}", payload, retain: topic is "status" or "health");
        }

        return true;
    }
}

using System.Buffers;
using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using Heliolog.Host.Collecting.Messages;
using Heliolog.Host.Links;
using Heliolog.Schema;
using MQTTnet;
using MQTTnet.Diagnostics.PacketInspection;
using MQTTnet.Formatter;
using MQTTnet.Protocol;

namespace Heliolog.Host.Collecting;

/// <summary>
/// One connection to the broker, subscribed to every station. A message is acknowledged only once it is stored, so the
/// broker sends again whatever a killed collector had in hand.
/// </summary>
internal sealed class Subscription : IDisposable
{
    /// <summary>The unacknowledged messages that an MQTT 5 broker may send.</summary>
    private const int Window = 4000;

    // MQTTnet's own is 8 KB. A burst fills that, and on Linux the broker may then send only one window in 200 ms.
    private const int SocketBufferBytes = 1 << 20;

    private const int PublishPacket = 3;
    private const MqttQualityOfServiceLevel Qos = MqttQualityOfServiceLevel.AtLeastOnce;
    private static readonly TimeSpan SessionLife = TimeSpan.FromDays(7);

    private readonly IMqttClient _client = new MqttClientFactory().CreateMqttClient();
    private readonly BlockingCollection<Arrival> _waiting = [];
    private readonly BrokerSettings _broker;
    private volatile string? _fault;
    private volatile bool _subscribed;
    private int _untaken;

    private Subscription(BrokerSettings broker)
    {
        _broker = broker;
        _client.ApplicationMessageReceivedAsync += Keep;
        _client.InspectPacketAsync += Throttle;
        _client.DisconnectedAsync += Lose;
    }

    /// <summary>Why the connection is down; null while it is up.</summary>
    public string? Fault => _fault ?? (_client.IsConnected ? null : "the connection was closed");

    /// <summary>Whether only a change of the settings can help.</summary>
    public bool Refused { get; private set; }

    /// <summary>Connects in MQTT 5, or else in 3.1.1. The token is the database's, and names the session.</summary>
    public static Subscription Open(BrokerSettings broker, string token, CancellationToken stop)
    {
        Subscription subscription = new(broker);
        subscription.ConnectAsync(MqttProtocolVersion.V500, token, stop).GetAwaiter().GetResult();
        if (subscription.Fault is not null && !subscription.Refused)
        {
            subscription.Dispose();
            subscription = new Subscription(broker);
            subscription.ConnectAsync(MqttProtocolVersion.V311, token, stop).GetAwaiter().GetResult();
        }

        return subscription;
    }

    /// <summary>The messages that have arrived, after waiting a while for the first.</summary>
    public List<Arrival> Take(TimeSpan wait)
    {
        List<Arrival> batch = [];
        while (batch.Count < Window / 2 && _waiting.TryTake(out Arrival? next, batch.Count == 0 ? wait : TimeSpan.Zero))
        {
            batch.Add(next);
        }

        Interlocked.Add(ref _untaken, -batch.Count);
        return batch;
    }

    public void Acknowledge(List<Arrival> batch) => Try(async () =>
    {
        foreach (Arrival arrival in batch.Where(arrival => arrival.Receipt is not null))
        {
            await arrival.Receipt!.AcknowledgeAsync(CancellationToken.None);
        }
    });

    /// <summary>Sends requests. One that is lost is made again, so no acknowledgement is waited for.</summary>
    public void Send(List<(string Station, string Request)> requests) => Try(async () =>
    {
        foreach ((string station, string request) in requests)
        {
            await _client.PublishStringAsync($"heliolog/{station}/request", request);
        }
    });

    public void Dispose()
    {
        _subscribed = false;
        _client.Dispose();
    }

    private void Try(Func<Task> work)
    {
        try
        {
            work().GetAwaiter().GetResult();
        }
        catch (Exception failure)
        {
            _fault ??= failure.GetBaseException().Message;
        }
    }

    private async Task ConnectAsync(MqttProtocolVersion version, string token, CancellationToken stop)
    {
        using CancellationTokenSource deadline = CancellationTokenSource.CreateLinkedTokenSource(stop);
        deadline.CancelAfter(TimeSpan.FromSeconds(30));
        try
        {
            MqttClientConnectResultCode code =
                (await _client.ConnectAsync(Options(version, token), deadline.Token)).ResultCode;
            if (code != MqttClientConnectResultCode.Success)
            {
                Refused = code is MqttClientConnectResultCode.BadUserNameOrPassword
                    or MqttClientConnectResultCode.NotAuthorized;
                _fault = $"the broker refused the login ({code})";
                return;
            }

            MqttClientSubscribeOptionsBuilder filters = new();
            Array.ForEach(Filters(token), filter => filters.WithTopicFilter(filter, Qos));
            MqttClientSubscribeResult granted = await _client.SubscribeAsync(filters.Build(), deadline.Token);
            _subscribed = true;
            MqttClientSubscribeResultItem? item =
                granted.Items.FirstOrDefault(item => item.ResultCode > MqttClientSubscribeResultCode.GrantedQoS2);
            if (item is not null)
            {
                Refuse($"the broker refused the subscription to {item.TopicFilter.Topic} ({item.ResultCode})");
            }
        }
        catch (Exception failure)
        {
            _fault ??= deadline.IsCancellationRequested
                ? "the broker did not answer"
                : failure.GetBaseException().Message;
        }
    }

    // A broker gives no retained message to a shared subscription, so those topics go to every collector.
    private string[] Filters(string token)
    {
        string[] dealt = [.. Table.All.Select(table => table.Name), "history", LatestMessage.State];
        string[] retained = [LatestMessage.Status, LatestMessage.Health, LatestMessage.Forecast];
        return _broker.Shared
            ? [.. dealt.Select(name => $"$share/{token}/heliolog/+/{name}"),
                .. retained.Select(name => $"heliolog/+/{name}")]
            : ["heliolog/#"];
    }

    private MqttClientOptions Options(MqttProtocolVersion version, string token)
    {
        // A collector that shares keeps no session, or the broker would go on dealing rows to it after it has gone.
        string owner = _broker.Shared ? $"{Guid.NewGuid()}" : Environment.MachineName + token;
        MqttClientOptionsBuilder options = new MqttClientOptionsBuilder()
            .WithTcpServer(_broker.Host, _broker.Port)
            .WithProtocolVersion(version)
            .WithClientId($"heliolog.{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(owner)))[..12]}")
            .WithCleanSession(_broker.Shared)
            .WithKeepAlivePeriod(TimeSpan.FromSeconds(60));
        if (version == MqttProtocolVersion.V500)
        {
            options.WithReceiveMaximum(Window)
                .WithSessionExpiryInterval(_broker.Shared ? 0 : (uint)SessionLife.TotalSeconds);
        }

        if (_broker.User is not null)
        {
            options.WithCredentials(_broker.User, _broker.Password);
        }

        if (_broker.Tls)
        {
            BrokerTls.Require(options, _broker.Host, _broker.Ca, "a trusted CA (see --mqtt-ca)", Refuse);
        }

        MqttClientOptions built = options.Build();
        ((MqttClientTcpOptions)built.ChannelOptions).BufferSize = SocketBufferBytes;
        return built;
    }

    private void Refuse(string fault)
    {
        Refused = true;
        _fault = fault;
    }

    private Task Keep(MqttApplicationMessageReceivedEventArgs receipt)
    {
        MqttApplicationMessage message = receipt.ApplicationMessage;

        // A receipt holds its whole message in memory, so one that is too long is acknowledged at once.
        bool tooLong = message.Payload.Length > CollectorLimits.MessageBytes;
        ReadOnlySequence<byte> payload =
            tooLong ? message.Payload.Slice(0, CollectorLimits.MessageBytes + 1) : message.Payload;
        Message? parsed = MessageParser.Parse(message.Topic, payload.ToArray(), message.Retain);
        receipt.AutoAcknowledge = tooLong;
        _waiting.Add(new Arrival(parsed, tooLong ? null : receipt));
        return Task.CompletedTask;
    }

    // QoS 0 and MQTT 3.1.1 know no window, and Mosquitto 2.0.11 overruns it. MQTTnet would queue all that comes, and
    // only this hook can stop it reading the socket. It must read on until the subscription is granted.
    private async Task Throttle(InspectMqttPacketEventArgs packet)
    {
        if (packet.Direction == MqttPacketFlowDirection.Inbound && packet.Buffer[0] >> 4 == PublishPacket)
        {
            Interlocked.Increment(ref _untaken);
            while (_subscribed && Volatile.Read(ref _untaken) > Window && Fault is null)
            {
                await Task.Delay(10);
            }
        }
    }

    private Task Lose(MqttClientDisconnectedEventArgs loss)
    {
        if (loss.Reason == MqttClientDisconnectReason.SessionTakenOver)
        {
            _fault = "another collector of this database took over the session; give each of them --share";
        }

        return Task.CompletedTask;
    }

    /// <summary>A message, null if it calls for nothing, and what acknowledges it, if that is yet to do.</summary>
    internal sealed record Arrival(Message? Message, MqttApplicationMessageReceivedEventArgs? Receipt);
}

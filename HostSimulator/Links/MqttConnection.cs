using System.Buffers;
using System.Collections.Concurrent;
using System.Security.Cryptography.X509Certificates;
using Heliolog.Ports;
using MQTTnet;
using MQTTnet.Formatter;
using MQTTnet.Protocol;

namespace Heliolog.Host.Links;

/// <summary>One attempt to reach a broker and the link that follows, in MQTT 3.1.1 as on the board.</summary>
internal sealed class MqttConnection : IDisposable
{
    private const int MaxMessages = 4;
    private const MqttQualityOfServiceLevel Qos = MqttQualityOfServiceLevel.AtLeastOnce;

    private readonly IMqttClient _client = new MqttClientFactory().CreateMqttClient();
    private readonly ConcurrentQueue<BrokerMessage> _received = new();
    private readonly TaskCompletionSource _abandoned = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile bool _subscribed;
    private string? _fault;
    private Task<bool>? _publication;

    public MqttConnection(BrokerLogin login) => _ = Task.Run(() => RunAsync(login));

    public LinkState State => Fault is not null ? LinkState.Down : _subscribed ? LinkState.Up : LinkState.Connecting;

    /// <summary>The first thing that went wrong, if anything has.</summary>
    public string? Fault => Volatile.Read(ref _fault);

    public bool Acknowledged => _publication is { IsCompletedSuccessfully: true, Result: true };

    public void Publish(string topic, byte[] payload, bool retain) => _publication = PublishAsync(
        new MqttApplicationMessage
        {
            Topic = topic,
            PayloadSegment = payload,
            QualityOfServiceLevel = Qos,
            Retain = retain,
        });

    public BrokerMessage? Receive() => _received.TryDequeue(out BrokerMessage? message) ? message : null;

    /// <summary>Drops the socket without a farewell, so that the broker publishes the last will.</summary>
    public void Dispose() => _abandoned.TrySetResult();

    private async Task RunAsync(BrokerLogin login)
    {
        using CancellationTokenSource cancel = new();
        Task connecting = ConnectAsync(login, cancel.Token);
        await _abandoned.Task;
        await cancel.CancelAsync();
        await connecting;
        _client.Dispose();
    }

    private async Task ConnectAsync(BrokerLogin login, CancellationToken cancel)
    {
        _client.ApplicationMessageReceivedAsync += Enqueue;
        _client.DisconnectedAsync += Lose;
        try
        {
            MqttClientConnectResult result = await _client.ConnectAsync(Options(login), cancel);
            if (result.ResultCode != MqttClientConnectResultCode.Success)
            {
                Fail($"the broker refused the login ({result.ResultCode})");
                return;
            }

            foreach (string topic in login.Subscriptions)
            {
                await _client.SubscribeAsync(topic, Qos, cancel);
            }

            _subscribed = true;
        }
        catch (Exception failure)
        {
            Fail(failure.GetBaseException().Message);
        }
    }

    private MqttClientOptions Options(BrokerLogin login)
    {
        MqttClientOptionsBuilder options = new MqttClientOptionsBuilder()
            .WithTcpServer(login.Host, login.Port)
            .WithProtocolVersion(MqttProtocolVersion.V311)
            .WithClientId(login.ClientId)
            .WithCleanSession()
            .WithKeepAlivePeriod(TimeSpan.FromSeconds(BrokerLogin.KeepAliveS))
            .WithWillTopic(login.WillTopic)
            .WithWillPayload(BrokerLogin.WillMessage)
            .WithWillQualityOfServiceLevel(Qos)
            .WithWillRetain();
        if (login.User.Length > 0)
        {
            options.WithCredentials(login.User, login.Password);
        }

        if (login.CaCertificate.Length > 0)
        {
            X509Certificate2Collection ca = [];
            ca.ImportFromPem(login.CaCertificate);
            BrokerTls.Require(options, login.Host, ca, "the given CA", Fail);
        }

        return options.Build();
    }

    private async Task<bool> PublishAsync(MqttApplicationMessage message)
    {
        try
        {
            return (await _client.PublishAsync(message)).IsSuccess;
        }
        catch (Exception failure)
        {
            Fail(failure.GetBaseException().Message);
            return false;
        }
    }

    private Task Enqueue(MqttApplicationMessageReceivedEventArgs arrival)
    {
        MqttApplicationMessage message = arrival.ApplicationMessage;
        if (_received.Count < MaxMessages && message.Payload.Length <= BrokerMessage.MaxBytes)
        {
            _received.Enqueue(new BrokerMessage(message.Topic, message.Payload.ToArray(), message.Retain));
        }

        return Task.CompletedTask;
    }

    private Task Lose(MqttClientDisconnectedEventArgs loss)
    {
        // A failed attempt ends here too, but ConnectAsync knows its cause better.
        if (loss.ClientWasConnected)
        {
            Fail("the connection was closed");
        }

        return Task.CompletedTask;
    }

    private void Fail(string cause) => Interlocked.CompareExchange(ref _fault, cause, null);
}

using Heliolog.Host.Links;
using Heliolog.Tests.Fakes;
using Heliolog.Tests.Mqtt;

namespace Heliolog.Benchmarks.Fleet;

/// <summary>The whole firmware on fake chips, with a real link to a broker.</summary>
internal sealed class FleetStation : IDisposable
{
    private readonly FakeSerialLine _serial = new();
    private readonly MqttBroker _adapter = new();
    private readonly OnlineStation _station;

    public FleetStation(int number, Mosquitto broker, string keys = "")
    {
        Id = $"roof{number}";
        _station = new($"{OnlineStation.Offline}id = {Id}\nmqtt = {broker.Url}\n{keys}", _serial, _adapter);
        _station.Chips.Ghi += number % 200;
    }

    public string Id { get; }

    public void Step(int ms) => _station.Step(ms);

    /// <summary>The lines that it has shown on its serial line since the last call.</summary>
    public string[] TakeLines() => _serial.Take().Split("\r\n");

    public void Dispose() => _adapter.Dispose();
}

using System;
using Heliolog.Channels;
using Heliolog.Ports;
using Heliolog.Settings;
using Heliolog.Sources;

namespace Heliolog.Modbus;

/// <summary>
/// The devices on one link, which take turns. Each second's round starts with the sensors that are answering. Any
/// other turn may take a whole timeout, so it starts only if those sensors could still be read after it, in time for
/// the sample after next.
/// </summary>
internal sealed class Bus(ModbusSettings first, IModbusPorts ports) : IOverlappingSource
{
    // Two samples, less a margin for a round that began late.
    private const int HorizonMs = 1800;

    // Ours: no reply is expected more than three whole seconds after its timeout.
    private const int LateRounds = 4;

    private readonly Exchange _exchange = new(first, ports);

    // Walking an ArrayList would make garbage several times a second.
    private Device[] _devices = new Device[0];
    private Device? _asked;
    private Request? _request;
    private int _round;
    private long _roundMs;
    private long _turnMs;
    private bool _promptTurn;
    private long _promptMs;
    private long _restUntilMs;

    // The most by which a busy processor has overrun a rest in this round.
    private long _lagMs;

    // On a link too full for that rule, a round that finds it free still has one such turn.
    private bool _spareTurn;

    public bool Reaches(ModbusSettings settings) => first.SharesLinkWith(settings);

    /// <summary>Those with the shortest timeouts go first.</summary>
    public void Add(Device device)
    {
        int index = 0;
        while (index < _devices.Length && _devices[index].Settings.TimeoutMs <= device.Settings.TimeoutMs)
        {
            index++;
        }

        Device[] devices = new Device[_devices.Length + 1];
        Array.Copy(_devices, devices, index);
        devices[index] = device;
        Array.Copy(_devices, index, devices, index + 1, _devices.Length - index);
        _devices = devices;
    }

    public long Begin(long uptimeMs)
    {
        _round++;
        _roundMs = uptimeMs;
        _promptMs = 0;
        _lagMs = 0;
        _spareTurn = _asked == null;
        return uptimeMs;
    }

    public long Poll(long uptimeMs)
    {
        if (_asked == null)
        {
            return uptimeMs < _restUntilMs ? _restUntilMs : StartTurn(uptimeMs);
        }

        if (_exchange.Poll(uptimeMs))
        {
            return _exchange.DueMs;
        }

        EndTurn(_asked, uptimeMs);
        return _restUntilMs;
    }

    public void Close() => _exchange.Close();

    private long StartTurn(long uptimeMs)
    {
        long lagMs = _restUntilMs > _roundMs ? uptimeMs - _restUntilMs : 0;
        _lagMs = lagMs > _lagMs ? lagMs : _lagMs;
        if (_promptTurn)
        {
            _promptMs += lagMs;
        }

        Device? device = FindPrompt();
        _promptTurn = device != null;
        device ??= FindOther(uptimeMs);
        if (device == null)
        {
            return SourceSet.Idle;
        }

        _spareTurn &= _promptTurn;
        _asked = device;
        _turnMs = uptimeMs;
        _request = device.TakeRequest(_round);
        _exchange.Start(device.Settings, _request, uptimeMs);
        return _exchange.DueMs;
    }

    private Device? FindPrompt()
    {
        foreach (Device device in _devices)
        {
            if (device.Prompt && device.DueRound <= _round)
            {
                return device;
            }
        }

        return null;
    }

    // The one that has waited longest, so that several silent devices cannot crowd out another.
    private Device? FindOther(long uptimeMs)
    {
        Device? found = null;
        foreach (Device device in _devices)
        {
            if (device.WantedRound <= _round && (found == null || device.WantedRound < found.WantedRound))
            {
                found = device;
            }
        }

        if (found == null || _spareTurn || _promptMs == 0)
        {
            return found;
        }

        // Both the timeout and the rest after it may be noticed late.
        long holdMs = Exchange.HoldMs(found.Settings, found.RequestIn(_round)) + (2 * _lagMs);
        return uptimeMs + holdMs + _promptMs <= _roundMs + HorizonMs ? found : null;
    }

    private void EndTurn(Device device, long uptimeMs)
    {
        _asked = null;
        _restUntilMs = uptimeMs + _exchange.RestMs + device.RestMs;
        if (_promptTurn)
        {
            _promptMs += _restUntilMs - _turnMs;
        }

        if (_exchange.Fault != SampleFault.None)
        {
            Doubt(device);
            device.Missed(_exchange, _round);
        }
        else if (device.Doubted)
        {
            // It stays due, and is asked again. If this reply was a late one, the right one is still to come.
            if (device.Misses > 0)
            {
                HoldLookalikes(device);
            }

            device.Doubted = false;
        }
        else
        {
            device.Answered(_exchange, _round, uptimeMs);
        }
    }

    // An RTU reply does not say which request it answers, so after a missed one, the next may be that one, late.
    private void Doubt(Device missed)
    {
        if (!first.OverTcp)
        {
            missed.Doubted = true;
            HoldLookalikes(missed);
        }
    }

    // Other channels of the same device wait, if such a reply could pass for theirs.
    private void HoldLookalikes(Device late)
    {
        foreach (Device device in _devices)
        {
            if (device != late && device.Settings.SharesDeviceWith(late.Settings) && device.CouldTake(_request!))
            {
                device.HoldUntil(_round + LateRounds);
            }
        }
    }
}

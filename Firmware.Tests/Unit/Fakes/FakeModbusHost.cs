using System;
using System.Collections;
using Heliolog.Ports;

namespace Heliolog.Tests.Fakes;

/// <summary>An inverter or a gateway on Modbus TCP, with the connection to it. Replies come in order.</summary>
internal sealed class FakeModbusHost(FakeClock clock) : IModbusLink
{
    private const int ConnectMs = 15;

    private readonly ArrayList _replies = new();
    private readonly ArrayList _dueMs = new();
    private bool _open;
    private long _upMs;
    private bool _asleep;
    private bool _forgotten;

    /// <summary>Each is a <see cref="FakeModbusDevice"/>.</summary>
    public ArrayList Devices { get; } = new();

    /// <summary>Whether it refuses connections, as when another client has its only one.</summary>
    public bool Busy { get; set; }

    /// <summary>While true its network is off. It closes nothing, and forgets the connection that it had.</summary>
    public bool Asleep
    {
        get => _asleep;
        set
        {
            _asleep = value;
            _forgotten |= value;
        }
    }

    public LinkState State => !_open ? LinkState.Down : clock.ElapsedMs < _upMs ? LinkState.Connecting : LinkState.Up;

    public string Fault => "connection refused";

    public void Open(LineFormat format)
    {
        if (!_open)
        {
            _open = !Busy;
            _forgotten = Asleep;
            _upMs = Asleep ? long.MaxValue : clock.ElapsedMs + ConnectMs;
        }
    }

    public void Write(byte[] frame)
    {
        foreach (FakeModbusDevice device in Devices)
        {
            byte[]? body = device.Address == frame[6] && !_forgotten ? device.Answer(frame, 6) : null;
            if (body != null)
            {
                byte[] reply = new byte[6 + body.Length];
                Array.Copy(frame, reply, 4);
                reply[5] = (byte)body.Length;
                Array.Copy(body, 0, reply, 6, body.Length);
                _replies.Add(reply);
                _dueMs.Add(clock.ElapsedMs + device.DelayMs);
            }
        }
    }

    public int Read(byte[] buffer, int start)
    {
        int at = start;
        while (_replies.Count > 0 && (long)_dueMs[0]! <= clock.ElapsedMs)
        {
            byte[] reply = (byte[])_replies[0]!;
            if (at + reply.Length > buffer.Length)
            {
                break;
            }

            Array.Copy(reply, 0, buffer, at, reply.Length);
            at += reply.Length;
            _replies.RemoveAt(0);
            _dueMs.RemoveAt(0);
        }

        return at - start;
    }

    public void Close()
    {
        _open = false;
        _replies.Clear();
        _dueMs.Clear();
    }
}

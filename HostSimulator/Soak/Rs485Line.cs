using System.Buffers.Binary;
using Heliolog.Host.Input;
using Heliolog.Ports;

namespace Heliolog.Host.Soak;

/// <summary>
/// An RS-485 line with the shaded pyranometer, a Kipp &amp; Zonen, and a SunSpec inverter that sleeps in the dark.
/// Each has a format of its own, and changes its scale with the light.
/// </summary>
internal sealed class Rs485Line(Func<long> nowMs, Sky sky, Random random) : IModbusPorts, IModbusLink
{
    public const string Keys = "dhi_sensor = kipp\nkwp = 5\npv_sensor = sunspec\npv_address = 2";

    private const int Marker = 40000, Model = 40004;

    private static readonly int[] CrcTable = [.. Enumerable.Range(0, 256).Select(CrcOfByte)];

    private readonly PriorityQueue<byte[], long> _replies = new();
    private readonly int[] _inverter = [0x5375, 0x6E53, 64001, 0, 103, 50, .. new int[50]];
    private ReadOnlyMemory<byte> _unread;
    private int _baud;

    public Habits Sensor { get; } = new();

    public Habits Inverter { get; } = new();

    /// <summary>Whether part of each request and some noise come back before its reply.</summary>
    public bool Noisy { get; set; }

    public bool Unplugged { get; set; }

    public IModbusLink Rs485 => this;

    public LinkState State { get; private set; }

    public string Fault => "unplugged";

    /// <summary>Whether the inverter has reason to give no power.</summary>
    public bool InverterIsOff => Inverter.Failing || Unplugged || sky.Earlier(0).Ghi == 0;

    public static double PowerW(in Reading light) => 4 * light.Ghi;

    public IModbusLink NewTcp(string host, int port) => throw new NotSupportedException();

    public void Open(LineFormat format)
    {
        _baud = format.Baud;
        State = Unplugged ? LinkState.Down : LinkState.Up;
    }

    public void Write(byte[] frame)
    {
        if (Noisy)
        {
            byte[] noise = [.. frame[..random.Next(9)], .. random.GetItems(frame, random.Next(4))];
            _replies.Enqueue(noise, nowMs());
        }

        int first = (frame[2] << 8) | frame[3];
        if (frame[0] == 1 && _baud == 19200)
        {
            double dhi = sky.Earlier(0).Dhi;
            (int decimals, int scale) = dhi < 100 ? (2, 100) : (1, 10);
            int raw = (int)Math.Round(dhi * scale);
            Reply(frame, Sensor, [617, 102, 1, 0x0108, decimals, raw, raw, 0, 200, 120], first);
        }
        else if (frame[0] == 2 && _baud == 9600 && sky.Earlier(0).Ghi > 0)
        {
            Reply(frame, Inverter, InverterRegisters(), first - Marker);
        }
    }

    public int Read(byte[] buffer, int start)
    {
        if (Unplugged)
        {
            Close();
        }

        int at = start;
        while (at < buffer.Length && (!_unread.IsEmpty || TakeReply()))
        {
            int count = Math.Min(buffer.Length - at, _unread.Length);
            _unread.Span[..count].CopyTo(buffer.AsSpan(at));
            _unread = _unread[count..];
            at += count;
        }

        return at - start;
    }

    public void Close()
    {
        State = LinkState.Down;
        _replies.Clear();
        _unread = default;
    }

    private static int CrcOfByte(int crc)
    {
        for (int bit = 0; bit < 8; bit++)
        {
            crc = (crc >> 1) ^ ((crc & 1) * 0xA001);
        }

        return crc;
    }

    private static ushort Crc(ReadOnlySpan<byte> bytes)
    {
        int crc = 0xFFFF;
        foreach (byte next in bytes)
        {
            crc = (crc >> 8) ^ CrcTable[(byte)(crc ^ next)];
        }

        return (ushort)crc;
    }

    private bool TakeReply()
    {
        bool due = _replies.TryPeek(out _, out long dueMs) && dueMs <= nowMs();
        _unread = due ? _replies.Dequeue() : default;
        return due;
    }

    private int[] InverterRegisters()
    {
        double powerW = PowerW(sky.Earlier(0));
        (int exponent, int scale) = powerW < 3000 ? (-1, 10) : (0, 1);
        _inverter[Model - Marker + 14] = (int)Math.Round(powerW * scale);
        _inverter[Model - Marker + 15] = exponent;
        _inverter[Model - Marker + 38] = 4;
        return _inverter;
    }

    private void Reply(byte[] request, Habits habits, ReadOnlySpan<int> registers, int first)
    {
        if (habits.Silent)
        {
            return;
        }

        // Registers that it lacks get exception 2.
        bool refused = first < 0 || first + request[5] > registers.Length;
        int count = refused ? 0 : request[5];
        byte[] reply = new byte[5 + (2 * count)];
        reply[0] = request[0];
        reply[1] = (byte)(refused ? request[1] | 0x80 : request[1]);
        reply[2] = (byte)(refused ? 2 : 2 * count);
        for (int i = 0; i < count; i++)
        {
            BinaryPrimitives.WriteInt16BigEndian(reply.AsSpan(3 + (2 * i)), (short)registers[first + i]);
        }

        BinaryPrimitives.WriteUInt16LittleEndian(reply.AsSpan(^2), Crc(reply.AsSpan(..^2)));
        if (habits.Garbled && random.Next(2) == 0)
        {
            reply[random.Next(reply.Length)] ^= (byte)random.Next(1, 256);
        }

        _replies.Enqueue(reply, nowMs() + 10 + random.Next(habits.Late ? 3000 : habits.Slow ? 950 : 20));
    }

    /// <summary>What is wrong with a device.</summary>
    internal sealed class Habits
    {
        public bool Silent { get; set; }

        public bool Garbled { get; set; }

        /// <summary>It takes up to a second, which an inverter may.</summary>
        public bool Slow { get; set; }

        /// <summary>It takes up to three, so that replies come after their time and out of order.</summary>
        public bool Late { get; set; }

        public bool Failing => Silent || Garbled || Late;
    }
}

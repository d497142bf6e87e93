using System;
using System.IO.Ports;
using Heliolog.Ports;
using nanoFramework.Hardware.Esp32;

namespace Heliolog.Esp32;

/// <summary>The console, on COM2. COM1, the USB port, belongs to the debugger.</summary>
internal sealed class Uart : ISerialLine
{
    private const int Baud = 115200;
    private const int ByteUs = (10 * 1_000_000 / Baud) + 1;

    // A write waits only for what does not fit in the UART's 128-byte queue, so no more than this is ever queued.
    private const int QueueBytes = 120;

    private readonly SerialPort _port;
    private long _idleAtUs;

    public Uart()
    {
        Configuration.SetPinFunction(Pins.ConsoleTransmit, DeviceFunction.COM2_TX);
        Configuration.SetPinFunction(Pins.ConsoleReceive, DeviceFunction.COM2_RX);

        // The buffer holds what can arrive in half a second, while other jobs run.
        _port = new SerialPort("COM2", Baud) { ReadBufferSize = 6144, ReadTimeout = 20, WriteTimeout = 20 };
        _port.Open();
    }

    public int Read(byte[] buffer)
    {
        try
        {
            int waiting = _port.BytesToRead;
            return waiting == 0 ? 0 : _port.Read(buffer, 0, waiting < buffer.Length ? waiting : buffer.Length);
        }
        catch (Exception)
        {
            return 0;
        }
    }

    public int Write(byte[] data, int start, int count)
    {
        long nowUs = (long)HighResTimer.GetCurrent();
        long busyUs = _idleAtUs > nowUs ? _idleAtUs - nowUs : 0;
        int room = QueueBytes - (int)(busyUs / ByteUs);
        int taken = count < room ? count : room;
        if (taken <= 0)
        {
            return 0;
        }

        try
        {
            _port.Write(data, start, taken);
            _idleAtUs = nowUs + busyUs + (taken * ByteUs);
            return taken;
        }
        catch (Exception)
        {
            return 0;
        }
    }
}

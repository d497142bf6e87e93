using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using Heliolog.Host.Links;
using Heliolog.Tests.Support;

namespace Heliolog.Tests.Modbus;

/// <summary>Debian's pymodbus, serving devices by their addresses on loopback or on a serial port.</summary>
internal sealed class Pymodbus : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly Process _process;

    /// <summary>With no <paramref name="serialPort"/>, it listens at <see cref="EndPoint"/>.</summary>
    public Pymodbus(Dictionary<int, Dictionary<int, int>> devices, string? serialPort = null)
    {
        Needs.Installed("/usr/lib/python3/dist-packages/pymodbus");
        string[] arguments =
        [
            Path.Combine(Needs.Root, "Firmware.Tests/Host/Modbus/peer.py"),
            serialPort is null ? "tcp" : "rtu",
            serialPort ?? $"{Port}",
            _scratch.Write("registers.json", JsonSerializer.Serialize(devices)),
        ];
        _process = Process.Start(new ProcessStartInfo("/usr/bin/python3", arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        })!;
        Assert.AreEqual("ready", _process.StandardOutput.ReadLine());
    }

    public int Port { get; } = Loopback.FreePort();

    public string EndPoint => $"127.0.0.1:{Port}";

    public static Dictionary<int, int> From(int first, params int[] words) =>
        words.Index().ToDictionary(word => first + word.Index, word => word.Item & 0xFFFF);

    /// <summary>The registers of a device in ../shared.</summary>
    public static Dictionary<int, int> Dump(string file) =>
        File.ReadLines(Needs.Shared($"data/modbus/{file}")).Skip(1).Select(line => line.Split(',')).ToDictionary(
            cells => int.Parse(cells[0], CultureInfo.InvariantCulture), cells => Convert.ToInt32(cells[1], 16));

    public void Dispose()
    {
        _process.End();
        _scratch.Dispose();
    }
}

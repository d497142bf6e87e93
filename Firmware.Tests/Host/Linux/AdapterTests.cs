using System.Device.I2c;
using Heliolog.Channels;
using Heliolog.Host.Linux;
using Heliolog.Host.Simulation;
using Heliolog.Numerics;
using Heliolog.Ports;
using Heliolog.Schema;
using Heliolog.Settings;
using Heliolog.Sources;
using Heliolog.Tests.Fakes;
using Heliolog.Tests.Support;

namespace Heliolog.Tests.Linux;

[TestClass]
[OSCondition(OperatingSystems.Linux)]
public sealed class AdapterTests
{
    [TestMethod]
    public void A_clock_chip_vouches_only_for_the_time_that_it_keeps()
    {
        using Scratch scratch = new();
        DateTimeOffset now = DateTimeOffset.FromUnixTimeSeconds(1782043200);
        Assert.IsTrue(SystemTime.ChipAgrees(scratch.Write("kept", "1782043199\n"), now));
        Assert.IsFalse(SystemTime.ChipAgrees(scratch.Write("lost", "14\n"), now));
        Assert.IsFalse(SystemTime.ChipAgrees(scratch["absent"], now));
    }

    [TestMethod]
    public void The_real_driver_reads_a_simulated_converter_and_a_failed_transfer_is_never_a_number()
    {
        StationSettings settings = Rig.Settings(Rig.Pyranometer + Rig.Pyrheliometer);
        SimulatedSensors sensors = new(settings);
        sensors.FirstAdc.InputUv[0] = 8000;
        sensors.FirstAdc.InputUv[1] = 7000;
        using LinuxI2c i2c = new(address => new KernelDevice(sensors.Bus, address));
        ChannelSet channels = new(settings);
        SourceSet sources = new(channels, i2c, i2c);
        Random random = new(1);
        sensors.Bus.Loses = _ => random.Next(30) == 0;
        HashSet<(double Ghi, double Dni)> seen = [];
        for (int second = 0; second < 500; second++)
        {
            sources.ReadAtOnce(0);
            seen.Add((channels[Role.Ghi].Sample(0), channels[Role.Dni].Sample(0)));
        }

        const double none = Maths.Missing;
        Assert.IsTrue(seen.SetEquals([(800, 700), (800, none), (none, 700), (none, none)]), string.Join(' ', seen));
    }

    [TestMethod]
    public void A_clock_that_was_only_restored_is_not_offered_until_it_has_been_set()
    {
        StoppedClock clock = new();
        bool set = false;
        SystemTime time = new(clock, () => set);
        Assert.AreEqual(0, time.TakeTimeMs());

        set = true;
        clock.Seconds = 10;
        Assert.AreEqual((Rig.Noon + 10) * 1000, time.TakeTimeMs());

        // A time server that goes away does not make the clock wrong.
        set = false;
        clock.Seconds = 20;
        Assert.AreEqual((Rig.Noon + 20) * 1000, time.TakeTimeMs());
    }

    // A pseudo-terminal drops the bit that turns parity on, so only the one for odd can be seen.
    [TestMethod]
    [DataRow("4800-8N1", "speed 4800 baud", " -cstopb ")]
    [DataRow("19200-8O1", "speed 19200 baud", " parodd ")]
    [DataRow("115200-8N2", "speed 115200 baud", " cstopb ")]
    public void The_adapter_is_set_to_the_format_as_stty_sees_it(string format, string speed, string flag)
    {
        using Scratch scratch = new();
        using SocatPair cable = new(scratch["sensor"], scratch["adapter"]);
        Tty tty = new(scratch["adapter"]);
        tty.Open(LineFormat.Parse("9600-8E1")!);
        tty.Open(LineFormat.Parse(format)!);

        string shown = Processes.Output("stty", "-a", "-F", scratch["adapter"]).Replace('\n', ' ');
        tty.Close();

        foreach (string part in new[] { speed, flag, " cs8 ", " cread ", " clocal ", " -icanon ", " -echo " })
        {
            Assert.Contains(part, shown);
        }
    }

    private sealed class StoppedClock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;

        public override DateTimeOffset GetUtcNow() => DateTimeOffset.FromUnixTimeSeconds(Rig.Noon + Seconds);
    }

    /// <summary>Throws for a failed transfer, as .NET's device for /dev/i2c-N does.</summary>
    private sealed class KernelDevice(SimulatedBus bus, int address) : I2cDevice
    {
        public override I2cConnectionSettings ConnectionSettings => new(1, address);

        public override void Read(Span<byte> buffer) => WriteRead(default, buffer);

        public override void Write(ReadOnlySpan<byte> buffer) => WriteRead(buffer, default);

        public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
        {
            if (!bus.Transfer(address, writeBuffer, readBuffer))
            {
                throw new IOException("Error 121 performing I2C data transfer.");
            }
        }
    }
}

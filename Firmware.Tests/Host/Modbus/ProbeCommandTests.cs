using System.Globalization;
using System.Text.Json.Nodes;
using Heliolog.Host.Links;
using Heliolog.Host.Probing;
using Heliolog.Schema;
using Heliolog.Settings;
using Heliolog.Tests.Fakes;
using Heliolog.Tests.Support;

namespace Heliolog.Tests.Modbus;

/// <summary>heliolog probe against pymodbus, on loopback and on a pair of real serial ports.</summary>
[TestClass]
public sealed class ProbeCommandTests
{
    private static readonly Dictionary<int, Dictionary<int, int>> Kipp = new()
    {
        [7] = Pymodbus.From(0, 617, 102, 1, 8, 0, 997, 997, 0, 248, 234),
    };

    [TestMethod]
    public void Real_devices_registers_read_as_their_reference_values_over_TCP_and_RTU()
    {
        string[][] cases =
            [.. File.ReadLines(Needs.Shared("reference/modbus.csv")).Skip(1).Select(line => line.Split(','))];
        var devices = cases.Index().ToDictionary(item => item.Index + 1, item => Pymodbus.Dump(item.Item[0]));
        using Scratch scratch = new();
        using SocatPair cable = new(scratch["devices"], scratch["adapter"]);
        using Pymodbus host = new(devices), line = new(devices, scratch["devices"]);
        foreach ((int index, string[] cells) in cases.Index())
        {
            foreach (string[] link in new string[][] { ["--tcp", host.EndPoint], ["--port", scratch["adapter"]] })
            {
                string[] device = ["--profile", cells[1], "--address", $"{index + 1}"];
                JsonNode read = JsonNode.Parse(Cli.Ok(["probe", .. link, .. device, "--format", "json"]).Output)!;
                foreach ((string name, string cell) in "power_w energy_wh irradiance".Split(' ').Zip(cells[3..]))
                {
                    double? expected = cell is "" or "null" ? null : double.Parse(cell, CultureInfo.InvariantCulture);
                    Assert.IsTrue(cell == "" || expected == (double?)read[name], $"{cells[0]}: {read}");
                }
            }
        }
    }

    [TestMethod]
    public void What_it_prints_is_a_station_file_for_the_device()
    {
        using Pymodbus host = new(Kipp);

        string lines =
            Cli.Ok("probe", "--tcp", host.EndPoint, "--profile", "kipp", "--address", "7", "--channel", "dni").Output;

        Assert.StartsWith("# dni: 997 W/m²\n# type=617\ndni_sensor = kipp\n", lines);
        ModbusSettings device = Rig.Settings(lines).Sensors[Role.Dni.Index].Modbus!;
        Assert.AreEqual((7, host.EndPoint), (device.Address, $"{device.Host}:{device.Port}"));

        Cli wrong = Cli.Run("probe", "--tcp", host.EndPoint, "--profile", "sunspec", "--address", "7");
        Assert.AreEqual((1, ""), (wrong.Exit, wrong.Output));
        Assert.Contains("no SunSpec marker", wrong.Error);
    }

    [TestMethod]
    public void The_serial_port_of_other_systems_reads_too()
    {
        using Scratch scratch = new();
        using SocatPair cable = new(scratch["devices"], scratch["adapter"]);
        using Pymodbus line = new(Kipp, scratch["devices"]);
        using SerialPortLink link = new(scratch["adapter"]);
        byte[] reply = new byte[16];
        int count = 0;

        link.Open(new(9600, 'N', 1));
        link.Write(FakeRs485.WithCrc([7, 4, 0, 5, 0, 1], 6));

        Assert.IsTrue(SpinWait.SpinUntil(() => (count += link.Read(reply, count)) >= 7, TimeSpan.FromSeconds(30)));
        CollectionAssert.AreEqual(FakeRs485.WithCrc([7, 4, 2, 0x03, 0xE5], 5), reply[..count]);
    }

    [TestMethod]
    public void A_refused_connection_says_what_to_check()
    {
        Cli run = Cli.Run("probe", "--tcp", $"127.0.0.1:{Loopback.FreePort()}", "--profile", "sunspec");

        Assert.AreEqual(1, run.Exit);
        Assert.Contains("Connection refused; is Modbus TCP turned on", run.Error);
    }

    [TestMethod]
    [DataRow("--profile kipp", "either --port for RS-485, or --tcp")]
    [DataRow("--profile kipp --port PORT --tcp 127.0.0.1:9", "either --port")]
    [DataRow("--profile sma --port PORT", "must be one of kipp, hukseflux")]
    [DataRow("--profile mqtt --port PORT", "must be one of kipp, hukseflux")]
    [DataRow("--profile kipp --port PORT --channel temp_air", "kipp cannot give temp_air")]
    [DataRow("--profile kipp --port PORT --address 0", "--address: ghi_address must be a number from 1 to 255")]
    [DataRow("--profile kipp --port PORT --line 9600-7E1", "must be like 9600-8N1")]
    [DataRow("--profile kipp --port PORT --register 5", "ghi_register does not go with ghi_sensor = kipp")]
    [DataRow("--profile kipp --tcp 127.0.0.1:70000", "optional :PORT")]
    [DataRow("--profile kipp --port PORT.absent", "cannot open")]
    [DataRow("--profile kipp --port PORT", "is not a serial port")]
    public void Bad_input_is_refused_with_its_cause(string flags, string cause)
    {
        using Scratch scratch = new();
        string file = scratch.Write("port", "untouched");

        Assert.Contains(cause, Cli.Refused(["probe", .. flags.Split(' ').Select(word => word.Replace("PORT", file))]));
        Assert.AreEqual("untouched", File.ReadAllText(file));
    }

    [TestMethod]
    public void A_device_in_another_format_is_found_and_a_slow_one_is_given_time()
    {
        Finding found = OnFakeLine(new FakeModbusDevice(1, "9600-8N1") { DelayMs = 350 }.Set(0, 640), "renke");

        Assert.AreEqual(640, found.Value);
        Assert.AreEqual(
            "ghi_sensor=renke ghi_timeout_ms=600 ghi_address=1 ghi_line=9600-8N1",
            string.Join(' ', found.Keys.Select(key => $"{key.Key}={key.Value}")));
    }

    [TestMethod]
    public void When_nothing_answers_it_says_what_to_check()
    {
        IOException failure = Assert.ThrowsExactly<IOException>(() => OnFakeLine(FakeModbus.Kipp(2, 100), "kipp"));

        Assert.StartsWith("no answer from address 1 at 19200-8E1", failure.Message);
        Assert.Contains("A and B", failure.Message);
    }

    // The offsets are those of SunSpec's model definitions.
    [TestMethod]
    [DataRow(0, 101, 50, "14=1234 15=-1 24=1 25=2 26=1", "1", 123.4, 655380)]
    [DataRow(50000, 112, 60, "22=17530 32=18420", "1", 1000, 124928)]
    [DataRow(40000, 701, 153, "10=98 116=2 20=1 22=5 120=-1", "1", 9800, 429496730.1)]
    [DataRow(40000, 203, 105, "18=250 22=1 39=7 47=9 54=3", "1", 2500, 7000)]
    [DataRow(40000, 201, 105, "18=-250 22=1 39=7 47=9 54=3", "-1", 2500, 9000)]
    [DataRow(40000, 213, 124, "28=17530 60=18420 68=17530", "1", 1000, 124928)]
    public void Each_SunSpec_model_is_found_at_any_base_with_or_without_an_end(
        int at, int id, int length, string words, string scale, double powerW, double energyWh)
    {
        foreach (bool ignores in new[] { false, true })
        {
            FakeModbusDevice device = new FakeModbusDevice(1, "9600-8N1", at) { IgnoresUnknown = ignores }
                .SetText(at, "SunS").Set(at + 2, 1, 65).Set(at + 69, 64900, 3)
                .Set(at + 74, new int[length + 2]).Set(at + 74, id, length);
            foreach (string[] word in words.Split(' ').Select(word => word.Split('=')))
            {
                int[] numbers = Array.ConvertAll(word, int.Parse);
                device.Set(at + 74 + numbers[0], numbers[1]);
            }

            Finding found = OnFakeLine(device, "sunspec", new Setting("pv_scale", scale, "test"));

            Assert.AreEqual(powerW, found.Value, 1e-9);
            Assert.AreEqual(energyWh, found.EnergyWh, 1e-6);
        }
    }

    [TestMethod]
    public void An_inverter_is_preferred_to_a_meter_before_it()
    {
        const int inverter = FakeModbus.Model + 107;
        FakeModbusDevice device = FakeModbus.SunSpec(1, 203, 105).Set(FakeModbus.Model + 18, -300)
            .Set(inverter, new int[52]).Set(inverter, 103, 50).Set(inverter + 14, 1500);

        Assert.AreEqual(1500, OnFakeLine(device, "sunspec").Value);
    }

    [TestMethod]
    [DataRow("1", 2500)]
    [DataRow("-1", 4000250)]
    public void An_Eastron_meters_energy_is_that_of_the_arrays_direction(string scale, double energyWh)
    {
        FakeModbusDevice meter =
            new FakeModbusDevice(1, "9600-8N1").SetFloat(12, 0).SetFloat(72, 2.5f).SetFloat(74, 4000.25f);

        Assert.AreEqual(energyWh, OnFakeLine(meter, "sdm120", new Setting("pv_scale", scale, "test")).EnergyWh);
    }

    private static Finding OnFakeLine(FakeModbusDevice device, string profile, params Setting[] more)
    {
        FakeClock clock = new();
        FakeModbus ports = new(clock);
        ports.Line.Devices.Add(device);
        Role role = profile.StartsWith('s') ? Role.PvMeasured : Role.Ghi;
        return new Prober(ports, ms => clock.ElapsedMs += ms, TextWriter.Null)
            .Probe(role, [new Setting($"{role.Prefix}_sensor", profile, "test"), .. more]);
    }
}

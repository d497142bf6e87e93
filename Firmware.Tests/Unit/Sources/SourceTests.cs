using System.Collections;
using Heliolog.Channels;
using Heliolog.Numerics;
using Heliolog.Ports;
using Heliolog.Schema;
using Heliolog.Sources;
using Heliolog.Tests.Fakes;

namespace Heliolog.Tests.Sources;

[TestClass]
public sealed class SourceTests
{
    private const string AllSensors = Rig.Pyranometer + Rig.Pyrheliometer + "dhi_sensitivity = 10\n";

    [TestMethod]
    public void Two_converters_work_side_by_side_and_each_takes_its_inputs_in_turn()
    {
        Wired wired = new(AllSensors);
        Assert.AreEqual(1160L, wired.Sources.Begin(1000));
        Assert.AreEqual(1160L, wired.Sources.Poll(1159));
        Assert.AreEqual("- - - 20", wired.Sample(1159));
        Assert.AreEqual(1320L, wired.Sources.Poll(1160));
        Assert.AreEqual("500 - 100 20", wired.Sample(1160));

        // A sample that comes early does not disturb the conversion that is running.
        Assert.AreEqual(1320L, wired.Sources.Begin(1200));
        wired.Sources.Poll(1320);
        Assert.AreEqual("500 800 100 20", wired.Sample(2000));
    }

    [TestMethod]
    public void A_source_that_runs_past_a_sample_is_begun_each_second_from_when_its_round_was_due()
    {
        FakeChips chips = new();
        ChannelSet none = new(Rig.Settings("temp_sensor = none"));
        SourceSet sources = new(none, chips, chips, new ArrayList { new SlowLine() });

        Assert.AreEqual(1300L, sources.Begin(1000));
        Assert.AreEqual(2300L, sources.Begin(2100, lateMs: 100));

        // A poll that is overdue already is made now, not in the past.
        Assert.AreEqual(3400L, sources.Begin(3400, lateMs: 400));
    }

    [TestMethod]
    public void A_stale_value_is_missing()
    {
        Wired wired = new(AllSensors);
        Assert.IsTrue(wired.Channels[Role.Ghi].Fault == SampleFault.NotYet);
        wired.Sources.ReadAtOnce(0);
        Assert.AreEqual("500 800 100 20", wired.Sample(1500));
        Assert.AreEqual("- 800 - -", wired.Sample(1501));
        Assert.IsTrue(wired.Channels[Role.Ghi].Fault == SampleFault.Stale);
        Assert.IsTrue(wired.Channels[Role.Ghi].RawUv == Maths.Missing);
        Expect.Near(8000, wired.Channels[Role.Dni].RawUv, 1e-6);
    }

    [TestMethod]
    public void A_silent_device_costs_only_its_own_channels_and_voids_their_last_values()
    {
        string[] expected = { "- - 100 20", "500 800 100 -", "500 800 - 20" };
        int[] addresses = { 0x48, 0x49, 0x4B };
        for (int i = 0; i < addresses.Length; i++)
        {
            Wired wired = new(AllSensors);
            wired.Sources.ReadAtOnce(0);
            wired.Silent = addresses[i];
            wired.Sources.ReadAtOnce(100);
            Assert.AreEqual(expected[i], wired.Sample(500));
        }
    }

    [TestMethod]
    public void Any_one_lost_transfer_of_a_conversion_gives_no_number()
    {
        // The first conversion is two writes and three reads; one that reads zero has a fourth read.
        for (int lost = 1; lost <= 7; lost++)
        {
            Wired lit = new(Rig.Pyranometer + "temp_sensor = none") { LostTransfer = lost };
            Wired dark = new(Rig.Pyranometer + "temp_sensor = none") { LostTransfer = lost };
            dark.Chips.Ghi = 0;
            lit.Sources.ReadAtOnce(0);
            dark.Sources.ReadAtOnce(0);
            Assert.AreEqual(lost <= 5 ? "- - - -" : "500 - - -", lit.Sample(0));
            Assert.AreEqual(lost <= 6 ? "- - - -" : "0 - - -", dark.Sample(0));
        }
    }

    [TestMethod]
    public void The_thermometer_reads_frost_and_refuses_what_no_air_can_be()
    {
        double[] air = { -100.5, -100, -12, 0, 150, 150.5, -256 };
        string[] expected = { "-", "-100", "-12", "0", "150", "-", "-" };
        Wired wired = new(string.Empty);
        for (int i = 0; i < air.Length; i++)
        {
            wired.Chips.TempAir = air[i];
            wired.Sources.ReadAtOnce(0);
            Assert.AreEqual("- - - " + expected[i], wired.Sample(0));
        }
    }

    [TestMethod]
    public void Both_ends_of_the_range_are_saturated()
    {
        int[] codes = { -32768, -32767, 32751, 32752 };
        Wired wired = new(Rig.Pyranometer);
        for (int i = 0; i < codes.Length; i++)
        {
            wired.Chips.Ghi = codes[i] / 1.28;
            wired.Sources.ReadAtOnce(0);
            wired.Sample(0);
            Assert.IsTrue(wired.Channels[Role.Ghi].Fault == (i is 0 or 3 ? SampleFault.Saturated : SampleFault.None));
        }
    }

    [TestMethod]
    public void A_converter_that_moves_twelve_times_in_steps_of_sixteen_alone_is_flagged()
    {
        Rig rig = new(Rig.Site + Rig.Pyranometer);
        for (int minute = 1; minute <= 28; minute++)
        {
            // Each value comes twice, and 12.5 W/m2 is 16 codes. One finer step clears the chip for good.
            rig.Chips.Ghi = minute == 26 ? 501 : 500 + (12.5 * ((minute + 1) / 2));
            rig.Sample(Rig.Noon + (60 * minute), 60);
            Assert.AreEqual(minute is >= 23 and <= 25, rig.Cell(Table.Record, "flags").IndexOf("adc_12bit") >= 0);
        }
    }

    [TestMethod]
    public void A_silicon_sensor_gets_the_narrowest_range_that_holds_1600_on_any_input()
    {
        // The data sheet gives the input 710 kohm up to ±0.512 V, then 2.4 and 4.9 Mohm. The source has 71 kohm.
        int[] sensitivities = { 159, 200, 500, 1000 };
        double[] codesUv = { 7.8125, 15.625, 31.25, 62.5 }, shares = { 0.90909, 0.90909, 0.97127, 0.98572 };
        for (int i = 0; i < sensitivities.Length; i++)
        {
            Wired wired = new("poa_input = 1\npoa_resistance = 71000\npoa_sensitivity = " + sensitivities[i]);
            wired.Chips.Ghi = 1600 * sensitivities[i] * shares[i] / 10;
            wired.Sources.ReadAtOnce(0);
            Expect.Near(1600, wired.Channels[Role.PoaMeasured].Sample(0), 0.1);
            Expect.Near(codesUv[i], wired.Channels[Role.PoaMeasured].Settings.MicrovoltsPerCode, 0);
        }
    }

    /// <summary>Wants a poll 300 ms into its round.</summary>
    private sealed class SlowLine : IOverlappingSource
    {
        public long Begin(long uptimeMs) => uptimeMs + 300;

        public long Poll(long uptimeMs) => SourceSet.Idle;
    }

    /// <summary>Sources on fake chips, behind a bus that can fail.</summary>
    private sealed class Wired : II2cBus
    {
        private int _transfers;

        public Wired(string keys)
        {
            Channels = new ChannelSet(Rig.Settings(keys));
            Sources = new SourceSet(Channels, this, Chips);
        }

        public FakeChips Chips { get; } = new() { Ghi = 500, Dni = 800, Dhi = 100 };

        public ChannelSet Channels { get; }

        public SourceSet Sources { get; }

        public int Silent { get; set; }

        public int LostTransfer { get; set; }

        /// <summary>The sky's and the air's samples, with a dash for one that is missing.</summary>
        public string Sample(long uptimeMs)
        {
            string values = string.Empty;
            foreach (Role role in new[] { Role.Ghi, Role.Dni, Role.Dhi, Role.TempAir })
            {
                double value = Channels[role].Sample(uptimeMs);
                values += value == Maths.Missing ? " -" : " " + Maths.Round(value);
            }

            return values.Trim();
        }

        public bool Write(int address, byte[] data) => Passes(address) && Chips.Write(address, data);

        public bool WriteRead(int address, byte[] request, byte[] answer) =>
            Passes(address) && Chips.WriteRead(address, request, answer);

        private bool Passes(int address)
        {
            _transfers++;
            return address != Silent && _transfers != LostTransfer;
        }
    }
}

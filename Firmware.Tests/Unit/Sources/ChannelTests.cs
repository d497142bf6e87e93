using Heliolog.Channels;
using Heliolog.Numerics;
using Heliolog.Schema;
using Heliolog.Tests.Fakes;

namespace Heliolog.Tests.Sources;

[TestClass]
public sealed class ChannelTests
{
    private const string Inverter = "kwp = 5\npv_sensor = sunspec\n";
    private const string Meter = "kwp = 5\npv_sensor = sdm120\n";
    private const string Plane = "poa_sensitivity = 10\n";

    [TestMethod]
    public void A_silent_inverter_is_asleep_but_a_silent_meter_is_at_fault()
    {
        Channel inverter = Channels(Inverter)[Role.PvMeasured], meter = Channels(Meter)[Role.PvMeasured];
        Assert.IsTrue(inverter.Silence == SampleFault.Asleep);
        Assert.IsTrue(meter.Silence == SampleFault.NoAnswer);
        Assert.IsTrue(FaultAt(inverter, 0) == SampleFault.Asleep);
        Assert.IsTrue(FaultAt(meter, 0) == SampleFault.Stale);

        inverter.Put(900, expiresMs: 5000);
        meter.Put(900, expiresMs: 5000);
        Assert.IsTrue(FaultAt(inverter, 5001) == SampleFault.Asleep);
        Assert.IsTrue(FaultAt(meter, 5001) == SampleFault.Stale);
    }

    [TestMethod]
    public void A_failure_voids_the_last_value_and_says_what_to_check()
    {
        Channel meter = Channels(Meter)[Role.PvMeasured];
        Assert.AreEqual("no answer yet", meter.Trouble);
        meter.Put(900, expiresMs: 5000);
        meter.Fail(SampleFault.Garbled, "bad checksum");

        Assert.IsTrue(meter.Sample(1000) == Maths.Missing);
        Assert.IsTrue(meter.Fault == SampleFault.Garbled);
        Assert.AreEqual("bad checksum", meter.Trouble);
    }

    [TestMethod]
    public void A_count_of_energy_is_given_once()
    {
        Channel meter = Channels(Meter)[Role.PvMeasured];
        meter.PutEnergy(12.5);

        Expect.Near(12.5, meter.TakeEnergy(), 0);
        Assert.IsTrue(meter.TakeEnergy() == Maths.Missing);
    }

    [TestMethod]
    public void Only_a_sensor_that_is_read_each_second_and_has_said_nothing_has_missed_its_turn()
    {
        // The meter is read every five seconds, and says nothing throughout.
        ChannelSet channels = Channels(Rig.Pyranometer + Meter + "temp_sensor = none");
        Assert.IsTrue(channels.AnyStale(0));

        channels[Role.Ghi].Put(500, expiresMs: 1500);
        Assert.IsFalse(channels.AnyStale(1500));
        Assert.IsTrue(channels.AnyStale(1501));

        channels[Role.Ghi].Fail(SampleFault.NoAnswer);
        Assert.IsFalse(channels.AnyStale(1501));
    }

    [TestMethod]
    public void Any_number_of_light_sensors_is_a_radiometer_but_a_thermometer_or_a_meter_is_none()
    {
        Assert.IsTrue(Channels(Rig.Pyranometer).HasRadiometer);
        Assert.IsTrue(Channels(Rig.Pyranometer + Rig.Pyrheliometer).HasRadiometer);
        Assert.IsFalse(Channels(Meter).HasRadiometer);
    }

    [TestMethod]
    public void The_plane_stands_in_only_where_neither_global_nor_direct_light_is_measured()
    {
        Assert.IsTrue(Channels(Plane).PlaneAlone);
        Assert.IsFalse(Channels(Plane + Rig.Pyranometer).PlaneAlone);
        Assert.IsFalse(Channels(Plane + Rig.Pyrheliometer).PlaneAlone);
        Assert.IsFalse(Channels(Meter).PlaneAlone);
    }

    private static ChannelSet Channels(string keys) => new(Rig.Settings(keys));

    private static SampleFault FaultAt(Channel channel, long uptimeMs)
    {
        channel.Sample(uptimeMs);
        return channel.Fault;
    }
}

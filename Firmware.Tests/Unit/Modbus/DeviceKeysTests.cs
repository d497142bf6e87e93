using Heliolog.Schema;
using Heliolog.Settings;
using Heliolog.Tests.Fakes;

namespace Heliolog.Tests.Modbus;

[TestClass]
public sealed class DeviceKeysTests
{
    private const string Broker = "kwp = 5\nid = roof\nmqtt = mqtt://broker.invalid\npv_sensor = mqtt\n";

    [TestMethod]
    public void A_device_needs_no_sensitivity_and_starts_from_the_format_that_it_is_sold_with()
    {
        SensorSettings[] sensors = Rig.Settings(
            "ghi_sensor = Kipp\ndni_sensor = renke\ndhi_sensor = imt\ndhi_line = 38400 8n2\n"
            + "kwp = 5\npv_sensor = sunspec\npv_tcp = Inverter.lan").Sensors;

        Assert.IsTrue(sensors[0].Fitted && !sensors[0].OnI2c);
        Assert.AreEqual(
            "19200-8E1 4800-8N1 38400-8N2",
            sensors[0].Modbus!.Line + " " + sensors[1].Modbus!.Line + " " + sensors[2].Modbus!.Line);
        ModbusSettings inverter = sensors[Role.PvMeasured.Index].Modbus!;
        Assert.AreEqual("inverter.lan:502", inverter.Host + ":" + inverter.Port);
    }

    [TestMethod]
    public void Keys_that_cannot_work_are_refused_with_the_cause()
    {
        Refused("ghi_sensor = kipp\ndni_sensor = kipp", "dni_address is also that of ghi");
        Refused("ghi_sensor = kipp\ndni_sensor = eko\ndni_line = 19200-8N1", "dni_address is also that of ghi");
        Refused("ghi_sensor = custom\ndhi_sensor = custom", "dhi_address is also that of ghi");
        Refused("ghi_sensor = sunspec", "must be one of ads1115|kipp");
        Refused("ghi_sensor = kipp\nghi_scale = 0", "ghi_scale must not be 0");
        Refused("ghi_sensor = kipp\nghi_tcp = http://gateway", "must be a host's name");
        Refused("ghi_sensor = kipp\nghi_line = 960-8N1", "must be like 9600-8N1");
        Refused("ghi_address = 2", "line 1: ghi_address does not go with ghi_sensor = ads1115");
        Refused("pv_sensor = sunspec", "pv_sensor needs kwp");
        Refused("kwp = 5\npv_sensor = mqtt\npv_topic = a", "pv_sensor = mqtt needs a broker");
        Refused(Broker, "pv_sensor = mqtt needs pv_topic");
        Refused(Broker + "pv_topic = solar/+/power", "no + or #");
        Refused(Broker + "pv_topic = heliolog/roof/request", "this station's own");
    }

    [TestMethod]
    public void A_thermometer_that_version_1_cannot_know_is_saved_as_its_comment()
    {
        SavedForm form = new();

        Assert.AreEqual("#later temp_sensor = custom\n", form.Line(new Setting("temp_sensor", "custom", "test")));
        Assert.AreEqual("temp_sensor = None\n", form.Line(new Setting("temp_sensor", "None", "test")));
    }

    private static void Refused(string keys, string cause) => Expect.Contains(cause, Rig.Refusal(keys));
}

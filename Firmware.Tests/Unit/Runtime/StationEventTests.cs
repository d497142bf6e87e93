using Heliolog.Tests.Fakes;

namespace Heliolog.Tests.Runtime;

[TestClass]
public sealed class StationEventTests
{
    private const string Settings = Rig.Site + Rig.Pyranometer;

    [TestMethod]
    public void Each_boot_gives_its_version_and_cause_and_describes_the_station()
    {
        OfflineStation roof = new(Settings);
        roof.Run(10);
        Expect.Contains(",boot,note,\"version=1.1.0 cause=\"\"first start\"\"\"\n", roof.Events);
        Expect.Contains(",station,note,version=1.1.0 format=1 latitude=40 longitude=0 ", roof.Events);
        Assert.IsTrue(roof.Events.IndexOf(",setting,") < 0, roof.Events);

        roof.Station.PrepareRestart("low memory");
        Expect.Contains(",partial time_untrusted,", roof.LastRecord);
        Expect.Contains("cause=\"\"low memory\"\"", EventsOfReboot(roof));
        string events = EventsOfReboot(roof);
        Expect.Contains("cause=\"\"power cut or watchdog\"\"", events);
        Expect.Contains(" latitude=40 ", events);
        Assert.IsTrue(events.IndexOf(",setting,") < 0, events);
    }

    [TestMethod]
    public void A_changed_key_gives_its_old_and_new_value_as_the_next_record_begins()
    {
        OfflineStation roof = new(Settings);
        roof.Network.AnswerMs = (Rig.Noon + 1) * 1000;
        roof.Run(20);
        roof.Events = string.Empty;
        roof.Serial.Type("set ghi_sensitivity=8.5 kwp=4 name=shed\n");
        roof.Run(50);
        Assert.AreEqual(4, roof.Events.Split('\n').Length, roof.Events);
        Assert.IsTrue(roof.Events.StartsWith("2026-06-21T12:01:00Z,"), roof.Events);
        Expect.Contains(",setting,note,name=shed was=\n", roof.Events);
        Expect.Contains(",setting,note,ghi_sensitivity=8.5 was=10\n", roof.Events);
        Expect.Contains(",setting,note,kwp=4 was=1\n", roof.Events);
        Assert.IsTrue(EventsOfReboot(roof).IndexOf(",setting,") < 0, roof.Events);
    }

    [TestMethod]
    public void The_keys_of_an_earlier_kind_of_sensor_are_logged_as_emptied()
    {
        OfflineStation roof = new(Settings);
        roof.Run(20);
        roof.Serial.Type("set ghi_sensitivity= ghi_sensor=kipp\n");
        roof.Run(50);
        Expect.Contains(",setting,note,ghi_sensor=kipp was=ads1115\n", roof.Events);
        Expect.Contains(",setting,note,ghi_sensitivity= was=10\n", roof.Events);
        Assert.IsTrue(EventsOfReboot(roof).IndexOf(",setting,") < 0, roof.Events);
    }

    [TestMethod]
    public void A_change_just_before_a_power_cut_is_logged_after_it()
    {
        OfflineStation roof = new(Settings);
        roof.Run(20);
        roof.Serial.Type("set kwp=4\n");
        roof.Run(5);
        Assert.IsTrue(roof.Events.IndexOf("kwp=4") < 0, roof.Events);
        Expect.Contains(",setting,note,kwp=4 was=1\n", EventsOfReboot(roof));
    }

    [TestMethod]
    public void A_password_is_only_said_to_have_changed()
    {
        OfflineStation roof = new(Settings + "wifi_ssid = lab\nwifi_password = hunter22\n");
        roof.Run(20);
        roof.Serial.Type("set wifi_password=swordfish\n");
        roof.Run(50);
        Expect.Contains(",setting,note,wifi_password changed\n", roof.Events);
        Assert.IsTrue(roof.Events.IndexOf("hunter") < 0 && roof.Events.IndexOf("fish") < 0, roof.Events);
    }

    [TestMethod]
    public void A_new_card_is_given_the_station_as_it_is_then()
    {
        OfflineStation roof = new(Settings);
        roof.Serial.Type("set kwp=4\n");
        roof.Run(70);
        roof.Events = string.Empty;
        roof.Card.Present = true;
        roof.Run(70);
        Expect.Contains(",station,note,version=1.1.0 ", roof.Events);
        Expect.Contains(" kwp=4 ", roof.Events);
    }

    [TestMethod]
    public void A_step_of_the_clock_says_who_made_it_and_how_far()
    {
        OfflineStation roof = new(Settings);
        roof.Network.AnswerMs = Rig.Noon * 1000;
        roof.Run(10);
        Assert.IsTrue(roof.Events.IndexOf("clock_step") < 0, roof.Events);
        roof.Serial.Type("time 2026-06-21T11:00:10Z\n");
        roof.Run(3);
        Expect.Contains(
            ",clock_step,note,\"the console moved the clock by -3600 s, from 2026-06-21T12:00:1", roof.Events);
    }

    private static string EventsOfReboot(OfflineStation roof)
    {
        roof.Events = string.Empty;
        roof.Reboot();
        roof.Run(10);
        return roof.Events;
    }
}

using Heliolog.Settings;
using Heliolog.Tests.Fakes;

namespace Heliolog.Tests.Settings;

[TestClass]
public sealed class NetworkSettingsTests
{
    [TestMethod]
    public void No_host_is_reached_unless_it_is_named()
    {
        NetworkSettings network = Rig.Settings(string.Empty).Network;
        Assert.IsFalse(network.HasBroker);
        Assert.AreEqual(string.Empty, network.TimeServer + network.Ssid + network.Host);
    }

    [TestMethod]
    public void A_URL_gives_the_host_the_port_and_TLS()
    {
        NetworkSettings network = Rig.Settings("id = Roof-1\nmqtt = MQTTS://Broker.invalid:8884/").Network;
        Assert.AreEqual("Roof-1 broker.invalid 8884", network.Id + " " + network.Host + " " + network.Port);
        Assert.IsTrue(network.Tls);
    }

    [TestMethod]
    public void A_wrong_URL_is_refused_without_being_quoted()
    {
        string urls = "mqtt://me:hunter2@h hunter2 http://hunter2 mqtt://h:hunter2 mqtt://h/hunter2 "
            + "mqtt://h:0 mqtt://h:65536 mqtt://";
        foreach (string url in urls.Split(' '))
        {
            string refusal = Rig.Refusal("id = a\nmqtt = " + url);
            Expect.Contains("line 2: mqtt must", refusal);
            Assert.IsTrue(refusal.IndexOf("hunter2") < 0, refusal);
        }
    }

    [TestMethod]
    public void An_id_cannot_change_the_shape_of_a_topic()
    {
        foreach (string id in "a/b,a+b,a#b,a b,$SYS,a\"b,aéb".Split(','))
        {
            Expect.Contains("id may hold only", Rig.Refusal("id = " + id));
        }

        Expect.Contains("needs an id", Rig.Refusal("mqtt = mqtt://broker.invalid"));
    }

    [TestMethod]
    public void A_network_name_or_key_that_the_board_would_drop_is_refused()
    {
        string name = "wifi_ssid = " + new string('a', 30), key = "wifi_password = " + new string('a', 62);
        Assert.AreEqual("accepted", Rig.Refusal(name + "a\n" + key + "a"));
        Expect.Contains("wifi_ssid must be at most 31", Rig.Refusal(name + "aa"));
        Expect.Contains("wifi_ssid must be at most 31 bytes", Rig.Refusal(name + "é"));
        Expect.Contains("wifi_password must be at most 63", Rig.Refusal(key + "aa"));
        Expect.Contains("wifi_password must be at most 63 bytes", Rig.Refusal(key + "é"));
    }
}

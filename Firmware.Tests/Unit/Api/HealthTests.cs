using Heliolog.Api;
using Heliolog.Numerics;
using Heliolog.Ports;
using Heliolog.Tests.Fakes;
using Heliolog.Tests.Mqtt;
using Heliolog.Tests.Terminal;

namespace Heliolog.Tests.Api;

[TestClass]
public sealed class HealthTests
{
    private const string Topic = "heliolog/roof/health";

    [TestMethod]
    public void A_sound_station_has_no_problem_and_tells_its_newest_seqs()
    {
        Session session = new(OnlineStation.Online + "name = North\n");
        session.Online.Network.SignalDbm = -67;
        session.Online.Run(130);
        string status = session.Ask("status");
        Expect.Contains(
            "\"id\":\"roof\",\"name\":\"North\",\"logging\":true,\"problem\":null,\"alarms\":\"\",", status);
        Expect.Contains("\"reset_cause\":\"first start\",\"rssi_dbm\":-67,", status);
        int events = session.Broker.On("heliolog/roof/event").Length;
        Expect.Contains(
            "\"record_seq\":2,\"dropout_seq\":0,\"day_seq\":0,\"outlook_seq\":0,\"event_seq\":" + events, status);
    }

    [TestMethod]
    public void A_station_that_is_not_logging_says_so_in_a_retained_message()
    {
        Session session = new("ghi_sensitivity = 10\nid = roof\nmqtt = mqtt://broker.invalid\n");
        session.Online.Run(5);
        Expect.Contains(
            "\"logging\":false,\"problem\":\"not set up, so not logging: set latitude and longitude\"", Last(session));
        foreach (BrokerMessage message in session.Broker.Heard)
        {
            Assert.IsTrue(message.Topic != Topic || message.Retained);
        }
    }

    [TestMethod]
    public void A_problem_goes_out_when_it_begins_and_when_it_ends()
    {
        Session session = new(OnlineStation.Online);
        session.Online.Run(60);
        session.Online.Chips.Dni = Maths.Missing;
        session.Online.Card.Present = false;
        session.Online.Run(270);
        Expect.Contains("\"problem\":\"no readings from dni; the card is out, or cannot be read\"", Last(session));
        session.Online.Chips.Dni = 700;
        session.Online.Card.Present = true;
        session.Online.Run(85);
        Expect.Contains("\"problem\":null", Last(session));
    }

    [TestMethod]
    public void The_clock_the_flash_an_alarm_and_the_network_are_each_named()
    {
        OnlineStation clockless = new(OnlineStation.Online, new FakeSerialLine(), new FakeBroker());
        clockless.Chips.Rtc = null;
        Expect.Contains("the clock is not set", Problem(clockless));

        OnlineStation roof = new(OnlineStation.Online, new FakeSerialLine(), new FakeBroker { Reachable = false });
        Assert.AreEqual("no link to the broker: connection refused", Problem(roof));
        roof.Network.Fault = "the Wi-Fi password is wrong";
        roof.View.Events.Raise("array_low", "6 % under the model");
        Assert.AreEqual("alarm: array low. 6 % under the model; the Wi-Fi password is wrong", Problem(roof));
        roof.Flash.Present = false;
        roof.Run(130);
        Expect.Contains("the flash has failed", Problem(roof));
    }

    private static string Problem(OnlineStation roof)
    {
        roof.Run(5);
        return Problems.Of(roof.View);
    }

    private static string Last(Session session)
    {
        string[] messages = session.Broker.On(Topic);
        return messages[messages.Length - 1];
    }
}

using Heliolog.Events;
using Heliolog.Schema;
using Heliolog.State;
using Heliolog.Tests.Fakes;
using Heliolog.Text;

namespace Heliolog.Tests.Events;

[TestClass]
public sealed class EventLogTests
{
    [TestMethod]
    public void A_detail_is_quoted_where_it_must_be_and_stays_on_one_line()
    {
        EventLog events = new();
        events.Note("card", "in");
        events.Note("card", "a \"new\" one,\nat 20 °C");
        Assert.AreEqual(
            "2026-06-21T12:00:00Z,1,card,note,in\n2026-06-21T12:00:00Z,2,card,note,\"a \"\"new\"\" one, at 20 °C\"\n",
            Drain(events));
    }

    [TestMethod]
    public void A_long_detail_is_cut_between_characters()
    {
        EventLog events = new();
        events.Note("card", "," + new string('é', 300));
        string row = Drain(events);
        Assert.IsTrue(row.EndsWith("éé\"\n"));
        Assert.AreEqual(33 + 401 + 3, new TextBuffer(0).Append(row).Length);
    }

    [TestMethod]
    public void An_alarm_is_raised_once_until_it_is_cleared_even_across_a_restart()
    {
        EventLog before = new(), after = new();
        before.Clear("shadow", "gone");
        before.Raise("shadow", "first");
        before.Raise("shadow", "second");
        before.Raise("array_low", "6 %");
        Assert.AreEqual(2, Drain(before).Split('\n').Length - 1);
        StateWriter state = new();
        before.Save(state);
        after.Load(new StateReader(state.ToArray()));
        Assert.AreEqual("shadow array_low", after.Alarms);
        Assert.AreEqual("first", before.DetailOf("shadow"));
        Assert.AreEqual(string.Empty, after.DetailOf("shadow"));

        after.Raise("shadow", "third");
        after.Raise("array_low", "7 %");
        after.Raise("array_low", "8 %");
        after.Clear("shadow", "gone");
        after.Clear("shadow", "still gone");
        Assert.AreEqual("2026-06-21T12:00:00Z,1,shadow,cleared,gone\n", Drain(after));
        Assert.AreEqual("array_low", after.Alarms);
        Assert.AreEqual("7 %", after.DetailOf("array_low") + after.DetailOf("shadow"));
    }

    [TestMethod]
    public void A_flood_of_events_is_bounded_and_counted()
    {
        EventLog events = new();
        for (int i = 0; i < 30; i++)
        {
            events.Note("card", "in");
        }

        Expect.Contains(",25,events_lost,note,6 events", Drain(events));
    }

    [TestMethod]
    public void The_description_has_site_calibration_and_array_but_nothing_of_the_network()
    {
        EventLog events = new();
        StationEvents.Describe(events, Rig.Settings(
            Rig.Site + Rig.Pyranometer
            + "name = the \"old\" roof\nid = roof\nwifi_ssid = lab\nwifi_password = hunter22\n"));
        string rows = Drain(events);
        Expect.Contains(",1,station,note,\"version=1.1.0 format=1 name=\"\"the \"\"\"\"old\"\"\"\" roof\"\" ", rows);
        foreach (string pair in "latitude=40 ghi_sensitivity=10 ghi_offset=0 tilt=40 kwp=1 id=roof".Split(' '))
        {
            Expect.Contains(pair, rows);
        }

        Assert.IsTrue(rows.IndexOf("wifi") < 0 && rows.IndexOf("hunter") < 0 && rows.IndexOf("dni_sensi") < 0, rows);
    }

    private static string Drain(EventLog events)
    {
        Rig rig = new(string.Empty);
        string rows = string.Empty;
        while (events.Waiting)
        {
            events.WriteNext(rig, Rig.Noon);
            rows += rig.Line(Table.Event) + "\n";
        }

        return rows;
    }
}

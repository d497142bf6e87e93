using System.Text.RegularExpressions;
using Heliolog.Tests.Collecting;
using Heliolog.Tests.Reporting;

namespace Heliolog.Tests.Web;

/// <summary>What the pages say of a station.</summary>
[TestClass]
public sealed class FleetPageTests
{
    private static readonly ScriptedStation Roof = new(ScriptedStation.Current) { Start = Desk.Noon.AddHours(-1) };

    [TestMethod]
    [DataRow(TestStore.Sqlite)]
    [DataRow(TestStore.Server)]
    public void Todays_light_and_energy_stand_against_the_forecast(string kind)
    {
        using Desk desk = new(kind);

        // An hour at 500 W/m² and 3 kW, under a clear sky of 1,000 W/m².
        const string Cells = ",\"ghi_clear\":1000,\"pv_w\":3000,\"pv_remaining_kwh\":7,\"pv_measured_w\":2500";
        desk.Hear(Enumerable.Range(1, 61).Select(seq => Desk.Parse("roof/record", Roof.Record(seq, Cells))));
        desk.Hear(
            "roof/outlook",
            """
            {"type":"outlook","date":"2026-06-21","pv_p10_kwh":11,"pv_p50_kwh":22,"pv_p90_kwh":33,
            "seq":1,"series":482913}
            """);

        // A state that is hours ahead of the records, as during a backlog, is not theirs.
        desk.Hear("roof/state", """{"type":"state","time":"2026-06-21T18:00:00Z","ghi_kwh_m2":8,"pv_kwh":40}""");
        desk.Now = desk.Now.AddMinutes(3);

        string text = Words(desk.Fleet());
        Assert.Contains("The station is well No rows are missing.", text);
        Assert.Contains("heard 3 min ago Today, until 12:01", text);
        Assert.Contains("Light 0.50 kWh/m² 50 % of a clear sky Modelled energy 3.00 kWh 7.00 more expected", text);
        Assert.Contains("Measured energy 2.50 kWh Forecast 22.0 kWh, likely 11.0 to 33.0", text);

        desk.Hear("roof/state", """{"type":"state","time":"2026-06-21T12:01:00Z","ghi_kwh_m2":4.25,"pv_kwh":18.5}""");
        Assert.MatchesRegex("Light 4.25 .* Modelled energy 18.5 ", Words(desk.Station()));
        desk.Now = desk.Now.AddDays(2);
        Assert.MatchesRegex("Silent .* The station has stopped sending. 21 Jun 2026, until", Words(desk.Fleet()));
    }

    [TestMethod]
    public void The_firmwares_own_troubles_are_told_once_and_go_when_they_are_mended()
    {
        FirmwareStation roof = new("name = The lab's roof\n");
        using Desk desk = new(stations: roof);
        desk.Pass(70);
        Assert.MatchesRegex("The station is well .* The lab's roof Well", Words(desk.Fleet()));

        roof.Board.Card.Present = false;
        desk.Pass(180);
        Assert.MatchesRegex("needs attention .* ago The card is out, or cannot be read. Today", Words(desk.Fleet()));

        roof.Board.Card.Present = true;
        desk.Pass(180);
        Assert.Contains("The station is well", desk.Fleet());
        desk.Hear("roof/status", "offline");
        Assert.MatchesRegex("needs attention .* Offline", Words(desk.Fleet()));
        desk.Hear("roof/status", "");
        Assert.Contains("Retired", desk.Fleet());
        Assert.DoesNotContain("needs attention", desk.Fleet());
    }

    [TestMethod]
    public void An_alarm_of_any_kind_is_shown_in_its_own_words_until_it_is_cleared()
    {
        using Desk desk = new();
        Event(desk, 1, "bird_on_dome", "raised", "a bird sits on the dome");
        Event(desk, 2, "cable_chewed", "raised", "");
        Health(desk, 2, "bird_on_dome cable_chewed", "alarm: bird on dome. A crow: shoo it; alarm: cable chewed");
        Assert.Contains(
            "just now A bird sits on the dome. Since 21 Jun 2026. Cable chewed. Since 21 Jun 2026. No records",
            Words(desk.Fleet()));

        // The event that clears the second is lost, and a repeat of the first comes late.
        Event(desk, 3, "bird_on_dome", "cleared", "it has flown");
        Event(desk, 1, "bird_on_dome", "raised", "a bird sits on the dome");
        Health(desk, 4, "", "");
        Assert.Contains("The station is well, but 1 row is missing No row has been given up.", Words(desk.Fleet()));
    }

    [TestMethod]
    public void A_station_with_one_tilted_sensor_shows_the_light_on_its_plane()
    {
        using Desk desk = new();
        desk.Hear(Enumerable.Range(1, 61).Select(seq =>
            Desk.Parse("roof/record", Roof.Record(seq).Replace("ghi", "poa_measured"))));
        Assert.Contains("Light 0.50 kWh/m² on the array's plane", Words(desk.Fleet()));
        Assert.Contains("In the plane (POA)", Words(desk.Station()));
    }

    [TestMethod]
    public void The_first_releases_health_is_put_into_words()
    {
        using Desk desk = new();
        desk.Hear("roof/health", """{"type":"health","card":"full","flash":"failed","time_trusted":false}""");
        Assert.Contains("The card is full. The flash has failed. The clock is not set.", Words(desk.Fleet()));
    }

    [TestMethod]
    public void A_station_of_the_first_release_is_well_only_while_it_sends_records()
    {
        const string Health = """{"type":"health","card":"ok","flash":"ok","time_trusted":true}""";
        using Desk desk = new();
        desk.Hear("roof/health", Health);
        Assert.MatchesRegex("needs attention .* sends no records", Words(desk.Fleet()));

        desk.Hear("roof/record", new ScriptedStation(ScriptedStation.FirstRelease).Record(1));
        Assert.Contains("The station is well", desk.Fleet());

        desk.Now = desk.Now.AddMinutes(15);
        desk.Hear("roof/health", Health);
        Assert.MatchesRegex("needs attention .* sends no records", Words(desk.Fleet()));
    }

    [TestMethod]
    [DataRow("record", "12:01")]
    [DataRow("health", "12:00")]
    public void A_record_with_a_far_higher_seq_neither_freezes_the_day_nor_leaves_a_hole(string next, string until)
    {
        using Desk desk = new();
        desk.Hear(Enumerable.Range(1, 60).Select(seq => Desk.Parse("roof/record", Roof.Record(seq))));
        desk.Hear("roof/record", Roof.Record(5).Replace("\"seq\":5", "\"seq\":900000000"));

        const string Health = """{"type":"health","problem":null,"series":482913,"record_seq":60}""";
        desk.Hear($"roof/{next}", next == "record" ? Roof.Record(61) : Health);

        Assert.MatchesRegex($"No rows are missing.* Today, until {until}", Words(desk.Fleet()));
    }

    [TestMethod]
    public void In_a_large_fleet_the_troubled_come_first_and_any_station_can_be_found()
    {
        static string[] Ids(string page) =>
            [.. Regex.Matches(page, @"station\?id=(\w+)").Select(link => link.Groups[1].Value)];

        using Desk desk = new();
        desk.Hear(Enumerable.Range(10, 30).Select(i => Desk.Parse($"s{i}/status", i == 33 ? "offline" : "online")));

        Assert.Contains("1 of 30 stations needs attention", desk.Fleet());
        Assert.AreEqual("s33", Ids(desk.Fleet())[0]);
        Assert.HasCount(30, Ids(desk.Fleet()).Union(Ids(desk.Fleet(page: 2))));
        Assert.AreEqual("s27", Ids(desk.Fleet(find: "S27")).Single());
    }

    private static string Words(string page) => Logbook.VisibleText(page.Split("<main>")[1].Split("</main>")[0]);

    private static void Event(Desk desk, int seq, string kind, string state, string detail) => desk.Hear(
        "roof/event",
        $$"""
        {"type":"event","time":"2026-06-21T12:00:00Z","seq":{{seq}},"kind":"{{kind}}","state":"{{state}}",
        "detail":"{{detail}}","series":482913}
        """);

    private static void Health(Desk desk, int seq, string alarms, string problem) => desk.Hear(
        "roof/health",
        $$"""{"type":"health","problem":"{{problem}}","alarms":"{{alarms}}","series":482913,"event_seq":{{seq}}}""");
}

using Heliolog.Host.Logged;
using Heliolog.Tests.Support;

namespace Heliolog.Tests.Reporting;

[TestClass]
public sealed class EventTests
{
    private static readonly string[] June =
    [
        "2026-06-01T00:00:00Z boot note version=1.1.0 cause=\"power cut or watchdog\"",
        "2026-06-01T00:00:00Z station note version=1.1.0 name=\"The \"\"old\"\" roof, øst\" time_zone=+02:00",
        "2026-06-01T00:00:00Z station note latitude=55.79 longitude=12.53 kwp=5 tilt=30 later_key=1",
        "2026-06-02T08:00:00Z card raised no card in the slot",
        "2026-06-03T08:00:00Z sensor_tilt raised GHI leans 3 degrees to the east",
        "2026-06-04T08:00:00Z card cleared ",
        "2026-06-05T08:00:00Z setting note kwp=10 was=5",
        "2026-06-05T09:00:00Z setting note wifi_password changed",
        "2026-06-07T00:00:00Z station note version=1.2.0 name=Shed latitude=40 longitude=-3.7 kwp=10",
    ];

    [TestMethod]
    public void The_keys_are_those_of_their_time_and_a_new_run_replaces_them_all()
    {
        using Logbook log = new();
        log.Events(June);
        long change = new DateTimeOffset(2026, 6, 5, 8, 0, 0, default).ToUnixTimeSeconds();

        StationHistory history = new(LoggedEvent.Read(LoggerSearch.Find(log["in"]).Single()));

        Assert.AreEqual(("5", "10"), (history.At(change)["kwp"], history.At(change + 1)["kwp"]));
        Assert.AreEqual("The \"old\" roof, øst", history.At(change)["name"]);
        Assert.AreEqual("kwp latitude longitude name version", string.Join(' ', history.Latest.Keys.Order()));
        Assert.HasCount(3, history.States);
    }

    [TestMethod]
    [DataRow("flash", "The internal flash has failed")]
    [DataRow("low_memory", "The logger is short of memory")]
    [DataRow("i2c_dead", "The indoor I2C bus is dead")]
    public void An_alarm_of_the_board_itself_is_told_in_words(string kind, string words)
    {
        using Logbook log = new();
        log.Events($"2026-06-02T08:00:00Z {kind} raised ");
        log.Records(Logbook.Minutes("2026-06-03T12:00:00Z", 2));

        log.Report();

        Assert.Contains($"1 open alarm {words}", log.Text);
    }

    [TestMethod]
    public void A_span_shows_the_settings_and_alarms_of_its_own_time()
    {
        using Logbook log = new();
        log.Events(June);
        log.Records(Logbook.Minutes("2026-06-03T12:00:00Z", 2));

        string error = log.Report("--from", "2026-06-03", "--to", "2026-06-03", "--lat", "1", "--lon", "12.53").Error;

        Assert.MatchesRegex("The \"old\" roof, øst .* 55.79° N, 12.53° E", log.Text);
        Assert.Contains("2 open alarms The card is missing or failing , since 2 Jun 2026", log.Text);
        Assert.Contains("A sensor is not level , since 3 Jun 2026", log.Text);
        Assert.Contains("noted 1 event and raised 1 alarm", log.Text);
        Assert.Contains("logged its own latitude, so what was given is not used", error);
        Assert.AreEqual("5", log.Column("out/events.csv", "seq"));
    }

    [TestMethod]
    public void Events_and_changes_are_told_in_plain_words()
    {
        using Logbook log = new();
        log.Events(June);
        log.Write("in/records.csv", "time,seq,ghi,pv_w,solar_zenith", "2026-06-03T12:00:00Z,1,500.0,2000.0,40.00",
            "2026-06-08T12:00:00Z,2,500.0,4000.0,40.00", "");

        log.Report("--time-zone", "+02:00");

        string[] texts =
        [
            "1 open alarm A sensor is not level , since 3 Jun 2026, 10:00: GHI leans 3 degrees to the east",
            "The logger started Version 1.1.0; cause: power cut or watchdog",
            "4 Jun 2026, 10:00 Cleared: The card is missing or failing",
            "A setting changed kwp went from 5 to 10",
            "wifi_password changed",
            "7 Jun 2026, 02:00 version 1.1.0 1.2.0",
            "The site changed within this span, from 55.79° N, 12.53° E",
            "At first a 5 kWp array at a tilt of 30° and an azimuth of 180°, and at the end a 10 kWp array",
        ];
        Array.ForEach(texts, text => Assert.Contains(text, log.Text));
    }

    [TestMethod]
    public void The_outlooks_that_were_made_are_scored_but_not_on_a_day_when_the_settings_changed()
    {
        using Logbook log = new();
        log.Events(June[..3]);
        log.Write("in/days.csv", "date,coverage,pv_kwh,seq,flags", "2026-06-01,1.000,22.000,1,",
            "2026-06-02,1.000,31.000,2,", "2026-06-03,1.000,47.800,3,settings_changed", "");
        log.Write("in/outlooks.csv", "date,pv_p10_kwh,pv_p50_kwh,pv_p90_kwh,seq", "2026-06-01,10.000,20.000,30.000,1",
            "2026-06-02,10.000,25.000,30.000,2", "2026-06-03,2.900,4.000,6.000,3", "");

        log.Report();

        Assert.Contains("on 1 of 2 whole days with a forecast", log.Text);
        Assert.Contains("P50 was off by 4.00 kWh on average, on days of 26.5 kWh", log.Text);
        Assert.Contains("Not scored: 1 day on which the settings changed", log.Text);
    }

    [TestMethod]
    [DataRow("=1+1", "'=1+1", "\"'=1+1\"")]
    [DataRow("-2+3", "'-2+3", "\"'-2+3\"")]
    [DataRow("\t@SUM(A1)", "' @SUM(A1)", "\"' @SUM(A1)\"")]
    [DataRow("+a, \"b\"", "\"'+a, \"\"b\"\"\"", "\"'+a, \"\"b\"\"\"")]
    [DataRow("<img src=x> ø", "<img src=x> ø", "\"<img src=x> ø\"")]
    public void An_events_text_stays_text(string detail, string csv, string toa5)
    {
        using Logbook log = new();
        log.Events($"2026-06-01T00:00:00Z <b> raised {detail}");

        log.Report();

        Assert.EndsWith($",raised,{csv}\n", log.Read("out/events.csv"));
        Assert.EndsWith($"\"2026-06-01 00:00:00\",1,\"<b>\",\"raised\",{toa5}\r\n", log.Read("out/events.dat"));
        Assert.Contains(detail.Trim(), log.Text);
        Assert.DoesNotMatchRegex("<img|<b>:|<b><b>", log.Read("out/report.html"));
    }

    [TestMethod]
    public void A_flood_of_events_keeps_the_page_small()
    {
        using Logbook log = new();
        string detail = new('<', 900);
        log.Events([.. Enumerable.Range(0, 3000).Select(i => $"2026-06-01T00:00:00Z k{i} raised {detail}")]);

        log.Report();

        Assert.Contains("3,000 open alarms", log.Text);
        Assert.IsLessThan(1_000_000, new FileInfo(log["out/report.html"]).Length);
    }

    [TestMethod]
    public void The_page_of_a_replay_has_its_events()
    {
        using Logbook log = new();
        log.Write("a.csv", "time,ghi", "2026-04-15T12:01Z,500", "2026-04-15T12:02Z,500");

        Cli.Ok("replay", log["a.csv"], "--lat", "1", "--lon", "2", "--kwp", "7.5", "--out", log["out"]);

        Assert.MatchesRegex("Events The logger noted .* kwp 7.5", log.Text);
    }
}

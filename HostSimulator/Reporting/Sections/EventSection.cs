using Heliolog.Host.Logged;
using Heliolog.Host.Reporting.Data;

namespace Heliolog.Host.Reporting.Sections;

/// <summary>What the logger noted of itself, and the alarms that it has not cleared.</summary>
internal static class EventSection
{
    private const int MaxUnfolded = 12, MaxAlarms = 20;

    /// <summary>For the top of the page.</summary>
    public static Html OpenAlarms(EventList list, SiteClock clock)
    {
        IEnumerable<Html> items = list.OpenAlarms.Take(MaxAlarms).Select(alarm => Html.Of(
            $"<li><b>{Say.Short(EventWords.Alarm(alarm.Kind))}</b>, since {clock.Time(alarm.Time)}{Rest(alarm)}</li>"));
        string heading = Say.Count(list.OpenAlarms.Count, "open alarm");
        return list.OpenAlarms.Count == 0
            ? Html.Empty
            : Html.Of($"<div class='cautions alarms'><h2>{heading}</h2><ul>{items}</ul></div>");
    }

    public static Html Of(EventList list, Excerpt excerpt)
    {
        string[][] rows = [.. list.NewestFirst.Select(next => Row(next, excerpt.Clock))];
        string open = list.OpenAlarms.Count == 0 ? " No alarm is open." : "";
        string cut = list.Count > rows.Length ? $" The newest {rows.Length} are listed; events.csv has them all." : "";
        string finding = list.Count > 0
            ? $"The logger noted {Say.Count(list.Count, "event")} and raised "
                + $"{(list.Raised == 0 ? "no alarm" : Say.Count(list.Raised, "alarm"))}.{open}{cut}"
            : excerpt.Station.History.States.Count > 0 ? $"The logger noted nothing in this span.{open}"
            : "There are no events. A logger of version 1.0 keeps none, so it cannot tell of alarms or changes.";
        return Page.Section(
            "Events",
            Page.Paragraph(finding),
            Table(rows.Take(MaxUnfolded)),
            rows.Length > MaxUnfolded ? Page.Folded("Earlier events", Table(rows.Skip(MaxUnfolded))) : Html.Empty);
    }

    public static Html Table(IEnumerable<LoggedEvent> events, SiteClock clock) =>
        Table([.. events.Select(logged => Row(logged, clock))]);

    private static string Rest(LoggedEvent alarm) => alarm.Detail == "" ? "" : $": {Say.Short(alarm.Detail)}";

    private static string[] Row(LoggedEvent logged, SiteClock clock)
    {
        (string what, string detail) = EventWords.Of(logged);
        return [clock.Time(logged.Time), Say.Short(what), Say.Short(detail)];
    }

    private static Html Table(IEnumerable<string[]> rows) => rows.Any()
        ? Html.Of($"<div class='events'>{Page.Table(["Time", "Event", "Detail"], rows, textColumns: 3)}</div>")
        : Html.Empty;
}

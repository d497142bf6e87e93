using Heliolog.Host.Logged;
using Heliolog.Host.Reporting.Data;
using Heliolog.Host.Reporting.Sections;
using Heliolog.Sun;

namespace Heliolog.Host.Reporting;

/// <summary>report.html: a span of a logger's tables as one page of under 5 MB, however long the span.</summary>
internal static class Report
{
    public const string FileName = "report.html";

    /// <summary>What a page says, and a command prints, where the site cannot be found.</summary>
    public const string NoSite =
        "The logger did not log its site, and its records do not show it, so nothing is drawn. "
        + "Give heliolog report --lat and --lon, or --config with the station file.";

    /// <summary>The page of what a logger logged. <paramref name="navigation"/> goes under the heading.</summary>
    public static void Write(Stream output, Excerpt excerpt, Html? navigation = null) =>
        Write(output, excerpt, null, navigation ?? Html.Empty);

    /// <summary>The page of a replay.</summary>
    public static void Write(Stream output, Excerpt excerpt, Replayed replayed) =>
        Write(output, excerpt, replayed, Html.Empty);

    private static void Write(Stream output, Excerpt excerpt, Replayed? replayed, Html navigation)
    {
        EventList events = new(excerpt);
        Run? run = excerpt.Site is { } site ? new Run(excerpt, site) : null;
        bool empty = run is null
            ? !excerpt.Read(Schema.Table.Record).Rows.Any()
            : run.Survey.Count + run.Survey.Untrusted + run.Days.Count == 0;
        string[] warnings =
        [
            .. empty ? ["There are no records in this span."] : run is null ? [NoSite] : Array.Empty<string>(),
            .. excerpt.Warnings,
            .. replayed?.WarningLines() ?? [],
        ];
        Run? drawn = empty ? null : run;
        Html[] sections =
        [
            navigation,
            EventSection.OpenAlarms(events, excerpt.Clock),
            drawn is null ? Html.Empty : Headlines.Of(drawn),
            Cautions.Of(drawn, warnings, replayed is null ? excerpt.Source.Damage : []),
            .. drawn is null ? [] : Charts(drawn, replayed),
            EventSection.Of(events, excerpt),
            SettingsSection.Of(excerpt),
            Source(excerpt, drawn, replayed),
        ];
        string title = excerpt.Settings.Name == "" ? "Solar radiation report" : excerpt.Settings.Name;
        using StreamWriter page = new(output, leaveOpen: true);
        page.Write(Page.Render(title, Subtitle(excerpt, drawn), sections, Html.Resource("days.js")));
    }

    private static Html[] Charts(Run run, Replayed? replayed) =>
    [
        DayViewer.Of(run),
        DaysSection.Of(run),
        DropoutSection.Of(run),
        QualitySection.Of(run),
        ArraySection.Of(run),
        MeterSection.Of(run),
        replayed is null ? Html.Empty : YearSection.Of(run, replayed.Year),
    ];

    private static string Subtitle(Excerpt excerpt, Run? run)
    {
        string span = run is { Survey.Count: > 0 }
            ? $"{excerpt.Clock.Span(run.Survey.Start, run.Survey.End)} {excerpt.Clock.Name}\n"
            : "";
        return excerpt.Site is not { } site ? span
            : excerpt.Settings.HasSite ? $"{span}{Say.Place(site)}, {site.Altitude:N0}\u00a0m"
            : $"{span}{Say.Place(site)}, worked out from the logged position of the sun";
    }

    private static Html Source(Excerpt excerpt, Run? run, Replayed? replayed)
    {
        string records = run is null ? "Rows" : Say.Count(run.Survey.Count + run.Survey.Untrusted, "record");
        string origin = replayed is null
            ? $"{records}, as logger {Say.Short(excerpt.Source.Name)} logged them; nothing is simulated."
            : $"{records}, made by the logger's firmware from {replayed.FileNames()}.";
        string[] notes = [$"{origin} {AboutTimes(excerpt.Clock, run)}", .. replayed?.Readings ?? []];
        return Page.Section("Source", notes.Select(Page.Note));
    }

    private static string AboutTimes(SiteClock clock, Run? run)
    {
        string tables = clock == SiteClock.Utc ? "" : "; the tables' stamps are UTC";
        if (run is null)
        {
            return $"Times are in {clock.Name}{tables}.";
        }

        Site site = run.Site;
        long midnight = site.StartOf(run.Survey.LastDay);
        string days = clock.Name == SiteClock.Solar(site).Name
            ? $"Times are in mean solar time, which is {SiteClock.OffsetName(clock.OffsetS(midnight))} here{tables}. "
                + "For the site's own time, set the station key time_zone. A day runs from mean solar midnight."
            : $"Times are in {clock.Name}{tables}. A day runs from mean solar midnight, which is "
                + $"{clock.Hour(midnight)} here.";
        return $"{days} A day is whole if {Say.Percent(DayRow.WholeCoverage)} of its daylight was measured.";
    }
}

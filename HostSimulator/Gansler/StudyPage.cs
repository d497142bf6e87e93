using Heliolog.Host.Output;
using Heliolog.Host.Reporting;
using Heliolog.Host.Reporting.Charts;
using Heliolog.Host.Yields;
using Curve = System.Collections.Generic.IEnumerable<(double X, double Y)>;

namespace Heliolog.Host.Gansler;

/// <summary>A study as one page of pictures and tables.</summary>
internal sealed class StudyPage(Study study, Collectors collectors)
{
    private const string Introduction =
        "Three ways of making hourly weather from twelve monthly means, each set against the file that gave the means. "
        + "AVG repeats one average day. COM repeats four smooth days, from dull to clear. "
        + "GEN makes every day and hour differ.";

    // In the order of Study.All.
    private static readonly Ink[] Inks = [Ink.Plain, Ink.Amber, Ink.Green, Ink.Blue];

    public string Render(string title, string subtitle)
    {
        StudyTables tables = new(study);
        return Page.Render(title, subtitle,
        [
            Page.Section(collectors.Table.Title, Page.Columns(Energy(), Table(collectors.Table))),
            Page.Section("Weather from monthly means", Page.Paragraph(Introduction)),
            Section(tables.Insolation, Insolation()),
            Section(tables.Utilizability, Utilizability()),
            Page.Section(tables.Clearness.Title, Page.Columns(Clearness(), Table(tables.Clearness))),
            Page.Section(
                "Hourly clearness by air mass",
                Page.Columns([.. HourlyClearness.Days.SelectMany(ByAirMass)]),
                Page.Folded(tables.ByAirMass.Title, Table(tables.ByAirMass))),
            Page.Section(tables.Pv.Title, Page.Columns(Segments(), Table(tables.Pv))),
            Page.Section(tables.Heater.Title, Page.Columns(Heater(), Table(tables.Heater))),
        ]);
    }

    private static Html Table(TextTable table) => Page.Table(table.Header, table.Rows);

    private static Html Section(TextTable table, Html[] charts) =>
        Page.Section(table.Title, Page.Columns(charts), Page.Folded("The figures", Table(table)));

    private static Curve Monthly(Func<int, double> value) =>
        Enumerable.Range(1, 12).Select(month => ((double)month, value(month)));

    private static Curve Hours(WeatherSample sample, HourlyClearness.Band days, HourlyClearness.Band airMass) =>
        Enumerable.Range(0, 31)
            .Select(i => i * HourlyClearness.BinWidth)
            .Select(x => (x, sample.HourlyClearness.PercentNear(days, airMass, x, HourlyClearness.BinWidth / 2)));

    // The file's chart and GEN's, on one scale.
    private IEnumerable<Html> ByAirMass(HourlyClearness.Band days)
    {
        WeatherSample[] samples = [study.Reference, study.Models[(int)WeatherModel.Gen]];
        Axis x = Axis.Linear("An hour's clearness over the usual", 3);
        Axis y = Axis.Linear(
            "% of hours",
            from sample in samples
            from airMass in HourlyClearness.AirMasses
            from point in Hours(sample, days, airMass)
            select point.Y);
        foreach (WeatherSample sample in samples)
        {
            Chart chart = new($"{sample.Name}: {days.Name.ToLowerInvariant()}", x, y)
            {
                Caption = $"Days with a clearness of {days.Min} to {days.Below}.",
            };
            foreach ((int i, HourlyClearness.Band airMass) in HourlyClearness.AirMasses.Index())
            {
                chart.Line(airMass.Name, Inks[i + 1], Hours(sample, days, airMass));
            }

            yield return chart.ToHtml();
        }
    }

    private Html Energy()
    {
        Ink[] inks = [Ink.Plain, Ink.Amber, Ink.Green, Ink.Purple, Ink.Blue];
        Axis y = Axis.Linear("kWh", collectors.All.SelectMany(each => each.Hourly.Select(month => month.DcKwh)));
        Chart chart = new("DC energy", Axis.Months, y) { Caption = "Arrays of one rating, under the file's hours." };
        foreach ((Collectors.Collector collector, Ink ink) in collectors.All.Zip(inks))
        {
            chart.Line(collector.Name, ink, Monthly(month => collector.Hourly[month - 1].DcKwh));
        }

        return chart.ToHtml();
    }

    private Html[] Insolation() =>
    [
        Lines("On the plane", Axis.Months, "kWh/m²", "Each month's sum.", sample =>
            Monthly(month => sample.Yields[month - 1].PoaKwhM2)),
        Lines("Error", Axis.Months, "% of the file", "On the horizontal, every model keeps the file's sums.", sample =>
            Monthly(month => study.Error(sample.Yields, each => each.PoaKwhM2, month))),
    ];

    private Html[] Utilizability() =>
    [
        Lines(
            "Over the year",
            Axis.Linear("Critical level, W/m²", WeatherSample.CriticalLevels),
            "share",
            "The share of the energy that lies above a level, such as a collector's losses.",
            sample => WeatherSample.CriticalLevels.Select(level => (level, sample.Utilizability(level)))),
        Lines("Bias by month", Axis.Months, "share", "The model less the file, averaged over the levels.", sample =>
            Monthly(month => study.UtilizabilityBias(sample, month))),
    ];

    private Html Clearness() => Lines(
        "Cumulative distribution",
        Axis.Linear("Daily clearness index", 1),
        "share of days",
        "The share of the year's days that are no clearer.",
        sample => Enumerable.Range(0, 201).Select(i => (i / 200.0, sample.ShareOfDaysUnder(i / 200.0))));

    private Html Segments()
    {
        Curve Errors(Func<Study.Reduction, MonthYield[]> months) =>
            study.Reductions.Select((each, i) => ((double)i, study.Error(months(each), month => month.DcKwh)));
        Curve plain = Errors(each => each.Plain), known = Errors(each => each.WithDiffuse);
        Axis x = Axis.Categories("Segments", [.. study.Reductions.Select(each => $"{each.Segments}")]);
        Axis y = Axis.Linear("% of the file", plain.Concat(known).Select(bar => bar.Y));
        return new Chart("Reduced weather", x, y) { Caption = "The error in the year's energy." }
            .Bars("Diffuse by correlation", Ink.Grey, plain, 0, 2)
            .Bars("Diffuse fraction known", Ink.Purple, known, 1, 2)
            .ToHtml();
    }

    private Html Heater()
    {
        Axis x = Axis.Categories(
            "Sized for %, and FR UL", [.. study.Heaters.Select(each => $"{100 * each.Target}, {each.LossFactor}")]);
        Chart chart = new("300 litres a day", x, Axis.Linear("% of the load", 100))
        {
            Caption = "The area is chosen for the better collector under the file's weather, and kept for the other.",
        };
        foreach ((int i, WeatherSample sample) in study.All.Index())
        {
            Curve bars = study.Heaters.Index()
                .Where(each => each.Item.AreaM2 is not null)
                .Select(each => ((double)each.Index, 100 * each.Item.Balances[i].SolarFraction));
            chart.Bars(sample.Name, Inks[i], bars, i, Inks.Length);
        }

        return chart.ToHtml();
    }

    private Html Lines(string title, Axis x, string unit, string caption, Func<WeatherSample, Curve> curve)
    {
        (double X, double Y)[][] curves = [.. study.All.Select(sample => curve(sample).ToArray())];
        Axis y = Axis.Linear(unit, curves.SelectMany(points => points.Select(point => point.Y)));
        Chart chart = new(title, x, y) { Caption = caption };
        foreach ((int i, WeatherSample sample) in study.All.Index())
        {
            chart.Line(sample.Name, Inks[i], curves[i], dashed: sample == study.Reference);
        }

        return chart.ToHtml();
    }
}

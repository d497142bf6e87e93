using Heliolog.Host.Input.Formats;

namespace Heliolog.Host.Input.Stamps;

/// <summary>
/// Settles what no header alone can: the order of day and month, whether a file is a typical year, and what its stamps
/// mark.
/// </summary>
internal static class StampSettler
{
    public static List<Layout> Settle(List<Layout> layouts, ReadOptions options, Action<string> warn)
    {
        DateOrderSurvey?[] surveys = new DateOrderSurvey?[layouts.Count];
        int proven = 0;
        for (int i = 0; i < surveys.Length; i++)
        {
            if (options.DateOrder == DateOrder.Unknown && layouts[i].Stamps is { Text: >= 0, Order: DateOrder.Unknown })
            {
                surveys[i] = new DateOrderSurvey(layouts[i].Source, layouts[i].NewCells(), layouts[i].Stamps);
                proven |= (int)surveys[i]!.Proven;
            }
        }

        List<Layout> settled = [];
        for (int i = 0; i < surveys.Length; i++)
        {
            Layout layout = layouts[i];
            DateOrder order = options.DateOrder != DateOrder.Unknown ? options.DateOrder : surveys[i] switch
            {
                null => layout.Stamps.Order,
                { Proven: not DateOrder.Unknown } or { Doubt: null } => surveys[i]!.Proven,
                _ when (DateOrder)proven is DateOrder.Dmy or DateOrder.Mdy => (DateOrder)proven,
                _ when layout.Stamps.Typical => DateOrder.Mdy,
                { } survey => Likely(survey, warn),
            };
            layout = layout with { Stamps = Marked(layout, options.Mark, warn) with { Order = order } };
            bool typical = (layout.Stamps.Typical && !TypicalSurvey.RunsIntoNextYear(layout))
                || (layout.Stamps.Count < 0 && TypicalSurvey.IsTypical(layout));
            settled.Add(layout with { Stamps = layout.Stamps with { Typical = typical } });
        }

        return settled;
    }

    private static StampColumns Marked(Layout layout, StampMark? flag, Action<string> warn)
    {
        StampColumns stamps = layout.Stamps;
        if (flag is not { } mark || mark == stamps.HourMark
            || (mark == stamps.Mark && stamps.MarkOrigin != Origin.Assumed))
        {
            return stamps;
        }

        if (stamps.Typical && layout.Names.Length == 0)
        {
            warn($"{layout.Path} is a typical year, whose format fixes its stamps, so --stamp is not used");
            return stamps;
        }

        if (stamps.Mark == StampMark.Change)
        {
            warn($"{layout.Path} stores only changes, so --stamp is not used");
            return stamps;
        }

        if (stamps.MarkOrigin != Origin.Assumed)
        {
            warn($"{layout.Path}: its stamps are known to mark the {stamps.Mark.Word()} of "
                + "each interval, but --stamp is followed");
        }

        return stamps with { Mark = mark, MarkOrigin = Origin.Flag };
    }

    private static DateOrder Likely(DateOrderSurvey survey, Action<string> warn)
    {
        const string Flag = "--date-order dmy or --date-order mdy";
        if (survey.Likely == DateOrder.Unknown)
        {
            throw new InputException($"{survey.Doubt} could have the day or the month first; pass {Flag}");
        }

        warn($"{survey.Doubt} is read {(survey.Likely == DateOrder.Dmy ? "day" : "month")} first, since the rows "
            + $"then run on through midnight; {Flag} settles it");
        return survey.Likely;
    }
}

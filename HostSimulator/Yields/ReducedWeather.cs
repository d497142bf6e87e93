using Heliolog.Weather;

namespace Heliolog.Host.Yields;

/// <summary>Reduced weather as a source of steps: as the board runs it, or with Townsend's smooth days.</summary>
internal static class ReducedWeather
{
    /// <summary>The sunlit steps of every month whose insolation is known.</summary>
    public static IEnumerable<WeatherStep> Steps(double latitude, Climate climate, int segments, bool smooth = false) =>
        from month in Enumerable.Range(1, 12)
        let typical = SolarDay.TypicalOf(latitude, month)
        let means = climate.Month(month, typical)
        where means.Kt > 0
        from step in smooth
            ? SmoothSteps(month, typical, means, segments)
            : Steps(month, typical, SolarDay.LitMeanOf(latitude, month), means, segments)
        select step;

    /// <summary>The sunlit steps of one month of smooth days, dullest day first.</summary>
    public static IEnumerable<WeatherStep> SmoothSteps(int month, SolarDay sun, MonthClimate means, int segments)
    {
        Segments kinds = Split(means, segments, 1);
        SmoothDay day = new(sun, means.TempAir, means.Kt);
        double hours = day.StepHours * SolarDay.DaysIn(month) / segments;
        for (int segment = 0; segment < segments; segment++)
        {
            double kt = kinds.Kt(segment);
            day.SetSky(kt, kinds.DiffuseFraction(kt));
            for (int step = 0; step < SmoothDay.Steps; step++)
            {
                day.MoveTo(step);
                yield return WeatherStep.Copy(month, hours, day.Sun, day.Sky, sun.DniExtra, day.TempAir);
            }
        }
    }

    /// <summary>A month's kinds of day, ready to read.</summary>
    public static Segments Split(MonthClimate means, int count, double spread)
    {
        Segments segments = new(means.Kt, means.DiffuseFraction, count, spread);
        while (segments.Work())
        {
            // A desk has no need to pause between slices.
        }

        return segments;
    }

    private static IEnumerable<WeatherStep> Steps(
        int month, SolarDay typical, SolarDay sun, MonthClimate means, int segments)
    {
        Segments kinds = Split(means, segments, Segments.SpreadOn(sun, means.Kt));
        ReducedDay day = new(sun, means.TempAir, kinds.BeamKt);
        double days = sun.DaysFor(SolarDay.DaysIn(month) * typical.ExtraKwh) / segments;
        for (int segment = 0; segment < segments; segment++)
        {
            double kt = kinds.Kt(segment);
            day.SetSky(kt, kinds.DiffuseFraction(kt));
            for (int step = 0; step < ReducedDay.Steps; step++)
            {
                day.MoveTo(step);
                foreach (bool sunny in (bool[])[true, false])
                {
                    day.Choose(sunny);
                    yield return WeatherStep.Copy(month, days * day.Hours, day.Sun, day.Sky, sun.DniExtra, day.TempAir);
                }
            }
        }
    }
}

using Heliolog.Numerics;
using Heliolog.Weather;

namespace Heliolog.Tests.Weather;

[TestClass]
public sealed class ReducedWeatherTests
{
    [TestMethod]
    public void Five_segments_follow_Bendts_distribution()
    {
        CheckSegments(0.3, 0.086865, 0.169808, 0.270446, 0.398439, 0.574442);
        CheckSegments(0.5, 0.199416, 0.399458, 0.536282, 0.640392, 0.724451);
        CheckSegments(0.75, 0.639030, 0.727994, 0.769369, 0.796624, 0.816982);
    }

    [TestMethod]
    public void Outside_the_distribution_every_day_is_the_mean_day()
    {
        CheckSegments(0.9, 0.9, 0.9, 0.9);
        CheckSegments(0.04, 0.04, 0.04);
        CheckSegments(0, 0.0, 0.0);
    }

    [TestMethod]
    public void Many_segments_keep_the_months_clearness_and_diffuse_fraction()
    {
        foreach (double fraction in new[] { 0.25, 0.7 })
        {
            Segments segments = Ready(0.5, fraction, 60);
            double global = 0, diffuse = 0;
            for (int i = 0; i < 60; i++)
            {
                global += segments.Kt(i);
                diffuse += segments.Kt(i) * segments.DiffuseFraction(segments.Kt(i));
            }

            Expect.Near(0.5, global / 60, 1e-9);
            Expect.Near(fraction, diffuse / global, 1e-9);
        }
    }

    [TestMethod]
    public void The_light_above_the_atmosphere_is_that_of_Townsends_example() =>
        Expect.Near(9.340716, new SolarDay(43, 105).ExtraKwh, 1e-4);

    [TestMethod]
    public void A_month_next_to_polar_night_gets_a_day_with_its_mean_light()
    {
        // The mean of November's thirty days at 69 degrees. Every third day is tried, and they differ by 0.07.
        Expect.Near(0.1545, SolarDay.TypicalOf(69, 11).ExtraKwh, 0.04);
        Expect.Near(0, SolarDay.TypicalOf(78, 12).ExtraKwh, 0);
    }

    [TestMethod]
    public void A_day_keeps_its_sums_from_the_equator_to_the_midnight_sun()
    {
        foreach (double latitude in new double[] { 0, -55, 78, 90 })
        {
            SolarDay sun = new(latitude, 162);
            ReducedDay day = new(sun, 10, 0.2);
            day.SetSky(0.4, 0.8);
            double ghiWh = 0, dhiWh = 0;
            for (int step = 0; step < ReducedDay.Steps; step++)
            {
                day.MoveTo(step);
                foreach (bool sunny in new[] { true, false })
                {
                    day.Choose(sunny);
                    Assert.IsTrue(day.Hours >= 0 && day.Sky.Dhi >= 0 && day.Sky.Dni > 0 == sunny);
                    ghiWh += day.Sky.Ghi * day.Hours;
                    dhiWh += day.Sky.Dhi * day.Hours;
                }
            }

            Expect.Near(400 * sun.ExtraKwh, ghiWh, 0.01);
            Expect.Near(0.8 * ghiWh, dhiWh, 0.01);
        }
    }

    [TestMethod]
    public void A_dull_day_has_the_months_sun_for_less_time_and_a_very_clear_one_has_no_cloud()
    {
        ReducedDay day = new(new SolarDay(43, 105), 10, 0.3);
        double[] dni = new double[3], hours = new double[3];
        double[] beamKt = { 0.05, 0.1, 0.65 };
        for (int i = 0; i < 3; i++)
        {
            day.SetSky(0.8, 1 - (beamKt[i] / 0.8));
            day.MoveTo(ReducedDay.Steps / 2);
            day.Choose(true);
            dni[i] = day.Sky.Dni;
            hours[i] = day.Hours;
        }

        Expect.Near(dni[0], dni[1], 1e-6);
        Expect.Near(2 * hours[0], hours[1], 1e-6);
        Expect.Near(2 * day.Day.SunsetAngle / 15 / ReducedDay.Steps, hours[2], 1e-4);
        Assert.IsTrue(dni[2] > dni[1]);
    }

    [TestMethod]
    public void A_northern_November_is_lit_by_a_higher_sun_than_that_of_its_typical_day()
    {
        // By NREL's SPA, the thirty noons at 60 degrees, weighted by their light to the 0.75, are 11.96 degrees up.
        Expect.Near(Maths.Sin(11.96), SolarDay.LitMeanOf(60, 11).NoonUp, 0.001);
        Expect.Near(0, SolarDay.LitMeanOf(78, 12).DaysFor(1), 0);
    }

    [TestMethod]
    public void Twilight_next_to_polar_night_is_not_taken_for_beam()
    {
        // The noon sun is 0.7 degrees up, behind 29 air masses. Clean air, of depth 0.2, lets 14 % of the beam through.
        ReducedDay day = new(new SolarDay(69.6, 23), 0, 0.8);
        day.SetSky(1, 0.2);
        day.MoveTo(ReducedDay.Steps / 2);
        day.Choose(true);
        Assert.IsTrue(day.Sky.Dni > 0 && day.Sky.Dni < 200);
        Expect.Near(day.Sky.Ghi, day.Sky.Dhi + (day.Sky.Dni * day.Sun.Up), 1e-9);
    }

    private static Segments Ready(double kt, double diffuseFraction, int count)
    {
        Segments segments = new(kt, diffuseFraction, count, 1);
        while (segments.Work())
        {
        }

        return segments;
    }

    private static void CheckSegments(double monthKt, params double[] expected)
    {
        Segments segments = Ready(monthKt, Maths.Missing, expected.Length);
        for (int i = 0; i < expected.Length; i++)
        {
            Expect.Near(expected[i], segments.Kt(i), 1e-5);
        }
    }
}

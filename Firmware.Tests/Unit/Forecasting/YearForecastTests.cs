using Heliolog.Forecasting;
using Heliolog.Numerics;
using Heliolog.Weather;

namespace Heliolog.Tests.Forecasting;

[TestClass]
public sealed class YearForecastTests
{
    // Half of the light above the atmosphere at 43 N in July, kWh/m2.
    private const double JulyKwh = 173.8286;

    private static int July => Calendar.Day(2026, 7, 1);

    [TestMethod]
    public void The_months_and_today_agree_with_the_reference()
    {
        // From the equations in docs/models.md, written again in Python over pvlib.
        Forecaster forecaster =
            Forecasts.At(43, 43, -0.004, new Climate(Forecasts.HalfClear(), null, Forecasts.Monthly(10)));
        forecaster.BeginDay(July + 16);
        Assert.IsTrue(forecaster.Year.Work() && forecaster.Year.YearKwh == Maths.Missing);

        YearForecast year = Forecasts.Year(forecaster);
        Expect.Near(92.570, year.MonthKwh(1), 0.1);
        Expect.Near(155.678, year.MonthKwh(7), 0.05);
        Expect.Near(5.01702, year.TodayKwh, 0.001);
        Assert.IsTrue(!year.Work() && year.YearKwh > 12 * year.MonthKwh(1));
    }

    [TestMethod]
    public void The_days_of_a_sunny_month_lie_closer_together_than_Bendts()
    {
        // The same Python, with a clearness of 0.65.
        double[] ghiKwh = Forecasts.HalfClear();
        ghiKwh[6] *= 1.3;
        Forecaster forecaster = Forecasts.At(43, 43, -0.004, new Climate(ghiKwh, null, Forecasts.Monthly(10)));
        Expect.Near(198.882, Forecasts.Year(forecaster).MonthKwh(7), 0.05);
    }

    [TestMethod]
    public void A_new_day_renews_its_own_month_and_keeps_the_others()
    {
        Forecaster forecaster =
            Forecasts.At(43, 43, -0.004, new Climate(Forecasts.HalfClear(), null, Forecasts.Monthly(10)));
        forecaster.BeginDay(July + 30);
        Forecasts.Year(forecaster);
        forecaster.Learn(July + 30, 0.8, Maths.Missing, Maths.Missing, 1);
        forecaster.BeginDay(July + 31);
        YearForecast year = Forecasts.Year(forecaster);
        Expect.Near(92.570, year.MonthKwh(1), 0.1);
        Expect.Near(155.678 * (1 + (0.6 / 61)), year.MonthKwh(7), 0.3);
    }

    [TestMethod]
    public void A_month_is_unknown_until_a_week_of_it_is_well_covered()
    {
        Forecaster forecaster = Forecasts.Flat(Climate.Unknown());
        for (int day = 0; day < 20; day++)
        {
            forecaster.Learn(July + day, day < 6 ? 0.5 : 0.1, Maths.Missing, Maths.Missing, day < 6 ? 1 : 0.7);
        }

        Assert.IsTrue(Forecasts.Year(forecaster).MonthKwh(7) == Maths.Missing);
        forecaster.Learn(July + 20, 0.5, Maths.Missing, Maths.Missing, 0.9);
        YearForecast year = Forecasts.Year(forecaster);
        Expect.Near(JulyKwh, year.MonthKwh(7), 0.01);
        Assert.IsTrue(year.MonthKwh(8) == Maths.Missing && year.YearKwh == Maths.Missing);
    }

    [TestMethod]
    public void A_measured_month_weighs_half_as_much_as_the_station_files()
    {
        LearnedClimate climate = new(new Climate(Forecasts.HalfClear(), Forecasts.Monthly(0.5), Forecasts.Monthly(10)));
        for (int day = 0; day < 30; day++)
        {
            climate.Add(7, 0.8, 0.2, 25);
        }

        MonthClimate july = climate.Month(7, SolarDay.TypicalOf(43, 7));
        Expect.Near(0.6, july.Kt, 1e-4);
        Expect.Near(0.4, july.DiffuseFraction, 1e-4);
        Expect.Near(15, july.TempAir, 1e-2);
        Expect.Near(0.5, climate.Month(8, SolarDay.TypicalOf(43, 8)).Kt, 1e-9);
    }

    [TestMethod]
    public void The_learned_diffuse_fraction_is_a_ratio_of_sums()
    {
        LearnedClimate climate = new(Climate.Unknown());
        for (int day = 0; day < 4; day++)
        {
            climate.Add(7, 0.2, 1, Maths.Missing);
            climate.Add(7, 0.8, 0.125, Maths.Missing);
        }

        Expect.Near(0.3, climate.Month(7, SolarDay.TypicalOf(43, 7)).DiffuseFraction, 5e-4);
    }

    [TestMethod]
    public void Polar_night_is_known_to_give_nothing()
    {
        Forecaster forecaster =
            Forecasts.On(Forecasts.At(78, 45, -0.004, Climate.Unknown()), Calendar.Day(2026, 12, 10));
        Expect.Near(0, forecaster.P90Kwh, 0);
        Expect.Near(0, forecaster.RemainingKwh(Calendar.Day(2026, 12, 10) * 86400L + 43200, 0, 0), 0);
        Expect.Near(0, Forecasts.Year(forecaster).MonthKwh(12), 0);
    }
}

using Heliolog.Numerics;
using Heliolog.Schema;
using Heliolog.Tests.Fakes;

namespace Heliolog.Tests.Recording;

[TestClass]
public sealed class DayTests
{
    private const string Sensors = Rig.Pyranometer + Rig.Pyrheliometer;

    // At 40 degrees north on 21 June the sun's centre is up for 14.84 hours.
    private const double DaylightH = 14.84;

    [TestMethod]
    public void A_gap_of_five_minutes_is_bridged_and_a_longer_one_is_not()
    {
        Rig rig = Lit(Rig.Site, 600, 300);
        rig.Run(Rig.Noon, Rig.Noon + 1500, 60);
        rig.Run(Rig.Noon + 1800, Rig.Noon + 3600, 60);
        rig.Run(Rig.Noon + 3960, Rig.Noon + 7560, 60);
        rig.Logger.Finish();
        Assert.AreEqual("1.200", rig.Cell(Table.Day, "ghi_kwh_m2"));
        Assert.AreEqual("0.600", rig.Cell(Table.Day, "dni_kwh_m2"));
        Assert.AreEqual("2.00", rig.Cell(Table.Day, "sunshine_h"));
        Expect.Near(2 / DaylightH, rig.Number(Table.Day, "coverage"), 0.001);
    }

    [TestMethod]
    public void Sunshine_is_counted_by_the_second_above_120()
    {
        Rig rig = Lit(Rig.Site, 300, 121);
        rig.Run(Rig.Noon, Rig.Noon + 36, 1);
        rig.Chips.Dni = 119;
        rig.Run(Rig.Noon + 36, Rig.Noon + 60, 1);
        Expect.Near(0.01, rig.Logger.Today.SunshineH, 1e-9);
    }

    [TestMethod]
    public void A_day_turns_at_mean_solar_midnight_and_night_offsets_take_nothing_away()
    {
        Rig rig = Lit("latitude = 40\nlongitude = -90\n", 600, 0);
        rig.Run(Rig.Noon + 21600, Rig.Noon + 25200, 3600);
        rig.Chips.Ghi = -4;
        rig.Run(Rig.Noon + 25200, Rig.Noon + 64800, 3600);
        Assert.AreEqual(0, rig.Count(Table.Day));
        rig.Run(Rig.Noon + 64800, Rig.Noon + 64860, 60);
        Assert.AreEqual("2026-06-21", rig.Cell(Table.Day, "date"));
        Assert.AreEqual("0.600", rig.Cell(Table.Day, "ghi_kwh_m2"));
    }

    [TestMethod]
    public void Coverage_is_that_of_the_sensor_that_saw_least()
    {
        Rig rig = Lit(Rig.Site, 600, 300);
        rig.Run(Rig.Noon, Rig.Noon + 3600, 600);
        rig.Chips.Dni = Maths.Missing;
        rig.Run(Rig.Noon + 3600, Rig.Noon + 10800, 600);
        rig.Logger.Finish();
        Expect.Near(1 / DaylightH, rig.Number(Table.Day, "coverage"), 0.001);
    }

    [TestMethod]
    public void Polar_days_and_nights_are_whole_days()
    {
        // Above the air the pole gets 1,317 x sin 23.44 = 523.8 W/m2 all day.
        Rig day = Lit("latitude = 90\nlongitude = 0\n", 300, 0), night = Lit("latitude = -80\nlongitude = 0\n", 0, 0);
        day.Run(Rig.Noon - 43200, Rig.Noon + 46800, 3600);
        night.Run(Rig.Noon - 43200, Rig.Noon + 46800, 3600);
        Assert.AreEqual("7.200", day.Cell(Table.Day, "ghi_kwh_m2"));
        Expect.Near(300 / 523.8, day.Number(Table.Day, "kt"), 0.001);
        Assert.AreEqual("1.000", day.Cell(Table.Day, "coverage"));
        Assert.AreEqual("0.000", night.Cell(Table.Day, "ghi_kwh_m2"));
        Assert.AreEqual(string.Empty, night.Cell(Table.Day, "kt"));
    }

    [TestMethod]
    public void Minutes_that_come_again_after_a_step_back_count_once()
    {
        Rig rig = Lit(Rig.Site, 600, 0);
        rig.Run(Rig.Noon, Rig.Noon + 1800, 60);
        rig.Logger.NoteTimeStep();
        rig.Run(Rig.Noon + 600, Rig.Noon + 660, 60);
        Assert.AreEqual("time_step time_repeated", rig.Cell(Table.Record, "flags"));
        rig.Run(Rig.Noon + 660, Rig.Noon + 3600, 60);
        Expect.Near(0.6, rig.Logger.Today.GhiKwhM2, 1e-9);
    }

    [TestMethod]
    public void Counting_goes_on_when_a_clock_set_hours_ahead_is_put_right()
    {
        Rig rig = Lit(Rig.Site, 600, 0);
        rig.Run(Rig.Noon, Rig.Noon + 600, 60);
        rig.Run(Rig.Noon + 18600, Rig.Noon + 19200, 60);
        rig.Restart();
        rig.Run(Rig.Noon + 1200, Rig.Noon + 3600, 60);
        Expect.Near(0.6, rig.Logger.Today.GhiKwhM2, 1e-9);
        Assert.AreEqual("1", rig.Cell(Table.Record, "dropout"));
    }

    [TestMethod]
    public void A_day_with_a_broken_cable_says_so_and_teaches_nothing()
    {
        Rig broken = WeekOfMornings(0), sound = WeekOfMornings(51);
        Assert.AreEqual("ghi_dark ghi_faulty", broken.Cell(Table.Day, "flags"));
        Assert.AreEqual(0, broken.Count(Table.Outlook));
        Assert.AreEqual(string.Empty, sound.Cell(Table.Day, "flags"));
        Assert.AreEqual(1, sound.Count(Table.Outlook));
    }

    [TestMethod]
    public void A_corrected_site_begins_the_day_again()
    {
        Rig rig = Lit("latitude = -40\nlongitude = 0\n", 100, 0);
        rig.Run(Rig.Noon - 3600, Rig.Noon, 600);
        rig.Station = Rig.Site + Sensors;
        rig.Restart();
        rig.Run(Rig.Noon, Rig.Noon + 3600, 600);
        rig.Logger.Finish();
        Assert.AreEqual(2, rig.Count(Table.Day));
        Expect.Near(1 / DaylightH, rig.Number(Table.Day, "coverage"), 0.001);
    }

    [TestMethod]
    public void Counting_goes_on_when_a_wrong_year_is_put_right()
    {
        Rig rig = Lit(Rig.Site, 600, 0);
        rig.Run(Rig.Noon + (365 * 86400), Rig.Noon + (365 * 86400) + 600, 60);
        rig.Run(Rig.Noon, Rig.Noon + 3600, 60);
        Expect.Near(0.6, rig.Logger.Today.GhiKwhM2, 1e-9);
    }

    [TestMethod]
    public void The_days_totals_and_an_open_dropout_come_back_after_a_restart()
    {
        Rig rig = Lit(Rig.Site, 600, 100);
        rig.Run(Rig.Noon, Rig.Noon + 1800, 60);
        rig.Restart();
        rig.Run(Rig.Noon + 1860, Rig.Noon + 3600, 60);
        rig.Logger.Finish();
        Assert.AreEqual("0.600", rig.Cell(Table.Day, "ghi_kwh_m2"));
        Assert.AreEqual("1", rig.Cell(Table.Day, "dropouts"));
        Assert.AreEqual("3600", rig.Cell(Table.Dropout, "duration_s"));
    }

    private static Rig WeekOfMornings(double afternoonGhi)
    {
        Rig rig = new(Rig.Site + Rig.Pyranometer);
        for (long noon = Rig.Noon; noon < Rig.Noon + (8 * 86400); noon += 86400)
        {
            for (int hour = -11; hour <= 12; hour++)
            {
                // A value that never moved would be a stuck sensor.
                rig.Chips.Ghi = (hour <= 0 ? 101 : afternoonGhi) * (1 + (0.01 * hour));
                rig.Sample(noon + (3600 * hour), 3600);
            }
        }

        rig.FinishOutlook();
        return rig;
    }

    private static Rig Lit(string site, double ghi, double dni) => new Rig(site + Sensors).Light(ghi, dni, 0);
}

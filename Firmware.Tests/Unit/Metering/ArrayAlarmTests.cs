using Heliolog.Numerics;
using Heliolog.Schema;

namespace Heliolog.Tests.Metering;

[TestClass]
public sealed class ArrayAlarmTests
{
    [TestMethod]
    public void A_loss_of_six_percent_is_raised_once_on_its_second_sunny_day_and_is_not_learned_away()
    {
        MeteredStation station = new MeteredStation().Days(10, 1).Days(3, 0.94, 200).Days(1, 0.94);
        Assert.AreEqual(string.Empty, station.Events);
        station.Days(1, 0.94);
        Expect.Contains("array_low,raised,\"The array gives 6 % less than usual, and has lost 2.4 kWh", station.Events);
        station.Events = string.Empty;
        Assert.AreEqual(string.Empty, station.Days(36, 0.94).Days(1, 1).Events);
        Expect.Contains("cleared,The array gives what it should again. About 45.6 kWh", station.Days(1, 1).Events);
    }

    [TestMethod]
    public void A_loss_of_three_percent_raises_nothing_and_one_that_grows_is_raised_again()
    {
        MeteredStation station = new MeteredStation().Days(10, 1).Days(3, 0.97);
        Assert.AreEqual(string.Empty, station.Events);
        station.Days(2, 0.9).Days(2, 0.5);
        Assert.AreEqual(3, station.Rig.Count(Table.Event));
        Expect.Contains("raised,\"The array gives 50 % less", station.Rig.Line(Table.Event));
    }

    [TestMethod]
    public void A_fall_back_to_the_first_seasons_yield_is_cleared_as_no_loss()
    {
        // The plane's sensor grows dirty, and is then wiped.
        MeteredStation station = new MeteredStation().Days(90, 1).Days(25, 1.06).Days(4, 1);
        Assert.AreEqual(1, station.Rig.Count(Table.Event));
        Expect.Contains("cleared,The array gives what it should again. About 0.0 kWh", station.Days(15, 1).Events);
        Assert.AreEqual(2, station.Rig.Count(Table.Event));
        Assert.AreEqual(3, station.Days(20, 0.94).Rig.Count(Table.Event));
    }

    [TestMethod]
    public void The_first_season_takes_in_neither_a_snowy_start_nor_a_known_loss()
    {
        Assert.AreEqual("1.000", new MeteredStation().Days(6, 0.3).Days(14, 1).Day("pv_gain_first"));
        Assert.AreEqual("1.000", new MeteredStation().Days(20, 1).Days(15, 0.75).Day("pv_gain_first"));
    }

    [TestMethod]
    public void A_meter_far_above_the_rating_is_named() =>
        Expect.Contains("array_rating,raised,The meter reads over twice", new MeteredStation().Days(1, 2.5).Events);

    [TestMethod]
    public void A_new_calibration_is_no_loss()
    {
        MeteredStation station = new MeteredStation().Days(10, 1);
        station.Rig.Station = station.Rig.Station + "\npoa_resistance = 71000";
        station.Rig.Restart();
        Assert.AreEqual(string.Empty, station.Days(4, 1).Events);
    }

    [TestMethod]
    public void A_dead_array_is_raised_on_the_same_day_with_the_energy_lost()
    {
        MeteredStation station = new MeteredStation().Hour(0).Hour(2500).Hour(0).Hour(0, 50);
        Assert.AreEqual(string.Empty, station.Events);
        Expect.Contains("nothing since 2026-06-21T10:00:00Z, and has lost 5.3 kWh so far", station.Hour(0).Events);
        station.EndDay().Hour(0).Hour(250, 50);
        Assert.AreEqual(1, station.Rig.Count(Table.Event));
        Expect.Contains("cleared,The array gives what it should again. About 7.8 kWh", station.Hour(2500).Events);
    }

    [TestMethod]
    public void An_inverter_that_sleeps_by_night_is_no_fault_but_one_that_sleeps_in_the_sun_is_raised()
    {
        MeteredStation station = new MeteredStation().Hour(Maths.Missing, 50).Hour(Maths.Missing, 50);
        Assert.AreEqual(string.Empty, station.Events + station.Rig.Cell(Table.Record, "pv_measured_w"));
        Assert.IsTrue(station.Rig.Cell(Table.Record, "flags").IndexOf("missing") < 0);
        station.Hour(Maths.Missing).Hour(Maths.Missing);
        Expect.Contains("meter has been silent since 2026-06-21T10:00:00Z, which may have cost 5.0", station.Events);
    }

    [TestMethod]
    public void Slow_soiling_shows_against_the_first_season()
    {
        MeteredStation station = new MeteredStation().Days(90, 1, 100);
        for (int day = 1; day <= 25; day++)
        {
            station.Days(1, 1 - (0.006 * day), 100);
        }

        Assert.AreEqual("0.898 1.000", station.Day("pv_gain") + " " + station.Day("pv_gain_first"));
        Expect.Contains("array_decline,raised,\"The array yields 8 % less than in its first season", station.Events);
        Expect.Contains("array_decline,cleared", station.Days(8, 1, 100).Events);
    }
}

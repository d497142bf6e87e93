using Heliolog.Numerics;
using Heliolog.Schema;
using Heliolog.Tests.Fakes;
using Heliolog.Tests.Forecasting;

namespace Heliolog.Tests.Metering;

[TestClass]
public sealed class ArrayTests
{
    [TestMethod]
    public void A_day_has_the_performance_ratios_of_the_standard()
    {
        // 7.5 kWh over 5 kW x 1.8 h, and over 5 kW x (0.2 x 1.04 + 0.6 x 0.96 + 1.0 x 0.88) h.
        MeteredStation station = new MeteredStation().Hour(900, 200, 15).Hour(2600, 600, 35).Hour(4000, 1000, 55);
        station.Hour(0, 12.5).EndDay();
        Assert.AreEqual("7.500", station.Day("pv_measured_kwh"));
        Assert.AreEqual("0.833 0.901", station.Day("pr") + " " + station.Day("pr_25c"));
        Assert.AreEqual(string.Empty, station.Day("flags") + station.Day("pv_gain"));
    }

    [TestMethod]
    public void A_ratio_from_modelled_light_says_so()
    {
        MeteredStation station = new("load = mppt\ntilt = 0\n" + Rig.Pyranometer);
        station.Rig.Chips.Ghi = 500;
        station.Hour(2000, Maths.Missing).EndDay();
        Assert.AreEqual("0.800", station.Day("pr"));
        Expect.Contains("pr_estimated", station.Day("flags"));
    }

    [TestMethod]
    public void The_gain_is_the_median_of_earlier_days_and_corrects_the_power_and_the_forecasts()
    {
        const string Keys = "load = mppt\nmonthly_ghi = 2 3 4 5 6 7 7 6 5 3 2 2";
        MeteredStation plain = new MeteredStation(Keys).Days(3, 1), station = new(Keys);
        station.Days(1, 1.2).Days(1, 0.9).Days(1, 1.1);
        Assert.AreEqual("1.050 21.000", station.Day("pv_gain") + " " + station.Day("pv_kwh"));
        station.Hour(1000);
        plain.Hour(1000);
        Assert.AreEqual("2750.0", station.Rig.Cell(Table.Record, "pv_w"));
        Expect.Near(1.1, OutlookKwh(station) / OutlookKwh(plain), 1e-6);
        Expect.Near(1.1, YearKwh(station) / YearKwh(plain), 1e-6);
    }

    [TestMethod]
    public void Snow_a_dark_day_an_outage_and_curtailment_teach_nothing()
    {
        MeteredStation station = new MeteredStation().Days(1, 1).Days(2, 0.69).Days(2, 0.8, 50);
        for (int day = 0; day < 2; day++)
        {
            station.Hour(2500).Hour(2500).Hour(2500).Hour(2500).Hour(240);
            station.Meter.Curtailed = true;
            station.Hour(1000);
            Expect.Contains("curtailed", station.Rig.Cell(Table.Record, "flags"));
            station.EndDay();
        }

        Assert.AreEqual("1.000", station.Days(1, 1).Day("pv_gain"));
    }

    [TestMethod]
    public void A_lasting_loss_in_the_cold_is_thin_snow_and_is_learned_only_if_it_outlasts_the_thaw()
    {
        MeteredStation station = new MeteredStation { LogsNights = true }.Days(12, 1);
        station.Rig.Chips.TempAir = -5;
        Assert.AreEqual("1.000", station.Days(12, 0.75).Day("pv_gain"));
        station.Rig.Chips.TempAir = 8;
        Assert.AreEqual("0.750", station.Days(9, 0.75).Day("pv_gain"));
    }

    [TestMethod]
    public void Clipping_teaches_nothing_and_the_gain_lifts_no_power_past_the_inverter()
    {
        // PVWatts' inverter of 3 kW gives 2,406 W for 2,500 W.
        MeteredStation station = new("inverter_kw = 3");
        station.Hour(1.1 * 2406).Hour(1.1 * 2406).Hour(3000, 900).Hour(3000, 900).EndDay().Hour(3000, 900);
        Assert.AreEqual("3000.0", station.Rig.Cell(Table.Record, "pv_w"));
        Expect.Near(1.1, station.EndDay().Rig.Number(Table.Day, "pv_gain"), 0.002);
    }

    [TestMethod]
    public void A_first_day_with_frost_on_the_sensor_is_outvoted() =>
        Assert.AreEqual("1.000", new MeteredStation().Days(1, 1.9).Days(3, 1).Day("pv_gain"));

    [TestMethod]
    public void New_keys_for_the_array_start_the_gain_afresh()
    {
        MeteredStation station = new MeteredStation().Days(2, 0.8);
        station.Rig.Station = MeteredStation.Keys + "load = mppt\nname = other";
        station.Rig.Restart();
        Assert.AreEqual("2000.0", station.Hour(2000).Rig.Cell(Table.Record, "pv_w"));
        station.Rig.Station = MeteredStation.Keys + "load = mppt\ntilt = 20";
        station.Rig.Restart();
        Assert.AreEqual("2500.0", station.Hour(2000).Rig.Cell(Table.Record, "pv_w"));
    }

    [TestMethod]
    public void The_meters_count_covers_the_hours_that_were_missed()
    {
        MeteredStation station = new();
        station.Meter.PutEnergy(100);
        station.Hour(2000).Time += 7200;
        station.Meter.PutEnergy(106.5);
        Assert.AreEqual("106.500", station.Hour(2000).Rig.Cell(Table.Record, "pv_meter_kwh"));
        Assert.AreEqual("8.500", station.EndDay().Day("pv_measured_kwh"));

        // The count was last heard yesterday at noon, so what it has added since is not all today's.
        station.Meter.PutEnergy(115);
        Assert.AreEqual("2.000", station.Hour(2000).EndDay().Day("pv_measured_kwh"));
    }

    [TestMethod]
    public void A_count_that_stands_still_creeps_starts_again_or_leaps_changes_nothing()
    {
        MeteredStation station = new();
        foreach (double countKwh in new[] { 100, 100, 100.002, 0, 2, 900, 902 })
        {
            station.Meter.PutEnergy(countKwh);
            station.Hour(2000);
        }

        Assert.AreEqual("14.000", station.EndDay().Day("pv_measured_kwh"));
    }

    [TestMethod]
    public void A_lone_sensor_in_the_plane_gives_the_days_clearness_and_finds_clouds()
    {
        // On a south wall, under a sky of 200 W/m2 with hardly any beam, it sees 119 W/m2.
        Rig rig = new(Rig.Site + "poa_sensitivity = 10\ntilt = 90\nsky = isotropic");
        rig.Chips.Poa = 119.4;
        rig.Run(Rig.Noon, Rig.Noon + 240, 60);
        Expect.Near(200 / (1317 * 0.9585), rig.Logger.Today.Kt, 0.002);
        Assert.IsTrue(rig.Logger.Today.GhiKwhM2 == Maths.Missing);
        Assert.AreEqual(string.Empty, rig.Cell(Table.Record, "poa") + rig.Cell(Table.Record, "dropout"));

        // At a tilt of 40 the table's sky gives 932 W/m2.
        rig = new Rig(Rig.Site + "poa_sensitivity = 10\nsky = isotropic\ndropout_rule = literal");
        foreach (double share in new[] { 0.96, 0.94, 0.96 })
        {
            rig.Chips.Poa = share * 932.4;
            rig.Sample(Rig.Noon + 60 + (60 * rig.Count(Table.Record)), 60);
        }

        Assert.AreEqual("60", rig.Cell(Table.Dropout, "duration_s"));
        Expect.Near(0.94, rig.Number(Table.Dropout, "amplitude"), 0.002);
    }

    private static double OutlookKwh(MeteredStation station) =>
        Forecasts.On(station.Rig.Logger.Forecaster, (int)(station.Time / 86400)).P50Kwh;

    private static double YearKwh(MeteredStation station) => Forecasts.Year(station.Rig.Logger.Forecaster).MonthKwh(1);
}

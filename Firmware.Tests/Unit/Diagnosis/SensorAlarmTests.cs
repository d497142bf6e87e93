using Heliolog.Numerics;
using Heliolog.Schema;
using Heliolog.Sun;
using Heliolog.Tests.Fakes;

namespace Heliolog.Tests.Diagnosis;

/// <summary>Three radiometers under a clear sky, with one fault at a time. Each day has a restart at noon.</summary>
[TestClass]
public sealed class SensorAlarmTests
{
    [TestMethod]
    public void A_dirty_dome_is_named_and_power_rests_on_the_other_two_until_it_is_cleaned()
    {
        ClearDays days = new ClearDays().Run(2), sound = new ClearDays().Run(5).ToNoon();
        days.GhiShare = 0.95;
        days.Run(3).ToNoon();
        days.Has("sensor_gain,raised,The pyranometer reads 5 % low since 2026-06-23: clean the dome");
        Assert.AreEqual("ghi_faulty", days.Rig.Cell(Table.Record, "flags"));
        Expect.Near(sound.Rig.Logger.Last.PvW, days.Rig.Logger.Last.PvW, 1);
        days.GhiShare = 1;
        days.Run(4).ToNoon().Has("sensor_gain,cleared");
    }

    [TestMethod]
    public void An_alarm_has_its_words_again_after_a_restart_and_no_second_event()
    {
        ClearDays days = new ClearDays { GhiShare = 0.95 }.Run(7);
        Assert.AreEqual(1, days.Rig.Count(Table.Event));
        Expect.Contains("reads 5 % low since 2026-06-2", days.Rig.Events.DetailOf("sensor_gain"));
    }

    [TestMethod]
    public void A_slipped_shade_is_named_alone_and_power_rests_on_the_other_two()
    {
        ClearDays days = new ClearDays { Unshaded = true }.Run(5).ToNoon(), sound = new ClearDays().Run(5).ToNoon();
        days.Has("shade_slipped,raised,The diffuse sensor reads as much as the pyranometer");
        Assert.AreEqual(1, days.Rig.Count(Table.Event));
        Expect.Contains("dhi_faulty", days.Rig.Cell(Table.Record, "flags"));
        Expect.Near(sound.Rig.Logger.Last.PvW, days.Rig.Logger.Last.PvW, 1);
        days.Run(1).Unshaded = false;
        days.To(36000).Has("shade_slipped,raised");
        days.Run(1).Has("shade_slipped,cleared");
    }

    [TestMethod]
    public void A_pyranometer_in_a_long_shadow_is_no_slipped_shade() =>
        Assert.AreEqual(0, new ClearDays { MastEnd = 160 }.ToNoon().Rig.Count(Table.Event));

    [TestMethod]
    public void Hourly_records_need_three_to_show_a_slipped_shade_or_a_stalled_tracker()
    {
        ThreeHours(800, "shade_slipped,raised");
        ThreeHours(0, "tracker_stalled,raised");
    }

    [TestMethod]
    public void A_weak_beam_is_blamed_on_the_pyrheliometer()
    {
        ClearDays days = new ClearDays { DniShare = 0.94 }.Run(5).ToNoon();
        days.Has("clean the pyrheliometer's window");
        Expect.Contains("ghi_verdict", days.Rig.Cell(Table.Record, "flags"));
    }

    [TestMethod]
    public void A_wrong_sensitivity_is_a_gain_and_no_shadow()
    {
        ClearDays days = new ClearDays { GhiShare = 0.5 }.Run(5).ToNoon();
        days.Has("reads 50 % low since 2026-06-21: clean the dome, and check the sensitivities");
        Assert.AreEqual(1, days.Rig.Count(Table.Event));
    }

    [TestMethod]
    public void A_dead_sensor_in_the_plane_is_named_and_the_sky_takes_its_place()
    {
        ClearDays days = new(), sound = new ClearDays().ToNoon();
        days.Rig.Station += "poa_sensitivity = 10";
        days.Rig.Restart();
        days.ToNoon().Has("The poa_measured sensor has read nothing by day");
        Expect.Near(sound.Rig.Logger.Last.PvW, days.Rig.Logger.Last.PvW, 0);
    }

    [TestMethod]
    public void A_lean_is_named_with_its_side() =>
        new ClearDays { LeanEast = -2 }.Run(6).Has("sensor_tilt,raised,The pyranometer leans 2.0 degrees to the west");

    [TestMethod]
    public void A_fast_clock_is_named_and_not_the_tilt_that_it_looks_like()
    {
        ClearDays days = new ClearDays().Run(4);
        days.FastS = 1200;
        days.Run(5).Has("clock_offset,raised,\"The clock seems 2");
        days.Has("minutes fast since 2026-06-25: set it. If it is right, the longitude is 5.");
        Expect.Contains("clock_faulty", days.Rig.Cell(Table.Record, "flags"));
        Assert.AreEqual(1, days.Rig.Count(Table.Event));
    }

    [TestMethod]
    public void A_mast_is_found_on_its_third_day_and_spoils_only_its_own_minutes()
    {
        ClearDays days = new ClearDays { MastEnd = 94 }.Run(3);
        Assert.AreEqual(0, days.Rig.Count(Table.Event));
        days.ToNoon().Has("The pyranometer is shaded while the sun is at an azimuth of 90 to 94 degrees");
        Assert.AreEqual(string.Empty, days.Rig.Cell(Table.Record, "flags"));
        days.MastEnd = 0;
        days.Run(3).Has("shadow,cleared");
    }

    [TestMethod]
    public void With_a_stalled_tracker_power_and_verdicts_rest_on_GHI_and_its_dropout_carries_the_doubt()
    {
        ClearDays days = new ClearDays().Run(1), sound = new ClearDays().Run(1).ToNoon();
        days.Stalled = true;
        days.ToNoon().Has("tracker_stalled,raised,\"The pyrheliometer has seen no sun in a bright sky since");
        Assert.AreEqual("0", days.Rig.Cell(Table.Record, "dropout"));
        Expect.Contains("ghi_verdict pv_estimated tracker_off dni_faulty dhi_faulty", days.Rig.Line(Table.Record));
        Expect.Near(1, days.Rig.Logger.Last.Poa / sound.Rig.Logger.Last.Poa, 0.02);
        Assert.AreEqual("tracker_off", days.Rig.Cell(Table.Dropout, "flags"));
        days.Stalled = false;
        days.Run(1).Has("tracker_stalled,cleared");
    }

    [TestMethod]
    public void A_stalled_tracker_is_raised_once_though_its_channel_has_an_offset_and_the_sun_crosses_its_view()
    {
        ClearDays days = new() { Stalled = true, StalledDni = 12 };
        for (int day = 0; day < 3; day++)
        {
            days.To(36000).Stalled = false;
            days.To(38400).Stalled = true;
            days.Run(1).Has("tracker_stalled,raised");
        }

        Assert.AreEqual(1, days.Rig.Count(Table.Event));
    }

    [TestMethod]
    public void A_faint_beam_through_bright_cloud_is_no_stalled_tracker()
    {
        ClearDays days = new ClearDays { StalledDni = 18 }.To(36000);
        days.Stalled = true;
        days.ToNoon();
        Expect.Contains("tracker_off", days.Rig.Cell(Table.Record, "flags"));
        Assert.AreEqual(0, days.Rig.Count(Table.Event));
    }

    [TestMethod]
    public void A_very_weak_beam_or_weak_diffuse_light_leaves_power_to_the_pyranometer()
    {
        ClearDays sound = new ClearDays().Run(6).ToNoon();
        foreach (ClearDays days in new ClearDays[] { new() { DniShare = 0.35 }, new() { DhiShare = 0.5 } })
        {
            days.Run(6).ToNoon().Has("over the other two");
            Expect.Contains("dni_faulty dhi_faulty", days.Rig.Cell(Table.Record, "flags"));
            Expect.Near(1, days.Rig.Logger.Last.Poa / sound.Rig.Logger.Last.Poa, 0.02);
        }
    }

    [TestMethod]
    public void A_dead_sensor_is_named_whatever_its_offset_or_noise()
    {
        new ClearDays { DhiShare = 0 }.ToNoon().Has("The dhi sensor has read nothing by day");
        new ClearDays { StuckAt = 8 }.ToNoon().Has("The ghi sensor has read nothing by day");
        Rig rig = new(Rig.Site + Rig.Pyranometer);
        for (int record = 0; record < 15; record++)
        {
            rig.Light(312 + (record % 2), 0, 0).Sample(Rig.Noon + 36000 + (600 * record), 600);
        }

        Expect.Contains("The ghi sensor has read 31", rig.Line(Table.Event));
    }

    [TestMethod]
    public void A_stuck_or_dead_pyranometer_is_named_alone()
    {
        ClearDays stuck = new ClearDays { StuckAt = 312.5 }.Run(6), dead = new ClearDays { StuckAt = 0 }.ToNoon();
        stuck.Has("sensor_stuck,raised,The ghi sensor has read 313 W/m2 since 2026-06-21T03:10:00Z");
        dead.Has("The ghi sensor has read nothing by day");
        Assert.AreEqual(2, stuck.Rig.Count(Table.Event) + dead.Rig.Count(Table.Event));
        stuck.StuckAt = Maths.Missing;
        stuck.ToNoon().Has("sensor_stuck,cleared");
    }

    [TestMethod]
    public void Diffuse_light_may_stay_level_for_hours_round_noon()
    {
        Rig rig = new Rig(Rig.Site + Rig.Shaded).Light(0, 0, 110);
        rig.Run(Rig.Noon - 7200, Rig.Noon + 7200, 600);
        Assert.AreEqual(0, rig.Count(Table.Event));
        rig.Run(Rig.Noon + 7200, Rig.Noon + 12000, 600);
        Expect.Contains("The dhi sensor has read 110 W/m2", rig.Line(Table.Event));
    }

    private static void ThreeHours(double dni, string alarm)
    {
        Rig rig = new(Rig.Site + Rig.Pyranometer + Rig.Pyrheliometer + Rig.Shaded);
        for (int hour = 0; hour < 3; hour++)
        {
            Assert.AreEqual(0, rig.Count(Table.Event));
            rig.Light(900 + hour, dni + hour, 900 + hour).Sample(Rig.Noon + (3600 * hour), 3600);
        }

        Expect.Contains(alarm, rig.Line(Table.Event));
    }

    /// <summary>Records of ten minutes from 03:00 to 21:00, from 21 June on.</summary>
    private sealed class ClearDays
    {
        private readonly SolarPosition _position = new(new Site(40, 0, 0));
        private long _midnight = Rig.Noon - 43200;
        private int _second = 10800;

        public Rig Rig { get; } = new(Rig.Site + Rig.Pyranometer + Rig.Pyrheliometer + Rig.Shaded);

        public double GhiShare { get; set; } = 1;

        public double DniShare { get; set; } = 1;

        public double DhiShare { get; set; } = 1;

        public double StalledDni { get; set; }

        public double LeanEast { get; set; }

        public int FastS { get; set; }

        /// <summary>The pyranometer is shaded from an azimuth of 90 degrees up to this one.</summary>
        public double MastEnd { get; set; }

        public bool Unshaded { get; set; }

        public bool Stalled { get; set; }

        public double StuckAt { get; set; } = Maths.Missing;

        public ClearDays Run(int days)
        {
            for (int day = 0; day < days; day++)
            {
                ToNoon().Rig.Restart();
                To(75600);
                _midnight += 86400;
                _second = 10800;
            }

            return this;
        }

        public ClearDays ToNoon() => To(43200);

        /// <summary>Of the newest event.</summary>
        public void Has(string text) =>
            Expect.Contains(text, Rig.Count(Table.Event) > 0 ? Rig.Line(Table.Event) : null);

        public ClearDays To(int end)
        {
            for (; _second < end; _second += 600)
            {
                _position.MoveTo(_midnight + _second + 300 - FastS);
                SunVector sun = _position.Sun;
                double dni = sun.Up > 0 ? 1088 * Maths.Exp(-0.16 / sun.Up) : 0, dhi = 130 * Maths.Sqrt(sun.Up);
                double cosIncidence = (sun.Up * Maths.Cos(LeanEast)) + (sun.East * Maths.Sin(LeanEast));
                bool shaded = sun.Azimuth > 90 && sun.Azimuth < MastEnd;
                double ghi = GhiShare * (dhi + (shaded ? 0 : dni * Maths.Max(0, cosIncidence)));
                double diffuse = Stalled || Unshaded ? ghi : DhiShare * dhi;
                Rig.Light(StuckAt == Maths.Missing ? ghi : StuckAt, Stalled ? StalledDni : DniShare * dni, diffuse);
                Rig.Sample(_midnight + _second + 600, 600);
            }

            return this;
        }
    }
}

using Heliolog.Numerics;
using Heliolog.Schema;
using Heliolog.Sun;
using Heliolog.Tests.Fakes;

namespace Heliolog.Tests.Dropouts;

/// <summary>The skies are ASHRAE's optical-depth model, whose shape is not quite the reference's own.</summary>
[TestClass]
public sealed class LearnedReferenceTests
{
    [TestMethod]
    public void On_a_mountain_a_tenth_off_the_beam_is_found_where_the_literal_rule_misses_it()
    {
        Assert.AreEqual(10, new Weather(2300, 0.2, Rig.Pyrheliometer).Run(30, 1, 0).Dropouts(10, 0.9));
        Assert.AreEqual(
            0, new Weather(2300, 0.2, Rig.Pyrheliometer + "dropout_rule = literal").Run(30, 1, 0).Dropouts(10, 0.9));
    }

    [TestMethod]
    public void Thick_haze_is_clear_after_twenty_minutes_and_still_shows_its_dips()
    {
        Weather hazy = new Weather(0, 0.95, Rig.Pyrheliometer).Run(20, 1, 20);
        Assert.AreEqual(0, hazy.Dropouts(60, 1));
        Assert.AreEqual(10, hazy.Dropouts(10, 0.9));
    }

    [TestMethod]
    public void Smoke_that_thickens_by_a_tenth_in_an_hour_is_followed_and_still_shows_its_clouds()
    {
        // Qiqihar had such a depth on 6 and 11 July 2024, with a smooth beam of some 300 W/m2 at noon.
        Weather smoky = new Weather(0, 1.4, Rig.Pyrheliometer).Run(20, 1, 20);
        for (int minute = 0; minute < 120; minute++)
        {
            smoky.Run(1, Maths.Pow(0.9, minute / 60.0), 0);
        }

        smoky.Run(10, 0.7, 10).Run(10, 0.81, 0);
    }

    [TestMethod]
    public void A_steady_overcast_is_never_learned_as_clear()
    {
        Assert.AreEqual(150, new Weather(0, 0.35, Rig.Pyrheliometer).Dropouts(150, 0.1));
        Assert.AreEqual(150, new Weather(0, 0.35, string.Empty).Dropouts(150, 0.7));
    }

    [TestMethod]
    public void The_reference_outlasts_a_night_and_a_restart()
    {
        Weather weather = new Weather(2300, 0.2, Rig.Pyrheliometer).Run(30, 1, 0);
        weather.Rig.Restart();
        weather.Time += 84600;
        Assert.AreEqual(5, weather.Dropouts(5, 0.9));
        Assert.AreEqual(0, weather.Dropouts(5, 1));
    }

    [TestMethod]
    public void Without_a_pyrheliometer_GHI_is_judged_and_the_record_says_so()
    {
        Weather weather = new(0, 0.3, string.Empty);
        weather.Dropouts(15, 1);
        Assert.AreEqual(0, weather.Dropouts(30, 1));
        Assert.AreEqual(5, weather.Dropouts(5, 0.9));
        Expect.Contains("ghi_verdict", weather.Rig.Cell(Table.Record, "flags"));
    }

    [TestMethod]
    public void Under_a_low_sun_a_lone_pyranometer_is_held_to_less()
    {
        // At 7 degrees the slack is 0.6 x (sin 15 - sin 7), or 8.2 %.
        Rig rig = new Rig(Rig.Site + Rig.Pyranometer).Light(50, 0, 0);
        rig.Sample(Rig.Noon + 24350, 60);
        Expect.Near(83, rig.Number(Table.Record, "solar_zenith"), 0.2);
        Expect.Near(0.918, rig.Logger.Last.GhiClear / rig.Logger.Last.GhiAshrae, 0.003);
    }

    [TestMethod]
    public void There_is_no_verdict_under_five_degrees()
    {
        Rig rig = new(Rig.Site + Rig.Pyrheliometer);
        for (long time = Rig.Noon + 24000; time < Rig.Noon + 27000; time += 60)
        {
            rig.Sample(time, 60);
            Assert.AreEqual(
                rig.Number(Table.Record, "solar_zenith") > 85 ? string.Empty : "1", rig.Cell(Table.Record, "dropout"));
        }

        Assert.AreEqual("cut_short", rig.Cell(Table.Dropout, "flags"));
    }

    [TestMethod]
    public void Within_a_minute_each_sample_is_held_against_the_clear_sky_of_its_own_time()
    {
        // Under 6 degrees of sun ASHRAE's beam rises by 6 % a minute. This sky keeps to 90 % of it.
        Rig rig = new(Rig.Site + Rig.Pyrheliometer + "dropout_rule = literal");
        SolarPosition position = new(new Site(40, 0, 0));
        const long Start = Rig.Noon - 24540;
        for (long time = Start + 5; time <= Start + 30; time += 5)
        {
            position.MoveTo(time - 2.5);
            rig.Light(0, 0.9 * 1088 * Maths.Exp(-0.205 / position.Sun.Up), 0).Sample(time, 5);
        }

        rig.Logger.Finish();
        Assert.AreEqual("2026-06-21T05:11:00Z", rig.Cell(Table.Dropout, "start"));
        Assert.AreEqual("2026-06-21T05:11:30Z", rig.Cell(Table.Dropout, "end"));
        Expect.Near(0.9, rig.Number(Table.Dropout, "amplitude"), 0.002);
    }

    [TestMethod]
    public void The_pyranometer_learns_nothing_while_the_pyrheliometer_sees_a_veil()
    {
        Rig veiled = new Rig(Rig.Site + Rig.Pyranometer + Rig.Pyrheliometer).Light(1000, 300, 0);
        Rig clear = new Rig(Rig.Site + Rig.Pyranometer + Rig.Pyrheliometer).Light(1000, 900, 0);
        veiled.Run(Rig.Noon - 600, Rig.Noon + 120, 60);
        clear.Run(Rig.Noon - 600, Rig.Noon + 120, 60);
        Assert.AreEqual(veiled.Cell(Table.Record, "ghi_ashrae"), veiled.Cell(Table.Record, "ghi_clear"));
        Expect.Near(1000, clear.Number(Table.Record, "ghi_clear"), 1);
    }

    [TestMethod]
    public void A_dropout_is_cut_short_after_five_minutes_of_a_dead_sensor_and_says_what_judged_it()
    {
        Rig rig = new Rig(Rig.Site + Rig.Pyranometer).Light(100, 0, 0);
        rig.Run(Rig.Noon, Rig.Noon + 120, 60);
        rig.Light(Maths.Missing, 0, 0).Run(Rig.Noon + 120, Rig.Noon + 420, 60);
        Assert.AreEqual(0, rig.Count(Table.Dropout));
        rig.Sample(Rig.Noon + 480, 60);
        Assert.AreEqual("120", rig.Cell(Table.Dropout, "duration_s"));
        Assert.AreEqual("ghi_verdict cut_short", rig.Cell(Table.Dropout, "flags"));
    }

    /// <summary>A logger under a sky of one optical depth, from two hours before noon.</summary>
    private sealed class Weather
    {
        private readonly SolarPosition _position = new(new Site(40, 0, 0));
        private readonly AshraeTau _model;
        private readonly Irradiance _sky = new();

        public Weather(int altitude, double depth, string keys)
        {
            double[] beam = new double[12], diffuse = new double[12];
            beam[5] = depth;
            diffuse[5] = 2.3;
            _model = new AshraeTau(beam, diffuse, false);
            _model.SetDay(172);
            Rig = new Rig(Rig.Site + Rig.Pyranometer + "altitude = " + altitude + "\n" + keys);
        }

        public Rig Rig { get; }

        public long Time { get; set; } = Rig.Noon - 7200;

        public Weather Run(int minutes, double share, int dropouts)
        {
            Assert.AreEqual(dropouts, Dropouts(minutes, share));
            return this;
        }

        /// <summary>
        /// Lets a share of the light through for some minutes, and counts those judged to be dropouts.
        /// </summary>
        public int Dropouts(int minutes, double share)
        {
            int count = 0;
            while (minutes-- > 0)
            {
                _position.MoveTo(Time + 30);
                _model.Compute(_position.Sun.Up, _sky);
                Rig.Chips.Ghi = share * _sky.Ghi;
                Rig.Chips.Dni = share * _sky.Dni;
                Time += 60;
                Rig.Sample(Time, 60);
                Assert.IsTrue(Rig.Logger.Last.Dropout != Maths.Missing);
                count += (int)Rig.Logger.Last.Dropout;
            }

            return count;
        }
    }
}

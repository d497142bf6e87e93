using Heliolog.Dropouts;
using Heliolog.Numerics;
using Heliolog.Schema;
using Heliolog.Tests.Fakes;

namespace Heliolog.Tests.Dropouts;

/// <summary>The sun stands still, so light of depth d is top x exp(-d x path). The usual path is 1.</summary>
[TestClass]
public sealed class ClearReferenceTests
{
    private const double Unlearned = -1;

    [TestMethod]
    public void A_clear_spell_is_ten_steady_minutes_and_gives_their_mean()
    {
        Sky sky = new Sky(Role.Dni).Hold(0.300, 5).Hold(0.318, 4).Has(Unlearned);
        sky.Hold(0.318, 1).Has(0.309);
        new Sky(Role.Dni).Hold(0.300, 5).Hold(0.322, 9).Has(Unlearned).Hold(0.322, 1).Has(0.322);
    }

    [TestMethod]
    public void Steadiness_is_judged_in_light_so_a_low_sun_allows_less_depth()
    {
        // At air mass 4 the beam's path is 4^0.678 = 2.560, and the global's 4^0.58 = 2.235.
        new Sky(Role.Dni) { AirMass = 4, Path = 2.56 }.Hold(0.300, 5).Hold(0.307, 5).Has(0.3035);
        new Sky(Role.Dni) { AirMass = 4, Path = 2.56 }.Hold(0.300, 5).Hold(0.309, 5).Has(Unlearned);
        new Sky(Role.Ghi) { AirMass = 4, Path = 2.235 }.Hold(0.2, 10).Has(0.2).Hold(0.225, 10).Has(0.2);
    }

    [TestMethod]
    public void Long_records_need_three_to_make_a_spell() =>
        new Sky(Role.Dni) { RecordS = 600 }.Hold(0.3, 2).Has(Unlearned).Hold(0.3, 1).Has(0.3);

    [TestMethod]
    public void Haze_takes_twenty_minutes_and_the_limits_fall_with_the_pressure()
    {
        new Sky(Role.Dni).Hold(0.54, 10).Has(0.54);
        new Sky(Role.Dni).Hold(0.56, 19).Has(Unlearned).Hold(0.56, 1).Has(0.56);
        new Sky(Role.Dni) { AirMass = 4, Path = 2.56 }.Hold(1.09, 20).Has(1.09);
        new Sky(Role.Dni) { AirMass = 4, Path = 2.56 }.Hold(1.11, 40).Has(Unlearned);
        new Sky(Role.Ghi).Hold(0.35, 19).Has(Unlearned).Hold(0.35, 1).Has(0.35);
        new Sky(Role.Ghi).Hold(0.43, 40).Has(Unlearned);
        new Sky(Role.Dni, 0.5).Hold(0.28, 19).Has(Unlearned);
        new Sky(Role.Ghi, 0.5).Hold(0.22, 40).Has(Unlearned);
    }

    [TestMethod]
    public void Smoke_of_any_depth_is_learned_while_the_sun_shines()
    {
        // 120 W/m2 of 1000 is a depth of 2.120.
        new Sky(Role.Dni).Hold(2.11, 19).Has(Unlearned).Hold(2.11, 1).Has(2.11);
        new Sky(Role.Dni).Hold(2.13, 40).Has(Unlearned);
    }

    [TestMethod]
    public void Haze_near_the_reference_is_followed_after_ten_minutes() =>
        new Sky(Role.Dni).Hold(0.9, 20).Hold(3, 1).Hold(0.94, 9).Has(0.9).Hold(0.94, 1).Has(0.9 + (0.04 / 11));

    [TestMethod]
    public void A_hazy_beam_may_waver_by_five_percent_but_hazy_GHI_by_two()
    {
        new Sky(Role.Dni).Hold(0.9, 10).Hold(0.948, 10).Has(0.924);
        new Sky(Role.Dni).Hold(0.9, 10).Hold(0.952, 10).Has(Unlearned);
        new Sky(Role.Ghi).Hold(0.36, 10).Hold(0.39, 10).Has(Unlearned);
    }

    [TestMethod]
    public void Light_brighter_than_any_air_allows_is_not_learned() =>
        new Sky(Role.Ghi).Hold(0.04, 40).Has(Unlearned).Hold(0.06, 10).Has(0.06);

    [TestMethod]
    public void A_cloud_a_long_gap_and_a_step_back_each_end_a_spell()
    {
        new Sky(Role.Dni).Hold(0.3, 9).Hold(2, 1).Hold(0.3, 9).Has(Unlearned);
        new Sky(Role.Dni).Hold(0.3, 3).Skip(300).Hold(0.3, 2).Has(0.3);
        new Sky(Role.Dni).Hold(0.3, 3).Skip(301).Hold(0.3, 9).Has(Unlearned);
        new Sky(Role.Dni).Hold(0.3, 9).Skip(-60).Hold(0.3, 9).Has(Unlearned);
    }

    [TestMethod]
    public void A_brighter_beam_raises_the_reference_after_three_records_but_brighter_GHI_may_be_a_clouds_edge()
    {
        new Sky(Role.Dni).Hold(0.4, 10).Hold(0.2, 1).Hold(0.3, 1).Has(0.4).Hold(0.25, 1).Has(0.3);
        new Sky(Role.Ghi).Hold(0.3, 10).Hold(0.2, 20).Has(0.3);
        new Sky(Role.Dni).Hold(0.4, 10).Hold(2, 1).Hold(0.38, 8).Hold(0.37, 2).Has(0.378);
    }

    [TestMethod]
    public void A_spell_within_five_percent_pulls_the_reference_by_an_11th_each_minute()
    {
        new Sky(Role.Dni).Hold(0.3, 10).Hold(0.34, 10).Has(0.3 + (0.04 / 11));
        new Sky(Role.Ghi).Hold(0.3, 10).Hold(0.26, 10).Has(0.3 - (0.04 / 11));
    }

    [TestMethod]
    public void A_spell_further_off_is_believed_after_an_hour_or_once_the_clock_has_gone_back()
    {
        new Sky(Role.Dni).Hold(0.3, 10).Hold(0.36, 60).Has(0.3).Hold(0.36, 1).Has(0.36);
        new Sky(Role.Dni).Hold(0.3, 10).Skip(-7200).Hold(0.36, 10).Has(0.36);
    }

    [TestMethod]
    public void A_restart_keeps_the_depth_and_its_age_and_a_new_calibration_moves_it()
    {
        new Sky(Role.Dni).Hold(0.3, 10).Restart("10").Hold(0.36, 60).Has(0.3);
        new Sky(Role.Dni).Restart("11").Has(Unlearned);

        // ln 1.1 is 0.09531. The clear sky was 7,408 uV, and ln(7408 / 6908) is 0.06988.
        new Sky(Role.Dni).Hold(0.3, 10).Restart("11").Has(0.39531).Has(0.39531);
        new Sky(Role.Dni).Hold(0.3, 10).Restart("10\ndni_offset = 500").Has(0.36988).Restart("10").Has(0.3);
        new Sky(Role.Dni) { AirMass = 4, Path = 2.56 }.Hold(0.3, 10).Restart("11").Has(0.3 + (0.09531 / 2.56));
        new Sky(Role.Dni).Hold(0.3, 10).Restart("5").Has(0.05);
    }

    private sealed class Sky(Role role, double pressureRatio = 1)
    {
        private const double Top = 1000;
        private const double TableValue = 123;

        private ClearReference _reference = Make(role, "10", pressureRatio);
        private long _time = Rig.Noon;

        public double AirMass { get; set; } = 1;

        public double Path { get; set; } = 1;

        public int RecordS { get; set; } = 60;

        public Sky Hold(double depth, int records)
        {
            for (int i = 0; i < records; i++)
            {
                _reference.Expect(Top, TableValue, AirMass);
                _reference.Learn(_time, _time + RecordS, Top * Maths.Exp(-depth * Path));
                _time += RecordS;
            }

            return this;
        }

        public Sky Skip(int seconds)
        {
            _time += seconds;
            return this;
        }

        public Sky Restart(string sensitivity)
        {
            ClearReference next = Make(role, sensitivity, pressureRatio);
            Stored.Copy(_reference, next);
            _reference = next;
            return this;
        }

        public Sky Has(double depth)
        {
            _reference.Expect(Top, TableValue, AirMass);
            _reference.FollowCalibration();
            double expected = depth == Unlearned ? TableValue : Top * Maths.Exp(-depth * Path);
            Expect.Near(expected, _reference.Expect(Top, TableValue, AirMass), 0.1);
            return this;
        }

        private static ClearReference Make(Role role, string sensitivity, double pressureRatio) =>
            new(Rig.Settings(role.Name + "_sensitivity = " + sensitivity).Sensors[role.Index], pressureRatio);
    }
}

using Heliolog.Pv;
using Heliolog.Tests.Fakes;

namespace Heliolog.Tests.Settings;

[TestClass]
public sealed class ArrayKeysTests
{
    private const string Sheet = "array_model = single_diode\nmodule_voc = 59.4\nmodule_isc = 5.1\nmodule_imp = 4.69\n"
        + "module_voc_pct_per_k = -0.374\n";

    private const string Diode = Sheet + "module_vmp = 46.9\n";

    [TestMethod]
    public void The_default_array_is_a_kilowatt_at_the_latitude_facing_the_equator()
    {
        PvArray array = Rig.Settings("latitude = -33.9").Array;
        Expect.Near(33.9, array.Plane.Mount.Tilt, 1e-9);
        Expect.Near(0, array.Plane.Mount.Azimuth, 0);
        Expect.Near(1000, array.DcW(1000, 1, 0), 1e-6);
        Expect.Near(180, Rig.Settings("latitude = 1").Array.Plane.Mount.Azimuth, 0);
    }

    [TestMethod]
    public void Perezs_sky_and_reflection_are_the_defaults_and_each_can_be_turned_off()
    {
        Plane usual = Rig.Settings("latitude = 1").Array.Plane;
        Plane first = Rig.Settings("sky = isotropic\nreflection = none").Array.Plane;
        Assert.IsTrue(usual.UsesPerez && usual.Reflects && !first.UsesPerez && !first.Reflects);
    }

    [TestMethod]
    public void A_concentrator_needs_a_tracker()
    {
        Expect.Contains("line 1: collector = concentrator needs tracking", Rig.Refusal("collector = concentrator"));
        Plane plane = Rig.Settings("collector = concentrator\ntracking = single_axis\naxis_tilt = 20").Array.Plane;
        Assert.IsTrue(plane is Concentrator && plane.Mount is SingleAxisMount);
        Expect.Near(20, plane.Mount.Tilt, 0);
    }

    [TestMethod]
    public void The_station_file_chooses_the_single_diode_model_and_its_load()
    {
        // At 0 deg C, 1000 W/m2 warm the cells to 25.
        PvArray array = Rig.Settings(Diode + "modules_in_series = 4\nstrings = 2\nload = mppt\nlosses_pct = 10").Array;
        Expect.Near(8 * 219.961, array.DcW(1000, 1, 0), 0.5);

        // With 40 % of the light let in, it is pvlib's module at 400 W/m2 and the same temperature.
        Expect.Near(8 * 89.67057, array.DcW(1000, 0.4, 0), 0.5);
        Expect.Near(90, array.AcW(100), 1e-9);
        PvArray heater = Rig.Settings(Diode + "load = resistor\nload_resistance = 10").Array;
        Expect.Near(219.961, heater.DcW(1000, 1, 0), 0.1);
    }

    [TestMethod]
    public void An_impossible_data_sheet_is_refused_with_its_line()
    {
        Expect.Contains("line 6: module_vmp must be under module_voc", Rig.Refusal(Sheet + "module_vmp = 60"));
        Expect.Contains(
            "line 6: module_vmp and module_imp fit no single-diode curve", Rig.Refusal(Sheet + "module_vmp = 58"));
        Expect.Contains("line 1: array_model = single_diode needs module_voc", Rig.Refusal(Sheet));
    }

    [TestMethod]
    public void A_direct_load_needs_a_curve_and_its_own_figures()
    {
        Expect.Contains("needs array_model = single_diode", Rig.Refusal("load = resistor\nload_resistance = 5"));
        Expect.Contains(
            "load = battery needs load_voltage", Rig.Refusal(Diode + "load = battery\nload_resistance = 0.1"));
        Expect.Contains(
            "or nothing is charged", Rig.Refusal(Diode + "load = battery\nload_resistance = 0.1\nload_voltage = 1000"));
        Expect.Contains("inverter_kw is over 20 times", Rig.Refusal("kwp = 5\ninverter_kw = 5000"));
        string pump = Diode + "load = pump\nload_voltage = 24\nload_current = 4\n";
        Expect.Contains("or the motor cannot turn", Rig.Refusal(pump + "load_resistance = 6"));
        Expect.Contains(
            "must be under load_current", Rig.Refusal(pump + "load_resistance = 1\nload_start_current = 4"));
    }

    [TestMethod]
    public void Monthly_insolation_of_the_other_hemisphere_is_refused()
    {
        const string Summer = "monthly_ghi = 1 2 3 4 5 6 6 5 4 3 2 1\n";
        Expect.Near(6, Rig.Settings(Summer + "latitude = 50").Climate.GhiKwh[5], 0);
        Expect.Contains("line 1: monthly_ghi of month 5 is more than", Rig.Refusal(Summer + "latitude = -50"));
    }
}

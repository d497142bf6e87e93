using Heliolog.Host.Input.Columns;

namespace Heliolog.Tests.Input;

[TestClass]
public sealed class ColumnTests
{
    [TestMethod]
    [DataRow("ghi,dni,dhi,temp_air")]
    [DataRow("Global Horiz [W/m^2],Direct Normal [W/m^2],Diffuse Horiz [W/m^2],Air Temperature [deg C]")]
    [DataRow("Global CMP22 (vent/cor) [W/m^2],Direct CHP1-1 [W/m^2],Diffuse CM22-2,Tower Dry Bulb Temp [deg C]")]
    [DataRow("Global_Wm2_Avg,Direct_Wm2_Avg,Diffuse_Wm2_Avg,Temp_C_Avg")]
    [DataRow("SlrW_Avg,DNI_Avg,DIF_Avg,AirTC_Avg")]
    [DataRow("dw_solar,direct_n,diffuse,temp")]
    [DataRow("SWD [W/m**2],DIR [W/m**2],DIF [W/m**2],T2m")]
    [DataRow("Gh,Bn,Dh,Ta")]
    [DataRow("G(h),Gb(n),Gd(h),T2m")]
    [DataRow("shortwave_radiation,direct_normal_irradiance,diffuse_radiation,temperature_2m")]
    [DataRow("ALLSKY_SFC_SW_DWN,ALLSKY_SFC_SW_DNI,ALLSKY_SFC_SW_DIFF,T2M")]
    [DataRow("\"radiation {type: a, source: b}\",\"{__name__=dni, status=ok}\",dhi,temperature {sensor_device: x}")]
    [DataRow("Globalstrahlung,Direktstrahlung,Diffusstrahlung,Lufttemperatur")]
    [DataRow("GlobalHorizontalIrradiance,DirectNormalIrradiance,DiffuseHorizontalIrradiance,AmbientTemperature")]
    public void The_usual_names_are_recognised(string names)
    {
        Recorded read = Recorded.From($"stamp,{names}\n2024-06-21 12:00Z,1,2,3,4\n");
        Assert.AreEqual(new(1718971200, 60, 1, 2, 3, 4), read.Rows[0]);
        Assert.IsTrue(read.Set is { HasGhi: true, HasDni: true, HasDhi: true } && read.Set.Has(FileRole.TempAir));
    }

    [TestMethod]
    [DataRow("ghi_clear,Clearsky DNI,ghi_ashrae,ghi_extra,poa_global,Global 40-South [W/m^2],Global Normal")]
    [DataRow("ghi_min,ghi_max,dni_std,GHI flag,dni_qc,GHI source,GHI uncert (%)")]
    [DataRow("Global_mV_Avg,Direct_uV,Global (Accumulated) [kWhr/m^2],Global UVA,Global PAR,SlrMJ_Tot,Direct Horiz")]
    [DataRow("Temp CHP1 [deg C],Panel_Temp_C,GHI body temp,temp_dew,CR1000 Temp,module_temperature,PTemp_C")]
    [DataRow("wind_dir,Wdir_Mean,Wind Direction,solar_zenith,uw_solar,net radiation,Dir")]
    public void Reference_and_housekeeping_columns_raise_no_doubt(string names)
    {
        Recorded read = Recorded.From($"time,{names},ghi,dni,temp\n2024-06-21 12:00Z,9,9,9,9,9,9,9,1,2,4\n");
        Assert.AreEqual((new(1718971200, 60, 1, 2, double.NaN, 4), ""), (read.Rows[0], read.Warnings));
    }

    [TestMethod]
    public void A_calculated_beam_is_used_only_where_none_is_measured()
    {
        const string Text = "time,ghi,Direct Normal (calc),x\n2024-06-21 12:00Z,1,2,3\n";
        Assert.AreEqual(2, Recorded.From(Text).Rows[0].Dni);
        Assert.AreEqual(3, Recorded.From(Text.Replace(",x", ",Direct NIP")).Rows[0].Dni);
    }

    [TestMethod]
    public void A_format_with_fixed_columns_lets_one_be_left_out()
    {
        Recorded read = Recorded.From(TypicalText.Tmy3()[..400], "--column", "dhi=none", "--column", "ghi=ETR");
        Assert.IsTrue(read.Set is { HasGhi: true, HasDhi: false });
        Assert.Contains("fixed columns", read.Warnings);
    }

    [TestMethod]
    public void A_vague_name_alone_is_not_taken_for_the_beam() =>
        Assert.IsFalse(Recorded.From("time,ghi,dir\n2024-06-21 12:00Z,1,270\n").Set.HasDni);

    [TestMethod]
    [DataRow("ghi=GHI roof", "1")]
    [DataRow("GHI = ghi_mast", "2")]
    [DataRow("ghi=3", "2")]
    public void Two_real_candidates_stop_the_run_until_one_is_chosen(string choice, string ghi)
    {
        const string Text = "time,GHI roof,GHI mast\n2024-06-21 12:00Z,1,2\n";
        Assert.Contains("'GHI mast'; choose one, as in --column \"ghi=GHI roof\"", Recorded.Refusal(Text));
        Assert.AreEqual(ghi, Recorded.From(Text, "--column", choice).Ghi);
    }

    [TestMethod]
    public void Of_two_beams_the_normal_one_is_suggested() => Assert.Contains(
        "as in --column dni=direct_normal",
        Recorded.Refusal("time,ghi,direct,direct_normal\n2024-06-21 12:00Z,1,2,3\n"));

    [TestMethod]
    public void A_column_that_is_only_called_solar_gets_a_warning_until_it_is_named_or_has_a_unit()
    {
        const string Text = "time,solar_input\n2024-06-21 12:00Z,1\n";
        Assert.Contains("could be an array's power", Recorded.From(Text).Warnings);
        Assert.AreEqual("", Recorded.From(Text, "--column", "ghi=solar_input").Warnings);
        Assert.AreEqual("", Recorded.From(Text.Replace("_input", " [W/m2]")).Warnings);
    }

    [TestMethod]
    public void A_row_of_units_may_be_full_of_factors()
    {
        Recorded read = Recorded.From("time;ghi;temp;wind\n;0,1 W/m2;0,1 °C;0,1 m/s\n2024-06-21 12:00Z;5000;215;30\n");
        Assert.AreEqual((500, 21.5, ""), (read.Rows[0].Ghi, read.Rows[0].TempAir, read.Warnings));
    }

    [TestMethod]
    public void A_Davis_station_without_a_solar_sensor_still_has_names_of_two_lines() => Assert.Contains(
        "'Time', 'Temp Out',",
        Recorded.Refusal("\t\tTemp\tHi\tArc.\nDate\tTime\tOut\tTemp\tInt.\n21/06/24\t12:00\t20.1\t20.4\t30\n"));

    [TestMethod]
    public void Two_air_temperatures_only_warn()
    {
        Recorded read = Recorded.From("time,ghi,AirTC 1,AirTC 2\n2024-06-21 12:00Z,1,20,21\n");
        Assert.AreEqual(20, read.Rows[0].TempAir);
        Assert.Contains("--column temp_air=NAME", read.Warnings);
    }

    [TestMethod]
    public void A_column_can_be_left_out_or_given_another_role()
    {
        const string Text = "time,ghi,dhi\n2024-06-21 12:00Z,1,3\n";
        Assert.IsFalse(Recorded.From(Text, "--column", "dhi=none").Set.HasDhi);
        Recorded read = Recorded.From(Text, "--column", "ghi=dhi");
        Assert.AreEqual(("3", false), (read.Ghi, read.Set.HasDhi));
    }

    [TestMethod]
    public void Unknown_names_are_listed_and_can_be_chosen()
    {
        const string Text = "when,a,b_mV\n2024-06-21 12:00Z,1,2\n";
        Assert.Contains("among 'when', 'a', 'b_mV'; name one with --column ghi=NAME", Recorded.Refusal(Text));
        Assert.Contains("--column ghi=c names no column", Recorded.Refusal(Text, "--column", "ghi=c"));
        Assert.Contains("the unit of 'b_mV'", Recorded.Refusal(Text, "--column", "ghi=b_mV"));
        Assert.AreEqual("1", Recorded.From(Text, "--column", "ghi=a").Ghi);
    }

    [TestMethod]
    [DataRow("ghi [kW/m2]", "0.6")]
    [DataRow("GHI (KW/M2)", "0.6")]
    [DataRow("SlrkW_Avg", "0.6")]
    [DataRow("ghi (Wh/m²)", "100")]
    [DataRow("ghi_kwh_m2", "0.1")]
    [DataRow("SlrMJ_Tot", "0.36")]
    [DataRow("Global kJ/m^2", "360")]
    [DataRow("Global J/cm2", "36")]
    [DataRow("Global J/m2", "360000")]
    public void Units_become_watts_per_square_metre(string name, string value) => Assert.AreEqual(
        "600 600", Recorded.From($"time,{name}\n2024-06-21 12:00Z,{value}\n2024-06-21 12:10Z,{value}\n").Ghi);

    [TestMethod]
    [DataRow("Air Temperature [°F]", "68")]
    [DataRow("AirTF_Avg", "68")]
    [DataRow("temp_air (K)", "293.15")]
    public void Temperatures_become_degrees_Celsius(string name, string value) => Assert.AreEqual(
        20, Recorded.From($"time,ghi,{name}\n2024-06-21 12:00Z,1,{value}\n").Rows[0].TempAir, 1e-9);

    [TestMethod]
    public void A_value_that_no_sensor_gives_is_counted_and_a_faulty_one_is_kept()
    {
        Recorded read = Recorded.From(
            "time,ghi\n2024-06-21 12:00Z,-150\n2024-06-21 12:01Z,81234\n2024-06-21 12:02Z,999\n");
        Assert.AreEqual("-150 NaN 999", read.Ghi);
        Assert.MatchesRegex("1 row with a value that no sensor gives.* line 3", read.Warnings);
    }
}

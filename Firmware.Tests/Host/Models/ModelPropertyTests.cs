using CsCheck;
using Heliolog.Forecasting;
using Heliolog.Pv;
using Heliolog.State;
using Heliolog.Sun;
using Heliolog.Tests.Support;
using Heliolog.Weather;

namespace Heliolog.Tests.Models;

[TestClass]
public sealed class ModelPropertyTests
{
    [TestMethod]
    public void Any_data_sheet_is_refused_or_met_and_no_load_beats_the_tracker()
    {
        int fitted = 0;
        Seeded.ForAll(
            Gen.Select(
                Gen.Double[0.501, 0.999],
                Gen.Double[0.501, 0.999],
                Gen.Double[-0.01, -0.001],
                Gen.Double[1, 1400],
                Gen.Double[-40, 85]),
            3000,
            draw =>
            {
                (double voltageShare, double currentShare, double beta, double poa, double tempCell) = draw;
                if (Module.Fit(40, 10, 40 * voltageShare, 10 * currentShare, 0.005, 40 * beta) is not { } module)
                {
                    return;
                }

                fitted++;
                IvCurve curve = new(module, 1, 1);
                curve.Set(1000, 25);
                Assert.AreEqual(400 * voltageShare * currentShare, curve.TrackW(), 0.1, $"{draw}");
                curve.Set(poa, tempCell);
                double bestW = Enumerable.Range(1, 30).Max(volts => curve.CoupleW(Load.Battery(0.001, 2 * volts)));
                Assert.IsLessThanOrEqualTo(1.001 * curve.TrackW(), bestW, $"{draw}");
            });
        Assert.IsGreaterThan(300, fitted);
    }

    [TestMethod]
    public void Forecasts_are_finite_and_ordered_at_any_latitude_plane_and_date()
    {
        Gen<double> latitudes =
            Gen.OneOf(Gen.Double[-90, 90], Gen.Double[64, 70], Gen.Int[-1, 1].Select(sign => 90.0 * sign));
        Seeded.ForAll(
            Gen.Select(
                latitudes,
                Gen.Double[0, 90],
                Gen.Double[0, 360],
                Gen.Int[0, 40000],
                Gen.Double[0, 1.1].Array[0, 12],
                Gen.Double[0, 13]),
            150,
            draw =>
            {
                (double latitude, double tilt, double azimuth, int day, double[] days, double ghiKwh) = draw;
                Site site = new(latitude, azimuth - 180, 0);
                Climate climate = new([.. Enumerable.Repeat(ghiKwh, 12)], null, null);
                Mount mount = (day % 3) switch
                {
                    0 => new Mount(tilt, azimuth),
                    1 => new SingleAxisMount(tilt, azimuth, 2 * tilt, ghiKwh / 13),
                    _ => new TwoAxisMount(),
                };
                Plane plane =
                    day % 5 == 0 ? new Concentrator(mount, true, 0.9) : new Plane(mount, 0.2, day % 2 == 0, true);
                Forecaster forecaster = new(site, Array(plane), climate, 2);
                for (int i = 0; i < days.Length; i++)
                {
                    forecaster.Learn(day - days.Length + i, days[i], 1 - days[i], 10, 1);
                }

                forecaster.BeginDay(day);
                while (forecaster.Work() || forecaster.Year.Work())
                {
                }

                double[] rising = [0, forecaster.P10Kwh, forecaster.P50Kwh, forecaster.P90Kwh, 24];
                Assert.IsTrue(rising.Zip(rising.Skip(1)).All(pair => pair.First <= pair.Second), $"{draw}");
                Assert.IsTrue(forecaster.Year.YearKwh is >= 0 and < 8760, $"{draw}");
                Assert.IsTrue(
                    forecaster.RemainingKwh(site.StartOf(day) + 43200, ghiKwh, tilt / 90) is >= 0 and <= 24, $"{draw}");
            });
    }

    [TestMethod]
    public void Ten_years_of_extreme_days_pack_into_350_bytes()
    {
        Plane flat = new(new Mount(0, 180), 0.2, false, false);
        Forecaster forecaster = new(new Site(0, 0, 0), Array(flat), Climate.Unknown(), 5);
        for (int day = 40000; day < 43653; day++)
        {
            forecaster.Learn(day, 0.95, 1, -80, 1, 1);
        }

        StateWriter state = new();
        forecaster.Save(state);
        Assert.IsLessThanOrEqualTo(350, state.ToArray().Length);
    }

    private static PvWattsArray Array(Plane plane) =>
        new(plane, 1000, -0.004, new CellTemperature(45, 0.18), new Delivery(0.14, 1000, 0.96));
}

using System.Text.Json;
using Heliolog.Ports;
using Heliolog.Tests.Fakes;
using Heliolog.Tests.Support;

namespace Heliolog.Tests.Mqtt;

/// <summary>The discovery message against Home Assistant's documented rules.</summary>
[TestClass]
public sealed class DiscoveryTests
{
    private const string Topic = "homeassistant/device/heliolog_roof/config";

    private static readonly Dictionary<string, (string[] Units, string?[] StateClasses)> DeviceClasses = new()
    {
        ["irradiance"] = (["W/m²"], ["measurement"]),
        ["power"] = (["W", "kW"], ["measurement"]),
        ["energy"] = (["Wh", "kWh"], ["total", "total_increasing", null]),
        ["temperature"] = (["°C"], ["measurement"]),
        ["duration"] = (["h", "s"], ["total_increasing", null]),
    };

    [TestMethod]
    public void Each_entity_pairs_its_class_and_unit_rightly_and_reads_a_field_that_is_published()
    {
        FakeBroker broker =
            Run("dhi_sensitivity = 10\npoa_sensitivity = 10\ntemp_module_sensor = tmp117\npv_sensor = recording\n");
        List<JsonProperty> entities = [.. Parse(broker.On(Topic).Single()).GetProperty("cmps").EnumerateObject()];
        Assert.HasCount(23, entities.Select(entity => entity.Value.Text("uniq_id")).OfType<string>().Distinct());
        foreach ((string field, JsonElement entity) in entities[..^2].Select(entity => (entity.Name, entity.Value)))
        {
            Assert.AreEqual($"{{{{value_json.{field}}}}}", entity.Text("val_tpl"));
            Assert.IsTrue(Parse(broker.On(entity.Text("stat_t")!)[0]).TryGetProperty(field, out _), field);
            Assert.DoesNotEndWith("/record", entity.Text("stat_t")!);
            Assert.IsPositive(entity.GetProperty("exp_aft").GetInt32());
            if (entity.Text("dev_cla") is { } deviceClass)
            {
                Assert.Contains(entity.Text("unit_of_meas"), DeviceClasses[deviceClass].Units, field);
                Assert.Contains(entity.Text("stat_cla"), DeviceClasses[deviceClass].StateClasses, field);
            }

            if (field is "pv_p10_kwh" or "pv_p50_kwh" or "pv_p90_kwh" or "pv_remaining_kwh")
            {
                Assert.IsNull(entity.Text("stat_cla"), field);
            }
        }
    }

    [TestMethod]
    public void The_problem_is_a_binary_sensor_and_its_reason_fits_a_state()
    {
        JsonElement entities = Parse(Run("").On(Topic).Single()).GetProperty("cmps");
        JsonElement problem = entities.GetProperty("problem"), reason = entities.GetProperty("problem_reason");
        Assert.AreEqual(("binary_sensor", "problem"), (problem.Text("p"), problem.Text("dev_cla")));
        Assert.AreEqual("{{'ON' if value_json.problem else 'OFF'}}", problem.Text("val_tpl"));
        Assert.AreEqual("{{(value_json.problem or 'no problem')[:255]}}", reason.Text("val_tpl"));
        Assert.AreEqual(
            ("heliolog/roof/health", "heliolog/roof/health"), (problem.Text("stat_t"), reason.Text("stat_t")));
    }

    [TestMethod]
    public void The_message_is_retained_names_its_device_and_drops_absent_sensors()
    {
        const string Name = "Tö's \"roof\" \\ {{ 1 }} 😀";
        FakeBroker broker = Run($"name = {Name}\n");
        JsonElement message = Parse(broker.On(Topic).Single());
        Assert.IsTrue(broker.Heard.Cast<BrokerMessage>().Single(heard => heard.Topic == Topic).Retained);
        Assert.AreEqual(Name, message.GetProperty("dev").Text("name"));
        Assert.AreEqual("Heliolog", message.GetProperty("o").Text("name"));
        Assert.AreEqual(typeof(Board).Assembly.GetName().Version!.ToString(3), message.GetProperty("o").Text("sw"));
        Assert.AreEqual("heliolog/roof/status", message.Text("avty_t"));
        Assert.AreEqual("""{"p":"sensor"}""", message.GetProperty("cmps").GetProperty("dhi").GetRawText());
    }

    [TestMethod]
    public void Discovery_can_be_turned_off() =>
        Assert.IsTrue(Run("discovery = off\n").Heard.Cast<BrokerMessage>()
            .All(heard => heard.Topic.StartsWith("heliolog/roof/", StringComparison.Ordinal)));

    [TestMethod]
    public void Daily_totals_shrink_neither_over_a_power_cut_nor_with_a_negative_offset()
    {
        FakeBroker broker = new();
        OnlineStation roof = new(OnlineStation.Online, new FakeSerialLine(), broker);
        roof.Run(630);
        roof.Cut();
        roof.Chips.Ghi = roof.Chips.Dni = -4;
        roof.Run(3600);
        foreach (string field in (string[])["ghi_kwh_m2", "sunshine_h", "dropouts", "pv_kwh"])
        {
            List<double> totals =
                [.. broker.On("heliolog/roof/state").Select(state => Parse(state).GetProperty(field).GetDouble())];
            Assert.HasCount(70, totals);
            Assert.IsPositive(totals[^1], field);
            CollectionAssert.AreEqual(totals.Order().ToList(), totals, field);
        }
    }

    private static FakeBroker Run(string more)
    {
        FakeBroker broker = new();
        new OnlineStation(OnlineStation.Online + more, new FakeSerialLine(), broker).Run(70);
        return broker;
    }

    private static JsonElement Parse(string json) => JsonSerializer.Deserialize<JsonElement>(json);
}

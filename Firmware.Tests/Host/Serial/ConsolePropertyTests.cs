using System.Text;
using System.Text.Json;
using CsCheck;
using Heliolog.Tests.Mqtt;
using Heliolog.Tests.Support;
using Heliolog.Tests.Terminal;

namespace Heliolog.Tests.Serial;

[TestClass]
public sealed class ConsolePropertyTests
{
    private const string Secret = "hunter2";

    private static readonly string[] Tokens =
        [.. ("help status live get set time forecast download selftest put add save "
            + "station ca record day latitude name sky "
            + "monthly_ghi segments mqtt id = = \" \"\" # @ @1 \\ é 😀 0 -1 1e30 1,5 nan "
            + "2026-06-21 9999-12-31 0001-01-01 2026-06-21T12:00")
            .Split(' '), " ", " ", " ", " ", "\t"];

    private static readonly Gen<string> Token = Gen.Int[0, Tokens.Length - 1].Select(i => Tokens[i]);

    private static readonly Gen<string> Line =
        Gen.Select(Token, Token.Array[0, 8], (first, rest) => $"{first} {string.Concat(rest)}");

    [TestMethod]
    public void Any_words_get_one_answer_in_JSON() => Seeded.ForAll(Line.Array[1, 6], 150, lines =>
    {
        Session session = new(OnlineStation.Offline);
        foreach (string line in lines)
        {
            Assert.ContainsSingle(Types(session.Ask(line)).Where(type => type is "ok" or "error"), line);
        }
    });

    [TestMethod]
    public void Any_bytes_leave_the_station_as_it_was() => Seeded.ForAll(Gen.Byte.Array[0, 1500], 100, noise =>
    {
        Session session = new(OnlineStation.Offline);
        string before = session.Ask("get");
        session.Serial.Type([.. noise, (byte)'\n']);
        session.Online.Run(2, 100);
        Assert.IsTrue(Types(session.Serial.Take()).All(type => type is "error" or "help" or "ok"));
        Assert.AreEqual(before, session.Ask("get"));
    });

    [TestMethod]
    public void Any_text_that_is_set_comes_back_the_same_after_a_power_cut() => Seeded.ForAll(
        Token.Array[1, 5].Select(string.Concat), 150, text =>
    {
        string name = text.Replace('\t', ' ');
        Session session = new(OnlineStation.Offline);
        session.Do($"set name=\"{name[..Math.Min(name.Length, 64)].Replace("\"", "\"\"")}\"");
        session.Online.Cut();
        JsonElement setting = Objects(session.Ask("get name")).Single(line => line.TryGetProperty("key", out _));
        Assert.AreEqual(name[..Math.Min(name.Length, 64)], setting.GetProperty("value").GetString());
    });

    [TestMethod]
    public void No_damage_to_one_byte_of_a_line_reveals_its_password() => Seeded.ForAll(
        Gen.Select(Gen.Int[0, 30], Gen.Char[" =\"#xX\r"], Gen.Bool), 400, damage =>
    {
        string line = $"set name=a mqtt_user=b wifi_password={Secret}".Remove(damage.Item1 + 6, 1);
        Session session = new(OnlineStation.Offline);
        session.Serial.Type(Encoding.ASCII.GetBytes(
            (damage.Item3 ? line : line.Insert(damage.Item1 + 6, $"{damage.Item2}")) + "\nget\nstatus\n"));
        session.Online.Run(2, 100);
        string shown = session.Serial.Take();
        Assert.Contains("\"logging\"", shown);
        Assert.DoesNotContain(Secret, shown);
    });

    private static IEnumerable<JsonElement> Objects(string lines) =>
        lines.Split("\r\n", StringSplitOptions.RemoveEmptyEntries)
            .Select(line => JsonSerializer.Deserialize<JsonElement>(line));

    private static IEnumerable<string?> Types(string lines) =>
        Objects(lines).Select(line => line.GetProperty("type").GetString());
}

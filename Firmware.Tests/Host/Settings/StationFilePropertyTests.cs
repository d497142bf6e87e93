using System.Collections;
using System.Text;
using CsCheck;
using Heliolog.Settings;
using Heliolog.Text;

namespace Heliolog.Tests.Settings;

[TestClass]
public sealed class StationFilePropertyTests
{
    private const string Seed = "0000000000001";

    [TestMethod]
    public void Any_bytes_give_settings_or_an_error_that_names_a_line() =>
        Gen.Byte.Array[0, 80].Sample(
            bytes => Accepts(TextDecoder.Decode(bytes, 0, bytes.Length)), seed: Seed, iter: 2000, threads: 1);

    [TestMethod]
    public void Any_values_for_real_keys_give_settings_or_an_error_that_names_a_line()
    {
        KeyReader keys = new(new ArrayList());
        _ = new StationSettings(keys);
        Gen<string> key = Gen.OneOf(keys.Known.Cast<Setting>().Select(setting => setting.Key).ToArray());
        Gen<string> value = Gen.OneOf(
            Gen.String[Gen.Char["0123456789.,-+e\"# ;"], 0, 8],
            Gen.OneOf(
                "0", "1", "90", "-90", "none", "nan", "single_diode", "pump", "tau2013", "1 1 1 1 1 1 1 1 1 1 1 1"));
        Gen.Select(key, value, (k, v) => $"{k} = {v}").Array[1, 3]
            .Sample(lines => Accepts(string.Join('\n', lines)), seed: Seed, iter: 3000, threads: 1);
    }

    [TestMethod]
    public void Any_name_survives_being_set_saved_and_read() =>
        Gen.String[Gen.Char[" \"#=aé€\\'"], 1, 12].Sample(
            name =>
            {
                TextBuffer saved = new TextBuffer(1).Append($"# top\n{StationFile.Line("name", name)}\ntilt = 5");
                return Parse(saved.ToString()).Name == name;
            },
            seed: Seed,
            iter: 2000,
            threads: 1);

    [TestMethod]
    public void The_board_reads_a_file_in_any_encoding_and_with_any_line_ends()
    {
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode];

        // In UTF-16, these letters hold the bytes of a line feed, a return, a hash and a NUL.
        Gen<string> name = Gen.String[Gen.Char["aé\u010A\u0A0D\u4E0A\u2323\u0100"], 1, 8];
        Gen.Select(name, Gen.Int[0, 2], Gen.Bool, Gen.OneOf("\n", "\r\n", "\r")).Sample(
            (text, encoding, marked, end) =>
            {
                string file = $"{(marked ? "\uFEFF" : "")}# {text}{end}{end}name = {text} # {text}{end}tilt = 5";
                byte[] bytes = encodings[encoding].GetBytes(file);
                SettingsDraft draft = SettingsDraft.OfFile(bytes, bytes.Length, "f");
                while (draft.Step())
                {
                }

                Assert.AreEqual($"name = {text}\ntilt = 5\n", draft.Saved.ToString());
            },
            seed: Seed,
            iter: 500,
            threads: 1);
    }

    private static StationSettings Parse(string text) => new(new KeyReader(StationFile.Parse(text, "f")));

    private static bool Accepts(string text)
    {
        try
        {
            return Math.Abs(Parse(text).Site.Latitude) <= 90;
        }
        catch (SettingException error)
        {
            return error.Message.StartsWith("f line ", StringComparison.Ordinal);
        }
    }
}

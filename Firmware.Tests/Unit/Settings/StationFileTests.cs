using Heliolog.Settings;
using Heliolog.Tests.Fakes;
using Heliolog.Text;

namespace Heliolog.Tests.Settings;

[TestClass]
public sealed class StationFileTests
{
    [TestMethod]
    public void Case_comments_line_ends_and_decimal_commas_do_not_matter()
    {
        StationSettings settings =
            Rig.Settings("# roof\r\n\r\n LATITUDE=55,79 # north\r\nLongitude =\t12.5\t#\r\nDropout_Rule = Literal");
        Expect.Near(55.79, settings.Site.Latitude, 1e-9);
        Expect.Near(12.5, settings.Site.Longitude, 1e-9);
        Assert.IsTrue(settings.LiteralRule);
    }

    [TestMethod]
    public void A_wrong_value_is_named_with_its_line_and_range() =>
        Assert.AreEqual(
            "station.conf line 2: latitude must be a number from -90 to 90, not '91'", Rig.Refusal("\nlatitude = 91"));

    [TestMethod]
    public void A_wrong_key_is_named_with_those_like_it() =>
        Assert.AreEqual(
            "station.conf line 1: lattitude is not a station key; similar keys: latitude",
            Rig.Refusal("lattitude = 1"));

    [TestMethod]
    public void Doubtful_files_are_refused()
    {
        Expect.Contains(
            "line 2: altitude is already set in station.conf line 1", Rig.Refusal("altitude = 1\naltitude = 2"));
        Expect.Contains("ambiguous", Rig.Refusal("altitude = 1,619"));
        Expect.Contains("needs 12 numbers", Rig.Refusal("tau_beam = 0.3 0.3"));
        Expect.Contains("needs tau_beam and tau_diffuse", Rig.Refusal("clear_sky = tau2013"));
        Expect.Contains("format", Rig.Refusal("format = 2"));
    }

    [TestMethod]
    public void A_line_that_may_be_a_password_is_not_quoted_back()
    {
        Assert.IsTrue(Rig.Refusal("wifi_password hunter2").IndexOf("hunter2") < 0);
        Assert.IsTrue(Rig.Refusal("wifi_password hunter2=").IndexOf("hunter2") < 0);
    }

    [TestMethod]
    public void Any_text_that_is_set_reads_back_the_same()
    {
        foreach (string name in
            new[] { "a # b", " padded ", "say \"hi\"", "Café \"Sol\" # é", "#1", "a=b", "\"", "\u202Fa" })
        {
            Assert.AreEqual(name, Rig.Settings(StationFile.Line("name", name)).Name);
        }
    }

    [TestMethod]
    public void A_comment_after_a_quoted_value_may_hold_anything() =>
        Assert.AreEqual("Café", Rig.Settings("name = \"Café\" # the \"roof\" é").Name);

    [TestMethod]
    public void A_time_zone_is_a_name_or_an_offset()
    {
        foreach (string zone in
            "UTC Europe/Copenhagen America/Port-au-Prince Etc/GMT+5 +05:45 -12:00 +14:00".Split(' '))
        {
            Assert.AreEqual(zone, StationFile.Find(Rig.Settings("time_zone = " + zone).InForce, "time_zone")!.Value);
        }

        foreach (string zone in "1|+1|01:00|+14:01|+01:60|+01.00|../zone|/etc/zone|New York".Split('|'))
        {
            Expect.Contains("time_zone must be a name such as", Rig.Refusal("time_zone = " + zone));
        }
    }

    [TestMethod]
    public void A_hash_opens_a_comment_only_after_a_blank()
    {
        Assert.AreEqual("a#b##c", Rig.Settings("name=a#b##c #d").Name);
        Assert.AreEqual("#1", Rig.Settings("name=#1").Name);
        Assert.AreEqual(string.Empty, Rig.Settings("name = #1").Name);
        Assert.AreEqual("\U0001F31E roof", Rig.Settings("name = \U0001F31E roof # \U0001F31E").Name);
    }

    [TestMethod]
    public void A_quote_that_is_not_closed_or_not_doubled_is_refused()
    {
        foreach (string value in new[] { "\"", "\"a", "\"a\"\"", "\"a\"b", "\"a\" \"b\"", "\"\"\"" })
        {
            Expect.Contains("a quoted value must end", Rig.Refusal("name = " + value));
        }
    }

    [TestMethod]
    public void Blanks_that_only_one_platform_trims_are_trimmed_on_both()
    {
        foreach (char blank in "\u202F\u200B\uFEFF\u00A0\u0085\u2028".ToCharArray())
        {
            string pad = new(blank, 1);
            Expect.Near(12, Rig.Settings(pad + "altitude" + pad + "=" + pad + "12" + pad).Site.Altitude, 0);
        }

        Expect.Contains("expected key = value", Rig.Refusal("\u212Awp = 2"));
    }

    [TestMethod]
    public void A_NUL_is_refused_with_its_line()
    {
        TextBuffer file = new TextBuffer(64).Append("tilt = 5\n# end").Append((char)0).Append("\nkwp = 3\n");
        StationFileReader reader = new(file.Bytes, file.Length, "f");
        string message = "accepted";
        try
        {
            while (reader.Step())
            {
            }
        }
        catch (SettingException error)
        {
            message = error.Message;
        }

        Expect.Contains("f line 2: holds a NUL", message);
    }

    [TestMethod]
    public void What_a_string_on_the_board_cannot_hold_is_decoded_as_a_control_character()
    {
        Assert.AreEqual("ab\u001Ac", TextDecoder.Decode(new byte[] { 97, 98, 0, 99 }, 0, 4));
        Assert.AreEqual("a\u001Ab", TextDecoder.Decode(new byte[] { 97, 0xE0, 0x80, 0x80, 98 }, 0, 5));
        byte[] utf16 = { 97, 0, 0x3C, 0xD8, 0x3C, 0xD8, 0x1E, 0xDF, 0x1E, 0xDF, 0, 0, 98, 0 };
        Assert.AreEqual("a\u001A\U0001F31E\u001A\u001Ab", TextDecoder.Decode(utf16, 0, utf16.Length));
    }

    [TestMethod]
    public void The_safe_form_of_an_error_quotes_no_word_of_the_file()
    {
        string files = "tilt = hunter2|sky = hunter2|hunter2 = 1|hunter2 = 1\nhunter2 = 2|altitude = 1,619|"
            + "tau_beam = hunter2 1 1 1 1 1 1 1 1 1 1 1|tilt = x, not 'hunter2'";
        foreach (string file in files.Split('|'))
        {
            string message = Rig.Refusal(file, safe: true);
            Expect.Contains("station.conf line ", message);
            Assert.IsTrue(message.IndexOf("hunter2") < 0 && message.IndexOf("619") < 0, message);
        }
    }

    [TestMethod]
    public void The_two_passwords_are_secret_whether_set_or_not()
    {
        KeyReader keys = new(StationFile.Parse("wifi_password = hunter2", "f"));
        _ = new StationSettings(keys);
        keys.Text("bypass", string.Empty, 1);
        string secrets = string.Empty;
        foreach (Setting setting in keys.Known)
        {
            secrets += setting.Secret ? setting.Key + " " : string.Empty;
        }

        Assert.AreEqual("wifi_password mqtt_password ", secrets);
    }
}

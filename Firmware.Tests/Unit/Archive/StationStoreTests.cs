using Heliolog.Archive;
using Heliolog.Ports;
using Heliolog.Settings;
using Heliolog.Tests.Fakes;
using Heliolog.Text;

namespace Heliolog.Tests.Archive;

[TestClass]
public sealed class StationStoreTests
{
    private const string Newer = "latitude = 52\nsky = hay\n#later meter_token = hunter2\nghi_sensitivity = 8\n";

    [TestMethod]
    public void A_file_on_the_card_is_taken_and_outlives_the_card()
    {
        MemoryVolume flash = new(), card = With("# Roof\r\nname = Tr\u00e4sk\r\n\r\nlatitude = 52\r\n");
        Assert.AreEqual("name = Tr\u00e4sk\nlatitude = 52\n", Boot(flash, card).Text);
        card.Present = false;
        Assert.AreEqual("Tr\u00e4sk", Boot(flash, card).Settings.Name);
    }

    [TestMethod]
    public void A_file_saved_as_UTF_16_is_read()
    {
        MemoryVolume flash = new();
        flash["station.conf"].Append((char)0xFF).Append((char)0xFE);
        foreach (char c in "name=a".ToCharArray())
        {
            flash["station.conf"].Append(c).Append((char)0);
        }

        Assert.AreEqual("a", Boot(flash, new MemoryVolume()).Settings.Name);
    }

    [TestMethod]
    public void A_set_key_outlives_unchanged_files_but_not_a_changed_one()
    {
        MemoryVolume flash = With("name = deployed"), card = With("name = card");
        Assert.AreEqual("card", Boot(flash, card).Settings.Name);
        Assert.IsTrue(Bench.SaveSettings(Boot(flash, card), "name = set"));
        Assert.AreEqual("set", Boot(flash, card).Settings.Name);
        Assert.AreEqual("edited", Boot(flash, With("name = edited")).Settings.Name);
    }

    [TestMethod]
    public void A_bad_file_is_reported_at_every_boot_and_the_last_good_settings_stay()
    {
        MemoryVolume flash = new(), card = With("name = new\nlatitude = 95");
        Boot(flash, With("name = good"));
        for (int boot = 0; boot < 2; boot++)
        {
            StationStore store = Boot(flash, card);
            Assert.AreEqual("good", store.Settings.Name);
            Expect.Contains("station.conf on the card line 2: latitude", store.Problem);
        }

        card["station.conf"].Reserve(20000);
        card["station.conf"].Length = 20000;
        Expect.Contains("longer than", Boot(flash, card).Problem);
    }

    [TestMethod]
    public void Wrong_settings_are_never_saved()
    {
        MemoryVolume flash = new();
        string message = string.Empty;
        try
        {
            Bench.SaveSettings(Boot(flash, new MemoryVolume()), "latitude = 95");
        }
        catch (SettingException fault)
        {
            message = fault.Message;
        }

        Expect.Contains("latitude", message);
        Assert.AreEqual(0, flash.Paths.Length);
    }

    [TestMethod]
    public void A_cut_at_any_byte_of_a_save_leaves_the_old_settings()
    {
        for (int bytes = 0; bytes < 32; bytes++)
        {
            MemoryVolume flash = new(), card = new();
            StationStore store = Boot(flash, card);
            Bench.SaveSettings(store, "name = oldest");
            Bench.SaveSettings(store, "name = old");
            flash.BytesUntilCut = bytes;
            Assert.IsFalse(Bench.SaveSettings(store, "name = new"));
            flash.Present = true;
            Assert.AreEqual("old", Boot(flash, card).Settings.Name);
        }
    }

    [TestMethod]
    public void Saved_settings_from_newer_firmware_are_reported_and_the_others_hold()
    {
        StationStore store = Boot(Saved(Newer), new MemoryVolume());
        Assert.AreEqual("latitude = 52\nghi_sensitivity = 8\n", store.Text);
        Expect.Near(52, store.Settings.Site.Latitude, 0);
        Expect.Contains("sky must be one of perez|isotropic; kept, but not in force: sky, meter_token", store.Problem);
        Assert.IsTrue(store.Problem.IndexOf("hunter2") < 0 && store.Problem.IndexOf("hay") < 0, store.Problem);
    }

    [TestMethod]
    public void What_is_set_aside_outlives_a_change_until_its_own_key_is_set_or_removed()
    {
        MemoryVolume flash = Saved(Newer);
        StationStore store = Boot(flash, new MemoryVolume());
        Set(store, "tilt", "20");
        Expect.Contains("sky = hay\n#later meter_token = hunter2\n", SavedLines(flash));
        Expect.Contains("not a station key", Set(store, "meter_port", "2"));
        Expect.Contains("must be one of", Set(store, "sky", "hay"));
        Set(store, "sky", "perez");
        Set(store, "meter_token", string.Empty);
        Assert.AreEqual("latitude = 52\nghi_sensitivity = 8\ntilt = 20\nsky = perez\n", SavedLines(flash));
        Assert.AreEqual(string.Empty, store.Problem);
    }

    [TestMethod]
    public void A_saved_line_that_makes_no_sense_costs_only_itself()
    {
        StationStore store = Boot(Saved("# by hand\n[meter]\nlatitude = 52\n"), new MemoryVolume());
        Assert.AreEqual("latitude = 52\n", store.Text);
        Expect.Contains("expected key = value", store.Problem);
    }

    [TestMethod]
    public void A_file_with_an_unknown_key_is_refused_without_being_quoted()
    {
        StationStore store = Boot(Saved("tilt = 5"), With("tilt = 6\nhunter2 = 1"));
        Assert.AreEqual("tilt = 5\n", store.Text);
        Assert.AreEqual("station.conf on the card line 2: the key is not a station key", store.Problem);
    }

    [TestMethod]
    public void A_file_that_sets_nothing_erases_nothing()
    {
        foreach (string text in new[] { string.Empty, "\n", "# to do\n" })
        {
            MemoryVolume card = With(text);
            card["station.conf"].Append((char)0);
            Assert.AreEqual("tilt = 5\n", Boot(Saved("tilt = 5"), With(text)).Text);
            Assert.AreEqual("tilt = 5\n", Boot(Saved("tilt = 5"), card).Text);
        }
    }

    [TestMethod]
    public void No_single_bad_call_makes_an_old_file_look_new_or_hides_a_new_one()
    {
        for (int call = 0; call < 8; call++)
        {
            foreach (bool lies in new[] { false, true })
            {
                MemoryVolume flash = new(), card = With("tilt = 10\nkwp = 2");
                Bench.SaveSettings(Boot(flash, card), "tilt = 30");
                Assert.AreEqual("tilt = 30\n", Boot(flash, new FalteringVolume(card, call, lies)).Text);
                card = With("tilt = 40\nkwp = 3");
                Assert.AreEqual("tilt = 40\nkwp = 3\n", Boot(flash, new FalteringVolume(card, call, lies)).Text);
            }
        }
    }

    [TestMethod]
    public void An_old_file_does_not_overwrite_saved_settings_that_one_boot_cannot_read()
    {
        MemoryVolume flash = new(), card = With("tilt = 10");
        Bench.SaveSettings(Boot(flash, card), "tilt = 30");

        // The board's flash always mounts. Here the three tries of each of the two saved files then fail.
        Expect.Contains("cannot be read", Boot(new FalteringVolume(flash, 1, false, 6), new MemoryVolume()).Problem);
        Assert.AreEqual("tilt = 10\n", Boot(new FalteringVolume(flash, 1, false, 6), card).Text);
        Assert.AreEqual("tilt = 30\n", Boot(flash, card).Text);
    }

    private static string Set(StationStore store, string key, string value)
    {
        SettingsDraft draft = store.Edit();
        draft.Set(key, value, "set");
        try
        {
            while (draft.Step())
            {
            }
        }
        catch (SettingException fault)
        {
            return fault.SafeMessage;
        }

        Assert.IsTrue(store.Save(draft));
        return string.Empty;
    }

    private static MemoryVolume Saved(string lines)
    {
        MemoryVolume flash = new();
        TextBuffer content = new TextBuffer(8).Append(new byte[8], 0, 8).Append(lines);
        new SlotFile(flash, "kept/station").Save(content.Bytes, content.Length);
        return flash;
    }

    private static string SavedLines(MemoryVolume flash)
    {
        byte[] content = new SlotFile(flash, "kept/station").Load()!;
        return TextDecoder.Decode(content, 8, content.Length - 8);
    }

    private static MemoryVolume With(string text)
    {
        MemoryVolume volume = new();
        volume["station.conf"].Append(text);
        return volume;
    }

    private static StationStore Boot(IVolume flash, IVolume card)
    {
        StationStore store = new(flash, card);
        store.Load();
        return store;
    }
}

using Heliolog.Tests.Fakes;

namespace Heliolog.Tests.Archive;

/// <summary>Cards that mount, and then do harm.</summary>
[TestClass]
public sealed class FailingCardTests
{
    [TestMethod]
    public void A_card_that_restarts_the_board_is_left_alone_for_longer_each_time_and_no_row_is_lost()
    {
        Bench bench = new Bench().Boot().Log(2);
        MemoryVolume card = bench.Card;
        bool failing = true;
        bench.Wrap = volume => volume != card ? volume : new SpyVolume(
            volume, (call, _, _) => failing && call.StartsWith("List", StringComparison.Ordinal)
                ? throw new RestartException()
                : null);
        for (int boot = 0; boot < 3; boot++)
        {
            Assert.Throws<RestartException>(bench.Boot);
        }

        Assert.Contains("left alone for 5 minutes", bench.Boot().TakeEvents());
        bench.Log(5);
        Assert.Throws<RestartException>(() => bench.Wait(1));
        Assert.Contains("left alone for 10 minutes", bench.Boot().TakeEvents());
        bench.Log(10);
        failing = false;
        Assert.AreEqual("1-18", Bench.RecordsOn(bench.Log(1).Card));
        bench.TakeEvents();
        Assert.DoesNotContain("left alone", bench.Boot().TakeEvents());
    }

    [TestMethod]
    public void Switching_off_for_another_card_ends_the_rest()
    {
        Bench bench = new Bench().Boot().Log(2);
        MemoryVolume bad = bench.Card;
        bench.Wrap = volume => volume != bad ? volume : new SpyVolume(
            volume, (call, _, _) => call == "ListFolders" ? throw new RestartException() : null);
        for (int boot = 0; boot < 3; boot++)
        {
            Assert.Throws<RestartException>(bench.Boot);
        }

        Assert.AreEqual("absent", bench.Boot().Log(1).Store.CardState);
        bench.Card = new MemoryVolume();
        Assert.AreEqual("ok", bench.Boot().Store.CardState);
    }

    [TestMethod]
    public void An_old_folder_that_restarts_the_board_waits_for_longer_each_time_while_new_rows_are_filed_and_sent()
    {
        // A folder holds 50 files.
        Bench bench = new Bench().Boot();
        for (int day = 0; day < 52; day++)
        {
            bench.Log(1).Time += 86400;
        }

        bool failing = true;
        bench.Wrap = volume => new SpyVolume(volume, (call, path, _) =>
            failing && call == "ListFiles" && path.Contains("/000000001_") ? throw new RestartException() : null);
        for (int boot = 0; boot < 3; boot++)
        {
            Assert.Throws<RestartException>(bench.Boot().Deliver);
        }

        Assert.Contains("older files, which are left alone for 5 minutes", bench.Boot().TakeEvents());
        Assert.AreEqual("52-54", bench.Log(2).Deliver());
        Assert.AreEqual("1-54", Bench.RecordsOn(bench.Card));
        Assert.Throws<RestartException>(bench.Log(4).Deliver);
        Assert.Contains("left alone for 10 minutes", bench.Boot().TakeEvents());
        failing = false;
        Assert.AreEqual("1-51 55-69", bench.Log(11).Deliver());
        Assert.DoesNotContain("left alone", bench.Wait(1).Boot().TakeEvents());
    }

    [TestMethod]
    [DataRow(0, "1-100")]
    [DataRow(8, "1-100")]
    [DataRow(6, "1-6 9-100")]
    public void A_card_that_keeps_lengths_but_not_bytes_loses_at_most_the_rest_of_a_block_and_that_is_told(
        int soundRows, string rows)
    {
        // Eight of these rows and the header fit in 4 KB.
        Bench bench = new() { Filler = new('9', 400) };
        MemoryVolume card = bench.Card;
        Dictionary<string, int>? soundBytes = null;
        bench.Wrap = volume => new SpyVolume(volume, (_, path, _) =>
        {
            if (soundBytes is not null && card.Paths.Contains(path))
            {
                int sound = Math.Min(soundBytes.GetValueOrDefault(path), card[path].Length);
                Array.Clear(card[path].Bytes, sound, card[path].Length - sound);
            }

            return null;
        });
        bench.Boot().Log(soundRows);
        soundBytes = card.Paths.ToDictionary(path => path, path => card[path].Length);
        string events = bench.Log(85 - soundRows).TakeEvents();
        Assert.Contains("the card refuses writes", events);
        Assert.AreEqual(soundRows == 6, events.Contains("have lost rows 7 to 8"));
        soundBytes = null;
        Assert.AreEqual(rows, bench.Log(15).Deliver());
    }

    [TestMethod]
    public void Boots_that_end_well_never_cost_the_card()
    {
        Bench bench = new();
        for (int boot = 0; boot < 6; boot++)
        {
            Assert.AreEqual("ok", bench.Boot().Store.CardState);
        }
    }

    [TestMethod]
    public void A_card_that_accepts_writes_but_stores_nothing_loses_no_row()
    {
        Bench bench = new();
        MemoryVolume card = bench.Card;
        bool worn = false;
        bench.Wrap = volume => volume != card ? volume : new SpyVolume(
            volume, (call, _, _) => worn && call is "Write" or "WriteAt" or "Delete" ? true : null);
        bench.Boot().Log(5);
        worn = true;
        Assert.Contains("the card refuses writes", bench.Log(60).TakeEvents());
        worn = false;
        Assert.AreEqual("1-80", Bench.RecordsOn(bench.Log(15).Card));
    }

    private sealed class RestartException : Exception;
}

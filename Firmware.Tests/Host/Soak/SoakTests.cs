using Heliolog.Host.Commands;
using Heliolog.Host.Soak;
using Heliolog.Host.Soak.Audits;
using Heliolog.Tests.Support;

namespace Heliolog.Tests.Soak;

[TestClass]
public sealed class SoakTests
{
    [TestMethod]
    public void Quick_seeds_keep_every_promise() =>
        Assert.Contains("6 of 6 seeds kept every promise",
            Cli.Ok("soak", "--seed", "2001", "--seeds", "6", "--days", "0.7").Output);

    [TestMethod]
    public void A_checkpoint_that_finds_the_flash_full_gets_room_from_the_buffer()
    {
        SoakRun run = SoakSetup.Temperate(SoakSetup.Midnight);
        run.Card.Disk = null;
        Disk flash = run.For(4 * SoakSetup.HourS).Flash.Disk!;
        flash.Blocks = flash.UsedBlocks - 1;
        Assert.IsFalse(run.For(1200).Station!.View.Store.FlashFailed);
        Assert.AreEqual(0, run.Cut(5).Finish(120).Overflowed);
    }

    [TestMethod]
    public void A_row_that_was_never_shown_may_go_if_look_ups_keep_it_from_the_flash_until_a_cut()
    {
        SoakRun run = SoakSetup.Temperate(SoakSetup.Midnight).For(330);
        run.Flash.FailCalls(0, 24);
        run.Mains.Fuse = (_, _) => 0;
        run.For(180).Finish(60);
        Assert.AreEqual(1, run.Oracle.Result.Cuts);
    }

    [TestMethod]
    public void A_life_goes_on_from_one_round_to_the_next_with_new_cards()
    {
        SoakRun run = SoakSetup.Arctic(SoakSetup.Midnight - 1800).For(600);
        long rows = run.Finish(60).Rows;
        run.ReplaceCards();
        Assert.IsEmpty(run.Rows("record"));
        Assert.IsGreaterThan(rows + 60, run.For(SoakSetup.HourS).Cut(5).Finish(60).Rows);
        Assert.HasCount(1, run.Rows("day"));
    }

    [TestMethod]
    public void An_upgrade_from_version_1_files_and_sends_every_row_that_it_left()
    {
        SoakRun run = SoakSetup.Temperate(SoakSetup.Midnight);
        new Version1Station(run, new Random(2)).Install();
        Assert.IsGreaterThan(5, run.Flash.Disk!.List("buffer", folders: false).Length);
        Assert.IsTrue(run.Rows("record").Any(row => !row.Delivered));

        SoakResult result = run.Finish(300);
        Assert.IsTrue(run.Oracle.Ledger.Rows.TrueForAll(row => row.Stored && row.Delivered));
        Assert.AreEqual(0, result.Repeats);
    }

    [TestMethod]
    public void A_seed_replays_the_same_faults_and_figures()
    {
        string[] command = ["soak", "--seed", "7", "--days", "0.2", "--trace"];
        string output = Cli.Ok(command).Output;
        Assert.Contains("Z power cut", output);
        Assert.AreEqual(output, Cli.Ok(command).Output);
    }

    [TestMethod]
    public void A_failure_exits_1_and_prints_the_command_that_replays_it()
    {
        using StringWriter output = new();
        int exit = SoakCommand.Soak(4, 3, 2.5, seed =>
            seed == 5 ? throw new BrokenPromiseException("a cause") : new SoakResult(), output, TextWriter.Null);
        Assert.AreEqual(1, exit);
        Assert.Contains(
            "Seed 5 FAILED a cause\n  Replay it: heliolog soak --seed 5 --days 2.5 --trace", output.ToString());
        Assert.Contains("2 of 3 seeds", output.ToString());
    }

    [TestMethod]
    [DataRow("--days", "0")]
    [DataRow("--days", "NaN")]
    [DataRow("--days", "1e9")]
    [DataRow("--seeds", "0")]
    [DataRow("--seed", "-1")]
    public void A_number_out_of_range_is_refused_by_name(string flag, string value) =>
        Assert.Contains(flag + " must be", Cli.Refused("soak", flag, value));

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void A_power_cut_in_any_write_breaks_no_promise(bool card)
    {
        // The run holds the first boot, the turn of a day, and with no card the first rows in the flash buffer.
        SoakRun Run(Func<string, int, int?> fuse)
        {
            SoakRun run = SoakSetup.Arctic(SoakSetup.Midnight - 5);
            run.Card.Disk = card ? run.Card.Disk : null;
            run.Mains.Fuse = fuse;
            run.For(card ? 8 : 130).Mains.Fuse = null;
            run.Finish(card ? 1 : 35);
            return run;
        }

        List<(string Path, int Bytes)> writes = [];
        Run((path, bytes) =>
        {
            writes.Add((path, bytes));
            return null;
        });
        string[] folders = card ? ["kept/station", "kept/learned", "state/", "/record/", "/day/"] : ["buffer2/"];
        Assert.IsTrue(
            folders.All(folder => writes.Exists(write => write.Path.Contains(folder))), string.Join(' ', writes));

        // Up to its first buffered row, the run with no card writes what the other does.
        int first = card ? 0 : writes.FindIndex(write => write.Path.Contains("buffer2/"));
        Parallel.For(first, writes.Count, target =>
        {
            // A file of state has one checksum, so one cut in it is like another. Rows are cut in every part.
            int count = writes[target].Bytes;
            int step = RowFiles.HoldsRows(writes[target].Path) ? 5 : Math.Max(1, count / 4);
            foreach (int bytes in Enumerable.Range(0, count).Where(bytes => bytes % step == 0).Append(count))
            {
                int index = 0;
                Assert.AreEqual(1, Run((_, _) => index++ == target ? bytes : null).Oracle.Result.Cuts);
            }
        });
    }
}

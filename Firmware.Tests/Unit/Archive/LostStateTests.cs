using Heliolog.Archive;
using Heliolog.State;
using Heliolog.Tests.Fakes;

namespace Heliolog.Tests.Archive;

/// <summary>Boots on a flash on which both files of some state have decayed.</summary>
[TestClass]
public sealed class LostStateTests
{
    private const string Checkpoint = "state/checkpoint2";
    private const string Learned = "kept/learned2";

    [TestMethod]
    public void The_loss_of_the_checkpoint_or_of_what_was_learned_is_told()
    {
        Bench bench = EndDay(new Bench().Boot());
        Expect.Contains("stored_state,note,what was learned cannot be read", Decay(bench, Learned).Boot().TakeEvents());
        Expect.Contains("stored_state,note,the checkpoint cannot", Decay(bench, Checkpoint).Boot().TakeEvents());
    }

    [TestMethod]
    public void Of_two_files_that_take_turns_the_newer_counts_though_the_generation_wraps()
    {
        MemoryVolume flash = new();
        SlotFile file = new(flash, Checkpoint, writesBoth: false);
        for (int save = 0; save < 600; save++)
        {
            file.Save(new[] { (byte)(save % 251) }, 1);
            Assert.AreEqual(save % 251, (int)new SlotFile(flash, Checkpoint, writesBoth: false).Load()![0]);
        }
    }

    [TestMethod]
    public void A_first_write_that_was_torn_is_no_loss()
    {
        Bench bench = new();
        bench.Flash[Checkpoint + ".0"].Append(new byte[16], 0, 16);
        Assert.AreEqual(-1, bench.Boot().TakeEvents().IndexOf("stored_state"));
    }

    [TestMethod]
    public void A_lost_checkpoint_does_not_bring_back_the_climate_of_before_the_upgrade()
    {
        // The series, deletions, boots and lost rows; four seqs; abandoned rows; what four tables owe; no progress.
        Bench bench = new();
        Save(bench, "state/checkpoint", 123456, 0, 1, 0, 1, 1, 1, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 0);
        Save(bench, "kept/learned", 40);
        Assert.AreEqual(41L, EndDay(bench.Boot()).Days);
        Assert.AreEqual(41L, Decay(bench, Checkpoint).Boot().Days);
    }

    [TestMethod]
    public void A_lost_checkpoint_does_not_bring_back_the_one_of_before_the_upgrade()
    {
        // It has 7 lost rows.
        Bench bench = new();
        Save(bench, "state/checkpoint", 123456, 0, 1, 7, 1, 1, 1, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 0);
        Assert.AreEqual(7L, bench.Boot().Log(3).Store.LostRows);
        Assert.AreEqual(0L, Decay(bench, Checkpoint).Boot().Store.LostRows);
        Assert.AreEqual("1-4", Bench.RecordsOn(bench.Log(1).Card));
    }

    private static Bench EndDay(Bench bench)
    {
        bench.AddDay();
        return bench.Log(1);
    }

    private static Bench Decay(Bench bench, string name)
    {
        bench.Flash[name + ".0"].Bytes[9] ^= 1;
        bench.Flash[name + ".1"].Bytes[9] ^= 1;
        return bench;
    }

    private static void Save(Bench bench, string name, params int[] numbers)
    {
        StateWriter state = new();
        foreach (int number in numbers)
        {
            state.Write(number);
        }

        byte[] bytes = state.ToArray();
        new SlotFile(bench.Flash, name).Save(bytes, bytes.Length);
    }
}

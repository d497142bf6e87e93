using Heliolog.Archive;
using Heliolog.Esp32.Storage;
using Heliolog.Host.Simulation;
using Heliolog.Ports;
using Heliolog.Tests.Fakes;
using Heliolog.Tests.Support;

namespace Heliolog.Tests.Archive;

[TestClass]
public sealed class CardTests
{
    private const int DayS = 86400;

    [TestMethod]
    public void Ten_years_need_no_listing_of_more_than_75_names_and_any_day_is_found()
    {
        Bench bench = new Bench().Boot();
        for (int day = 0; day < 3653; day++)
        {
            bench.Log(1).Time += DayS - 60;
        }

        string[][] paths = [.. Bench.RecordFiles(bench.Card).Select(path => path.Split('/'))];
        Assert.IsLessThanOrEqualTo(75, paths.DistinctBy(path => path[3]).Count());
        Assert.IsLessThanOrEqualTo(75, paths.CountBy(path => path[3]).Max(folder => folder.Value));
        Assert.AreEqual("2000-2002", bench.Download(Bench.Midnight + (1999 * DayS), Bench.Midnight + (2002 * DayS), 0));
    }

    [TestMethod]
    public void Days_of_logging_and_sending_list_no_folder_read_once_a_block_and_write_each_row_twice()
    {
        List<string> calls = [];
        Bench bench = new() { Wrap = Spy((call, path, _) => Note(calls, $"{call} {path}")) };
        bench.Boot().Log(1).Deliver();
        calls.Clear();
        for (int minute = 0; minute < 3000; minute += 3)
        {
            Assert.AreEqual($"{minute + 2}-{minute + 4}", bench.Log(3).Deliver());
        }

        Assert.DoesNotContain(call => call.Split(' ')[0] is "ListFiles" or "ListFolders", calls);
        int blocks = Bench.RecordFiles(bench.Card).Sum(path => (bench.Card[path].Length + 4095) / 4096);
        Assert.IsLessThanOrEqualTo(blocks, calls.Count(call => call.StartsWith("Read", StringComparison.Ordinal)));
        Assert.AreEqual(6000, calls.Count(call => call.StartsWith("WriteAt heliolog", StringComparison.Ordinal)));
    }

    [TestMethod]
    public void A_history_request_on_each_day_of_five_years_leaks_nothing()
    {
        DriveBench run = new(new Bench());
        Bench bench = run.Bench.Boot();
        for (int day = 1; day <= 1826; day++)
        {
            bench.Log(1).Time += DayS - 60;

            // Mostly yesterday, but any day of the past too.
            int asked = day % 7 == 0 ? (day * day % 1009 % day) + 1 : Math.Max(1, day - 1);
            long from = Bench.Midnight + ((asked - 1L) * DayS);
            Assert.AreEqual($"{asked}", bench.Download(from, from + DayS - 1, 0));
        }

        Assert.AreEqual(0, run.LeakedBytes);
    }

    [TestMethod]
    public void A_download_that_resumes_late_in_a_day_takes_few_reads()
    {
        List<string> calls = [];
        Bench bench = new() { Filler = new('9', 125), Wrap = Spy((call, _, _) => Note(calls, call)) };
        bench.Boot().Log(1500);
        calls.Clear();
        Assert.AreEqual("1301-1302", bench.Download(0, Bench.Midnight + (1302 * 60), 1300));
        Assert.AreEqual("1200", bench.Download(Bench.Midnight + (1200 * 60), Bench.Midnight + (1200 * 60), 0));
        Assert.IsLessThan(80, calls.Count(call => call == "Read"));
    }

    [TestMethod]
    public void Failed_reads_that_are_scattered_over_a_day_do_not_add_up_to_a_file_given_up()
    {
        List<string> failing = [];
        Bench bench = new();
        bench.Wrap = volume => volume == bench.Flash ? volume : new SpyVolume(
            volume, (call, path, _) => failing.Remove(call + Path.GetExtension(path)) ? false : null);
        bench.Boot().Log(2);
        for (int i = 0; i < 5; i++)
        {
            // A failed append has the file read.
            failing.AddRange(["WriteAt.bak", "Read.csv"]);
            bench.Log(3);
            Assert.IsEmpty(failing);
        }

        Assert.HasCount(1, Bench.RecordFiles(bench.Card));
        Assert.AreEqual(("1-17", 0), (Bench.RecordsOn(bench.Card), bench.Store.Damaged));
    }

    [TestMethod]
    public void A_last_row_that_only_lacks_its_line_feed_is_kept()
    {
        Bench bench = new Bench().Boot().Log(3).Boot().Boot();
        string path = Bench.RecordFiles(bench.Card)[0];
        bench.Card[path].Length--;
        bench.Card.Delete(Bench.CopyOf(path));
        Assert.AreEqual("1-4", Bench.RecordsOn(bench.Boot().Log(1).Card));
    }

    [TestMethod]
    public void An_empty_file_that_could_not_be_deleted_at_once_does_not_stay()
    {
        int refusals = 1;
        Bench bench = new() { Wrap = Spy((call, _, _) => call == "Delete" && refusals-- > 0 ? false : null) };
        bench.Boot().Log(1).Time += DayS;
        bench.Card.CapacityBytes = bench.Card.UsedBytes;
        bench.AddRecord();
        bench.Store.Commit(bench);
        Assert.AreEqual("1", Bench.RecordsOn(bench.Wait(1).Card));
        Assert.HasCount(1, Bench.RecordFiles(bench.Card));
    }

    [TestMethod]
    public void A_download_says_so_when_the_card_goes_away()
    {
        Bench bench = new Bench { Filler = new('9', 125) }.Boot().Log(20);
        bench.Card.Present = false;
        Assert.AreEqual(" failed", bench.Download(0, RangeReader.Latest, 0));
    }

    [TestMethod]
    public void A_cut_at_any_byte_while_the_buffer_moves_to_the_card_loses_and_repeats_nothing()
    {
        for (int bytes = 0; bytes < 3000; bytes++)
        {
            Bench bench = new Bench
            {
                Filler = new('9', 60),
                Time = Bench.Midnight - 300,
                Card = { Present = false },
            }.Boot().Log(12);
            (bench.Card.Present, bench.Card.BytesUntilCut) = (true, bytes);
            bench.Boot();
            while (bench.Card.Present && bench.Store.Work(0))
            {
            }

            (bench.Card.Present, bench.Card.BytesUntilCut) = (true, long.MaxValue);
            Assert.AreEqual("1-13", Bench.RecordsOn(bench.Boot().Log(1).Card), $"cut after {bytes} bytes");
        }
    }

    [TestMethod]
    public void Every_volume_behaves_alike()
    {
        using Scratch scratch = new();
        static string Exercise(IVolume volume)
        {
            byte[] buffer = new byte[9];
            return string.Join(
                ' ',
                volume.Mount(), volume.ListFiles("a")!.Length, volume.Length("a/b/c"),
                volume.Read("a/b/c", 0, buffer, 9),
                volume.WriteAt("a/b/c", 0, [1, 2, 3], 2), volume.WriteAt("a/b/c", 2, [4, 5, 6], 3),
                volume.WriteAt("a/b/c", 6, [1], 1), volume.WriteAt("a/b/c", 1, [9], 1), volume.Truncate("a/b/c", 4),
                volume.Read("a/b/c", 1, buffer, 9), Convert.ToHexString(buffer[..3]), volume.Write("a/b/c", [7], 1),
                volume.Length("a/b/c"), volume.ListFolders("a")![0], volume.ListFiles("a")!.Length,
                volume.ListFiles("a/b")![0], volume.Delete("a/b"), volume.Delete("a/b/c"), volume.Delete("a/b/c"));
        }

        const string Expected = "True 0 0 0 True True False True True 3 090405 True 1 b 0 c False True True";
        Assert.AreEqual(Expected, Exercise(new FolderVolume(scratch["card"])));
        Assert.AreEqual(Expected, Exercise(new MemoryVolume()));
        Assert.AreEqual(Expected, Exercise(new Volume(new SimulatedDrive(new MemoryVolume()))));
        Assert.AreEqual(Expected, Exercise(new Volume(new Drive(scratch["drive"] + "/", () => true, () => { }))));
    }

    private static Bench.Wrapper Spy(Func<string, string, byte[], bool?> before) => volume =>
        new SpyVolume(volume, before);

    private static bool? Note(List<string> calls, string call)
    {
        calls.Add(call);
        return null;
    }
}

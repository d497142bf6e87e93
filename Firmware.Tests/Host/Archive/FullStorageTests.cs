using Heliolog.Archive;
using Heliolog.Schema;
using Heliolog.Tests.Fakes;

namespace Heliolog.Tests.Archive;

[TestClass]
public sealed class FullStorageTests
{
    private const int SmallFlashBytes = 256 * 1024;

    private static readonly string Filler = new('9', 125);

    [TestMethod]
    public void With_no_card_the_boards_flash_keeps_five_days_of_wide_records_and_every_day_and_event()
    {
        // With its checksum a record has 230 bytes. One of three radiometers has about 160.
        Bench bench = new Bench { Filler = new('9', 192), Card = { Present = false } }.Boot();
        for (int day = 0; day < 10; day++)
        {
            bench.AddDay();
            bench.Events.Note("zero", "day " + day);
            bench.Events.WriteNext(bench.Store, bench.Time);
            bench.Log(1440).TakeEvents();
            Assert.IsLessThanOrEqualTo(
                512 - 48, bench.Flash.Paths.Sum(path => (bench.Flash[path].Length + 4095) / 4096));
        }

        long lost = bench.Boot().Store.LostRows;
        Assert.IsInRange(1, 5 * 1440, lost);
        Assert.AreEqual($"{lost + 1}-14400", bench.Deliver());
        Assert.AreEqual(0, bench.Store.Outbox.Backlog);

        bench.Card.Present = true;
        Assert.AreEqual($"{lost + 1}-14401", Bench.RecordsOn(bench.Log(1).Card));
        Assert.HasCount(10, DriveBench.Rows(bench.Card, "day"));
        Assert.HasCount(10, DriveBench.Rows(bench.Card, "event"));
        Assert.IsEmpty(bench.Flash.ListFolders("buffer2")!);
    }

    [TestMethod]
    public void A_flood_of_events_leaves_most_of_the_buffer_to_the_records()
    {
        Bench bench = Small().Boot();
        bench.Card.Present = false;
        for (int minute = 0; minute < 1200; minute++)
        {
            bench.TakeEvents();
            bench.Events.Note("flood", new string('x', 300));
            bench.Events.WriteNext(bench.Store, bench.Time);
            bench.Log(1);
        }

        bench.Card.Present = true;
        Assert.IsInRange(600, 900, DriveBench.Rows(bench.Log(1).Card, "record").Count);
        Assert.IsInRange(20, 60, DriveBench.Rows(bench.Card, "event").Count);
    }

    [TestMethod]
    public void Lost_rows_are_told_at_once_and_then_seldom_but_all_of_them()
    {
        Bench bench = Small().Boot();
        bench.Card.Present = false;
        bench.Log(1500).Boot().Card.Present = true;
        string[] told = [.. bench.Log(1).TakeEvents().Split('\n').Where(line => line.StartsWith("rows_lost"))];
        Assert.IsInRange(2, 3, told.Length);
        Assert.Contains("the latest record 1 to ", told[0]);
        Assert.AreEqual(bench.Store.LostRows, told.Sum(line => int.Parse(line.Split(',', ' ')[2].Trim('"'))));
    }

    [TestMethod]
    [DataRow(SmallFlashBytes, 30000)]
    [DataRow(8 * SmallFlashBytes, 100000)]
    public void A_flash_that_holds_less_than_it_claims_loses_only_its_oldest_rows_and_no_other_file(int size, int room)
    {
        Bench bench = new() { Filler = Filler, Flash = { SizeBytes = size, CapacityBytes = room } };
        bench.Card.Present = false;
        bench.Flash["wifi"].Append("the platform's own");
        bench.Boot().Log(900).Boot().Log(100);
        Assert.AreEqual(1000, bench.Records);
        Assert.AreEqual("the platform's own", bench.Flash["wifi"].ToString());

        bench.Card.Present = true;
        Assert.AreEqual($"{bench.Log(1).Store.LostRows + 1}-1001", Bench.RecordsOn(bench.Card));
        Assert.IsLessThan(1000 - (room / 400), bench.Store.LostRows);
    }

    [TestMethod]
    public void Failed_appends_to_a_flash_with_room_delete_nothing()
    {
        int failures = 0;
        Bench bench = new() { Filler = Filler, Card = { Present = false } };
        bench.Wrap = volume => new SpyVolume(
            volume, (call, path, _) => call == "WriteAt" && path.EndsWith(".csv") && failures-- > 0 ? false : null);
        bench.Boot().Log(50);
        failures = 6;
        bench.Log(20).Card.Present = true;
        Assert.AreEqual("1-71", Bench.RecordsOn(bench.Log(1).Card));
        Assert.AreEqual(0, bench.Store.LostRows);
    }

    [TestMethod]
    public void A_full_card_gives_up_its_oldest_records_only_once_the_buffer_is_full_too_and_keeps_its_events()
    {
        Bench bench = Small();
        bench.Time -= 86400;
        bench.Boot().Events.Note("boot", "the first");
        bench.Events.WriteNext(bench.Store, bench.Time);
        bench.AddDay();
        bench.Store.Commit(bench);
        bench.Time += 86400 - 60;
        bench.Log(1).Time += 86400;
        bench.Events.Note("boot", "the second");
        bench.Events.WriteNext(bench.Store, bench.Time);
        bench.AddDay();
        bench.Time -= 86400;
        bench.Log(2999).Card.CapacityBytes = bench.Card.UsedBytes + 70;
        Assert.AreEqual(0, bench.Log(700).Store.LostRows);
        Assert.AreEqual("full", bench.Store.CardState);

        Assert.AreEqual(1440, bench.Log(400).Store.LostRows);
        Assert.AreEqual("1441-4100", Bench.RecordsOn(bench.Card));
        Assert.AreEqual("1441-4100", bench.Deliver());
        Assert.AreEqual(0, bench.Store.Outbox.Backlog);
        Assert.HasCount(2, DriveBench.Rows(bench.Card, "event"));
        Assert.HasCount(2, DriveBench.Rows(bench.Card, "day"));
    }

    [TestMethod]
    public void No_file_leaves_a_full_card_while_its_loss_cannot_be_saved()
    {
        Bench bench = new Bench { Filler = Filler, Time = Bench.Midnight - 600 }.Boot().Log(20);
        bench.Card.CapacityBytes = bench.Card.UsedBytes;
        bench.Log(2).AddRecord();
        bench.Store.Commit(bench);
        bench.Flash.CapacityBytes = 0;
        Assert.AreEqual("1-20", Bench.RecordsOn(bench.Wait(30).Card));
        Assert.AreEqual("full", bench.Store.CardState);
    }

    [TestMethod]
    [DataRow(false, false)]
    [DataRow(false, true)]
    [DataRow(true, false)]
    [DataRow(true, true)]
    public void After_a_power_cut_in_a_deletion_exactly_the_rows_that_are_left_are_owed(bool onCard, bool deleted)
    {
        Bench bench = Small();
        bool armed = false;
        bench.Wrap = volume => new SpyVolume(volume, (call, path, _) =>
        {
            if (!armed || call != "Delete" || !path.EndsWith(".csv", StringComparison.Ordinal))
            {
                return null;
            }

            armed = false;
            Assert.IsTrue(!deleted || volume.Delete(path));
            throw new OperationCanceledException();
        });
        bench.Boot().Log(onCard ? 5 : 0).Time += 86400;
        bench.Log(onCard ? 5 : 0).Card.CapacityBytes = bench.Card.UsedBytes;
        bench.Card.Present = onCard;
        armed = true;
        Assert.Throws<OperationCanceledException>(() => bench.Log(1500));

        bench.Card.CapacityBytes = int.MaxValue;
        bench.Card.Present = true;
        long first = deleted ? bench.Boot().Store.LostRows + 1 : 1;
        Assert.AreEqual($"{first}-{bench.Boot().Records}", bench.Deliver());
        Assert.AreEqual(0, bench.Store.Outbox.Backlog);
    }

    [TestMethod]
    public void A_row_that_overflows_from_the_flash_is_still_sent_if_its_card_had_taken_it_before_a_cut()
    {
        // The checkpoint has the fifth row as not yet filed.
        Bench bench = Small().Boot().Log(5);
        bench.Card.Present = false;
        bench.Boot().Log(1500).Boot().Card.Present = true;
        string rows = Bench.RecordsOn(bench.Log(1).Card);
        Assert.StartsWith("1-5 ", rows);
        Assert.AreEqual(rows, bench.Deliver());
        Assert.AreEqual(0, bench.Store.Outbox.Backlog);
    }

    [TestMethod]
    public void Rows_that_a_full_flash_took_by_half_are_not_lost_with_the_file_that_makes_room()
    {
        // Rows go to flash six at a time. The file takes the third six, but its copy and a probe find no room.
        bool full = false;
        Bench bench = new() { Filler = Filler, Card = { Present = false } };
        bench.Wrap = volume => new SpyVolume(volume, (call, path, data) =>
        {
            full &= call != "Delete" || !path.EndsWith(".csv", StringComparison.Ordinal);
            bool needsRoom = path.EndsWith(".bak", StringComparison.Ordinal) || data.Length == 4096;
            return full && call == "WriteAt" && needsRoom ? false : null;
        });
        bench.Boot().Log(12);
        full = true;
        bench.Log(22).Card.Present = true;
        Assert.AreEqual("13-35", Bench.RecordsOn(bench.Log(1).Card));
        Assert.AreEqual("13-35", bench.Deliver());
        Assert.AreEqual(12, bench.Store.LostRows);
    }

    [TestMethod]
    public void Files_that_the_flash_would_not_delete_after_their_move_take_no_room_from_later_rows()
    {
        bool refuses = false;
        Bench bench = Small();
        bench.Card.Present = false;
        bench.Wrap = volume => new SpyVolume(volume, (call, _, _) => refuses && call == "Delete" ? false : null);
        bench.Boot().Log(500).Card.Present = true;
        refuses = true;
        Assert.AreEqual("1-501", Bench.RecordsOn(bench.Log(1).Card));
        refuses = false;
        bench.Log(1).Card.Present = false;
        Assert.AreEqual(0, bench.Boot().Log(500).Store.LostRows);
    }

    [TestMethod]
    public void A_file_that_a_full_card_would_not_delete_gets_its_copy_back()
    {
        Bench bench = Small();
        bench.Wrap = volume => volume != bench.Card ? volume : new SpyVolume(
            volume, (call, path, _) => call == "Delete" && path.Contains("/000000001_2026-06-21.csv") ? false : null);
        bench.Boot().Log(5).Time += 86400;
        bench.Log(5).Card.CapacityBytes = bench.Card.UsedBytes;
        bench.Log(1000).Card.CapacityBytes = int.MaxValue;
        string path = Bench.RecordFiles(bench.Log(10).Card)[0];
        Assert.AreEqual(bench.Card[path].ToString(), bench.Card[Bench.CopyOf(path)].ToString());
    }

    [TestMethod]
    public void A_card_that_deletes_but_never_writes_is_not_emptied()
    {
        Bench bench = Small().Boot();
        for (int day = 0; day < 10; day++)
        {
            bench.Log(1).Time += 86400;
        }

        bench.Card.CapacityBytes = 0;
        bench.Log(1500).Boot().Log(100).Boot().Log(100);
        Assert.AreEqual("5-10", Bench.RecordsOn(bench.Card));
    }

    [TestMethod]
    public void Rows_on_cards_that_never_return_are_given_up_in_the_end_and_counted()
    {
        Bench bench = new Bench().Boot();
        for (int card = 0; card < SeqSet.MaxRanges + 2; card++)
        {
            bench.Log(3).Card = new MemoryVolume();
            Assert.AreEqual($"{(4 * card) + 3}-{(4 * card) + 4}", bench.Boot().Log(1).Deliver());
        }

        Assert.AreEqual(2 * 2, bench.Store.Outbox.Abandoned);
        Assert.AreEqual(2 * SeqSet.MaxRanges, bench.Store.Outbox.Backlog);
    }

    [TestMethod]
    public void Rows_that_nothing_takes_or_works_on_stay_bounded_and_the_days_go_last()
    {
        Bench bench = new Bench { Filler = Filler }.Boot();
        bench.AddDay();
        for (int minute = 0; minute < 500; minute++)
        {
            bench.AddRecord();
            bench.Store.Commit(bench);
        }

        Assert.IsLessThan(2 * 7000, bench.Flash.UsedBytes);
        Assert.AreEqual(501, bench.Boot().Wait(9).Store.NextSeq(Table.Record));
        Assert.AreEqual($"{bench.Store.LostRows + 1}-500", Bench.RecordsOn(bench.Card));
        Assert.HasCount(1, DriveBench.Rows(bench.Card, "day"));
    }

    private static Bench Small() => new() { Filler = Filler, Flash = { SizeBytes = SmallFlashBytes } };
}

using Heliolog.Archive;
using Heliolog.Tests.Fakes;
using Heliolog.Text;

namespace Heliolog.Tests.Archive;

/// <summary>Three days' files, of seqs 1 to 20, 21 to 40 and 41 to 60, to which something happens.</summary>
[TestClass]
public sealed class DamageTests
{
    private const int DayS = 86400;

    private readonly Bench _bench = new() { Filler = "1.5," + new string('9', 100) };
    private readonly MemoryVolume _card;
    private readonly string[] _files;

    public DamageTests()
    {
        _bench.Boot();
        for (int day = 0; day < 3; day++)
        {
            _bench.Time = Bench.Midnight + (day * DayS);
            _bench.Log(20);
        }

        _card = _bench.Card;
        _files = Bench.RecordFiles(_card);
    }

    [TestMethod]
    [DataRow(1, "\n", "\r\n")]
    [DataRow(2, "\n", "\r\n")]
    [DataRow(1, ",1.5,", ",1.50,")]
    [DataRow(2, ",1.5,", ",2,")]
    [DataRow(1, "Z,25,1.5,", "Z,25,100.5,")]
    [DataRow(2, "Z,60,1.5,", "Z,60,100.5,")]
    [DataRow(2, ",", ";;")]
    public void An_edited_file_is_left_alone_and_told_of_and_its_rows_come_from_the_copy(
        int day, string old, string now)
    {
        string edited = Edit(_files[day], old, now);
        Assert.AreEqual("1-62", _bench.Boot().Log(2).Deliver());
        Assert.AreEqual("1-62", _bench.Download(0, RangeReader.Latest, 0));
        Assert.IsTrue(_bench.Complete);
        Assert.AreEqual(edited, _card[_files[day]].ToString());
        Assert.AreEqual((1, 0), (_bench.Store.Damaged, _bench.Store.Outbox.Backlog));
        Assert.MatchesRegex($"^damaged_file,note,\"?{_files[day]} was changed by", _bench.Wait(9).TakeEvents());
    }

    [TestMethod]
    [DataRow(0, "21-62", 20)]
    [DataRow(1, "1-20 41-62", 20)]
    [DataRow(2, "1-40 60-62", 19)]
    public void An_edited_file_with_no_copy_does_not_hold_the_backlog_and_answers_say_that_they_lack_it(
        int day, string rows, int abandoned)
    {
        _card.Delete(Bench.CopyOf(_files[day]));
        string edited = Edit(_files[day], "\n", "\r\n");
        Assert.AreEqual(rows, _bench.Boot().Log(2).Deliver());
        Assert.AreEqual((0, abandoned), (_bench.Store.Outbox.Backlog, _bench.Store.Outbox.Abandoned));
        Assert.AreEqual(edited, _card[_files[day]].ToString());
        Assert.AreEqual(1, _bench.Store.Damaged);
        for (int asked = 0; asked < 3; asked++)
        {
            _bench.Download(Bench.Midnight + (asked * DayS) + 120, Bench.Midnight + (asked * DayS) + 600, 0);
            Assert.AreEqual(asked != day, _bench.Complete, $"day {asked}");
        }
    }

    [TestMethod]
    [DataRow(1)]
    [DataRow(2)]
    public void A_flipped_bit_anywhere_in_a_file_is_mended_from_the_copy(int day)
    {
        string whole = _card[_files[day]].ToString();
        for (int at = 0; at < whole.Length; at += at < 400 || at > whole.Length - 300 ? 1 : 7)
        {
            Bench bench = new DriveBench(_bench).Bench;
            bench.Card[_files[day]].Bytes[at] ^= (byte)(1 << (at % 8));
            Assert.AreEqual("1-60", bench.Boot().Download(0, RangeReader.Latest, 0), $"byte {at}");
            Assert.AreEqual(whole, bench.Card[_files[day]].ToString(), $"byte {at}");
            Assert.AreEqual(1, bench.Store.Damaged, $"byte {at}");
        }
    }

    [TestMethod]
    public void A_flipped_bit_anywhere_in_a_copy_never_reaches_the_file()
    {
        string whole = _card[_files[2]].ToString();
        for (int at = 0; at < whole.Length; at += at < 400 || at > whole.Length - 300 ? 1 : 7)
        {
            Bench bench = new DriveBench(_bench).Bench;
            bench.Card[Bench.CopyOf(_files[2])].Bytes[at] ^= (byte)(1 << (at % 8));
            Assert.AreEqual("41-61", bench.Boot().Log(1).Download(0, RangeReader.Latest, 40), $"byte {at}");
            Assert.StartsWith(whole, bench.Card[_files[2]].ToString(), $"byte {at}");
        }
    }

    [TestMethod]
    public void A_row_that_is_bad_in_both_files_costs_only_itself()
    {
        Edit(_files[1], "Z,30,1.5", "Z,30,1.6");
        Edit(Bench.CopyOf(_files[1]), "Z,30,1.5", "Z,30,1.7");
        Assert.AreEqual("1-29 31-60", _bench.Boot().Deliver());
        Assert.AreEqual((0, 1), (_bench.Store.Outbox.Backlog, _bench.Store.Outbox.Abandoned));
        Assert.AreEqual("29 31", _bench.Download(0, RangeReader.Latest, 28, 31));
        Assert.IsFalse(_bench.Complete);
        Assert.AreEqual("21-29", _bench.Download(0, RangeReader.Latest, 20, 29));
        Assert.IsTrue(_bench.Complete);
    }

    [TestMethod]
    public void An_empty_file_with_no_copy_is_told_of_and_passed_over()
    {
        _card.Delete(Bench.CopyOf(_files[1]));
        _card[_files[1]].Clear();
        Assert.AreEqual("1-20 41-60", _bench.Boot().Deliver());
        Assert.AreEqual((0, 1), (_bench.Store.Outbox.Backlog, _bench.Store.Damaged));
    }

    [TestMethod]
    [DataRow("2026-06-22.csv", "1-61", 0)]
    [DataRow("2026-06-23.csv", "1-61", 0)]
    [DataRow("2026-06-22.", "1-20 41-61", 20)]
    public void What_cannot_be_read_holds_up_no_later_row_and_stays_owed(string name, string rows, int backlog)
    {
        _bench.Wrap = volume =>
            new SpyVolume(volume, (call, path, _) => call == "Read" && path.Contains(name) ? false : null);
        Assert.AreEqual(rows, _bench.Boot().Log(1).Deliver());
        Assert.AreEqual((backlog, 1), (_bench.Store.Outbox.Backlog, _bench.Store.Damaged));
        Assert.AreEqual("1-61", Bench.RecordsOn(_card));
    }

    [TestMethod]
    public void A_file_that_is_emptied_while_another_waits_for_its_repair_is_repaired_too()
    {
        string[] whole = [.. _files.Select(path => _card[path].ToString())];
        HashSet<string> doomed = [_files[0], _files[1]];
        bool refuses = true;
        _bench.Wrap = volume => new SpyVolume(volume, (call, path, _) =>
        {
            if (call == "Read" && doomed.Remove(path))
            {
                _card[path].Clear();
                return false;
            }

            return refuses && volume == _card && call == "WriteAt" ? false : null;
        });
        Assert.AreEqual("1-60", _bench.Boot().Download(0, RangeReader.Latest, 0));
        refuses = false;
        _bench.Wait(600);
        CollectionAssert.AreEqual(whole, _files.Select(path => _card[path].ToString()).ToArray());
    }

    [TestMethod]
    [DataRow(3, 1)]
    [DataRow(5, 1)]
    [DataRow(9, 5)]
    public void Scattered_failed_reads_leave_no_torn_tail_and_double_no_row(int failures, int every)
    {
        // A cut has torn the file's last row, and its long copy has to be made again.
        _bench.Log(500);
        _card[_files[2]].Append("2026-06-23T");
        _card[Bench.CopyOf(_files[2])].Clear();
        int reads = 0;
        _bench.Wrap = volume => new SpyVolume(volume, (call, path, _) =>
            call == "Read" && path == _files[2] && ++reads % every == 0 && reads <= failures * every ? false : null);
        Assert.AreEqual("1-562", Bench.RecordsOn(_bench.Boot().Log(2).Card));
        Assert.HasCount(3, Bench.RecordFiles(_card));
        Assert.AreEqual(_card[_files[2]].ToString(), _card[Bench.CopyOf(_files[2])].ToString());
    }

    [TestMethod]
    public void A_repair_that_the_whole_card_refused_for_long_is_not_given_up_at_its_next_failure()
    {
        _card[_files[2]].Append("2026-06-23T");
        bool refuses = true;
        int failures = 1;
        _bench.Wrap = volume => volume != _card ? volume : new SpyVolume(volume, (call, _, _) =>
            call is "WriteAt" or "Truncate" && (refuses || failures-- > 0) ? false : null);
        _bench.Boot().Log(120);
        refuses = false;
        Assert.AreEqual("1-200", Bench.RecordsOn(_bench.Log(20).Card));
    }

    [TestMethod]
    public void A_file_that_has_lost_rows_and_cannot_be_repaired_is_given_up_for_a_new_one()
    {
        _bench.Wrap = volume => new SpyVolume(volume, (call, _, _) => call == "Truncate" ? false : null);
        _bench.Boot().Log(2);
        _card[_files[2]].Length -= 20;
        _card[Bench.CopyOf(_files[2])].Length -= 20;
        Assert.Contains("have lost rows 62 to 62", _bench.Log(60).TakeEvents());
        Assert.AreEqual((4, 0), (Bench.RecordFiles(_card).Length, _bench.Store.BufferedRows));
    }

    [TestMethod]
    public void An_answer_lacks_the_day_whose_file_was_deleted_and_says_so()
    {
        _card.Delete(_files[1]);
        Assert.IsEmpty(_bench.Boot().Download(Bench.Midnight + DayS, Bench.Midnight + (2 * DayS) - 1, 0));
        Assert.IsFalse(_bench.Complete);
        Assert.IsEmpty(_bench.Download(0, Bench.Midnight - 1, 0));
        Assert.IsTrue(_bench.Complete);
    }

    [TestMethod]
    public void A_users_other_files_are_left_alone()
    {
        string path = _files[2];
        string[] others =
            [path.Replace(".csv", ".xlsx"), path.Replace(".csv", " (1).csv"), "heliolog/notes", "heliolog/999999/x"];
        Array.ForEach(others, other => _card[other].Append("mine"));
        _bench.Flash = new MemoryVolume();
        Assert.AreEqual("1-62", _bench.Boot().Log(2).Deliver());
        Assert.IsTrue(others.All(other => _card[other].ToString() == "mine"));
        Assert.AreEqual(0, _bench.Store.Damaged);
    }

    [TestMethod]
    public void A_flipped_bit_in_the_header_of_a_buffered_file_with_no_copy_costs_no_row_and_no_column()
    {
        Bench from = new Bench { Filler = new('9', 400), Card = { Present = false } }.Boot().Log(45);
        from.Flash.Delete(from.Flash.Paths[0]);
        string path = from.Flash.Paths[0];
        for (int at = 0; at < from.Flash[path].ToString().IndexOf('\n') + 1; at += 3)
        {
            Bench bench = new() { Flash = DriveBench.Copy(from.Flash) };
            bench.Flash[path].Bytes[at] ^= 1;
            Assert.AreEqual("1-45", Bench.RecordsOn(bench.Boot().Wait(9).Card), $"byte {at}");
            Assert.AreEqual(1, bench.Store.Damaged);
        }
    }

    [TestMethod]
    public void The_newest_file_is_told_of_if_a_boot_finds_it_empty_and_with_no_copy()
    {
        _card[_files[2]].Length = 0;
        _card.Delete(Bench.CopyOf(_files[2]));
        Assert.Contains($"{_files[2]} has no row and no copy", _bench.Boot().Log(1).TakeEvents());
        Assert.AreEqual("1-40 60-61", _bench.Deliver());
    }

    [TestMethod]
    public void Many_damaged_files_make_few_events()
    {
        Array.ForEach(_files, path => Edit(path, "\n", "\r\n"));
        _bench.Boot().Wait(9).Deliver();
        Assert.MatchesRegex("^damaged_file.*\ndamaged_file.*; and 1 more\"?\n$", _bench.Wait(700).TakeEvents());
    }

    private string Edit(string path, string old, string now)
    {
        TextBuffer file = _card[path];
        string edited = file.ToString().Replace(old, now);
        Assert.AreNotEqual(file.ToString(), edited);
        return file.Clear().Append(edited).ToString();
    }
}

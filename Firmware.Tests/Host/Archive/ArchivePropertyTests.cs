using System.IO.Hashing;
using System.Text;
using CsCheck;
using Heliolog.Archive;
using Heliolog.Schema;
using Heliolog.Tests.Fakes;
using Heliolog.Text;

namespace Heliolog.Tests.Archive;

[TestClass]
public sealed class ArchivePropertyTests
{
    private const string Seed = "0000000000001";

    [TestMethod]
    public void A_line_checks_until_any_byte_of_it_changes_or_goes() =>
        Gen.Select(Gen.Byte[32, 126].Array[11, RowLine.MaxRowBytes], Gen.Int[0, 9999], Gen.Byte[1, 255]).Sample(
            (row, place, flip) =>
            {
                byte[] line = [.. row, .. Encoding.ASCII.GetBytes($",x{Crc32.HashToUInt32(row):x8}")];
                Assert.IsTrue(RowLine.Check(line, 0, line.Length));
                Assert.IsFalse(RowLine.Check(line, 0, place % line.Length));
                line[place % line.Length] ^= flip;
                Assert.IsFalse(RowLine.Check(line, 0, line.Length));
            },
            seed: Seed,
            iter: 500,
            threads: 1);

    [TestMethod]
    public void A_slot_file_gives_the_newest_content_after_any_damage_to_one_file_and_then_to_the_other() =>
        Gen.Select(Gen.Byte.Array[0, 600], Gen.Int[2, 300], Gen.Int[0, 9999], Gen.Byte[1, 255]).Sample(
            (content, saves, place, flip) =>
            {
                MemoryVolume flash = new();
                SlotFile file = new(flash, "f");
                for (int save = 1; save <= saves; save++)
                {
                    file.Save([(byte)save, .. content], content.Length + 1);
                }

                foreach (int slot in new[] { saves % 2, 1 - (saves % 2) })
                {
                    TextBuffer image = flash[$"f.{slot}"];
                    image.Bytes[place % image.Length] ^= flip;
                    CollectionAssert.AreEqual((byte[])[(byte)saves, .. content], new SlotFile(flash, "f").Load());
                }
            },
            seed: Seed,
            threads: 1);

    [TestMethod]
    public void Whatever_damages_the_files_no_row_is_made_up_and_new_rows_are_stored_and_sent() =>
        Gen.Select(Gen.Int[0, 99], Gen.Int[0, 9999], Gen.Byte.Array[0, 40], Gen.Bool).Array[1, 4].Sample(
            damages =>
            {
                Bench bench = new Bench { Filler = new('9', 90), Time = Bench.Midnight - 300 }.Boot().Log(9);
                bench.Card.Present = false;
                bench.Log(45).Card.Present = true;
                TextBuffer[] files =
                [
                    .. bench.Card.Paths.Select(path => bench.Card[path]),
                    .. bench.Flash.Paths.Where(path => path != "state/checkpoint2.1").Select(path => bench.Flash[path]),
                ];
                foreach ((int which, int place, byte[] bytes, bool cut) in damages)
                {
                    TextBuffer file = files[which % files.Length];
                    int length = file.Length;
                    file.Length = place % (length + 1);
                    file.Length = Math.Max(file.Append(bytes, 0, bytes.Length).Length, cut ? 0 : length);
                }

                bench.Boot().Log(3);
                (TextBuffer row, long last) = (new(0), 0);
                for (int slice = 0; slice < 2000; slice++)
                {
                    if (bench.Store.Outbox.Next(row) == Table.Record)
                    {
                        Assert.IsGreaterThan(last, last = bench.Store.Outbox.Seq);
                        DateTimeOffset time = DateTimeOffset.FromUnixTimeSeconds(Bench.Midnight - 300 + (60 * last));
                        Assert.AreEqual($"{time:s}Z,{last},{bench.Filler}", row.ToString());
                        bench.Store.Outbox.Acknowledge();
                    }
                }

                Assert.AreEqual(57, last);
                Assert.Contains($",57,{bench.Filler},x", bench.Card[Bench.RecordFiles(bench.Card)[^1]].ToString());
            },
            seed: Seed,
            iter: 300,
            threads: 1);

    [TestMethod]
    public void A_range_gives_just_the_rows_within_it_however_the_clock_stepped() =>
        Gen.Select(Gen.Select(Gen.Int[-2000, 2000], Gen.Int[1, 40]).Array[1, 6], Gen.Int[-2500, 2500], Gen.Int[0, 2500],
            Gen.Int[0, 60]).Sample(
            (spells, fromMin, lengthMin, afterSeq) =>
            {
                Bench bench = new Bench { Filler = new('9', 125) }.Boot();
                Runs expected = new();
                foreach ((int startMin, int minutes) in spells)
                {
                    foreach ((int index, int minute) in Enumerable.Range(startMin + 1, minutes).Index())
                    {
                        long seq = bench.Records + index + 1;
                        expected.Add(
                            minute >= fromMin && minute <= fromMin + lengthMin && seq > afterSeq ? $",{seq}" : "");
                    }

                    // The last spells stay in flash.
                    bench.Card.CapacityBytes = bench.Records > 70 ? bench.Card.UsedBytes : long.MaxValue;
                    bench.Time = Bench.Midnight + (60 * startMin);
                    bench.Log(minutes);
                }

                long from = Bench.Midnight + (60 * fromMin);
                Assert.AreEqual(expected.ToString(), bench.Download(from, from + (60 * lengthMin), afterSeq));
                Assert.IsTrue(bench.Complete);
            },
            seed: Seed,
            iter: 300,
            threads: 1);

    [TestMethod]
    public void The_owed_seqs_behave_as_a_set() =>
        Gen.Select(Gen.Int[1, 40], Gen.Int[0, 6], Gen.Bool).Array[0, SeqSet.MaxRanges].Sample(
            changes =>
            {
                (SeqSet owed, SortedSet<int> model) = (new(), [.. Enumerable.Range(1, 50)]);
                foreach ((int from, int count, bool adds) in changes)
                {
                    Assert.AreEqual(0, adds ? owed.Add(from, from + count) : owed.Remove(from, from + count));
                    model.ExceptWith(Enumerable.Range(from, count));
                    model.UnionWith(Enumerable.Range(from, adds ? count : 0));
                }

                Assert.AreEqual(model.Count, owed.CountBelow(51));
                Assert.IsTrue(Enumerable.Range(0, 50).All(seq => owed.From(seq) == model.First(next => next >= seq)));
            },
            seed: Seed,
            iter: 500,
            threads: 1);
}

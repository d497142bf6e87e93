using System.Globalization;
using System.Text;
using CsCheck;
using Heliolog.Host;
using Heliolog.Host.Input;
using Heliolog.Host.Input.Columns;
using Heliolog.Host.Input.Lines;
using Heliolog.Tests.Support;

namespace Heliolog.Tests.Input;

[TestClass]
public sealed class ReaderPropertyTests
{
    private static readonly string[] Samples =
    [
        "time,ghi,dni\n2024-06-21T12:00:00+02:00,1.5,2\n2024-06-21T12:01:00Z,500,NAN\n2024-06-21 12:02:00.5,3e2,\n",
        "TOA5,a,b\nTIMESTAMP;SlrMJ_Tot;AirTF\nTS;;\n\"13/6/24 1:00 PM\";0,5;1.000,5\n13 Jun 2024 14:00;1;2\n",
        "Year,DOY,MST,Global [W/m^2]\n2024,366,2359,1\n2024,366,2400,2\n",
        "date,hour,time (UTC+1),ghi,flags,crc_v1\n01/02/2024,1,1718971200,5,,x0\n02/02/2024,24,45464.5,6,,x1\n",
        " Made Up\n 36.62 -116.02 1007 m version 1\n 2024 173 6 21 20 1 20.0 13.2"
            + string.Concat(Enumerable.Repeat(" 50.0 0", 20)),
        TypicalText.Tmy2()[..400], TypicalText.Tmy3()[..400], TypicalText.Epw()[..500],
    ];

    private static readonly byte[][] Marks = [[], [0x1F, 0x8B, 8], [0xFF, 0xFE], [0xFF, 0xFE, 0, 0]];

    private static readonly string[] Pieces =
    [
        "", "", ",", ";", "\t", " ", "\n", "\r", "\"", "-", "+", ":", "/", ".", "0", "9", "24", "9999",
        "99999999999999", "1e308", "T", "Z", "#", "\0", "\u00FF", "\u0130", "\u2212", "\u00A0",
        "time", "ghi", "utc", "N", "W", "DATA",
    ];

    [TestMethod]
    public void A_damaged_file_gives_rising_finite_readings_or_a_clear_refusal()
    {
        Seeded.ForAll(Gen.Select(Gen.OneOf(Samples), Edits(499), Gen.Bool), 1500, one =>
        {
            string[] flags = one.Item3 ? ["--utc-offset", "1"] : ["--time-zone", "Europe/Berlin"];
            AssertSound(Edited(one.Item1, one.Item2), flags);
        });
    }

    [TestMethod]
    [DynamicData(nameof(FormatTests.Names), typeof(FormatTests))]
    public void A_damaged_file_of_each_format_gives_sound_readings_or_a_clear_refusal(string name)
    {
        FormatSample sample = FormatTests.Samples.Single(one => one.Name == name);
        string whole = sample.Write(sample.Rows[..4]);
        Seeded.ForAll(Edits(whole.Length), 60, edits => AssertSound(Edited(whole, edits), sample.Flags));
    }

    [TestMethod]
    public void A_damaged_workbook_or_zip_file_gives_its_readings_or_a_clear_refusal()
    {
        byte[][] files = [PackedFileTests.Book, Packed.Zip(("a.csv", Encoding.UTF8.GetBytes(Samples[0])))];
        Seeded.ForAll(Gen.Select(Gen.OneOf(files), Gen.Int[0, 99_999], Gen.Byte), 300, one =>
        {
            byte[] bytes = [.. one.Item1];
            bytes[one.Item2 % bytes.Length] = one.Item3;
            AssertSound(bytes, ["--utc-offset", "0"]);
        });
    }

    [TestMethod]
    public void Any_unit_that_is_shown_can_be_given_as_a_flag()
    {
        string[] words = ["W", "kW", "Wh", "MJ", "J", "cal", "/", "/", " per ", "m2", "cm²", "ft2", "h", "0.1 ", "ly"];
        Seeded.ForAll(Gen.OneOf(words).Array[1, 5], 2000, parts =>
        {
            if (Unit.Parse(string.Concat(parts), Quantity.Irradiance) is { } unit)
            {
                Assert.AreEqual(unit, Unit.Parse(unit.Name, Quantity.Irradiance), string.Concat(parts));
            }
        });
    }

    [TestMethod]
    public void Random_bytes_give_a_clear_refusal() => Seeded.ForAll(
        Gen.Select(Gen.OneOf(Marks), Gen.Byte.Array[0, 200]),
        300,
        one => Assert.ThrowsExactly<InputException>(() => Recorded.From([.. one.Item1, .. one.Item2], null)));

    [TestMethod]
    public void Every_row_is_either_read_or_counted() => Seeded.ForAll(Gen.Int[0, 40].Array[1, 12], 300, minutes =>
    {
        int[] all = [.. Enumerable.Range(-30, 30), .. minutes];
        Recorded read = Recorded.From("time,ghi\n" + Recorded.Minutes(all));
        int counted = read.Warnings.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Sum(line => int.Parse(line.Split(' ')[1], CultureInfo.InvariantCulture));
        Assert.AreEqual(all.Length, read.Rows.Length + counted);
    });

    [TestMethod]
    public void Numbers_are_read_as_the_class_library_reads_them() =>
        Seeded.ForAll(Gen.Double[-5000, 5000], 2000, number =>
        {
            string text = number.ToString("R", CultureInfo.InvariantCulture);
            Assert.IsTrue(NumberText.TryParse(Encoding.UTF8.GetBytes(text), '.', out double read), text);
            Assert.AreEqual(number, read, 1e-11);
        });

    private static Gen<(int Place, int Cut, string Piece)[]> Edits(int length) =>
        Gen.Select(Gen.Int[0, length], Gen.Int[0, 12], Gen.OneOf(Pieces)).Array[1, 5];

    private static byte[] Edited(string text, (int Place, int Cut, string Piece)[] edits)
    {
        foreach ((int place, int cut, string piece) in edits)
        {
            int at = place % (text.Length + 1);
            text = text[..at] + piece + text[Math.Min(text.Length, at + (cut % 2 * cut))..];
        }

        return Encoding.UTF8.GetBytes(text);
    }

    private static void AssertSound(byte[] bytes, string[] flags)
    {
        try
        {
            Reading[] rows = Recorded.From(bytes, null, flags).Rows;
            Assert.IsTrue(rows.Zip(rows.Skip(1)).All(pair => pair.First.Time < pair.Second.Time));
            Assert.IsTrue(rows.All(row => row.DurationS > 0 && !double.IsInfinity(row.Ghi + row.Dni + row.Dhi)));
        }
        catch (InputException refusal)
        {
            Assert.DoesNotContain("\n", refusal.Message);
        }
        catch (Exception failure)
        {
            Assert.Fail($"{Encoding.UTF8.GetString(bytes)}\n{failure}");
        }
    }
}

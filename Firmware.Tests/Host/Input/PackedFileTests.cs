using System.Buffers.Binary;
using System.Text;
using Heliolog.Host;
using Heliolog.Host.Input.Files;

namespace Heliolog.Tests.Input;

[TestClass]
public sealed class PackedFileTests
{
    private static readonly FormatSample Sheet =
        new("table", 1800, "ghi temp", "", _ => "") { HasSite = false, Flags = ["--utc-offset", "0"] };

    private static readonly byte[] Table = Encoding.UTF8.GetBytes("time,ghi\n" + Recorded.Minutes(501, 502));

    internal static byte[] Book => Packed.Workbook(
    [
        ["Roof of the school"], [], ["Time", "Irradiance", "Air temperature"], ["", "kW/m²", "°F"],
        .. Sheet.Rows.Select(row => new object[] { row.End, row.Ghi / 1000, row.Fahrenheit }),
    ]);

    [TestMethod]
    public void A_workbook_is_read_with_its_titles_and_units() => Sheet.AssertRead(Book);

    [TestMethod]
    public void A_workbook_may_have_a_sheet_for_each_part_and_the_time_of_day_apart()
    {
        static IEnumerable<object[]> Rows(MadeRow[] rows) =>
        [
            ["Date", "Time", "GHI", "Temp"],
            .. rows.Select(row => new object[] { row.End.Date, row.End.TimeOfDay, row.Ghi, row.Temp }),
        ];
        Sheet.AssertRead(Packed.Workbook(Rows(Sheet.Rows[30..]), Rows(Sheet.Rows[..30])));
    }

    [TestMethod]
    public void One_sheet_of_a_workbook_can_be_chosen()
    {
        static IEnumerable<object[]> Rows(double ghi) => [["time", "ghi"], ["2024-06-21 12:00Z", ghi]];
        Recorded read = Recorded.From(Packed.Workbook(Rows(1), Rows(2)), Recorded.Pole, "--entity", "Sheet2");
        Assert.AreEqual(("2", ""), (read.Ghi, read.Warnings));
    }

    [TestMethod]
    public void A_zip_file_stands_for_its_recordings_and_names_what_is_left_out()
    {
        byte[] later = Encoding.UTF8.GetBytes("time,ghi\n" + Recorded.Minutes(503, 504));
        byte[] zip = Packed.Zip(
            ("a/2.csv", later), ("1.csv", Table), ("notes.txt", "Hello"u8.ToArray()), ("__MACOSX/._1.csv", [0, 5]));
        Recorded read = Recorded.From(zip, Recorded.Pole);
        Assert.AreEqual("501 502 503 504", read.Ghi);
        Assert.MatchesRegex("^warning: [^\n]*in.csv/notes.txt[^\n]* left out\\s*$", read.Warnings);
    }

    [TestMethod]
    public void A_changed_digit_a_cut_or_another_zip_in_a_zip_file_is_refused()
    {
        byte[] zip = Packed.Zip(("1.csv", Table));
        Assert.Contains("cut short", Refusal(zip[..^30]));
        Assert.Contains("unpack the outer one", Refusal(Packed.Zip(("inner.zip", zip))));
        zip[zip.AsSpan().IndexOf(",501"u8) + 1] = (byte)'7';
        Assert.Contains("damaged", Refusal(zip));
    }

    [TestMethod]
    public void What_would_unpack_to_too_much_is_refused_before_it_is_unpacked()
    {
        // An entry's size is 24 bytes into its part of the central directory.
        static byte[] Declaring(byte[] zip, uint size)
        {
            for (int at = 0; at < zip.Length - 28; at++)
            {
                if (zip.AsSpan(at).StartsWith("PK\u0001\u0002"u8))
                {
                    BinaryPrimitives.WriteUInt32LittleEndian(zip.AsSpan(at + 24), size);
                }
            }

            return zip;
        }

        Assert.Contains("at most 512 MiB", Refusal(Declaring(Book, 200 << 20)));
        Assert.Contains("4096 MiB", Refusal(Declaring(Packed.Zip(("1.csv", Table), ("2.csv", Table)), 3u << 30)));
    }

    [TestMethod]
    public void Unpacking_stops_at_its_limit_whatever_was_declared()
    {
        Spill spill = new("big.zip", maxBytes: 1 << 20);
        Assert.AreEqual(1 << 20, spill.Add("first", new MemoryStream(new byte[1 << 20])).Length);
        string refusal = Assert.ThrowsExactly<InputException>(() => spill.Add("more", ["x"])).Message;
        Assert.AreEqual("big.zip: a file may unpack to at most 1 MiB", refusal);
    }

    [TestMethod]
    [DataRow("SQLite format 3\0", "an SQLite database; export its table")]
    [DataRow("\u0089HDF\r\n", "an HDF5 or NetCDF file")]
    [DataRow("\"TOB3\",\"CR1000\"\r\n", "convert it to TOA5")]
    [DataRow("\u00D0\u00CF\u0011\u00E0", "cannot be read as a workbook")]
    [DataRow("\u0001\u0002\u0003\u0004\u0005\u0006", "a binary file of no known kind")]
    public void Any_other_binary_file_is_named_as_such(string start, string cause) =>
        Assert.Contains(cause, Refusal([.. Encoding.Latin1.GetBytes(start), .. new byte[60]]));

    private static string Refusal(byte[] bytes) =>
        Assert.ThrowsExactly<InputException>(() => Recorded.From(bytes, Recorded.Pole)).Message;
}

using System.Text;

namespace Heliolog.Host.Soak.Audits;

/// <summary>
/// Reads a card as a user would. Nothing may be doubled or misfiled, and only a file that the platform harmed may be
/// damaged or differ from its copy.
/// </summary>
internal static class CardAudit
{
    /// <summary>Marks the rows that it finds.</summary>
    /// <param name="card">The card.</param>
    /// <param name="ledger">All rows.</param>
    /// <param name="series">The station's last, if the card came back to it. Others may be as a cut left them.</param>
    public static void Read(Disk card, Ledger ledger, long? series)
    {
        Dictionary<string, long> lastSeqs = [];
        IEnumerable<string> paths = card.Files.Keys.Where(RowFiles.HoldsRows)
            .Select(path => RowFiles.IsCopy(path) ? RowFiles.Twin(path) : path);
        foreach (string path in paths.Distinct().Order(StringComparer.Ordinal))
        {
            string folder = string.Join('/', path.Split('/')[..3]);
            long lastSeq = lastSeqs.GetValueOrDefault(folder);
            byte[] date = Encoding.ASCII.GetBytes(path[^14..^4]);
            bool mended = path.StartsWith($"heliolog/{series}/", StringComparison.Ordinal);
            List<SeenRow> rows = Rows(card, path, ledger[RowFiles.TableOf(path)], mended);
            foreach (SeenRow row in rows)
            {
                if (row.Seq <= lastSeq || !row.Cells.AsSpan().StartsWith(date))
                {
                    throw new BrokenPromiseException($"{path} repeats, misfiles or has out of order {row}");
                }

                lastSeq = row.Seq;
                row.Shown = true;
                row.Card = card;
            }

            // The last rows of a file that was harmed with its copy are filed again, to be safe.
            bool harmed = card.Harmed.Contains(path) && card.Harmed.Contains(RowFiles.Twin(path));
            lastSeqs[folder] = harmed && rows.Count > 0 ? rows[0].Seq - 1 : lastSeq;
        }
    }

    private static List<SeenRow> Rows(Disk card, string path, TableLedger table, bool mended)
    {
        string copyPath = RowFiles.Twin(path);
        ReadOnlySpan<byte> file = card.Content(path);
        ReadOnlySpan<byte> copy = card.Content(copyPath);
        List<SeenRow> rows = RowFiles.Read(file, table, out int badLines);
        if (card.Harmed.Contains(path))
        {
            return [.. rows.Union(RowFiles.Read(copy, table, out _)).OrderBy(row => row.Seq)];
        }

        if (!mended || card.Harmed.Contains(copyPath))
        {
            return rows;
        }

        bool hasHeader = file.IndexOf(",crc_v1\n"u8) is > 0 and int end
            && table.Header.StartsWith(Encoding.ASCII.GetString(file[..end]), StringComparison.Ordinal);

        // Rows from the flash bring their header with them, though it has decayed there.
        hasHeader |= rows.Exists(row => row.Weakened);
        BrokenPromiseException.ThrowUnless(
            hasHeader && badLines == 0 && file.EndsWith("\n"u8), $"{path} is torn, or has no rows");
        BrokenPromiseException.ThrowUnless(file.SequenceEqual(copy), $"{path} differs from its copy");
        return rows;
    }
}

using System.Globalization;
using Heliolog.Host.Input.Lines;
using Heliolog.Schema;

namespace Heliolog.Host.Logged;

/// <summary>
/// Whether each cell of a row is of its column's kind. A cell that another program has spelled its own way is put back
/// as the logger writes it, where that needs no guess. A column that the schema lacks may hold anything.
/// </summary>
internal sealed class RowCheck(Table table, string[] columns, TableHeader header)
{
    // A stamp with no zone is left out, since a spreadsheet may have moved it into its own.
    private static readonly string[] StampForms = ["yyyy-MM-dd'T'HH:mm:ss.FFFzzz", "yyyy-MM-dd HH:mm:ss.FFFzzz"];

    private readonly ColumnKind[] _kinds = Array.ConvertAll(
        columns, name => Array.Find(table.Columns, column => column.Name == name)?.Kind ?? ColumnKind.Text);

    /// <summary>Null if the row is sound. It is <paramref name="unfinished"/> if no line end follows it.</summary>
    public string? Fault(LoggedRow row, bool unfinished)
    {
        for (int i = 0; i < _kinds.Length; i++)
        {
            if (IsSound(row, i))
            {
                continue;
            }

            string text = row.Text(i).Trim();
            row.Set(i, _kinds[i] == ColumnKind.Text ? text : Respelled(text, _kinds[i]));
            if (!IsSound(row, i))
            {
                string expected = _kinds[i] switch
                {
                    ColumnKind.Time => "a time such as 2026-06-21T12:00:00Z",
                    ColumnKind.Date => "a date such as 2026-06-21",
                    _ => "a number",
                };
                return $"{columns[i]} is {LineReader.Quote(text)}, not {expected}";
            }
        }

        return unfinished && LacksDecimals(row) ? $"{header.Names[^1]} lacks its decimals" : null;
    }

    private bool LacksDecimals(LoggedRow row)
    {
        int decimals = Array.Find(table.Columns, column => column.Name == header.Names[^1])?.Decimals ?? 0;
        ReadOnlySpan<byte> cell = row[Array.IndexOf(columns, header.Names[^1])];
        int point = cell.IndexOf((byte)'.');
        return decimals > 0 && !cell.IsEmpty && (point < 0 || cell.Length - point - 1 < decimals);
    }

    private bool IsSound(LoggedRow row, int i) => _kinds[i] switch
    {
        ColumnKind.Text => row[i] is not ([(byte)' ', ..] or [.., (byte)' ']),
        _ when row[i].IsEmpty => i > 0,
        ColumnKind.Time => row[i].Length > Cell.DateBytes && row.Time(i) != Cell.NoTime,
        ColumnKind.Date => row[i].Length == Cell.DateBytes && row.Time(i) != Cell.NoTime,
        _ => row[i] is [> (byte)' ', ..] and [.., > (byte)' '] && Math.Abs(row.Number(i)) < Cell.MaxNumber,
    };

    private string Respelled(string text, ColumnKind kind)
    {
        if (kind is ColumnKind.Time or ColumnKind.Date)
        {
            bool read = DateTimeOffset.TryParseExact(
                text.Replace("Z", "+00:00"), StampForms, null, DateTimeStyles.None, out DateTimeOffset time);
            return read ? $"{time.UtcDateTime:s}Z" : text.Replace('/', '-');
        }

        // Where commas part the cells, one inside a number may as well mark its thousands.
        return text.ToUpperInvariant() is "NA" or "NAN" or "N/A" or "#N/A" or "NULL" ? ""
            : header.Separator == ',' ? text
            : text.Replace(',', '.');
    }
}

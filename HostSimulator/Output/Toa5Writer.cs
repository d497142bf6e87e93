using System.Buffers;
using System.Text;
using Heliolog.Host.Logged;
using Heliolog.Schema;

namespace Heliolog.Host.Output;

/// <summary>
/// Logged rows as a Campbell Scientific TOA5 table. The format has no place for a time zone, so the stamps stay in UTC
/// and the table's name says so.
/// </summary>
internal static class Toa5Writer
{
    public static void Write(Stream output, Table table, LoggedRows rows, Origin origin)
    {
        // The format wants the stamp first and the row's number second.
        Field[] fields = [.. rows.Columns.Select((name, place) => FieldOf(table, name, place))
            .OrderBy(field => field.Place > 0 && field.Column?.Kind != ColumnKind.Seq)];
        string version = typeof(Toa5Writer).Assembly.GetName().Version!.ToString(3);
        string name = $"{char.ToUpperInvariant(table.Name[0])}{table.Name[1..]}s"
            + (table.Columns[0].Kind == ColumnKind.Time ? "_UTC" : "");
        IEnumerable<string>[] header =
        [
            ["TOA5", origin.Station == "" ? "Heliolog" : origin.Station, "Heliolog", $"{origin.Series}", version,
                origin.Command, "0", name],
            fields.Select(field => field.Name),
            fields.Select(field => field.Unit),
            fields.Select(field => field.Processing),
        ];
        foreach (IEnumerable<string> cells in header)
        {
            output.Write(Encoding.UTF8.GetBytes($"{string.Join(',', cells.Select(CsvWriter.Quoted))}\r\n"));
        }

        ArrayBufferWriter<byte> line = new();
        foreach (LoggedRow row in rows.Rows)
        {
            line.ResetWrittenCount();
            foreach (Field field in fields)
            {
                line.Write(field.Place == 0 ? [] : ","u8);
                WriteCell(line, row, field);
            }

            line.Write("\r\n"u8);
            output.Write(line.WrittenSpan);
        }
    }

    private static Field FieldOf(Table table, string name, int place)
    {
        Column? column = Array.Find(table.Columns, column => column.Name == name);
        string unit = column?.Unit.Replace("²", "^2").Replace("°", "Deg ").Trim() ?? "";
        return column?.Kind switch
        {
            ColumnKind.Time or ColumnKind.Date => new(place, column, place == 0 ? "TIMESTAMP" : name, "TS", ""),
            ColumnKind.Seq => new(place, column, "RECORD", "RN", ""),
            ColumnKind.Mean => new(place, column, name, unit, "Avg"),
            ColumnKind.Min => new(place, column, name, unit, "Min"),
            ColumnKind.Max => new(place, column, name, unit, "Max"),
            ColumnKind.Deviation => new(place, column, name, unit, "Std"),
            ColumnKind.Total => new(place, column, name, unit, "Tot"),
            _ => new(place, column, name, unit, column is null ? "" : "Smp"),
        };
    }

    private static void WriteCell(ArrayBufferWriter<byte> line, LoggedRow row, Field field)
    {
        ReadOnlySpan<byte> cell = row[field.Place];
        bool text = field.Column?.Kind == ColumnKind.Text;
        if (field.Column?.Kind is ColumnKind.Time or ColumnKind.Date && Cell.Time(cell) != Cell.NoTime)
        {
            line.Write("\""u8);
            line.Write(cell[..Cell.DateBytes]);
            line.Write(" "u8);
            line.Write(cell.Length == Cell.DateBytes ? "00:00:00"u8 : cell[(Cell.DateBytes + 1)..^1]);
            line.Write("\""u8);
        }
        else if (cell.IsEmpty)
        {
            line.Write(text ? "\"\""u8 : "\"NAN\""u8);
        }
        else
        {
            bool number = !text && double.IsFinite(Cell.Number(cell));
            line.Write(number ? cell : Encoding.UTF8.GetBytes(CsvWriter.Quoted(row.Text(field.Place))));
        }
    }

    /// <summary>What the first line says of where the rows come from. The series stands as the serial number.</summary>
    public sealed record Origin(string Station, long Series, string Command);

    /// <summary>A column, with its place in the rows. The schema lacks one that a later logger added.</summary>
    private sealed record Field(int Place, Column? Column, string Name, string Unit, string Processing);
}

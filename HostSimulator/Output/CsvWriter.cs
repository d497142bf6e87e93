using System.Buffers;
using System.Text;
using Heliolog.Host.Input.Lines;
using Heliolog.Host.Logged;

namespace Heliolog.Host.Output;

/// <summary>Logged rows as the plain CSV that replay writes: UTF-8, with quotes only where they are needed.</summary>
internal static class CsvWriter
{
    private static readonly SearchValues<byte> Plain =
        SearchValues.Create("0123456789abcdefghijklmnopqrstuvwxyzTZ_.:- "u8);

    /// <summary>Gives the number of rows.</summary>
    public static long Write(Stream output, LoggedRows rows)
    {
        output.Write(Encoding.UTF8.GetBytes($"{string.Join(',', rows.Columns.Select(Field))}\n"));
        ArrayBufferWriter<byte> line = new();
        long count = 0;
        foreach (LoggedRow row in rows.Rows)
        {
            line.ResetWrittenCount();
            for (int column = 0; column < rows.Columns.Length; column++)
            {
                ReadOnlySpan<byte> cell = row[column];
                bool plain = !cell.ContainsAnyExcept(Plain)
                    && (cell is not [(byte)'-' or (byte)' ', ..] || double.IsFinite(row.Number(column)));
                line.Write(plain ? cell : Encoding.UTF8.GetBytes(Field(row.Text(column))));
                line.Write(column == rows.Columns.Length - 1 ? "\n"u8 : ","u8);
            }

            output.Write(line.WrittenSpan);
            count++;
        }

        return count;
    }

    /// <summary>Text in quotes, on one line. It is marked as text if a spreadsheet would run it as a formula.</summary>
    public static string Quoted(string text) => $"\"{Inert(text).Replace("\"", "\"\"")}\"";

    private static string Field(string text) =>
        double.IsFinite(Cell.Number(Encoding.UTF8.GetBytes(text))) ? text.Trim()
        : text.AsSpan().ContainsAny(',', '"') ? Quoted(text)
        : Inert(text);

    private static string Inert(string text)
    {
        string line = LineReader.Printable(text);
        return line.TrimStart() is ['=' or '+' or '-' or '@', ..] ? $"'{line}" : line;
    }
}

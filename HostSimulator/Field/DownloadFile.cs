using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Heliolog.Host.Output;
using Heliolog.Schema;

namespace Heliolog.Host.Field;

/// <summary>
/// One table's CSV file in a download folder. The file itself says which rows it has, so there is no other state to
/// lose. Each new row goes at its end, and <see cref="Sort"/> then moves those that fill a hole.
/// </summary>
internal sealed partial class DownloadFile : IDisposable
{
    private static readonly string[] Envelope = ["type", "series", "request", "check"];

    private readonly List<SeqRun> _runs = [];
    private FileStream _file;
    private string[] _columns;
    private long _wholeBytes;

    /// <summary>Reads the file if there is one, and changes nothing in it yet.</summary>
    public DownloadFile(Table table, string path)
    {
        Table = table;
        Path = path;
        _columns = table.Header.Split(',');
        _file = Open();
        try
        {
            Survey();
        }
        catch
        {
            _file.Dispose();
            throw;
        }
    }

    public Table Table { get; }

    public string Path { get; }

    /// <summary>The rows that the file has, in the order of their seqs.</summary>
    public List<SeqRun> Runs => [.. _runs.OrderBy(run => run.First)];

    /// <summary>The cells of the row with a seq, by column; null if the file lacks it.</summary>
    public Dictionary<string, string>? Row(long seq) =>
        _runs.Find(run => run.First <= seq && seq <= run.Last) is { } run
        ? _columns.Zip(Cells(Lines(run.Offset).ElementAt((int)(seq - run.First)).Text)).ToDictionary()
        : null;

    /// <summary>Drops a torn last line, and gives a new file its header.</summary>
    public void BeginWriting()
    {
        _file.SetLength(_wholeBytes);
        if (_wholeBytes == 0)
        {
            Append(string.Join(',', _columns));
        }
    }

    /// <summary>
    /// Adds a row from the logger. A column that the file lacks is added too, and is empty in older rows.
    /// </summary>
    public void Add(JsonElement row)
    {
        string[] added = [.. row.EnumerateObject().Select(cell => cell.Name).Except(Envelope).Except(_columns)];
        if (added.Length > 0)
        {
            Rewrite(added);
        }

        Note(row.GetProperty("seq").GetInt64());
        Append(string.Join(',', _columns.Select(name => Cell(row, name))));
    }

    public void Sort()
    {
        if (!_runs.SequenceEqual(Runs))
        {
            Rewrite([]);
        }
    }

    /// <summary>Closes the file. One that nothing was written to goes again.</summary>
    public void Dispose()
    {
        _file.Dispose();
        if (new FileInfo(Path).Length == 0)
        {
            File.Delete(Path);
        }
    }

    /// <summary>A field of a row as a CSV cell.</summary>
    public static string Cell(JsonElement row, string column)
    {
        string text = row.TryGetProperty(column, out JsonElement cell) ? cell.ToString() : "";
        return text.AsSpan().ContainsAny(',', '"') ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }

    private static string[] Cells(string line) =>
        line.Contains('"') ? CommaOutsideQuotes().Split(line) : line.Split(',');

    [GeneratedRegex(""",(?=(?:[^"]*"[^"]*")*[^"]*$)""")]
    private static partial Regex CommaOutsideQuotes();

    private FileStream Open()
    {
        try
        {
            Directory.CreateDirectory(System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(Path))!);
            return new FileStream(Path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"cannot write {Path}: {failure.Message}");
        }
    }

    private void Survey()
    {
        _runs.Clear();
        _wholeBytes = 0;
        long length = _file.Length;
        foreach ((string text, long end) in Lines(0))
        {
            if (text.Contains('\r') || text.StartsWith('\uFEFF'))
            {
                throw Foreign("has been saved by another program");
            }

            if (end > length)
            {
                // Only a download that was cut short leaves a line without its end.
                Expect(_wholeBytes > 0 || Table.Header.StartsWith(text, StringComparison.Ordinal));
            }
            else
            {
                Survey(Cells(text));
                _wholeBytes = end;
            }
        }

        List<SeqRun> runs = Runs;
        Expect(runs.Zip(runs.Skip(1)).All(pair => pair.First.Last < pair.Second.First));
    }

    private void Survey(string[] cells)
    {
        if (_wholeBytes == 0)
        {
            Expect(cells[0] == Table.Columns[0].Name && cells.Contains("seq") && cells.Distinct().SequenceEqual(cells));
            _columns = cells;
            return;
        }

        Expect(cells.Length == _columns.Length);
        string cell = cells[Array.IndexOf(_columns, "seq")];
        Expect(long.TryParse(cell, NumberStyles.None, CultureInfo.InvariantCulture, out long seq) && seq > 0);
        Note(seq);
    }

    private void Note(long seq)
    {
        if (_runs.Count > 0 && _runs[^1].Last + 1 == seq)
        {
            _runs[^1] = _runs[^1] with { Last = seq };
        }
        else
        {
            _runs.Add(new SeqRun(seq, seq, _wholeBytes));
        }
    }

    private void Append(string line)
    {
        _file.Position = _wholeBytes;
        _file.Write(Encoding.UTF8.GetBytes(line + "\n"));
        _wholeBytes = _file.Position;
    }

    private void Rewrite(string[] addedColumns)
    {
        using (StagedFile staged = new(Path))
        {
            string padding = new(',', addedColumns.Length);
            IEnumerable<string> rows = Runs
                .SelectMany(run => Lines(run.Offset).Take((int)(run.Last - run.First + 1)))
                .Select(line => line.Text + padding);
            foreach (string line in rows.Prepend(string.Join(',', _columns.Concat(addedColumns))))
            {
                staged.Stream.Write(Encoding.UTF8.GetBytes(line + "\n"));
            }

            // The old file may be the only copy of its rows.
            staged.Stream.Flush(flushToDisk: true);
            _file.Dispose();
            staged.Commit();
        }

        _file = Open();
        Survey();
    }

    /// <summary>Each line from a place on, with the place after its line feed, which a torn line lacks.</summary>
    private IEnumerable<(string Text, long End)> Lines(long offset)
    {
        List<byte> line = [];
        _file.Position = offset;
        for (int next = _file.ReadByte(); next >= 0 || line.Count > 0; next = _file.ReadByte())
        {
            if (next is >= 0 and not '\n')
            {
                line.Add((byte)next);
                Expect(line.Count < DeviceClient.MaxLineBytes);
                continue;
            }

            offset += line.Count + 1;
            yield return (Encoding.UTF8.GetString([.. line]), offset);
            line.Clear();
        }
    }

    private void Expect(bool holds)
    {
        if (!holds)
        {
            throw Foreign("is not a download's file, or has been edited");
        }
    }

    private InputException Foreign(string problem) => new($"{Path} {problem}: download into another folder");
}

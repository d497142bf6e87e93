using System.Text;
using Heliolog.Host.Output;
using Heliolog.Schema;
using Heliolog.Text;

namespace Heliolog.Host.Replay;

/// <summary>
/// A replay's folder: one CSV file for each table, and what is made from them. All are committed together.
/// </summary>
internal sealed class ResultFiles : IDisposable
{
    private readonly string _folder;
    private readonly IEnumerable<string> _recordings;

    // The tables come first, in their own order.
    private readonly List<StagedFile> _files = [];
    private readonly List<WriteBehind> _tables = [];

    public ResultFiles(string folder, IEnumerable<string> recordings)
    {
        _folder = folder == "" ? throw new InputException("--out must name a folder") : folder;
        _recordings = recordings;
        try
        {
            foreach (Table table in Table.All)
            {
                _tables.Add(new WriteBehind(Stage($"{table.Name}s.csv").Stream));
                _tables[^1].AddLine(Encoding.ASCII.GetBytes(table.Header));
            }
        }
        catch (InputException)
        {
            Dispose();
            throw;
        }
    }

    /// <summary>Adds a further file to the results.</summary>
    public StagedFile Stage(string name)
    {
        _files.Add(new StagedFile(Path.Combine(_folder, name)));
        return _recordings.FirstOrDefault(StagedFile.WillReplace) is { } recording
            ? throw new InputException(
                $"the results would replace {recording}, which is being read: "
                    + "give another --out, or leave that file out")
            : _files[^1];
    }

    public void Add(Table table, TextBuffer row) => _tables[table.Index].AddLine(row.Bytes.AsSpan(0, row.Length));

    /// <summary>Where a table's rows so far can be read, by a reader that shares the file with its writer.</summary>
    public string PathOf(Table table)
    {
        _tables[table.Index].Flush();
        return _files[table.Index].StagingPath;
    }

    public void Commit()
    {
        // A full disk must show before the first earlier result is replaced.
        _tables.ForEach(table => table.Flush());
        _files.ForEach(file => file.Stream.Flush());
        _files.ForEach(file => file.Commit());
    }

    public void Dispose()
    {
        _tables.ForEach(table => table.Dispose());
        _files.ForEach(file => file.Dispose());
    }
}

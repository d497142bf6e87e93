using System.Text.Json;
using Heliolog.Text;

namespace Heliolog.Host.Field;

/// <summary>
/// Fetches the rows of a range that a table's file lacks: before its first, in its holes and after its last.
/// </summary>
internal sealed class TableDownload(DeviceClient client, RemoteArchive archive, DownloadFile file)
{
    private long _nextSeq;
    private long _firstTime;
    private long _lastTime;

    public long NewRows { get; private set; }

    /// <summary>Whether the logger could reach every row that was asked for.</summary>
    public bool Complete { get; private set; } = true;

    /// <summary>Rows that the file's seqs still skip: outside the range, or not on the logger.</summary>
    public long SkippedRows => Holes()[1..^1].Sum(hole => hole.Last - hole.First + 1);

    /// <summary>The share that has come of the rows up to a time.</summary>
    public double ShareUntil(long time) => (double)(_lastTime - _firstTime) / Math.Max(1, time - _firstTime);

    /// <summary>Downloads <paramref name="range"/>, which is "FROM TO".</summary>
    public void Run(string range)
    {
        file.BeginWriting();
        try
        {
            foreach ((long first, long last) in Holes().Where(hole => hole.First <= hole.Last))
            {
                _nextSeq = first;
                client.Persist(() => Copy(range, last), () => NewRows);
            }
        }
        finally
        {
            file.Sort();
        }
    }

    /// <summary>What lies before, between and after the file's runs of rows. Some of it may be empty.</summary>
    private (long First, long Last)[] Holes()
    {
        List<SeqRun> runs = file.Runs;
        IEnumerable<long> firsts = runs.Select(run => run.Last + 1).Prepend(1);
        IEnumerable<long> lasts = runs.Select(run => run.First - 1).Append(long.MaxValue);
        return runs.Count == 0 ? [(1, 0), (1, long.MaxValue)] : [.. firsts.Zip(lasts)];
    }

    private long Copy(string range, long last)
    {
        if (_nextSeq > last)
        {
            return NewRows;
        }

        foreach (JsonElement row in archive.Rows(file.Table, range, _nextSeq, last))
        {
            if (DownloadFile.Cell(row, "series") != archive.Series)
            {
                throw new InputException("the logger has just begun a new series: download into another folder");
            }

            file.Add(row);
            _nextSeq = row.GetProperty("seq").GetInt64() + 1;
            _lastTime = TextParser.Time(DownloadFile.Cell(row, file.Table.Columns[0].Name));
            if (NewRows == 0)
            {
                _firstTime = _lastTime;
            }

            NewRows++;
        }

        Complete &= archive.Complete || _nextSeq > last;
        return NewRows;
    }
}

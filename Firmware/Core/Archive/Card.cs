using Heliolog.Events;
using Heliolog.Ports;
using Heliolog.Schema;
using Heliolog.Text;

namespace Heliolog.Archive;

/// <summary>The card slot. It mounts a card, squares it with the logger's seqs, and notices a change.</summary>
internal sealed class Card
{
    public const string RootFolder = "heliolog";
    public const int MinSeries = 100000;

    private const int SeriesCount = 900000;
    private const int MarkEveryMs = 60000;

    private readonly Journal _journal;
    private readonly FileTree _buffer;
    private readonly CardGuard _openingGuard;
    private readonly CardGuard _listingGuard;
    private bool _openedOnce;
    private SeriesSearch? _search;
    private TableReader? _bufferReader;
    private int _comparedTables;
    private long _markAtMs;

    public Card(IVolume volume, DamageLog damage, Journal journal, FileTree buffer)
    {
        _openingGuard = new CardGuard(buffer.Volume, "card", "opened the card, which is");
        _listingGuard = new CardGuard(buffer.Volume, "listing", "listed the card's older files, which are");
        Files = new FileTree(volume, damage, int.MaxValue) { ListingGuard = _listingGuard };
        _journal = journal;
        _buffer = buffer;
        UseSeries(0);
    }

    public FileTree Files { get; }

    /// <summary>
    /// The number of the folder that holds this logger's run of seqs, or 0 before its first row. It keeps the rows of
    /// two loggers apart, and those of one logger that had to count from 1 again.
    /// </summary>
    public int Series { get; private set; }

    /// <summary>It counts the changes of card. The card in use has a file with this number in its name.</summary>
    public int Number { get; set; }

    /// <summary>How many files were deleted for room since a card last took a row. It outlasts a boot.</summary>
    public int VainDeletions { get; set; }

    /// <summary>Takes 0 or a series as it is, and makes a series of any other positive number.</summary>
    public void UseSeries(long seed)
    {
        Series = seed == 0 ? 0 : (int)(MinSeries + ((seed + SeriesCount - MinSeries) % SeriesCount));
        Files.Root = RootFolder + "/" + Series;
        Files.Reopen();
        Forget();
    }

    /// <summary>Finds out at a boot whether the card has been restarting the board.</summary>
    public void Restore(EventLog events)
    {
        _openingGuard.Restore(events);
        _listingGuard.Restore(events);
    }

    /// <summary>One slice of getting a card ready, or of a repair. False if there is nothing to do for now.</summary>
    public bool Work()
    {
        _listingGuard.End();
        if (_listingGuard.Wake(Files.UptimeMs))
        {
            Files.Arrivals++;
        }

        if (Files.Ready)
        {
            return Files.Mend() || Recognize();
        }

        if (!Files.Mounted)
        {
            _openingGuard.End();
            _openingGuard.Wake(Files.UptimeMs);
            Forget();
            _search = Series == 0 ? new SeriesSearch(Files.Volume) : null;
            return !_openingGuard.Resting && Files.Mount();
        }

        // Only a boot's first opening is counted, as a loose card would else wear the flash.
        if (!_openedOnce)
        {
            _openedOnce = true;
            _openingGuard.Begin(Files.UptimeMs);
        }

        if (_search != null)
        {
            Search(_search);
        }
        else if (!Files.Opened)
        {
            Files.Open();
        }
        else if (_comparedTables < Files.Tables.Length)
        {
            Compare(Files.Tables[_comparedTables]);
        }
        else
        {
            Files.MakeReady();
            _openingGuard.End();
        }

        return true;
    }

    private void Forget()
    {
        _search = null;
        _bufferReader = null;
        _comparedTables = 0;
        _markAtMs = 0;
    }

    private void Search(SeriesSearch search)
    {
        if (!search.Step())
        {
            Files.Lose();
        }
        else if (search.Done)
        {
            UseSeries(search.Series);
        }
    }

    // The card's last row must be one of ours. At a boot it may be later than a stale or wiped flash knows.
    private void Compare(TableFiles files)
    {
        Table table = files.Table;
        FilePair? newest = files.Newest;
        if (newest != null && !_journal.Begun)
        {
            _journal.RaiseSeq(table, _journal.Restored ? newest.LastSeq : newest.MaxSeq);
        }

        StoredRow? last = newest?.LastRow;
        StoredRow? ours = last == null ? null : _journal.Find(table, last.Seq);
        if (last != null && (ours == null || ours.Seq != last.Seq) && _buffer.Ready)
        {
            _bufferReader ??= new TableReader(_buffer, table, null);
            if (_bufferReader.Next(last.Seq) == ReadStep.Busy)
            {
                return;
            }

            ours = _bufferReader.Row;
        }

        _bufferReader = null;
        _comparedTables++;
        ReportIfEmptied(files.Discarded);
        bool differs = last != null && ours != null && ours.Seq == last.Seq && !Bytes.Same(ours.Line, last.Line);
        if (differs || (newest != null && newest.LastSeq >= _journal.NextSeqs[table.Index]))
        {
            // The card has other rows under our seqs. Both are kept, in folders of their own.
            UseSeries(Series + 1 + (Files.UptimeMs % 1000));
        }
    }

    // A power cut can leave an empty file too, but its rows are then still waiting to be filed.
    private void ReportIfEmptied(FilePair? pair)
    {
        if (pair != null && pair.FirstSeq < _journal.UnfiledSeq(pair.Table)
            && _buffer.Tables[pair.Table.Index].Newest == null)
        {
            Files.Damage.Report(pair.Path, "has no row and no copy; its rows are owed in case another card has them");
        }
    }

    // The mark is only looked up, never opened. It is written before its number is saved, so no cut hides a change.
    private bool Recognize()
    {
        if (Series == 0 || Files.UptimeMs < _markAtMs)
        {
            return false;
        }

        _markAtMs = Files.UptimeMs + MarkEveryMs;
        long length = Files.Volume.Length(MarkPath(Number));
        TextBuffer text = new TextBuffer(0).Append("The logger knows this card by the name of this file.\n");
        if (length > 0)
        {
            _markAtMs = long.MaxValue;
        }
        else if (length == 0 && Files.Volume.Write(MarkPath(Number + 1), text.Bytes, text.Length))
        {
            _markAtMs = long.MaxValue;
            Number++;
        }

        return true;
    }

    private string MarkPath(int number) => Files.Root + "/card-" + number + ".id";
}

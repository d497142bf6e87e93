using Heliolog.Host.Collecting.Messages;
using Heliolog.Schema;

namespace Heliolog.Host.Collecting.Ledgers;

/// <summary>
/// What is known of one board's rows. A board that replaces another counts from 1 again, in a new series.
/// </summary>
internal sealed class SeriesLedger
{
    /// <summary>
    /// A logger picks no lower number. The collector numbers from 1 the boards that do not say theirs.
    /// </summary>
    private const long LowestOwnNumber = 100_000;

    private const int MaxKindLetters = 64, MaxDetailLetters = 500;

    public long Number { get; set; }

    /// <summary>When it was last seen to be the station's present board.</summary>
    public DateTime? Present { get; set; }

    /// <summary>By the table's name.</summary>
    public Dictionary<string, TableLedger> Tables { get; set; } = [];

    /// <summary>By kind.</summary>
    public Dictionary<string, Alarm> Alarms { get; set; } = [];

    public bool IsGuessed() => Number < LowestOwnNumber;

    public TableLedger Of(Table table)
    {
        if (!Tables.TryGetValue(table.Name, out TableLedger? ledger))
        {
            ledger = new TableLedger();
            Tables[table.Name] = ledger;
        }

        return ledger;
    }

    public IEnumerable<Hole> Holes() => Tables.Values.SelectMany(table => table.Holes);

    public void Add(RowMessage row, DateTime now)
    {
        Of(row.Table).Add(row.Seq, row.Time, row.Origin, now);
        if (row.Table == Table.Event && row.Text("state") is "raised" or "cleared")
        {
            string kind = Shorten(row.Text("kind"), MaxKindLetters);
            string detail = Shorten(row.Text("detail"), MaxDetailLetters);
            Note(kind, new Alarm(row.Seq, row.Time, row.Text("state") == "raised", detail));
        }
    }

    /// <summary>Takes in what was noted under another number for the same board.</summary>
    public void Merge(SeriesLedger other, DateTime now)
    {
        foreach (Table table in Table.All)
        {
            Of(table).Merge(other.Of(table), now);
        }

        foreach ((string kind, Alarm alarm) in other.Alarms)
        {
            Note(kind, alarm);
        }
    }

    private static string Shorten(string text, int letters) => string.Concat(text.EnumerateRunes().Take(letters));

    // Events come in any order while holes are filled.
    private void Note(string kind, Alarm alarm)
    {
        bool hasRoom = Alarms.Count < CollectorLimits.AlarmKinds;
        if (Alarms.TryGetValue(kind, out Alarm? known) ? alarm.Seq > known.Seq : hasRoom)
        {
            Alarms[kind] = alarm;
        }
    }
}

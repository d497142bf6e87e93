using Heliolog.Host.Collecting.Messages;
using Heliolog.Schema;

namespace Heliolog.Host.Collecting.Ledgers;

/// <summary>
/// Decides when a station is asked for past rows, and when to stop. It asks for the holes, and for whatever lies beyond
/// each table's newest row, as no later row may come to show that the last ones were lost. The times are ours.
/// </summary>
internal sealed class Backfill
{
    /// <summary>As many requests as a station lets wait.</summary>
    private const int MaxRequests = 4;

    // An answer that arrived whole, from a station with its card, counts for this many tries.
    private const int TriesOfARefusal = 4;

    // An idle station of version 1.0 looks for requests every 10 s.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    // Records that come closer together are a backlog, whose end a broker is apt to drop.
    private static readonly TimeSpan BurstGap = TimeSpan.FromSeconds(3);

    // How often the ends are checked at a station whose health does not give them.
    private static readonly TimeSpan CheckPeriod = TimeSpan.FromHours(1);

    private static readonly int[] PauseS = [0, 2, 5, 15, 60, 300, 1200, 3600];

    public Round? Round { get; set; }

    /// <summary>The tables whose end is to be checked.</summary>
    public List<string> Ends { get; set; } = [];

    public DateTime EndsDue { get; set; }

    public int EndsTries { get; set; }

    /// <summary>Whether a logger of version 1.0 was asked for its recent records, and had none.</summary>
    public bool NoRecentRecords { get; set; }

    /// <summary>When the last live record came.</summary>
    public DateTime? LastRecord { get; set; }

    /// <summary>When <see cref="Step"/> next has something to do; null if only a message can change that.</summary>
    public DateTime? Due(StationLedger station)
    {
        if (Round is not null || station.Offline)
        {
            return Round?.Deadline;
        }

        // A station that is known from its card alone is not asked.
        bool onBroker = station.Heard is not null || Ends.Count > 0;
        IEnumerable<Hole> holes = onBroker ? station.Find(station.Current)?.Holes() ?? [] : [];
        return holes.Where(hole => !hole.GivenUp()).Select(hole => (DateTime?)hole.Due)
            .Append(Ends.Count > 0 ? EndsDue : null)
            .Min();
    }

    /// <summary>Judges a round that is over, and gives the requests of the next if one is due and may begin.</summary>
    public List<string> Step(StationLedger station, bool mayAsk, DateTime now)
    {
        if (Round is { } round && round.Deadline <= now)
        {
            Judge(station, round, now);
        }

        return Round is null && mayAsk && Due(station) <= now ? Ask(station, now) : [];
    }

    public void CheckEnds(DateTime now)
    {
        Ends = [.. Table.All.Select(table => table.Name)];
        EndsDue = now + BurstGap;
        EndsTries = 0;
    }

    /// <summary>Forgets the open round at no cost to its holes, as one side's link has been down.</summary>
    public void Restart(StationLedger station, DateTime now)
    {
        Round = null;
        foreach (Hole hole in station.Series.SelectMany(series => series.Holes()))
        {
            hole.Asked = false;
        }

        CheckEnds(now);
    }

    /// <summary>Has every hole asked for soon, also those that were given up.</summary>
    public static void TryAgain(StationLedger station, DateTime now)
    {
        foreach (Hole hole in station.Find(station.Current)?.Holes() ?? [])
        {
            Reopen(hole, now);
        }
    }

    /// <summary>Takes up the holes that were given up unanswered, as the station is in reach again.</summary>
    public static void Revive(StationLedger station, DateTime now)
    {
        IEnumerable<Hole> givenUp = station.Find(station.Current)?.Holes().Where(hole => hole.GivenUp()) ?? [];
        foreach (Hole hole in givenUp.Where(hole => hole.Unanswered && hole.Revivals < Hole.MaxRevivals))
        {
            hole.Revivals++;
            Reopen(hole, now);
        }
    }

    public void Note(StationLedger station, RowMessage row, bool wasMissing, DateTime now)
    {
        if (row.Origin == RowOrigin.History && Round is { } round && round.Token == row.Request)
        {
            round.Received++;
            round.Fruitful |= wasMissing;

            // A check is bounded, so one that brings rows has not yet found the end.
            round.Ends.RemoveAll(table => wasMissing && table == row.Table.Name);
            round.Deadline = now + (round.Open > 0 ? Patience : TableLedger.Grace);
        }
        else if (row.Origin == RowOrigin.Live && row.Table == Table.Record)
        {
            bool stale = !station.NamesSeries && now - EndsDue > CheckPeriod;
            if (now - LastRecord < BurstGap || stale)
            {
                CheckEnds(now);
            }

            LastRecord = now;
        }
    }

    public void Note(AnswerEnd end, DateTime now)
    {
        if (Round is { Open: > 0 } round && round.Token == end.Request)
        {
            round.Open--;
            round.Sent += end.Rows ?? 0;
            round.Failed |= end.Rows is null;
            round.Incomplete |= !end.Complete;

            // Another collector may still be storing the last rows.
            TimeSpan wait = round.Arrived() ? TimeSpan.Zero : TableLedger.Grace;
            round.Deadline = now + (round.Open > 0 ? Patience : wait);
        }
    }

    private List<string> Ask(StationLedger station, DateTime now)
    {
        Round round = new() { Token = station.NamesSeries ? $"c{Random.Shared.Next():x8}" : null };
        SeriesLedger series = station.Find(station.Current) ?? new SeriesLedger();
        if (!station.NamesSeries)
        {
            Ends.Remove(Table.Event.Name);
        }

        // Both loggers of one id would answer, and the older with nearly all its rows, each time that they take turns.
        if (station.Clashes(now))
        {
            Ends.Clear();
        }

        List<string> requests = [];
        foreach (Table table in Table.All.TakeWhile(_ => requests.Count < MaxRequests))
        {
            if (RequestText.ForHoles(table, series.Of(table), round.Token, now) is { } request)
            {
                requests.Add(request);
            }
            else if (EndsDue <= now && Ends.Contains(table.Name))
            {
                requests.Add(RequestText.ForEnd(table, series.Of(table), round.Token, NoRecentRecords ? null : now));
                round.Ends.Add(table.Name);
            }
        }

        round.Open = requests.Count;
        round.Deadline = now + Patience;
        Round = requests.Count > 0 ? round : null;
        return requests;
    }

    private void Judge(StationLedger station, Round round, DateTime now)
    {
        Round = null;

        // While a lossy link still brings rows, a hole that got none was only unlucky.
        int cost = round.Arrived() && !round.Incomplete ? TriesOfARefusal : round.Fruitful ? 0 : 1;
        foreach (Hole hole in station.Series.SelectMany(series => series.Holes()).Where(hole => hole.Asked))
        {
            hole.Asked = false;
            hole.Unanswered = !round.Arrived();
            hole.Tries += cost;
            hole.Due = now + Pause(hole.Tries);
        }

        if (round.Arrived())
        {
            Revive(station, now);
        }

        // A check that was called for since the round began still stands.
        if (round.Ends.Count == 0 || EndsDue > now)
        {
            return;
        }

        if (round.Arrived())
        {
            // With no record stored, only the recent ones were asked for. The next check takes the rest.
            bool noneStored = station.Find(station.Current)?.Of(Table.Record).NewestTime is null;
            if (round.Token is null && noneStored && !NoRecentRecords)
            {
                NoRecentRecords = round.Ends.Remove(Table.Record.Name);
            }

            Ends.RemoveAll(round.Ends.Contains);
            return;
        }

        EndsTries += round.Fruitful ? 0 : 1;
        EndsDue = now + Pause(EndsTries);
        if (EndsTries >= Hole.MaxTries)
        {
            Ends.Clear();
        }
    }

    private static void Reopen(Hole hole, DateTime now)
    {
        hole.Tries = Math.Min(hole.Tries, Hole.MaxTries - TriesOfARefusal);
        hole.Due = now + TableLedger.Grace;
    }

    private static TimeSpan Pause(int tries) => TimeSpan.FromSeconds(PauseS[Math.Min(tries, PauseS.Length - 1)]);
}

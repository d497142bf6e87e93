using Heliolog.Numerics;
using Heliolog.Schema;

namespace Heliolog.Host.Collecting.Ledgers;

/// <summary>
/// Words a request for past rows. Without a token it is one that a logger of version 1.0 understands.
/// </summary>
internal static class RequestText
{
    /// <summary>The rows that a first try asks for: under two days of records.</summary>
    private const int WindowRows = 2000;

    private const string Earliest = "1970-01-01", Latest = "9999-12-31";

    /// <summary>Asks for the newest holes that are due, and marks them as asked; null if none is due.</summary>
    public static string? ForHoles(Table table, TableLedger ledger, string? token, DateTime now)
    {
        List<Hole> due = ledger.Holes.FindAll(hole => !hole.GivenUp() && hole.Due <= now);
        if (due is not [.., Hole newest])
        {
            return null;
        }

        // A later try takes its hole whole: the station may lack the newest part of it, and yet have the rest.
        long first = Math.Max(newest.First, newest.Last - WindowRows + 1);
        if (newest.Tries > 0)
        {
            first = newest.First;
        }

        foreach (Hole hole in due.Where(hole => hole == newest || hole.First > newest.Last - WindowRows))
        {
            hole.Asked = true;
            first = hole == newest ? first : Math.Min(first, hole.First);
        }

        return token is null
            ? $"{table.Name} {Earliest} {LastTime(newest)} {first - 1}"
            : $"{table.Name} {Earliest} {Latest} {first - 1} last={newest.Last} id={token}";
    }

    /// <summary>
    /// Asks for a window of rows beyond the newest seq. Version 1.0 stops only at a time, so its window is of records:
    /// those after the newest that is stored, or else those before <paramref name="recent"/>, or else all.
    /// </summary>
    public static string ForEnd(Table table, TableLedger ledger, string? token, DateTime? recent)
    {
        if (token is not null)
        {
            long last = Math.Min(ledger.Newest + WindowRows, CollectorLimits.Seq);
            return $"{table.Name} {Earliest} {Latest} {ledger.Newest} last={last} id={token}";
        }

        string span = (table == Table.Record, ledger.NewestTime, recent) switch
        {
            (true, long newest, _) => $"{Earliest} {DateTime.UnixEpoch.AddSeconds(newest).AddMinutes(WindowRows):s}Z",
            (true, null, DateTime now) => $"{now.AddMinutes(-WindowRows):s}Z {Latest}",
            _ => $"{Earliest} {Latest}",
        };
        return $"{table.Name} {span} {ledger.Newest}";
    }

    // Version 1.0 stops only at a time. A later try allows for a clock that was set back within the hole.
    private static string LastTime(Hole hole)
    {
        if (hole.Before is not long before)
        {
            return Latest;
        }

        long time = Math.Max(before, hole.After ?? 0) + (hole.Tries > 0 ? Calendar.SecondsPerDay : 0);
        return $"{DateTime.UnixEpoch.AddSeconds(time):s}Z";
    }
}

using System.Collections.Concurrent;
using Heliolog.Host.Input;

namespace Heliolog.Host.Replay;

/// <summary>Reads a recording on a second thread, a bounded way ahead of the firmware.</summary>
internal static class ReadAhead
{
    private const int BatchRows = 1024;
    private const int MaxBatches = 16;

    /// <summary>Plays every reading in order. A failure on either side stops both, and is thrown here.</summary>
    public static void Play(IEnumerable<Reading> readings, Player player)
    {
        using BlockingCollection<Batch> batches = new(MaxBatches);
        using CancellationTokenSource stop = new();
        Task reader = Task.Factory.StartNew(() => Fill(readings, batches, stop.Token), TaskCreationOptions.LongRunning);
        try
        {
            foreach (Batch batch in batches.GetConsumingEnumerable())
            {
                batch.PlayTo(player);
            }
        }
        finally
        {
            stop.Cancel();
            Task.WaitAny(reader);
        }

        reader.GetAwaiter().GetResult();
    }

    private static void Fill(IEnumerable<Reading> readings, BlockingCollection<Batch> batches, CancellationToken stop)
    {
        // The ring has room for the queue, the batch being played and the one being filled.
        Batch[] ring = [.. Enumerable.Range(0, MaxBatches + 2).Select(_ => new Batch())];
        int at = 0;
        try
        {
            foreach (Reading reading in readings)
            {
                Batch batch = ring[at];
                batch.Readings[batch.Count++] = reading;
                if (batch.Count == BatchRows)
                {
                    batches.Add(batch, stop);
                    at = (at + 1) % ring.Length;
                    ring[at].Count = 0;
                }
            }

            batches.Add(ring[at], stop);
        }
        finally
        {
            batches.CompleteAdding();
        }
    }

    private sealed class Batch
    {
        public Reading[] Readings { get; } = new Reading[BatchRows];

        public int Count { get; set; }

        public void PlayTo(Player player)
        {
            for (int i = 0; i < Count; i++)
            {
                player.Play(in Readings[i]);
            }
        }
    }
}

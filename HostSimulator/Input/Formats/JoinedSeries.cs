using Heliolog.Host.Input.Columns;
using Heliolog.Host.Input.Lines;

namespace Heliolog.Host.Input.Formats;

/// <summary>
/// Parts a table whose columns were measured at different times, as when Grafana joins its series. There an empty cell
/// is no missing value, and each column has a step of its own.
/// </summary>
internal static class JoinedSeries
{
    private const int MaxLines = 20_000, MinRuns = 10;

    // The values of such a column come singly or in short runs. A night of empty cells parts longer ones.
    private const int MaxMeanRun = 3, MaxRun = 50;

    /// <summary>A layout for each set of columns that share their rows; for most tables, the layout itself.</summary>
    public static List<Layout> Split(Layout layout) =>
        layout.Entity is null && layout.Flags < 0 && layout.HasLight && Survey(layout) is { } lineSums
            ? Parts(layout, lineSums)
            : [layout];

    private static List<Layout> Parts(Layout layout, long[] lineSums) =>
    [
        .. layout.Channels.Index().GroupBy(one => lineSums[one.Index], one => one.Item).Select(alike => layout with
        {
            Channels = [.. alike],
            Entity = new Entity([], []) { ValueColumns = [.. alike.Select(channel => channel.Index)] },
        }),
    ];

    // For each channel, the sum of the numbers of the lines that it fills; null if the first channel is no such column.
    private static long[]? Survey(Layout layout)
    {
        using LineReader lines = new(layout.Source);
        Cells cells = layout.NewCells();
        Channel[] channels = layout.Channels;
        long[] lineSums = new long[channels.Length];
        long lastFilled = 0;
        int values = 0, runs = 0, run = 0, turns = 0;
        while (run < MaxRun && lines.Number < MaxLines && lines.MoveNext())
        {
            if (lines.Number <= layout.HeaderEnd || cells.Split(lines.Line).Filled == 0)
            {
                continue;
            }

            for (int i = 0; i < channels.Length; i++)
            {
                lineSums[i] += cells[channels[i].Index].IsEmpty ? 0 : lines.Number;
            }

            bool isEmpty = cells[channels[0].Index].IsEmpty;
            long filled = FilledBits(cells);
            turns += isEmpty && run > 0 && (filled & ~lastFilled) != 0 ? 1 : 0;
            lastFilled = filled;
            run = isEmpty ? 0 : run + 1;
            values += Math.Min(run, 1);
            runs += run == 1 ? 1 : 0;
        }

        // Unless another column takes its turn, a slower one comes singly. Runs are then a sensor that drops out.
        double maxMeanRun = 2 * turns > runs ? MaxMeanRun : 1.1;
        return run < MaxRun && runs >= MinRuns && values <= maxMeanRun * runs ? lineSums : null;
    }

    private static long FilledBits(Cells cells)
    {
        long bits = 0;
        for (int i = 0; i < cells.Filled; i++)
        {
            bits |= cells[i].IsEmpty ? 0 : 1L << i;
        }

        return bits;
    }
}

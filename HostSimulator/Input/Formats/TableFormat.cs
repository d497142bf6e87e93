using Heliolog.Host.Input.Columns;
using Heliolog.Host.Input.Lines;
using Heliolog.Host.Input.Stamps;

namespace Heliolog.Host.Input.Formats;

/// <summary>Any table with a row of names, whether or not it is one of the <see cref="KnownFormats"/>.</summary>
internal static class TableFormat
{
    /// <summary>One layout; or, where the sensors have rows of their own, one for each that is read.</summary>
    public static List<Layout> Detect(Head head, ReadOptions options, Action<string> warn)
    {
        Header header = HeaderFinder.Find(head, options);
        Heading[] headings = header.Headings();
        Layout layout = new(head.Source, head.Delimiter, StampsOf(header, headings, options, warn), [])
        {
            Format = header.Format,
            Names = header.Names,
            Flags = Array.IndexOf(header.Names, "flags"),
            Checksummed = IsArchive(header),
            Site = header.Titles.Site,
        };
        EntityTable entities = new(header, layout.RowsFrom(head, header.First), options);
        List<Layout> layouts = entities.IsLong
            ? entities.Split(headings, warn)
            : JoinedSeries.Split(WithChannels(entities.OneStation(warn), header, headings, options, warn));
        int width = Width(head, header.First, header.Names.Length);
        return layouts.ConvertAll(one => (one with { Width = width }).RowsFrom(head, header.First));
    }

    private static Layout WithChannels(
        Layout layout, Header header, Heading[] headings, ReadOptions options, Action<string> warn)
    {
        ColumnChooser chooser = new(layout.Path, header.Place, headings, header.Format, options);
        List<Channel> channels = chooser.Choose(warn);
        if (channels.Find(channel => layout.Stamps.Uses(channel.Index)) is { } clash)
        {
            throw new InputException(
                $"{header.Place}: {LineReader.Quote(clash.Name)} holds times; does each column have its name?");
        }

        return layout.With(channels, chooser);
    }

    // The names of the time columns say most, then the titles, then the format.
    private static StampColumns StampsOf(Header header, Heading[] headings, ReadOptions options, Action<string> warn)
    {
        (Format format, Titles titles) = (header.Format, header.Titles);
        int chosen = options.Columns.Find(ColumnChoices.Time, header.Head.Path, header.Place, header.Names);
        StampColumns stamps = new StampFinder(
            header.Head,
            header.Line,
            header.Names,
            Array.ConvertAll(headings, heading => string.Join(' ', heading.Below)),
            chosen >= 0 ? chosen : header.IndexOf(format.Time)).Find();
        DateOrder order = stamps.Order == DateOrder.Unknown ? format.Order : stamps.Order;
        stamps = stamps with { ShiftS = format.ShiftS, Order = order };
        if (stamps.OffsetS is null && format.OffsetS is { } fixedS)
        {
            stamps = stamps with
            {
                OffsetS = fixedS,
                ZoneOrigin = Origin.Format,
                LeadBefore2000S = format.LeadBefore2000S,
            };
        }

        if (stamps.OffsetS is null && titles.OffsetS is { } statedS)
        {
            // In a table of no known kind, a title may give the site's zone and not the clock's.
            bool flagged = options.TimeZone is not null || (options.UtcOffsetS ?? statedS) != statedS;
            if (flagged && format.Marks == "")
            {
                warn($"{header.Head.Path}: its titles say {ZoneNames.Text(statedS)}, but the flag's zone is used");
            }
            else
            {
                stamps = stamps with { OffsetS = statedS };
            }
        }

        return stamps.MarkOrigin != Origin.Assumed ? stamps
            : format.Mark is { } usual ? stamps with { Mark = usual, MarkOrigin = Origin.Format }
            : titles.Mark is { } stated ? stamps with { Mark = stated, MarkOrigin = Origin.Header }
            : stamps;
    }

    private static bool IsArchive(Header header)
    {
        string last = header.Names[^1];
        if (last != "crc_v1" && last.StartsWith("crc_v", StringComparison.Ordinal))
        {
            throw new InputException($"{header.Place}: this archive has a newer format; update Heliolog to read it");
        }

        return last == "crc_v1";
    }

    // Some MIDC exports name only their first columns. Without points, the surplus is more likely decimal commas.
    private static int Width(Head head, int first, int named)
    {
        int wider = 0, width = named, end = Math.Min(head.Count, first + 20);
        bool points = head.Delimiter != ',';
        for (int line = first; line < end; line++)
        {
            Cells cells = head.Split(line);
            if (cells.Filled > named)
            {
                wider++;
            }

            width = Math.Max(width, cells.Filled);
            points |= cells.Filled > named && head[line].AsSpan(cells[0].Length).Contains((byte)'.');
        }

        if (2 * wider <= end - first)
        {
            return named;
        }

        if (!points || head.Delimiter == ' ')
        {
            throw head.Fault(
                first, $"the rows have {width} cells and the header {named} names; a cell that holds "
                    + $"{(head.Delimiter == ',' ? "a decimal comma" : "a blank")} needs quotes");
        }

        return width;
    }
}

using Heliolog.Host.Input.Columns;
using Heliolog.Host.Input.Lines;
using Heliolog.Host.Input.Stamps;

namespace Heliolog.Host.Input.Formats;

/// <summary>
/// Parts the rows of a table that holds several things: stations, each with all the columns; or, in a long table,
/// sensors, with one column of values for all.
/// </summary>
internal sealed class EntityTable
{
    private const string Stations =
        "stn|station|station_id|stations_id|station_number|station_name|site|site_id|wbanno|location|location_id|"
        + "device|device_id|device_name|host|entity_id|sensor_id|sensor_name";

    private const string Sensors =
        "entity_id|statistic_id|series|metric|_field|field|_measurement|variable|parameter|sensor|sensor_id|name|tag";

    private const string Values = "state|value|_value|val|mean|value (*|value [*";

    private const long November2025 = 1_761_955_200;

    private readonly Header _header;
    private readonly Layout _layout;
    private readonly ReadOptions _options;
    private readonly int _value;
    private readonly int[] _keys;

    public EntityTable(Header header, Layout layout, ReadOptions options)
    {
        (_header, _layout, _options) = (header, layout, options);
        _value = header.IndexOf(Values);
        IsLong = _value >= 0 && header.IndexOf(Sensors) >= 0 && !Array.Exists(header.Names, HeaderFinder.NamesLight);

        // A column that is only called "sensor" may hold its name, or its numbers.
        string keys = IsLong ? $"{Stations}|{Sensors}"
            : header.IndexOf("sensor") >= 0 && header.FirstValue("sensor") is [>= 'A', ..] ? $"{Stations}|sensor"
            : Stations;
        _keys = [.. Enumerable.Range(0, header.Names.Length).Where(i => Format.Matches(keys, header.Names[i]))];
    }

    public bool IsLong { get; }

    /// <summary>The layout of a table that is not long, for its only station or the one that the user names.</summary>
    public Layout OneStation(Action<string> warn)
    {
        List<Entity> found = _keys.Length > 0 ? Survey() : [];

        // A torn line is no station.
        int minRows = found.Exists(one => one.Rows >= 10) ? 2 : 1;
        List<Entity> stations = found.FindAll(one => one.Rows >= minRows);
        if (stations.Count < 2)
        {
            return _layout;
        }

        string[] names = Names(stations);
        int chosen = Array.IndexOf(names, _options.Entity);
        if (chosen < 0)
        {
            throw new InputException($"{_header.Place}: the file holds {names.Length} stations, "
                + $"{ColumnChoices.List(names)}; choose one with --entity NAME");
        }

        GarbledNames.Warn(_layout.Path, found.FindAll(one => one.Rows < minRows), warn);
        Titles titles = new(_header.Head, _header.Line, names[chosen]);
        return _layout with { Entity = stations[chosen], Site = titles.Site };
    }

    /// <summary>The layouts of a long table: each entity is chosen by its name, as a column would be.</summary>
    public List<Layout> Split(Heading[] columns, Action<string> warn)
    {
        List<Entity> found = Survey();
        GarbledNames garbled = new(found);
        List<Entity> entities = found.FindAll(entity => !garbled.IsGarbled(entity));
        Heading value = columns[_value];
        Heading HeadingOf(string name, Entity entity) => new(name, [entity.Unit, .. value.Below, value.Name])
        {
            UnitCell = entity.Unit,
            Suffix = () => SuffixOf(entity),
        };
        Heading[] headings = [.. Names(entities).Zip(entities, HeadingOf)];
        ColumnChooser chooser = new(_layout.Path, _header.Place, headings, _header.Format, _options)
        {
            ValueName = value.Name,
        };
        List<Channel> channels = chooser.Choose(warn);
        List<Entity> read = channels.ConvertAll(channel => entities[channel.Index]);
        GarbledNames.Warn(_layout.Path, [.. found.Except(read).Where(one => garbled.IsDoubtful(one, read))], warn);
        string? lack = _layout.With(channels, chooser).Lack;
        return channels.ConvertAll(channel => _layout with
        {
            Channels = [channel with { Index = _value }],
            Entity = entities[channel.Index],
            Stamps = StampsOf(entities[channel.Index], warn),
            Lack = lack,
        });
    }

    // The cells that all entities share are no part of their names.
    private static string[] Names(List<Entity> entities)
    {
        bool Tells(int key) =>
            entities.Count == 1 || entities.Exists(other => other.Texts[key] != entities[0].Texts[key]);
        return [.. entities.Select(entity => string.Join(' ', entity.Texts.Where((_, key) => Tells(key))))];
    }

    // Rows at an even step are ordinary rows.
    private StampColumns StampsOf(Entity entity, Action<string> warn)
    {
        StampMark? hours =
            _header.Format == KnownFormats.HomeAssistant && entity.BeginsHourly ? HourMark(entity, warn) : null;
        return _layout.Stamps.Mark != StampMark.Change || entity.EvenStepS == 0
            ? _layout.Stamps with { HourMark = hours }
            : _layout.Stamps with { Mark = hours ?? StampMark.End, MarkOrigin = Origin.Assumed };
    }

    // It depends on the version that made the export, of which the rows give only the earliest date.
    private StampMark HourMark(Entity entity, Action<string> warn)
    {
        if (_options.Mark is StampMark.Start or StampMark.End)
        {
            return _options.Mark.Value;
        }

        bool ends = entity.Latest >= November2025;
        warn($"{_layout.Path}: its hourly statistics are taken as stamped at their {(ends ? "end" : "start")}. Home "
            + "Assistant exports the end since late 2025, and the start before; --stamp end or --stamp start "
            + "settles it");
        return ends ? StampMark.End : StampMark.Start;
    }

    private string SuffixOf(Entity entity)
    {
        using LineReader lines = new(_layout.Source);
        Cells cells = _layout.NewCells();
        while (lines.MoveNext())
        {
            if (entity.Owns(cells.Split(lines.Line)) && SuffixedNumbers.NumberLength(cells[_value]) > 0)
            {
                return SuffixedNumbers.SuffixOf(cells[_value]);
            }
        }

        return "";
    }

    private List<Entity> Survey()
    {
        using LineReader lines = new(_layout.Source);
        Cells cells = _layout.NewCells();
        StampReader dayFirst = new(_layout.Stamps with { Order = DateOrder.Dmy }, '.', ReadOptions.Utc);
        StampReader monthFirst = new(_layout.Stamps with { Order = DateOrder.Mdy }, '.', ReadOptions.Utc);
        Dictionary<string, Entity> entities = [];
        Entity? entity = null;
        int unit = _header.IndexOf("unit|units|unit_of_measurement");
        while (lines.MoveNext())
        {
            cells.Split(lines.Line);
            bool timed = dayFirst.Read(cells, out long time) == RowFault.None
                || monthFirst.Read(cells, out time) == RowFault.None;
            if (!timed && !IsRow(lines, cells))
            {
                continue;
            }

            if (entity?.Owns(cells) != true)
            {
                string key = string.Join('\n', _keys.Select(cells.Text));
                if (!entities.TryGetValue(key, out entity))
                {
                    byte[][] own = Array.ConvertAll(_keys, column => cells[column].Trim((byte)' ').ToArray());
                    entity = new Entity(_keys, own)
                    {
                        Unit = unit < 0 ? "" : cells.Text(unit),
                        FirstLine = lines.Number,
                    };
                    entities.Add(key, entity);
                }
            }

            entity.Lines++;
            if (timed)
            {
                entity.Count(time);
            }

            if (entities.Count > Limits.Columns)
            {
                throw new InputException($"{_layout.Path}: a table holds at most {Limits.Columns} entities");
            }
        }

        return [.. entities.Values];
    }

    // Joined files repeat their header, and InfluxDB's notes begin with a hash.
    private bool IsRow(LineReader lines, Cells cells) =>
        lines.Number > _layout.HeaderEnd && cells.Filled > 0 && !cells[0].StartsWith((byte)'#')
        && !Head.IsBlank(lines.Line) && !Header.NamesOf(cells).Intersect(_header.Names).Any(name => name != "")
        && Array.IndexOf(_layout.HeaderLines, LineReader.Decode(lines.Line)) < 0;
}

using System.CommandLine;
using Heliolog.Host.Input.Columns;
using Heliolog.Host.Input.Stamps;

namespace Heliolog.Host.Input;

/// <summary>A command's flags for what recordings do not say themselves.</summary>
internal sealed class RecordingFlags
{
    private readonly Option<string> _utcOffset = new("--utc-offset")
    {
        Description = "The clock's hours ahead of UTC, for stamps whose zone the file does not give.",
        HelpName = "HOURS",
    };

    private readonly Option<string> _timeZone = new("--time-zone")
    {
        Description = "In place of --utc-offset, for a clock that follows summer time: Europe/Madrid.",
        HelpName = "NAME",
    };

    private readonly Option<string> _stamp = new("--stamp")
    {
        Description = "What a stamp marks; default: as the file or its format says, or else the end of its interval.",
        HelpName = "end|middle|start|change",
    };

    private readonly Option<string> _dateOrder = new("--date-order")
    {
        Description = "How to read a date like 01/02/24, where the file does not show it.",
        HelpName = "dmy|mdy|ymd",
    };

    private readonly Option<string[]> _columns = new("--column")
    {
        Description = $"The column for {Keys} or time: its name, its number, FILE:NAME, or none. Repeatable.",
        HelpName = "ROLE=NAME",
    };

    private readonly Option<string[]> _units = new("--unit")
    {
        Description = "A column's unit, whatever the file says: ghi=J/cm2, temp_air=F, ghi=0.8W/m2. Repeatable.",
        HelpName = "ROLE=UNIT",
    };

    private readonly Option<string> _entity = new("--entity")
    {
        Description = "The station to read from a file of several, or the sheet of a workbook.",
        HelpName = "NAME",
    };

    private readonly Option<bool> _ignoreSun = new("--ignore-sun")
    {
        Description = "Go on though the light does not fit the sun: it comes at night, or has the wrong size.",
    };

    public RecordingFlags(Command command)
    {
        Options = [_utcOffset, _timeZone, _stamp, _dateOrder, _columns, _units, _entity, _ignoreSun];
        Array.ForEach(Options, command.Add);
    }

    public Option[] Options { get; }

    private static string Keys => string.Join(", ", FileRole.Sought.ConvertAll(role => role.Key));

    /// <summary>Opens files, or folders of them, as one recording.</summary>
    public RecordingSet Open(ParseResult args, string[] files, TextWriter warnings)
    {
        string? offset = args.GetValue(_utcOffset), zone = args.GetValue(_timeZone);
        if (offset is not null && zone is not null)
        {
            throw new InputException("give --utc-offset or --time-zone, not both");
        }

        ReadOptions options = new()
        {
            UtcOffsetS = offset is null ? null : FindOffsetS(offset),
            TimeZone = zone is null ? null : FindZone(zone),
            Mark = args.GetValue(_stamp)?.ToLowerInvariant() switch
            {
                null => null,
                "end" => StampMark.End,
                "middle" => StampMark.Middle,
                "start" => StampMark.Start,
                "change" => StampMark.Change,
                string other => throw Bad(_stamp, other, "end, middle, start or change"),
            },
            DateOrder = args.GetValue(_dateOrder)?.ToLowerInvariant() switch
            {
                null => DateOrder.Unknown,
                "dmy" => DateOrder.Dmy,
                "mdy" => DateOrder.Mdy,
                "ymd" => DateOrder.Ymd,
                string other => throw Bad(_dateOrder, other, "dmy, mdy or ymd"),
            },
            Entity = args.GetValue(_entity),
            IgnoreSun = args.GetValue(_ignoreSun),
        };
        Array.ForEach(args.GetValue(_columns) ?? [], column => AddColumn(column, options));
        Array.ForEach(args.GetValue(_units) ?? [], unit => AddUnit(unit, options));
        return new RecordingSet(files, options, warnings);
    }

    private static InputException Bad(Option flag, string value, string allowed) =>
        new($"{flag.Name} must be {allowed}, not '{value}'");

    private static (string Key, FileRole? FileRole, string Value) Split(string pair)
    {
        string[] parts = pair.Split('=', 2, StringSplitOptions.TrimEntries);
        string key = parts[0].ToLowerInvariant();
        return (key, FileRole.Sought.Find(role => role.Key == key), parts.Length > 1 ? parts[1] : "");
    }

    private void AddColumn(string pair, ReadOptions options)
    {
        (string key, FileRole? role, string name) = Split(pair);
        if (name == "" || (role is null && key != ColumnChoices.Time))
        {
            throw Bad(_columns, pair, $"ROLE=NAME, where the role is {Keys} or time");
        }

        options.Columns.Add(key, name);
    }

    private void AddUnit(string pair, ReadOptions options)
    {
        (_, FileRole? role, string name) = Split(pair);
        if (role is null || options.Units.ContainsKey(role))
        {
            throw Bad(_units, pair, $"ROLE=UNIT, once for each of {Keys}");
        }

        options.Units[role] = Unit.Parse(name, role.Quantity)
            ?? throw Bad(_units, pair, $"a unit such as {string.Join(", ", role.Quantity.Examples)}");
    }

    private int FindOffsetS(string text) => ZoneNames.Parse(text) ?? throw Bad(_utcOffset, text, "-12 to 14 hours");

    private TimeZoneInfo FindZone(string name)
    {
        if (!TimeZoneInfo.TryFindSystemTimeZoneById(name, out TimeZoneInfo? zone))
        {
            throw Bad(_timeZone, name, "a zone that this computer knows, such as Europe/Madrid");
        }

        return zone;
    }
}

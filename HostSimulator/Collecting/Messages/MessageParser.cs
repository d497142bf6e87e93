using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Heliolog.Host.Logged;
using Heliolog.Schema;

namespace Heliolog.Host.Collecting.Messages;

/// <summary>
/// Checks what arrives from the broker. Anyone who can publish can send anything, so it trusts nothing.
/// </summary>
internal static partial class MessageParser
{
    // 1901 to 2199, so that the days on either side of a row can be reported.
    private const long EarliestTime = -2_177_452_800, LatestTime = 7_258_118_400;

    // Fields of the message that are not cells of its row.
    private static readonly string[] Envelope = ["type", "seq", "series", "request"];

    // The collector's own column, and those that the databases keep for themselves.
    private static readonly string[] Reserved =
        ["station", "rowid", "oid", "tableoid", "ctid", "xmin", "xmax", "cmin", "cmax"];

    /// <summary>Null for what calls for nothing: a request, or the clearing of a retained health or forecast.</summary>
    public static Message? Parse(string topic, ReadOnlySpan<byte> payload, bool retained)
    {
        try
        {
            if (topic.Split('/') is not ["heliolog", string station, string name] || !IsId(station))
            {
                throw new FormatException("the topic names no valid station id");
            }

            if (payload.Length > CollectorLimits.MessageBytes)
            {
                throw new FormatException($"over {CollectorLimits.MessageBytes} bytes");
            }

            if (payload.IsEmpty && name == LatestMessage.Status)
            {
                return new LatestMessage(station, name, "", retained);
            }

            return payload.IsEmpty || name == "request" ? null : Parse(station, name, payload, retained);
        }
        catch (FormatException fault)
        {
            return SetAside.Of(topic, fault.Message, payload);
        }
    }

    /// <summary>Whether a logger would take this as its <c>id</c>.</summary>
    public static bool IsId(string text) => Id().IsMatch(text);

    /// <exception cref="FormatException">A name or a value is not of its kind.</exception>
    public static RowMessage Row(string station, Table table, Fields fields, RowOrigin origin)
    {
        if (fields.Values.Count > CollectorLimits.Columns)
        {
            throw new FormatException($"over {CollectorLimits.Columns} columns");
        }

        Dictionary<string, object> cells = new(fields.Values.Count);
        int place = 0;
        foreach ((string name, object? value) in fields.Values)
        {
            if (value is null || Envelope.Contains(name))
            {
                continue;
            }

            place = table.IndexOf(name, place + 1);
            cells[name] = place < 0 ? NewCell(name, value) : KnownCell(table.Columns[place], value);
        }

        string first = table.Columns[0].Name;
        if (fields.Count("seq") is not (> 0 and long seq) || cells.GetValueOrDefault(first) is not string stamp)
        {
            throw new FormatException($"a row needs its {first}, and a seq from 1");
        }

        if (fields.Values.GetValueOrDefault("series") is not null && fields.Count("series") is null)
        {
            throw new FormatException("series is no whole number");
        }

        return new RowMessage(station, table, seq, TimeOf(stamp), cells)
        {
            Series = fields.Count("series") ?? 0,
            Origin = origin,
            Request = fields.Text("request"),
        };
    }

    /// <inheritdoc cref="Cell.Time"/>
    public static long TimeOf(string? stamp) => Cell.Time(Encoding.UTF8.GetBytes(stamp ?? ""));

    private static Message Parse(string station, string name, ReadOnlySpan<byte> payload, bool retained)
    {
        switch (name)
        {
            case LatestMessage.Status when payload.SequenceEqual("online"u8) || payload.SequenceEqual("offline"u8):
                return new LatestMessage(station, name, Encoding.UTF8.GetString(payload), retained);
            case LatestMessage.Status:
                throw new FormatException("a status is online or offline");
            case LatestMessage.Health or LatestMessage.State or LatestMessage.Forecast:
                Expect(name, Fields.Parse(payload));
                return Utf8.IsValid(payload)
                    ? new LatestMessage(station, name, Encoding.UTF8.GetString(payload), retained)
                    : throw new FormatException("not valid JSON in UTF-8");
            case "history":
                return Answer(station, Fields.Parse(payload));
            default:
                Table table = TableNamed(name) ?? throw new FormatException("an unknown topic");
                Fields row = Fields.Parse(payload);
                Expect(name, row);
                return Row(station, table, row, RowOrigin.Live);
        }
    }

    private static Message Answer(string station, Fields fields)
    {
        string? request = fields.Text("request");
        return fields.Text("type") switch
        {
            "ok" => new AnswerEnd(
                station, request, fields.Count("rows"), fields.Flag("complete") ?? fields.Text("card") == "ok"),
            "error" => new AnswerEnd(station, request, null, false),
            var type when TableNamed(type) is { } table => Row(station, table, fields, RowOrigin.History),
            _ => throw new FormatException("an unknown type"),
        };
    }

    private static void Expect(string type, Fields fields)
    {
        if (fields.Text("type") != type)
        {
            throw new FormatException("its type is not that of its topic");
        }
    }

    private static Table? TableNamed(string? name) => Array.Find(Table.All, table => table.Name == name);

    private static object KnownCell(Column column, object value)
    {
        bool sound = (column.Kind, value) switch
        {
            (ColumnKind.Time, string text) => text.Length > Cell.DateBytes && IsTime(text),
            (ColumnKind.Date, string text) => text.Length == Cell.DateBytes && IsTime(text),
            (ColumnKind.Text, string text) => IsOneLine(text),
            _ => column.IsNumber && value is double,
        };
        return sound ? value : throw new FormatException($"{column.Name} holds a value of the wrong kind");
    }

    private static object NewCell(string name, object value)
    {
        if (!ColumnName().IsMatch(name) || Reserved.Contains(name))
        {
            throw new FormatException("a column's name is reserved, or not of a to z, digits and _");
        }

        return value switch
        {
            double => value,
            bool flag => flag ? 1.0 : 0.0,
            string text when IsOneLine(text) => text,
            _ => throw new FormatException("a cell is neither a number nor one line of text"),
        };
    }

    private static bool IsTime(string text) => TimeOf(text) is >= EarliestTime and < LatestTime;

    private static bool IsOneLine(string text) => !text.AsSpan().ContainsAny('\0', '\n', '\r');

    [GeneratedRegex(@"\A[A-Za-z0-9_-]{1,32}\z")]
    private static partial Regex Id();

    [GeneratedRegex(@"\A[a-z][a-z0-9_]{0,47}\z")]
    private static partial Regex ColumnName();
}

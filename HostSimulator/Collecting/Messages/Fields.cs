using System.Text.Json;
using Heliolog.Host.Logged;

namespace Heliolog.Host.Collecting.Messages;

/// <summary>The fields of a JSON object. One that is missing, or of another type, reads as null.</summary>
internal sealed class Fields
{
    private Fields(Dictionary<string, object?> values) => Values = values;

    public static Fields None { get; } = new([]);

    /// <summary>
    /// Each is a string, a double, a bool, null, or a <see cref="JsonValueKind"/> for what is nested.
    /// </summary>
    public Dictionary<string, object?> Values { get; }

    public static Fields Of(Dictionary<string, object?> values) => new(values);

    public static Fields Parse(string json) => Parse(System.Text.Encoding.UTF8.GetBytes(json));

    /// <exception cref="FormatException">It is no JSON object, or holds what no logger sends.</exception>
    public static Fields Parse(ReadOnlySpan<byte> json)
    {
        try
        {
            Utf8JsonReader reader = new(json);
            if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
            {
                throw new FormatException("not a JSON object");
            }

            Dictionary<string, object?> values = new(32);
            while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
            {
                string name = reader.GetString()!;
                reader.Read();
                if (!values.TryAdd(name, Value(ref reader)))
                {
                    throw new FormatException("a field is given twice");
                }
            }

            // Throws if anything follows the object.
            reader.Read();
            return new Fields(values);
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException)
        {
            throw new FormatException("not valid JSON in UTF-8");
        }
    }

    public bool Has(string name) => Values.ContainsKey(name);

    public string? Text(string name) => Values.GetValueOrDefault(name) as string;

    public double? Number(string name) => Values.GetValueOrDefault(name) as double?;

    public bool? Flag(string name) => Values.GetValueOrDefault(name) as bool?;

    /// <summary>A whole number from 0 to <see cref="CollectorLimits.Seq"/>.</summary>
    public long? Count(string name) =>
        Number(name) is >= 0 and <= CollectorLimits.Seq and double number && double.IsInteger(number)
            ? (long)number
            : null;

    private static object? Value(ref Utf8JsonReader reader)
    {
        switch (reader.TokenType)
        {
            case JsonTokenType.Null:
                return null;
            case JsonTokenType.True or JsonTokenType.False:
                return reader.GetBoolean();
            case JsonTokenType.String:
                return reader.GetString();
            case JsonTokenType.Number when reader.TryGetDouble(out double number) && Math.Abs(number) < Cell.MaxNumber:
                return number;
            case JsonTokenType.Number:
                throw new FormatException("a number is too large");
            default:
                reader.Skip();
                return JsonValueKind.Object;
        }
    }
}

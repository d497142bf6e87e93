using Heliolog.Host.Input.Columns;
using Heliolog.Host.Input.Formats;
using Heliolog.Host.Input.Lines;
using Heliolog.Host.Input.Stamps;

namespace Heliolog.Host.Input;

/// <summary>Tells how a recording's files are read: their format, columns, units, time zone and stamps.</summary>
internal sealed class Account
{
    private const int MaxKinds = 6;

    private readonly List<Kind> _kinds = [];

    /// <summary>What <see cref="Write"/> says, for a page.</summary>
    public IEnumerable<string> Sentences => _kinds.Take(MaxKinds)
        .Select(kind => $"{kind.File}: {kind.Format}. Columns: {kind.Columns}. Time: {kind.Time}.");

    /// <summary>Notes a file, of which the first reading has been taken.</summary>
    public void Add(FileCursor file)
    {
        Layout layout = file.Layout;
        string format = layout.Stamps.Typical ? $"{layout.Format.Name}, a typical year" : layout.Format.Name;
        string columns = string.Join(
            ", ", Array.ConvertAll(Array.FindAll(layout.Channels, one => one.Role != FileRole.CloudCover), Describe));
        string time = $"{file.Zone}; {Describe(layout.Stamps, file.Current.DurationS)}";
        Kind? kind = _kinds.Find(other => (other.Format, other.Columns, other.Time) == (format, columns, time));
        if (kind is null)
        {
            kind = new Kind(Path.GetFileName(layout.Path), format, columns, time);
            _kinds.Add(kind);
        }

        kind.Files++;
    }

    /// <summary>Three labelled lines for each way in which files are read.</summary>
    public void Write(TextWriter output)
    {
        for (int i = 0; i < Math.Min(_kinds.Count, MaxKinds); i++)
        {
            Kind kind = _kinds[i];
            string others = kind.Files > 1 ? $" and {kind.Files - 1:N0} more like it" : "";
            output.WriteLine($"{"Read",-14}{kind.File}{others}: {kind.Format}");
            output.WriteLine($"{"  Columns",-14}{kind.Columns}");
            output.WriteLine($"{"  Time",-14}{kind.Time}");
        }

        if (_kinds.Count > MaxKinds)
        {
            output.WriteLine($"{"Read",-14}and files of {_kinds.Count - MaxKinds} more kinds");
        }
    }

    /// <summary>How something is known, in brackets.</summary>
    public static string Text(Origin origin) => origin switch
    {
        Origin.Assumed => "(assumed)",
        Origin.Flag => "(by a flag)",
        _ => $"(by the {origin.ToString().ToLowerInvariant()})",
    };

    private static string Describe(Channel channel) =>
        $"{channel.Role.Key}{(channel.Name == "" ? "" : $" = {LineReader.Quote(channel.Name)}")} in {channel.Unit.Name}"
            + $"{(channel.Unit.PerStep ? " a row" : "")} {Text(channel.Origin)}";

    private static string Describe(StampColumns stamps, int stepS)
    {
        string step = stepS % 3600 == 0 ? $"{stepS / 3600} h" : stepS % 60 == 0 ? $"{stepS / 60} min" : $"{stepS} s";
        return stamps.Mark == StampMark.Change
            ? $"each stamp marks a change, and its value holds until the next {Text(stamps.MarkOrigin)}"
                + (stamps.HourMark is { } hours ? $"; hourly statistics mark their {hours.Word()}" : "")
            : $"each stamp marks the {stamps.Mark.Word()} of {step} {Text(stamps.MarkOrigin)}";
    }

    private sealed record Kind(string File, string Format, string Columns, string Time)
    {
        public int Files { get; set; }
    }
}

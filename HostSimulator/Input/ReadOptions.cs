using Heliolog.Host.Input.Columns;
using Heliolog.Host.Input.Files;
using Heliolog.Host.Input.Stamps;

namespace Heliolog.Host.Input;

/// <summary>What the user says about recordings that they do not say themselves.</summary>
internal sealed record ReadOptions
{
    /// <summary>For a look at a file's stamps in which their zone does not matter.</summary>
    public static ReadOptions Utc => new() { UtcOffsetS = 0 };

    public int? UtcOffsetS { get; init; }

    public TimeZoneInfo? TimeZone { get; init; }

    /// <summary>What the stamps mark; null leaves it to the file.</summary>
    public StampMark? Mark { get; init; }

    public DateOrder DateOrder { get; init; }

    public ColumnChoices Columns { get; } = new();

    /// <summary>Units that override those of the files.</summary>
    public Dictionary<FileRole, Unit> Units { get; } = [];

    /// <summary>Of several stations in a file, the one to read.</summary>
    public string? Entity { get; init; }

    /// <summary>Whether <see cref="Entity"/> names this sheet of a workbook, or this file of a zip file.</summary>
    public bool NamesPart(Source source) => source.Name == $"{source.DiskPath}/{Entity}";

    /// <summary>Whether to go on though the light does not fit the sun.</summary>
    public bool IgnoreSun { get; init; }

    /// <summary>Whether the light is held to the header's site, which --lat and --lon then cannot correct.</summary>
    public bool KeepsHeaderSite { get; init; }
}

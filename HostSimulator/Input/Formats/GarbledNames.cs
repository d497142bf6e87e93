using Heliolog.Host.Input.Lines;

namespace Heliolog.Host.Input.Formats;

/// <summary>A row whose entity's name is damaged seems to be of another entity. This tells such rows apart.</summary>
/// <param name="all">Every entity that the table seems to hold.</param>
internal sealed class GarbledNames(List<Entity> all)
{
    private const int MaxWrongLetters = 3, MaxRows = 3;

    private readonly List<Entity> _recurring = all.FindAll(entity => entity.Rows > 1);

    // A sensor that never changed has a single row too, but at the table's start.
    private readonly long _start = all.Select(entity => entity.Earliest).DefaultIfEmpty().Min();

    public static void Warn(string path, List<Entity> leftOut, Action<string> warn)
    {
        if (leftOut.MinBy(entity => entity.FirstLine) is { } first)
        {
            int lines = leftOut.Sum(entity => entity.Lines);
            warn($"{path}: {lines} {(lines == 1 ? "row" : "rows")} left out for a name that is garbled or that no "
                + $"other row has, first {LineReader.Quote(first.Name)} at line {first.FirstLine}");
        }
    }

    /// <summary>Whether it is surely no entity of its own.</summary>
    public bool IsGarbled(Entity entity) =>
        entity.Rows == 0
        || (entity.Name == "" && _recurring.Exists(other => other.Rows > entity.Rows))
        || (entity.Rows == 1 && entity.Earliest > _start && ResemblesAnother(entity));

    /// <summary>Whether it may be none, beside the entities that are read.</summary>
    public bool IsDoubtful(Entity entity, List<Entity> read) =>
        IsGarbled(entity)
        || (entity.Rows <= MaxRows && entity.Earliest > _start && read.Exists(one => Resembles(entity.Name, one.Name)))
        || (entity.Rows == 1 && _recurring.Count > 0 && (entity.Earliest > _start || ResemblesAnother(entity)));

    // The same but for a few letters in one place, or cut short.
    private static bool Resembles(string name, string whole)
    {
        int head = name.AsSpan().CommonPrefixLength(whole), tail = 0;
        while (head + tail < Math.Min(name.Length, whole.Length) && name[^(tail + 1)] == whole[^(tail + 1)])
        {
            tail++;
        }

        int wrong = Math.Max(name.Length, whole.Length) - head - tail;
        return head == name.Length || (wrong <= MaxWrongLetters && 4 * wrong <= whole.Length);
    }

    private bool ResemblesAnother(Entity entity) => _recurring.Exists(other => Resembles(entity.Name, other.Name));
}

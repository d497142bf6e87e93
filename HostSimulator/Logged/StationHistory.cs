using System.Collections.Immutable;
using System.Text.RegularExpressions;

namespace Heliolog.Host.Logged;

/// <summary>A station's keys as they were at each time, from its <c>station</c> and <c>setting</c> events.</summary>
internal sealed partial class StationHistory
{
    /// <summary>The key that opens a run of <c>station</c> events. It is the firmware's, and no station key.</summary>
    private const string Version = "version";

    private readonly List<(long Since, ImmutableDictionary<string, string> Keys)> _states = [];

    public StationHistory(IEnumerable<LoggedEvent> events)
    {
        ImmutableDictionary<string, string> keys = [];
        bool inRun = false;
        foreach (LoggedEvent next in events)
        {
            List<(string Key, string Value)> pairs = next.Kind is "station" or "setting" ? Pairs(next.Detail) : [];
            if (pairs.Count == 0)
            {
                continue;
            }

            bool opens = next.Kind == "station" && pairs[0].Key == Version;
            if (opens)
            {
                keys = [];
            }

            foreach ((string key, string value) in next.Kind == "station" ? pairs : pairs[..1])
            {
                keys = value == "" ? keys.Remove(key) : keys.SetItem(key, value);
            }

            // The events of one run, or of one command, make one state.
            bool continues = inRun && next.Kind == "station" && !opens;
            if (continues || (_states.Count > 0 && _states[^1].Since == next.Time))
            {
                _states[^1] = (_states[^1].Since, keys);
            }
            else
            {
                _states.Add((next.Time, keys));
            }

            inRun = next.Kind == "station";
        }

        // Most boots change nothing.
        _states = [.. _states.Where((state, i) => i == 0 || !Same(state.Keys, _states[i - 1].Keys))];
    }

    /// <summary>Each set of keys, as they were logged. A set holds for the records stamped after its time.</summary>
    public IReadOnlyList<(long Since, ImmutableDictionary<string, string> Keys)> States => _states;

    /// <summary>The keys that were logged last; none for a logger of version 1.0.</summary>
    public ImmutableDictionary<string, string> Latest => _states.Count == 0 ? [] : _states[^1].Keys;

    /// <summary>The <c>key=value</c> pairs of an event, written as the console's <c>set</c> takes them.</summary>
    public static List<(string Key, string Value)> Pairs(string detail) =>
    [
        .. Pair().Matches(detail).Select(match => (
            match.Groups["key"].Value,
            match.Groups["quoted"].Success
                ? match.Groups["quoted"].Value.Replace("\"\"", "\"")
                : match.Groups["word"].Value)),
    ];

    /// <summary>The keys in force for a record with some stamp; none if nothing was logged before it.</summary>
    public ImmutableDictionary<string, string> At(long time) =>
        _states.FindLast(state => state.Since < time).Keys ?? [];

    private static bool Same(ImmutableDictionary<string, string> a, ImmutableDictionary<string, string> b) =>
        a.Count == b.Count && a.All(b.Contains);

    [GeneratedRegex("""\G *(?<key>[a-z0-9_-]+)=(?:"(?<quoted>(?:[^"]|"")*)"|(?<word>[^ "]*))""")]
    private static partial Regex Pair();
}

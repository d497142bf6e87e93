using Heliolog.Host.Logged;

namespace Heliolog.Host.Reporting.Data;

/// <summary>The newest events of a span, and the alarms that are open at its end.</summary>
internal sealed class EventList
{
    private const int MaxListed = 300;

    private readonly Queue<LoggedEvent> _newest = new();

    public EventList(Excerpt excerpt)
    {
        IEnumerable<LoggedEvent> untilEnd = LoggedEvent.Read(excerpt.Source).Where(next => next.Time < excerpt.Span.To);
        OpenAlarms = LoggedEvent.OpenAlarms(untilEnd);

        // The settings that each boot repeats have a section of their own.
        foreach (LoggedEvent next in untilEnd.Where(next => next.Time >= excerpt.Span.From && next.Kind != "station"))
        {
            Count++;
            Raised += next.State == "raised" ? 1 : 0;
            _newest.Enqueue(next);
            if (_newest.Count > MaxListed)
            {
                _newest.Dequeue();
            }
        }
    }

    public List<LoggedEvent> OpenAlarms { get; }

    public long Count { get; }

    public long Raised { get; }

    public IEnumerable<LoggedEvent> NewestFirst => _newest.Reverse();
}

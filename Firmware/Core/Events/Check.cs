using Heliolog.Text;

namespace Heliolog.Events;

/// <summary>One kind of alarm. It follows from a stored finding, so a power cut cannot lose it.</summary>
internal abstract class Check(string kind, string relief)
{
    public abstract bool Found { get; }

    /// <summary>Keeps the alarm abreast of the finding, and gives it back its words after a restart.</summary>
    public void Report(EventLog events)
    {
        bool found = Found;
        if (found && events.DetailOf(kind).Length == 0)
        {
            events.Raise(kind, Describe());
        }
        else if (!found && events.IsRaised(kind))
        {
            events.Clear(kind, DescribeRelief());
        }
    }

    /// <summary>An alarm is raised only once, so a changed finding takes the place of the one that stands.</summary>
    public void Renew(EventLog events, string change)
    {
        events.Clear(kind, change);
        events.Raise(kind, Describe());
    }

    protected static string Show(double value, int decimals) =>
        new TextBuffer(16).AppendNumber(value < 0 ? -value : value, decimals).ToString();

    protected static string ShowTime(long time) => new TextBuffer(24).AppendTime(time).ToString();

    /// <summary>The likeliest cause, its size, and what to do.</summary>
    protected abstract string Describe();

    protected virtual string DescribeRelief() => relief;
}

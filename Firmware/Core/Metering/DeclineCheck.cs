using Heliolog.Events;

namespace Heliolog.Metering;

/// <summary>The alarm of a gain that has sunk under the first season's. It stands back for a sudden loss.</summary>
internal sealed class DeclineCheck(EventLog events, ArrayGain gain, Shortfall shortfall)
    : Check(Kind, "The array yields about as much as in its first season")
{
    private const string Kind = "array_decline";

    // Ours: the seasons alone move a gain by some 4 %.
    private const double Declined = 0.92;
    private const double Restored = 0.95;

    public override bool Found => Kept <= Restored && (events.IsRaised(Kind) || (Kept < Declined && !shortfall.Found));

    private double Kept => gain.SeasonOver ? gain.Now / gain.First : 1;

    protected override string Describe() =>
        "The array yields " + Show(100 * (1 - Kept), 0) + " % less than in its first season: clean the modules, and "
        + "look for new shade or a failing string";
}

using Heliolog.Events;

namespace Heliolog.Metering;

/// <summary>The alarm of an array that gives nothing, or less than it did a few days ago.</summary>
internal sealed class LowCheck(Outage outage, Shortfall shortfall)
    : Check("array_low", "The array gives what it should again")
{
    public override bool Found => outage.Found || shortfall.Found;

    /// <summary>Whether the array was out until now, so that the loss to tell of is the outage's.</summary>
    public bool WasOut { get; set; }

    protected override string Describe()
    {
        if (!outage.Found)
        {
            return "The array gives " + Show(100 * shortfall.Share, 0) + " % less than usual, and has lost "
                + Show(shortfall.LostKwh, 1) + " kWh so far: look for dirt, snow, shade or a dead string";
        }

        string since = ShowTime(outage.Since);
        string lost = Show(outage.LostKwh, 1) + " kWh so far: look for snow, and check the inverter";
        return outage.Silent
            ? "The array's meter has been silent since " + since + ", which may have cost " + lost + " and its link"
            : "The array has given nothing since " + since + ", and has lost " + lost + " and its breakers";
    }

    protected override string DescribeRelief() =>
        base.DescribeRelief() + ". About " + Show(WasOut ? outage.LostKwh : shortfall.LostKwh, 1) + " kWh were lost";
}

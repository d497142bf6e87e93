using Heliolog.Events;

namespace Heliolog.Metering;

/// <summary>The alarm of a gain at its upper limit, which no array reaches if its keys are right.</summary>
internal sealed class RatingCheck(ArrayGain gain) : Check("array_rating", "The array fits its rating")
{
    public override bool Found => gain.Now >= ArrayGain.Max - 0.001;

    protected override string Describe() =>
        "The meter reads over twice what the array should give: check kwp and the meter's scale";
}

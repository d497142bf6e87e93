namespace Heliolog.Diagnosis;

/// <summary>
/// Its figure is the percentage by which GHI is over the sum of beam and diffuse light. Dirt only ever takes light
/// away, so the side that reads less is the one to blame.
/// </summary>
internal sealed class GainCheck() : DriftCheck("sensor_gain", "The three radiometers agree again", 5, 2.75)
{
    private const double MaxDirt = 20;

    public bool BlamesGhi => Size < 0;

    protected override string Describe()
    {
        string size = Show(Size, 0), gross = Size is < -MaxDirt or > MaxDirt ? ", and check the sensitivities" : "";
        return BlamesGhi
            ? "The pyranometer reads " + size + " % low since " + Since + ": clean the dome" + gross
            : "The pyranometer reads " + size + " % over the other two since " + Since
                + ": clean the pyrheliometer's window and the diffuse sensor's dome, and check the aim" + gross;
    }
}

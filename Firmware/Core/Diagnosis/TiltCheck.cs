namespace Heliolog.Diagnosis;

/// <summary>Its figure is the degrees by which the pyranometer leans to the east.</summary>
internal sealed class TiltCheck() : DriftCheck("sensor_tilt", "The pyranometer is level again", 5, 1)
{
    protected override string Describe() =>
        "The pyranometer leans " + Show(Size, 1) + " degrees to the " + (Size > 0 ? "east" : "west") + " since "
        + Since + ": level it. If it is level then check the clock";
}

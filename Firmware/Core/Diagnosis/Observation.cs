using Heliolog.Numerics;
using Heliolog.Schema;
using Heliolog.Sun;

namespace Heliolog.Diagnosis;

/// <summary>What one record says of the sensors. It is reused, and any of its means may be missing.</summary>
internal sealed class Observation(SolarPosition position, double[] means)
{
    public const double StrongBeam = 400;

    public long End { get; set; }

    public int Seconds { get; set; }

    public long FlagBits { get; set; }

    public SunVector Sun => position.Sun;

    /// <summary>Degrees from solar noon.</summary>
    public double HourAngle => position.HourAngle;

    public double Ghi => this[Role.Ghi];

    public double Dni => this[Role.Dni];

    public double Dhi => this[Role.Dhi];

    /// <summary>The GHI that the beam and the diffuse light add up to.</summary>
    public double Sum => (Dni * Sun.Up) + Dhi;

    /// <summary>
    /// Whether all three radiometers have a value under a sun over 15 degrees, and the pyrheliometer or the other two
    /// show a strong beam.
    /// </summary>
    public bool Sunny => Dhi > 0 && Ghi > 0 && Dni != Maths.Missing && Sun.Up > 0.26
        && (Dni > StrongBeam || Ghi - Dhi > StrongBeam * Sun.Up);

    public double this[Role role] => means[role.Index];
}

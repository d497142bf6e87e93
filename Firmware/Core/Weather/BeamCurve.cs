using Heliolog.Numerics;
using Heliolog.Sun;

namespace Heliolog.Weather;

/// <summary>
/// The unclouded beam through the steps of a morning, DNI = E0 exp(-depth m^0.6), and the optical depth at which it
/// gives a day so much energy.
/// </summary>
internal sealed class BeamCurve
{
    // Ours. ASHRAE's optical-depth model has about 0.68, which leaves typical years short of beam under a low sun.
    private const double Exponent = 0.6;

    // Ours: the cleanest air.
    private const double MinDepth = 0.1;

    private const int Rounds = 4;

    private readonly double[] _up;
    private readonly double[] _paths;
    private readonly double _dniExtra;
    private readonly double _hours;

    /// <summary>The cosine of the zenith in each step, and the hours that a step and its mirror image last.</summary>
    public BeamCurve(double[] up, double dniExtra, double hours)
    {
        _up = up;
        _paths = new double[up.Length];
        _dniExtra = dniExtra;
        _hours = hours;
        for (int i = 0; i < up.Length; i++)
        {
            _paths[i] = Maths.Pow(Atmosphere.AirMass(up[i]), Exponent);
        }
    }

    /// <summary>The optical depth of the last fit.</summary>
    public double Depth { get; private set; }

    /// <summary>The day's beam on the horizontal at that depth, Wh/m2.</summary>
    public double BeamWh { get; private set; }

    public double Dni(int step) => _dniExtra * Maths.Exp(-Depth * _paths[step]);

    /// <summary>Finds the depth that gives this beam on the horizontal, or else the limit that is nearer.</summary>
    public void Fit(double beamWh, double maxDepth)
    {
        // Newton's method on the logarithm of the energy, which is convex and nearly straight.
        maxDepth = Maths.Max(MinDepth, maxDepth);
        Depth = maxDepth;
        double slope = Sum();
        for (int round = 0; round < Rounds && slope > 0 && beamWh > 0; round++)
        {
            double next = Maths.Clamp(Depth + (Maths.Log(BeamWh / beamWh) * BeamWh / slope), MinDepth, maxDepth);
            if (Maths.Abs(next - Depth) < 1e-5)
            {
                return;
            }

            Depth = next;
            slope = Sum();
        }
    }

    // Sets the energy, and gives how fast it falls with the depth.
    private double Sum()
    {
        double slope = 0;
        BeamWh = 0;
        for (int i = 0; i < _up.Length; i++)
        {
            double wh = Dni(i) * _up[i] * _hours;
            BeamWh += wh;
            slope += wh * _paths[i];
        }

        return slope;
    }
}

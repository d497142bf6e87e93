namespace Heliolog.Sun;

/// <summary>The three components of sunlight, W/m2. It is reused, so that a step allocates nothing.</summary>
internal sealed class Irradiance
{
    /// <summary>The WMO counts sunshine while the beam is above this.</summary>
    public const double SunshineDni = 120;

    public double Ghi { get; private set; }

    public double Dni { get; private set; }

    public double Dhi { get; private set; }

    public void Set(double ghi, double dni, double dhi)
    {
        Ghi = ghi;
        Dni = dni;
        Dhi = dhi;
    }
}

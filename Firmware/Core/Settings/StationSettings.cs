using System.Collections;
using Heliolog.Numerics;
using Heliolog.Pv;
using Heliolog.Sun;
using Heliolog.Weather;

namespace Heliolog.Settings;

/// <summary>
/// A station's checked settings. The constructor throws <see cref="SettingException"/> on the first fault.
/// </summary>
internal sealed class StationSettings
{
    /// <summary>The version of the station file's format.</summary>
    public const int Format = 1;

    public StationSettings(KeyReader keys)
    {
        keys.Whole("format", 1, Format, Format);
        Name = keys.Text("name", string.Empty, 64);
        double latitude = keys.Number("latitude", -90, 90, Maths.Missing);
        double longitude = keys.Number("longitude", -180, 180, Maths.Missing);
        HasLatitude = latitude != Maths.Missing;
        HasSite = HasLatitude && longitude != Maths.Missing;
        Site = new Site(HasLatitude ? latitude : 0, HasSite ? longitude : 0, keys.Number("altitude", -500, 9000, 0));
        TimeZoneKey.Check(keys);
        Sensors = SensorSettings.ReadAll(keys);
        ClearSky = ReadClearSky(keys, Site);
        LiteralRule = keys.Choice("dropout_rule", "learned|literal") == "literal";
        Network = new NetworkSettings(keys);
        Array = ArrayKeys.Read(keys, Site.Latitude);
        Climate = ClimateKeys.Read(keys, latitude);

        // A direct-coupled load lives on the brightest days, which a few segments blur.
        Segments = keys.Whole("segments", 1, 1000, Array is SingleDiodeArray { DirectCoupled: true } ? 20 : 5);
        SensorRules.Check(keys, Sensors, Network, rated: Array is SingleDiodeArray || keys.IsSet("kwp"));
        keys.RefuseUnknown();
        InForce = keys.Known;
    }

    /// <summary>Every key, as a <see cref="Setting"/> with the value in force.</summary>
    public ArrayList InForce { get; }

    /// <summary>The user's own words for the station.</summary>
    public string Name { get; }

    /// <summary>Whether the latitude is set, which is all that a forecast needs of the site.</summary>
    public bool HasLatitude { get; }

    /// <summary>Whether latitude and longitude are set. Where one is not, <see cref="Site"/> holds a zero.</summary>
    public bool HasSite { get; }

    public Site Site { get; }

    /// <summary>In the order of <see cref="Schema.Role.All"/>.</summary>
    public SensorSettings[] Sensors { get; }

    public ClearSky ClearSky { get; }

    /// <summary>Whether dropouts are judged against <see cref="ClearSky"/> rather than a learned reference.</summary>
    public bool LiteralRule { get; }

    public NetworkSettings Network { get; }

    public PvArray Array { get; }

    /// <summary>The file's monthly means; those that it does not give are missing.</summary>
    public Climate Climate { get; }

    /// <summary>The kinds of day in a month of reduced weather.</summary>
    public int Segments { get; }

    private static ClearSky ReadClearSky(KeyReader keys, Site site)
    {
        string model = keys.Choice("clear_sky", "original|revised|tau2009|tau2013");
        double clearnessNumber = keys.Number("clearness_number", 0.5, 1.5, 1);
        double[]? beam = keys.Monthly("tau_beam", 0.1, 1.5), diffuse = keys.Monthly("tau_diffuse", 0.5, 3);
        if (model == "original" || model == "revised")
        {
            return new AshraeAbc(site, model == "revised", clearnessNumber);
        }

        if (beam == null || diffuse == null)
        {
            throw keys.Error("clear_sky", "= " + model + " needs tau_beam and tau_diffuse");
        }

        return new AshraeTau(beam, diffuse, model == "tau2009");
    }
}

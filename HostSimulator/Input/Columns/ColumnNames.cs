using Heliolog.Host.Input.Lines;

namespace Heliolog.Host.Input.Columns;

/// <summary>
/// The names that networks, loggers and libraries give to each measurement. A fit is 0 for a name that cannot have a
/// role, and higher for a surer one.
/// </summary>
internal static class ColumnNames
{
    private const string Derived =
        "minimum|max|maximum|std*|sd|sdev|stdev|dev|deviation|var|sigma|flag*|qc*|qa|qf|quality|status|source|type|"
        + "uncert*|err|error|count|samples|tmx|tmn|daily|today|cum*|accum*|forecast|model*|index|ratio|fraction|"
        + "offset|hi|high|low|lowest|highest|peak|hst|hist|histogram|bin|theoretical";

    private const string Plane =
        "tilt*|poa*|gpoa|gti|gii|incl*|inc|slope*|geneigt*|g i|gb i|gd i|gr i|glob eff|south|north|east|west|vertical|"
        + "array|module*|modul*|rear|back|bifacial";

    private const string OtherLight =
        "clear*|clrsky|cs|csky|ashrae|extra*|etr|toa|uva|uvb|uve|par|ppfd|photo|photometric|quantum|illum*|lum*|ir|"
        + "infrared|lw|longwave|long wave|terrestrial|thermal|pir|net|reflected|up|upwelling|upward|uw|out|outgoing|"
        + "albedo|temp*|case|body|dome|sensitivity|wind|nm|duration|hours|pot|potential";

    private const string Electric =
        "w|kw|wh|kwh|power|production|generation|yield|voltage|current|batt*|panel*|pv|charg*|inverter|export*";

    private const string Diffuse = "dhi|dh|dif|diff|diffus*|difus*|dfhi|gd h|d h";
    private const string Direct = "dni|bn|bni|dn|dir|direct*|direkt*|beam|pyrheliomet*|nip|gb n|b n";
    private const string Global =
        "ghi|gh|glo|glob|global*|g h|swd|sw in|swin|swdn|sw down|sw dwn|dw solar|dw psp|rsds";

    private const string Radiation =
        "irradiance|irradiation|irr|irrad|radiation|rad|solarrad*|srad|slr*|pyranomet*|pyrano|insolation|"
        + "shortwave|strahlung|einstrahlung|radiaci*|rayonnement";

    private const string Temperature = "temp*|t|tc|tf|tk|tmp";

    private const string OtherTemperature =
        "panel|ptemp|module|mod|cell|case|body|dome|logger|cr|batt*|soil|water|surface|sky|dew*|wet|chill|heat|"
        + "internal|inside|indoor|in temp|box|enclosure|cpu|board|sensor|pyr*|pir*|cm|cmp|chp|smp|psp|nip|ghi|dni|dhi|"
        + "global|direct|diffuse|app|apparent|feels|inverter|ref|extra|leaf|"
        + "cgr|cg|sgr|shp|sr|dr|ms|ir|spn|rsr|licor";

    /// <summary>Whether a column is a statistic or a flag. "min" is a minimum unless it follows a number.</summary>
    public static bool IsDerived(NameWords words) =>
        words.Has(Derived) || (words.Has("min") && !words.Has("1 min|5 min|10 min|15 min|30 min"));

    /// <summary>Whether a name is that of light on a plane that is not level.</summary>
    public static bool IsPlane(NameWords words) =>
        (words.Has(Plane) || (words.Has("plane") && !words.Has("horiz*|normal")))
        && words.Has($"poa*|gpoa|gti|gii|g i|gb i|gd i|gr i|w m|wm|solar|{Global}|{Direct}|{Diffuse}|{Radiation}")
        && !words.Has("temp*|wind");

    /// <summary>Whether it is only the beam, the diffuse or the reflected part of such light.</summary>
    public static bool IsPart(NameWords words) => words.Has($"gb i|gd i|gr i|reflected|{Direct}|{Diffuse}");

    /// <summary>Whether a sentence is about such light.</summary>
    public static bool DescribesPlane(NameWords words) =>
        words.Has("tilt*|inclined|poa|gti|plane of array|in plane") && !words.Has("horiz*|normal");

    /// <summary>Whether a name says which component it is, as "GHI" does and "irradiance" does not.</summary>
    public static bool IsSpecific(NameWords words) => words.Has($"{Diffuse}|{Direct}|{Global}");

    /// <summary>Whether a name says that it is light, as "irradiance" does and "solar" does not.</summary>
    public static bool IsLight(NameWords words) => IsSpecific(words) || words.Has(Radiation);

    public static int FitGlobal(NameWords words)
    {
        if (words.Has(Diffuse) || words.Has(Direct) || !IsLevel(words))
        {
            return 0;
        }

        // "Solar" alone is as often a PV array's power.
        bool solar = words.Has("solar") && (!words.Has(Electric) || words.Has("m|wm|cm"));
        return words.Has(Global) ? FitLight(words, 3) : words.Has(Radiation) || solar ? FitLight(words, 2) : 0;
    }

    public static int FitDirect(NameWords words)
    {
        // "Dir" alone is as often the wind's direction.
        if (!words.Has(Direct) || words.Has(Diffuse) || words.Has("horiz*|hor|wd|ws|direction")
            || (words.Has("dir") && !words.Has($"w m|wm|normal|solar|{Radiation}")))
        {
            return 0;
        }

        // Weather models mean the beam on a level plane by "direct radiation", and name the normal one beside it.
        return FitLight(words, words.Has("direct radiation") ? 2 : 3);
    }

    public static int FitDiffuse(NameWords words) => words.Has(Diffuse) && IsLevel(words) ? FitLight(words, 3) : 0;

    public static int FitAir(NameWords words) =>
        words.Has("tair|tamb|tdry|airtemp*|airt*|ta|t 2 m|drybulb|dry bulb|lufttemp*")
        || (words.Has(Temperature) && words.Has("air|ai|aire|amb*|outdoor|outside|out|2 m")) ? 2
        : words.Has("temp*") && !words.Has(OtherTemperature) ? 1
        : 0;

    private static bool IsLevel(NameWords words) => !words.Has("normal|zenith|azimuth|elev*|angle|time");

    // A station with a rotating shadow band has only a calculated beam; elsewhere that is a reference.
    private static int FitLight(NameWords words, int fit) =>
        words.Has(OtherLight) || words.Has("uv") || (words.Has("cal") && !words.Has("cal cm")) || IsPlane(words) ? 0
        : words.Has("calc*|derived|uncor*|no corr") ? 1
        : fit;
}

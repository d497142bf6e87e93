using Heliolog.Text;

namespace Heliolog.Settings;

/// <summary>
/// The station key of the site's time zone, in which reports show times. The board only stores it, and has no list of
/// zones, so it checks a name by its shape alone.
/// </summary>
internal static class TimeZoneKey
{
    private const string Key = "time_zone";
    private const int MaxOffsetS = 14 * 3600;

    /// <summary>It may be an IANA name, an offset such as +01:00, or empty for mean solar time.</summary>
    public static void Check(KeyReader keys)
    {
        string zone = keys.Text(Key, string.Empty, 64);
        if (zone.Length > 0 && !IsOffset(zone) && !IsName(zone))
        {
            throw keys.Error(Key, "must be a name such as Europe/Copenhagen, or an offset from UTC such as +01:00");
        }
    }

    private static bool IsOffset(string zone)
    {
        if (zone.Length != 6 || (zone[0] != '+' && zone[0] != '-'))
        {
            return false;
        }

        long offsetS = TextParser.Time("1970-01-01T" + zone.Substring(1));
        return offsetS != TextParser.NoTime && offsetS <= MaxOffsetS;
    }

    private static bool IsName(string zone) =>
        PortableText.HoldsOnly(zone, PortableText.NameCharacters + "/+") && zone.ToLower()[0] is >= 'a' and <= 'z';
}

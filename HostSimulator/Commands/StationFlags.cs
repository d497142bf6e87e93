using System.Collections;
using System.CommandLine;
using System.Globalization;
using Heliolog.Host.Input;
using Heliolog.Numerics;
using Heliolog.Settings;
using Heliolog.Sun;

namespace Heliolog.Host.Commands;

/// <summary>
/// A command's flags that stand for station keys. Flags override the station file, which overrides what a data file
/// says of itself; Core checks them all alike.
/// </summary>
internal sealed class StationFlags
{
    // Degrees. Beyond the first a weather file is of another climate, and beyond the second of another sun.
    private const double NearSite = 2, MaxLatitudeChange = 10;

    private readonly Command _command;
    private readonly Dictionary<Option<string>, string> _keys = [];

    private readonly Option<string> _config = new("--config")
    {
        Description = "A station file; 'heliolog init' writes one.",
        HelpName = "FILE",
    };

    /// <summary>Adds --config and the site's flags to a command.</summary>
    public StationFlags(Command command)
    {
        _command = command;
        command.Add(_config);
        Add("--lat", "latitude", "DEG", "Latitude, north-positive.");
        Add("--lon", "longitude", "DEG", "Longitude, east-positive.");
        Add("--altitude", "altitude", "M", "Height above sea level.");
    }

    /// <summary>The site in a data file's header, as settings that anything else overrides.</summary>
    public static IEnumerable<Setting> FromHeader(Site? site, string file) => site is null
        ? []
        : new (string Key, double Value)[]
            {
                ("latitude", site.Latitude), ("longitude", site.Longitude), ("altitude", site.Altitude),
            }
            .Select(pair => new Setting(
                pair.Key, pair.Value.ToString("F6", CultureInfo.InvariantCulture), $"{file} header"));

    /// <summary>Has Core check settings, of which a later one overrides an earlier.</summary>
    public static StationSettings Check(List<Setting> settings) => new(new KeyReader(new ArrayList(settings)));

    public StationFlags Add(string flag, string key, string unit, string description)
    {
        Option<string> option = new(flag) { Description = description, HelpName = unit };
        _keys.Add(option, key);
        _command.Add(option);
        return this;
    }

    public StationFlags AddClearSky() => this
        .Add("--clear-sky", "clear_sky", "MODEL", "original (default), revised, tau2009 or tau2013.")
        .Add("--clearness-number", "clearness_number", "N", "Scales the original or revised clear sky; default 1.");

    public StationFlags AddPlane() => this
        .Add("--tilt", "tilt", "DEG", "The plane's tilt; default: the latitude.")
        .Add("--azimuth", "azimuth", "DEG", "Clockwise from north; default: facing the equator.")
        .Add("--albedo", "albedo", "SHARE", "The ground's reflectance; default 0.2.")
        .Add("--sky", "sky", "MODEL", "perez (default) or isotropic.")
        .Add("--tracking", "tracking", "KIND", "none (default), single_axis or two_axis.")
        .Add("--max-angle", "max_angle", "DEG", "How far a single axis turns each way; default 60.")
        .Add("--gcr", "gcr", "SHARE", "Ground coverage ratio of single-axis rows that backtrack; default 0.")
        .Add("--collector", "collector", "KIND", "flat (default), or a concentrator, which takes only the beam.");

    public StationFlags AddCollector() => AddPlane()
        .Add("--reflection", "reflection", "MODEL", "Of a slanting beam at the glass: ashrae (default) or none.")
        .Add("--circumsolar-factor", "circumsolar_factor", "SHARE", "The beam that a concentrator focuses; default 1.");

    public StationFlags AddArray() => AddCollector()
        .Add("--kwp", "kwp", "KW", "The array's rating; default 1.")
        .Add("--noct", "noct", "DEG_C", "Nominal operating cell temperature; default 45.")
        .Add("--gamma", "gamma", "PER_K", "Temperature coefficient of power; default -0.004.")
        .Add("--segments", "segments", "N", "Kinds of day in a month; default 5, or 20 for a direct-coupled load.");

    /// <summary>The checked settings, over the <paramref name="defaults"/> that a data file gives.</summary>
    public StationSettings Read(ParseResult args, IEnumerable<Setting> defaults) => Check(Merge(args, defaults));

    /// <summary>
    /// A weather file's year, moved to the site by solar time, and the checked settings over its header.
    /// </summary>
    public (WeatherYear Year, StationSettings Station) ReadWithWeather(
        ParseResult args, string path, params Setting[] defaults) =>
        ReadWithWeather(args, path, WeatherFile.Read(path, args.InvocationConfiguration.Error), defaults);

    /// <summary>The same for a year that has been read from the file.</summary>
    public (WeatherYear Year, StationSettings Station) ReadWithWeather(
        ParseResult args, string path, WeatherYear year, params Setting[] defaults)
    {
        StationSettings station = Read(args, [.. FromHeader(year.Site, path), .. defaults]);
        double north = station.Site.Latitude - year.Site.Latitude, east = station.Site.Longitude - year.Site.Longitude;
        string far =
            $"{path} is for {year.Site.Latitude:0.##}, {year.Site.Longitude:0.##}, far from the site that was given";
        if (Math.Abs(north) > MaxLatitudeChange)
        {
            throw new InputException($"{far}; check the latitude and its sign");
        }

        args.Warn(Math.Abs(north) > NearSite || Math.Abs(Maths.Wrap(east)) > NearSite ? [far] : []);
        long earlierS = Maths.Round(240 * east);
        Reading[] hours = Array.ConvertAll(year.Hours, hour => hour with { Time = hour.Time - earlierS });
        double offsetHours = year.UtcOffsetHours + (east / 15);
        return (year with { Site = station.Site, UtcOffsetHours = offsetHours, Hours = hours }, station);
    }

    /// <summary>The unchecked settings, each key once.</summary>
    public List<Setting> Merge(ParseResult args, IEnumerable<Setting> defaults)
    {
        IEnumerable<Setting> file = args.GetValue(_config) is { } path ? SmallFile.ReadSettings(path, "station") : [];
        IEnumerable<Setting> flags = _keys
            .Where(pair => args.GetValue(pair.Key) is not null)
            .Select(pair => new Setting(pair.Value, args.GetRequiredValue(pair.Key), pair.Key.Name));
        return Merge(defaults.Concat(file).Concat(flags));
    }

    /// <summary>Each key once, with the last value that it was given.</summary>
    public static List<Setting> Merge(IEnumerable<Setting> settings) => [.. settings
        .GroupBy(setting => setting.Key)
        .Select(same => same.LastOrDefault(setting => setting.Value.Length > 0) ?? same.Last())];
}

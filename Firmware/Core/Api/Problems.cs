using Heliolog.Channels;
using Heliolog.Events;
using Heliolog.Numerics;
using Heliolog.Ports;
using Heliolog.Recording;
using Heliolog.Schema;
using Heliolog.Settings;

namespace Heliolog.Api;

/// <summary>
/// What is wrong with a station, in plain words that quote no secret. Each method gives "" if nothing is.
/// </summary>
internal static class Problems
{
    /// <summary>All of it, the worst first.</summary>
    public static string Of(StationView station)
    {
        string problems = OfSettings(station);
        problems = Join(problems, OfSensors(station.Logger));
        problems = Join(problems, OfStorage(station));
        problems = Join(problems, OfClock(station));
        problems = Join(problems, OfAlarms(station.Events));
        return Join(problems, OfNetwork(station));
    }

    /// <summary>Why the station is not logging, and what is wrong with its station file.</summary>
    public static string OfSettings(StationView station)
    {
        if (station.Logger != null)
        {
            return station.Config.Problem;
        }

        string lacking = Lacking(station.Config.Settings);
        string cause = lacking.Length == 0 ? "not logging yet: starting" : "not set up, so not logging: set " + lacking;
        return Join(cause, station.Config.Problem);
    }

    /// <summary>The keys without which there is nothing to log.</summary>
    public static string Lacking(StationSettings settings)
    {
        bool radiometer = false;
        foreach (SensorSettings sensor in settings.Sensors)
        {
            radiometer |= sensor.Fitted && sensor.Role.IsIrradiance;
        }

        if (settings.HasSite)
        {
            return radiometer ? string.Empty : "a sensor's sensitivity";
        }

        return radiometer ? "latitude and longitude" : "latitude, longitude and a sensor's sensitivity";
    }

    // One bad sample is no news, so a sensor is judged by the last record once there is one.
    private static string OfSensors(Logger? logger)
    {
        string names = string.Empty;
        foreach (Channel channel in logger?.Channels.Fitted ?? new Channel[0])
        {
            bool silent = logger!.Last.End == 0
                ? channel.Fault is not (SampleFault.None or SampleFault.NotYet)
                : logger.Last[channel.Role] == Maths.Missing;
            if (silent && !Sleeps(channel, logger.Last))
            {
                names = Join(names, channel.Role.Name, ", ");
            }
        }

        return names.Length == 0 ? names : "no readings from " + names;
    }

    // An inverter that has just woken is missing from the last record too, but with no flag.
    private static bool Sleeps(Channel channel, Record last) => channel.Fault == SampleFault.Asleep
        || (channel.Settings.MaySleep && (last.FlagBits & Flags.Of(channel.Role, Flags.Missing)) == 0);

    private static string OfStorage(StationView station)
    {
        string card = station.Store.CardState switch
        {
            "ok" => string.Empty,
            "absent" => "the card is out, or cannot be read",
            _ => "the card is full, or refuses writes",
        };
        return Join(card, station.Store.FlashFailed ? "the flash has failed" : string.Empty);
    }

    private static string OfClock(StationView station) =>
        station.Time.Trusted ? string.Empty : "the clock is not set: set the time, or a time_server";

    private static string OfAlarms(EventLog events)
    {
        string alarms = string.Empty;
        foreach (string kind in events.Alarms.Split(' '))
        {
            alarms = Join(alarms, Alarm(kind, events));
        }

        return alarms;
    }

    private static string Alarm(string kind, EventLog events)
    {
        // These are told above, from the state of things.
        if (kind is "" or "card" or "flash")
        {
            return string.Empty;
        }

        string words = string.Empty;
        foreach (string word in kind.Split('_'))
        {
            words = Join(words, word, " ");
        }

        return Join("alarm: " + words, events.DetailOf(kind), ". ");
    }

    private static string OfNetwork(StationView station)
    {
        string wifi = station.Board.Network.Fault;
        ILinkStatus? link = station.Link;
        if (wifi.Length > 0 || link?.Fault == null || link.State == LinkState.Up)
        {
            return wifi;
        }

        return "no link to the broker: " + link.Fault;
    }

    private static string Join(string first, string second, string separator = "; ") =>
        first.Length == 0 || second.Length == 0 ? first + second : first + separator + second;
}

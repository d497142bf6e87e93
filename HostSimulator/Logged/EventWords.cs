namespace Heliolog.Host.Logged;

/// <summary>Events in plain words.</summary>
internal static class EventWords
{
    /// <summary>What an alarm of some kind means. A kind that is not known here keeps its own words.</summary>
    public static string Alarm(string kind) => kind switch
    {
        "array_low" => "The array gives less than its light should",
        "array_decline" => "The array yields less than in its first season",
        "sensor_gain" => "A sensor reads too high or too low",
        "array_rating" => "The array does not fit its rating",
        "shade_slipped" => "The diffuse sensor has lost its shade",
        "sensor_tilt" => "A sensor is not level",
        "sensor_stuck" => "A sensor's reading is stuck",
        "clock_offset" => "The clock does not agree with the sun",
        "tracker_stalled" => "The tracker is not following the sun",
        "shadow" => "A shadow falls on a sensor",
        "card" => "The card is missing or failing",
        "flash" => "The internal flash has failed",
        "low_memory" => "The logger is short of memory",
        "i2c_dead" => "The indoor I2C bus is dead",
        _ => Capitalised(kind),
    };

    /// <summary>A few words for what happened, and the rest that the event says.</summary>
    public static (string What, string Detail) Of(LoggedEvent logged) => (logged.State, logged.Kind) switch
    {
        ("raised", _) => ($"Alarm: {Alarm(logged.Kind)}", logged.Detail),
        ("cleared", _) => ($"Cleared: {Alarm(logged.Kind)}", logged.Detail),
        (_, "boot") => ("The logger started", Boot(logged.Detail)),
        (_, "sensor") => ("A device described itself", logged.Detail),
        (_, "setting") => ("A setting changed", Setting(logged.Detail)),
        (_, "zero") => ("A zero was measured", logged.Detail),
        (_, "clock_step") => ("The clock was set", logged.Detail),
        _ => (Capitalised(logged.Kind), logged.Detail),
    };

    private static string Boot(string detail) => StationHistory.Pairs(detail) switch
    {
        [("version", string version), ("cause", string cause)] => $"Version {version}; cause: {cause}",
        _ => detail,
    };

    private static string Setting(string detail) => StationHistory.Pairs(detail) switch
    {
        [(string key, string value), ("was", "")] => $"{key} was set to {value}",
        [(string key, ""), ("was", string old)] => $"{key} went back to its default, from {old}",
        [(string key, string value), ("was", string old)] => $"{key} went from {old} to {value}",
        _ => detail,
    };

    private static string Capitalised(string kind) =>
        kind == "" ? "Event" : char.ToUpperInvariant(kind[0]) + kind[1..].Replace('_', ' ');
}

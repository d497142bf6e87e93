namespace Heliolog.State;

/// <summary>What a stored section holds. A number is never changed or used again.</summary>
internal enum SectionTag
{
    Counters = 1,
    UnfiledRows = 2,
    Clock = 4,
    DayTotals = 5,
    OpenDropout = 6,
    ClearReferences = 7,
    Alarms = 8,
    Climate = 9,
    LoggedSettings = 10,
    FileNotes = 11,
    MeteredDay = 12,
    EnergyCounter = 13,
    Outage = 14,
    ArrayGain = 15,
    StuckSensor = 16,
    StalledTracker = 17,
    ClosureFit = 18,
    Twilights = 19,
    ClockOffset = 20,
    SensorTilt = 21,
    SensorGain = 22,
    Shadow = 23,
    SlippedShade = 24,
    Deletions = 25,
}

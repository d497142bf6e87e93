namespace Heliolog.Host.Soak.Audits;

/// <summary>Checks that a Modbus device's trouble costs only its own samples, and never gives a number.</summary>
internal sealed class BusAudit(Rs485Line line, Mains mains, Sky sky)
{
    // A record's minute, and the time to find a device again.
    private const int SensorRecoveryS = 75;
    private const int InverterRecoveryS = 150;

    // Power is read every five seconds, and may then be slow to come.
    private const int PowerAgeS = 10;

    private long _sensorFailedAt;
    private long _inverterOffAt;
    private long _inverterFailedAt;

    public bool SensorFailed => mains.Now - _sensorFailedAt <= SensorRecoveryS;

    /// <summary>Call it each second.</summary>
    public void Watch()
    {
        if (line.Sensor.Failing || line.Unplugged)
        {
            _sensorFailedAt = mains.Now;
        }

        if (line.InverterIsOff)
        {
            _inverterOffAt = mains.Now;
        }

        if (line.Inverter.Late || line.Unplugged)
        {
            _inverterFailedAt = mains.Now;
        }
    }

    public void Check(SeenRow record)
    {
        double powerW = record.Number("pv_measured_w");
        bool flagged = record["flags"].IndexOf("pv_missing"u8) >= 0;
        bool excused = mains.Now - _inverterOffAt <= InverterRecoveryS || record.Number("samples") < 2 * PowerAgeS;
        Require(!flagged || mains.Now - _inverterFailedAt <= InverterRecoveryS, "a sound inverter is blamed", record);
        Require(excused || !double.IsNaN(powerW), "a sound inverter is not read", record);
        bool made = LightAudit.Allows(sky, record, PowerAgeS, Rs485Line.PowerW, powerW, 0.6);
        Require(made, "there is power that was never made", record);
    }

    private static void Require(bool kept, string otherwise, SeenRow record)
    {
        if (!kept)
        {
            throw new BrokenPromiseException($"{otherwise} in {record}");
        }
    }
}

#nullable disable

using System.Device.I2c;

namespace Iot.Device.Ads1115;

public enum DataRate { SPS128 = 4, SPS860 = 7 }

public enum DeviceMode { Continuous = 0 }

public enum InputMultiplexer { AIN0_AIN1 = 0, AIN0 = 4 }

public enum MeasuringRange { FS4096 = 1, FS0256 = 5 }

public class Ads1115
{
    public Ads1115(
        I2cDevice i2cDevice,
        InputMultiplexer inputMultiplexer = InputMultiplexer.AIN0,
        MeasuringRange measuringRange = MeasuringRange.FS4096,
        DataRate dataRate = DataRate.SPS128,
        DeviceMode deviceMode = DeviceMode.Continuous) => throw null;
    public short ReadRaw() => throw null;
}

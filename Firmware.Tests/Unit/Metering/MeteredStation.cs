using Heliolog.Channels;
using Heliolog.Numerics;
using Heliolog.Schema;
using Heliolog.Tests.Fakes;

namespace Heliolog.Tests.Metering;

/// <summary>
/// A lossless 5 kW array with a meter and a sensor in its plane, sampled by the hour. Its cells are at 25 deg C in a
/// day's eight hours of 500 W/m2, so the model gives 2,500 W and 20 kWh. Each record is followed by a restart.
/// </summary>
internal sealed class MeteredStation(string keys = "load = mppt")
{
    public const string Keys = Rig.Site + "poa_sensitivity = 10\ntemp_module_sensor = tmp117\npv_sensor = recording\n"
        + "kwp = 5\nlosses_pct = 0\nreflection = none\n";

    public Rig Rig { get; } = new(Keys + keys);

    public long Time { get; set; } = Rig.Noon - 14400;

    /// <summary>Each event's kind, state and detail, on a line.</summary>
    public string Events { get; set; } = string.Empty;

    /// <summary>A day's mean temperature needs this.</summary>
    public bool LogsNights { get; set; }

    public Channel Meter => Rig.Logger.Channels[Role.PvMeasured];

    /// <summary>With missing watts the meter is asleep.</summary>
    public MeteredStation Hour(double watts, double poa = 500, double tempModule = 23.5)
    {
        int events = Rig.Count(Table.Event);
        Rig.Chips.Poa = poa;
        Rig.Chips.TempModule = tempModule;
        Meter.Put(watts, long.MaxValue);
        if (watts == Maths.Missing)
        {
            Meter.Fail(SampleFault.Asleep);
        }

        Time += 3600;
        Rig.Sample(Time, 3600);
        for (; events < Rig.Count(Table.Event); events++)
        {
            Events += Rig.Line(Table.Event, events) + "\n";
        }

        Rig.Restart();
        return this;
    }

    /// <summary>Whole days, in which the array gives this share of the model.</summary>
    public MeteredStation Days(int days, double share, double poa = 500)
    {
        for (int day = 0; day < days; day++)
        {
            for (int hour = 0; hour < 8; hour++)
            {
                Hour(5 * poa * share, poa, 25 - (0.003 * poa));
            }

            EndDay();
        }

        return this;
    }

    /// <summary>Goes on to 08:00 of the next day, through one dark hour of it or through all.</summary>
    public MeteredStation EndDay()
    {
        if (LogsNights)
        {
            while (Time % 86400 != 8 * 3600)
            {
                Hour(0, 0);
            }

            return this;
        }

        Time += 86400 - (Time % 86400);
        Hour(0, 0);
        Time += 7 * 3600;
        return this;
    }

    public string Day(string column) => Rig.Cell(Table.Day, column);
}

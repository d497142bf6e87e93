using Heliolog.Channels;
using Heliolog.Devices;
using Heliolog.Events;
using Heliolog.Sources;
using Heliolog.Tests.Fakes;

namespace Heliolog.Tests.Modbus;

[TestClass]
public sealed class LateRoundTests
{
    [TestMethod]
    public void A_silent_inverter_does_not_hold_the_line_past_the_sample_after_next()
    {
        FakeClock clock = new();
        FakeModbus ports = new(clock);
        ports.Line.Devices.Add(FakeModbus.Kipp(1, 8000));
        SourceSet sources = Sources(ports);
        RunRound(sources, clock, 0, 0);
        RunRound(sources, clock, 1900, 900);
        Assert.IsLessThan(3000, clock.ElapsedMs);
    }

    [TestMethod]
    public void A_slow_processor_leaves_time_for_the_sensor_after_an_inverter_that_answers_once()
    {
        for (int stepMs = 60; stepMs <= 150; stepMs += 5)
        {
            for (int delayMs = 0; delayMs < 600; delayMs += 50)
            {
                // Asking the sensor and hearing it take 25 ms and another step.
                Assert.IsLessThan(2000 - 25 - stepMs, LongestRoundMs(stepMs, delayMs), $"{stepMs} and {delayMs} ms");
            }
        }
    }

    private static long LongestRoundMs(int stepMs, int delayMs)
    {
        FakeClock clock = new();
        FakeModbus ports = new(clock);
        FakeModbusDevice inverter = FakeModbus.Inverter(3, 1000);
        inverter.DelayMs = delayMs;
        inverter.Answered = () => inverter.Silent = true;
        ports.Line.Devices.Add(inverter);
        ports.Line.Devices.Add(FakeModbus.Kipp(1, 8000));
        SourceSet sources = Sources(ports);
        long longestMs = 0;
        for (int round = 0; round < 40; round++)
        {
            // The first rounds, in which the sensor is found, are not slowed.
            inverter.Silent = round < 10;
            RunRound(sources, clock, 3000 * round, 0, round < 10 ? 0 : stepMs);
            longestMs = Math.Max(longestMs, clock.ElapsedMs - (3000 * round));
        }

        return longestMs;
    }

    private static SourceSet Sources(FakeModbus ports)
    {
        ChannelSet channels = new(
            Rig.Settings("kwp = 5\ntemp_sensor = none\nghi_sensor = kipp\npv_sensor = sunspec\npv_address = 3"));
        FakeChips chips = new();
        return new SourceSet(channels, chips, chips, new DeviceSources(channels, 5000, ports, new EventLog()).All);
    }

    // Each rest lets in another job, which takes a step.
    private static void RunRound(SourceSet sources, FakeClock clock, long uptimeMs, long lateMs, int stepMs = 0)
    {
        long dueMs = sources.Begin(uptimeMs, lateMs);
        clock.ElapsedMs = uptimeMs;
        while (dueMs != SourceSet.Idle)
        {
            clock.ElapsedMs = dueMs > clock.ElapsedMs ? dueMs + stepMs : clock.ElapsedMs;
            dueMs = sources.Poll(clock.ElapsedMs);
        }
    }
}

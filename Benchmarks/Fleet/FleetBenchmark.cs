using System.CommandLine;
using System.Diagnostics;
using Heliolog.Tests.Mqtt;

namespace Heliolog.Benchmarks.Fleet;

/// <summary>
/// Many whole stations on one Mosquitto, which is stopped for the middle third of the run. What a subscriber hears is
/// compared, byte for byte, with what each station showed on its serial line.
/// </summary>
internal sealed class FleetBenchmark : IDisposable
{
    private const int Speed = 60;
    private const int StepMs = 200;

    private readonly Mosquitto _broker;
    private readonly Subscriber _subscriber;
    private readonly List<FleetStation> _fleet;

    private FleetBenchmark(string mosquitto, int loggers)
    {
        _broker = new Mosquitto(mosquitto);
        _subscriber = new Subscriber(_broker);
        _fleet = [.. Enumerable.Range(0, loggers).Select(i => new FleetStation(i, _broker))];
    }

    public static Command Create()
    {
        Option<int> loggers = new("--loggers") { DefaultValueFactory = _ => 100 };
        Option<int> minutes = new("--minutes")
        {
            Description = $"Simulated, at {Speed} times real speed.",
            DefaultValueFactory = _ => 90,
        };
        Option<string> mosquitto = new("--mosquitto")
        {
            Description = "The broker's program.",
            DefaultValueFactory = _ => "mosquitto",
        };
        Command command =
            new("fleet", "Many loggers on one Mosquitto, through an outage.") { loggers, minutes, mosquitto };
        command.SetAction(args =>
        {
            using FleetBenchmark benchmark = new(args.GetRequiredValue(mosquitto), args.GetValue(loggers));
            return benchmark.Run(args.GetValue(minutes));
        });
        return command;
    }

    public void Dispose()
    {
        _fleet.ForEach(logger => logger.Dispose());
        _subscriber.Dispose();
        _broker.Dispose();
    }

    private int Run(int minutes)
    {
        Pass(minutes * 20);
        _broker.Stop();
        Pass(minutes * 20);
        _broker.Start();
        _subscriber.Connect();
        Pass((minutes * 20) + 30);

        // The broker may still hold messages for the subscriber, which is not sped up.
        for (int before = -1; before != Heard();)
        {
            before = Heard();
            Thread.Sleep(TimeSpan.FromSeconds(3));
        }

        int made = 0, lost = 0, repeats = 0, disordered = 0;
        foreach (FleetStation logger in _fleet)
        {
            string[] shown = [.. logger.TakeLines()
                .Where(line => line.StartsWith("{\"type\":\"record\"", StringComparison.Ordinal))];
            string[] heard = _subscriber.On($"heliolog/{logger.Id}/record");
            made += shown.Length;
            lost += shown.Except(heard).Count();
            repeats += heard.Length - heard.Distinct().Count();
            disordered += heard.Distinct().SequenceEqual(shown.Intersect(heard)) ? 0 : 1;
        }

        Console.WriteLine($"{_fleet.Count} loggers, {minutes} minutes: {made} records made");
        Console.WriteLine($"{lost} lost, {repeats} repeats, {disordered} loggers out of order");
        return made == _fleet.Count * minutes && lost + disordered == 0 ? 0 : 1;
    }

    private int Heard() => _fleet.Sum(logger => _subscriber.On($"heliolog/{logger.Id}/record").Length);

    private void Pass(int seconds)
    {
        Stopwatch clock = Stopwatch.StartNew();
        for (long simulatedMs = 0; simulatedMs < seconds * 1000L; simulatedMs += StepMs)
        {
            _fleet.ForEach(logger => logger.Step(StepMs));
            Thread.Sleep((int)Math.Max(1, (simulatedMs / Speed) - clock.ElapsedMilliseconds));
        }
    }
}

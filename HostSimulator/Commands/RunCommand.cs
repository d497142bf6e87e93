using System.CommandLine;
using System.Runtime.Versioning;
using Heliolog.Host.Input;
using Heliolog.Host.Links;
using Heliolog.Host.Linux;
using Heliolog.Host.Output;
using Heliolog.Host.Simulation;
using Heliolog.Ports;
using Heliolog.Settings;

namespace Heliolog.Host.Commands;

/// <summary><c>heliolog run</c>: the station in real time, with a Linux computer for its board.</summary>
internal sealed class RunCommand
{
    private readonly Option<string> _storage = new("--storage", "--out")
    {
        Description = "The station's folder. 'heliolog device --port DIR' reaches its console.",
        HelpName = "DIR",
        Required = true,
    };

    private readonly Option<string> _config = new("--config")
    {
        Description = "A station file. It replaces the settings in force whenever it has changed.",
        HelpName = "FILE",
    };

    private readonly Option<string> _rs485 = new("--rs485")
    {
        Description = "The RS-485 adapter, best as /dev/serial/by-id/NAME. It need not be plugged in yet.",
        HelpName = "PORT",
    };

    private readonly Option<byte?> _i2c = new("--i2c")
    {
        Description = "The bus of the ADS1115 and TMP117: 1 on a Raspberry Pi, for /dev/i2c-1.",
        HelpName = "BUS",
    };

    private readonly Option<bool> _unit = new("--print-unit")
    {
        Description = "Print a systemd unit for this command, and do not run it.",
    };

    public static Command Create()
    {
        RunCommand run = new();
        Command command = Help.Command(
            "run",
            "Be a station on this Linux computer, until stopped.",
            "run --config station.conf --storage roof --rs485 /dev/ttyUSB0");
        command.Add(run._storage);
        command.Add(run._config);
        command.Add(run._rs485);
        command.Add(run._i2c);
        command.Add(run._unit);
        command.SetAction(args =>
        {
            if (!OperatingSystem.IsLinux())
            {
                throw new InputException("run needs Linux");
            }

            run.Run(args);
        });
        return command;
    }

    [SupportedOSPlatform("linux")]
    private void Run(ParseResult args)
    {
        string path = args.GetRequiredValue(_storage);
        List<Setting>? keys =
            args.GetValue(_config) is { } file ? [.. SmallFile.ReadSettings(file, "station")] : null;
        if (keys is not null)
        {
            args.Warn(LackingFlags(args, StationFlags.Check(keys)));
        }

        if (args.GetValue(_i2c) is { } bus && !Path.Exists($"/dev/i2c-{bus}"))
        {
            // At boot its driver may still be loading, and the station goes on looking.
            args.Warn($"there is no /dev/i2c-{bus}: turn I2C on, as raspi-config does");
        }

        ConsoleSocket.EndPointIn(path);
        if (args.GetValue(_unit))
        {
            string unit = Service.Unit(CommandLine(args), Path.GetFullPath(path), Environment.UserName);
            args.InvocationConfiguration.Output.Write(unit);
            return;
        }

        using StationFolder folder = new(path);
        if (keys is not null)
        {
            folder.Offer(keys);
        }

        using ConsoleSocket console = new(path);
        using LinuxI2c i2c = LinuxI2c.Numbered(args.GetValue(_i2c));
        using MqttBroker broker = new();
        using ModbusPorts modbus = new(args.GetValue(_rs485));
        Service service = new(Environment.GetEnvironmentVariable("NOTIFY_SOCKET"));
        SystemTime time = new(TimeProvider.System, SystemTime.ComputerKnowsTime);
        Board board = new(new Desktop(), i2c, i2c, folder.Flash, folder.Card, console, time, broker, service)
        {
            Modbus = modbus,
            IsComputer = true,
        };
        Interruption.RunUntilStopped(new LinuxStation(board, service, args.InvocationConfiguration.Error).Run);
    }

    private IEnumerable<string> LackingFlags(ParseResult args, StationSettings station)
    {
        foreach (SensorSettings sensor in station.Sensors.Where(sensor => sensor.Fitted))
        {
            if (sensor.OnI2c && args.GetValue(_i2c) is null)
            {
                string or = sensor.Role.IsIrradiance ? "" : $", or {sensor.Role.Prefix}_sensor = none";
                yield return $"{sensor.Role.Name} is on I2C, so it needs {_i2c.Name}{or}";
            }
            else if (sensor.Modbus is { OverTcp: false } && args.GetValue(_rs485) is null)
            {
                yield return $"{sensor.Role.Name} is on RS-485, so it needs {_rs485.Name}";
            }
        }
    }

    // The same command, fit to be run from any folder.
    private List<string> CommandLine(ParseResult args)
    {
        List<string> words = [Environment.ProcessPath!];
        if (Path.GetFileName(words[0]) == "dotnet")
        {
            words.Add(typeof(RunCommand).Assembly.Location);
        }

        words.Add("run");
        foreach (Option<string> option in new[] { _storage, _config, _rs485 })
        {
            words.AddRange(args.GetValue(option) is { } path ? [option.Name, Path.GetFullPath(path)] : []);
        }

        words.AddRange(args.GetValue(_i2c) is { } bus ? [_i2c.Name, $"{bus}"] : []);
        return words;
    }
}

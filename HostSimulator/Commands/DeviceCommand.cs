using System.CommandLine;
using Heliolog.Api;
using Heliolog.Host.Field;
using Heliolog.Host.Links;
using Heliolog.Host.Linux;
using Heliolog.Ports;

namespace Heliolog.Host.Commands;

/// <summary><c>heliolog device</c>: the field laptop's client for a logger on a serial port.</summary>
internal sealed class DeviceCommand
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    private readonly Command _command = Help.Command(
        "device", "Set up, check and read out a logger over its serial port.", "device --port COM3 status");

    private readonly Option<string> _port = new("--port")
    {
        Description = "The serial port, such as /dev/ttyUSB0 or COM3; or the folder of 'heliolog run'.",
        HelpName = "PORT",
        Required = true,
        Recursive = true,
    };

    private DeviceCommand()
    {
        _command.Add(_port);
        Add("status", "Show health, storage and the link.", (visit, _) => visit.Show("status"));
        Add("live", "Show the newest sample of each sensor.", (visit, _) => visit.Show("live"));
        Add(
            "forecast",
            "Show the energy expected today, by month and in a year.",
            (visit, _) => visit.Show("forecast"));
        Add("selftest", "Probe each part; exits 1 if one fails.", (visit, _) => visit.SelfTest());
        AddSetUp();
        AddZero();
        AddDownload();
    }

    public static Command Create() => new DeviceCommand()._command;

    private void AddSetUp()
    {
        Argument<string> key = new("KEY") { Arity = ArgumentArity.ZeroOrOne, Description = "Default: every key." };
        Add("get", "Print the station keys in force, or one.", (visit, args) => visit.Get(args.GetValue(key))).Add(key);

        Argument<string[]> pairs = new("KEY=VALUE")
        {
            Arity = ArgumentArity.OneOrMore,
            Description = "Keys of the station file. Give passwords with 'configure', out of the shell's history.",
        };
        Add("set latitude=55.79 longitude=12.53", "Change keys together; KEY= removes one.",
            (visit, args) => visit.Set(args.GetRequiredValue(pairs))).Add(pairs);

        Argument<string> file = new("FILE") { Description = "A station file; 'heliolog init' writes one." };
        Argument<string> pem = new("FILE") { Description = "The certificate, in PEM." };
        Option<bool> drop = new("--drop") { Description = "Remove keys that the logger has and the file lacks." };
        Command configure = Add("configure station.conf", "Replace the whole station file.",
            (visit, args) => visit.Configure(args.GetRequiredValue(file), args.GetValue(drop)));
        configure.Add(file);
        configure.Add(drop);
        Add("ca ca.pem", "Give the CA certificate that mqtts trusts.",
            (visit, args) => visit.Trust(args.GetRequiredValue(pem))).Add(pem);

        Argument<string> time = new("TIME")
        {
            Arity = ArgumentArity.ZeroOrOne,
            Description = "'now' for this computer's time, or a time such as 2026-06-21T12:00:00Z.",
        };
        Add("time now", "Show the clock, or set it to 'now' or a UTC time.",
            (visit, args) => visit.Time(args.GetValue(time))).Add(time);
    }

    private void AddZero()
    {
        Argument<string> sensor = new Argument<string>("SENSOR").AcceptOnlyFromAmong(ZeroAnswer.Sensors().Split('/'));
        sensor.Description = "The radiometer, covered or with its terminals bridged.";
        Option<bool> save = new("--save") { Description = "Keep the result as the sensor's offset." };
        Command zero = Add("zero ghi --save", "Measure a covered sensor's offset for 30 s.",
            (visit, args) => visit.Show($"zero {args.GetValue(sensor)}{(args.GetValue(save) ? " save" : "")}"));
        zero.Add(sensor);
        zero.Add(save);
    }

    private void AddDownload()
    {
        Option<string> from = new("--from") { Description = "The first UTC date or time.", HelpName = "TIME" };
        Option<string> to = new("--to") { Description = "The last UTC date or time.", HelpName = "TIME" };
        Option<string> folder = new("--out") { Description = "The files' folder.", HelpName = "DIR", Required = true };
        Command download = Add(
            "download --out roof",
            "Copy all rows, or a range, into CSV files; run it again to fetch what they lack.",
            (visit, args) => visit.Download(args.GetValue(from), args.GetValue(to), args.GetRequiredValue(folder)));
        download.Add(folder);
        download.Add(from);
        download.Add(to);
    }

    /// <summary>Adds the subcommand that the example's first word names.</summary>
    private Command Add(string example, string summary, Func<Visit, ParseResult, int> action)
    {
        Command command = Help.Command(example.Split(' ')[0], summary, $"device --port COM3 {example}");
        command.SetAction(args =>
        {
            string port = args.GetRequiredValue(_port);
            ISerialLine line = Directory.Exists(port) ? new ConsoleClient(port) : new SerialLine(port);
            using IDisposable closing = (IDisposable)line;
            InvocationConfiguration streams = args.InvocationConfiguration;
            DeviceClient client = new(line, Patience, TimeProvider.System);
            return action(new Visit(client, streams.Output, streams.Error), args);
        });
        _command.Add(command);
        return command;
    }
}

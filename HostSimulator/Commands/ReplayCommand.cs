using System.CommandLine;
using Heliolog.Host.Input;
using Heliolog.Host.Input.Columns;
using Heliolog.Host.Logged;
using Heliolog.Host.Output;
using Heliolog.Host.Replay;
using Heliolog.Host.Reporting;
using Heliolog.Host.Simulation;
using Heliolog.Recording;
using Heliolog.Schema;
using Heliolog.Settings;
using Heliolog.Sun;
using Heliolog.Text;

namespace Heliolog.Host.Commands;

/// <summary><c>heliolog replay</c>: recordings go through the simulated board and the firmware's own code.</summary>
internal sealed class ReplayCommand
{
    /// <summary>For a sensor that the station file does not describe: a thermopile's, 0.55 W/m2 to the code.</summary>
    private const string SensitivityUv = "14.2";

    private readonly Command _command = Help.Command(
        "replay",
        "Play recordings to the firmware, for records, dropouts, days and a report.",
        "replay july.csv --lat 55.79 --lon 12.53 --out results");

    private readonly Argument<string[]> _files = new("FILE")
    {
        Description = "Recordings or weather files, or folders or zip files of them, in any order.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> _out = new("--out")
    {
        Description = "The folder for the results.",
        HelpName = "DIR",
        Required = true,
    };

    private readonly Option<bool> _noReport = new("--no-report") { Description = "Leave out report.html." };

    private readonly Option<bool> _toa5 = new("--toa5")
    {
        Description = "Also write records.dat, a Campbell TOA5 table in UTC.",
    };

    private readonly Option<int?> _samplePeriod = new("--sample-period")
    {
        Description = "Seconds between samples, 1 as in the field; default: one sample a row.",
        HelpName = "S",
    };

    private readonly Option<double?> _speed = new("--speed")
    {
        Description = "Simulated seconds per second; default: flat out.",
        HelpName = "N",
    };

    private readonly StationFlags _station;
    private readonly RecordingFlags _recording;
    private readonly LinkFlags _links;

    private ReplayCommand()
    {
        _command.Add(_files);
        _command.Add(_out);
        _command.Add(_noReport);
        _command.Add(_toa5);
        _station = new StationFlags(_command);
        _recording = new RecordingFlags(_command);
        _station.AddArray().AddClearSky()
            .Add("--dropout-rule", "dropout_rule", "RULE", "learned (default), or literal: against the ASHRAE table.");
        _command.Add(_samplePeriod);
        _command.Add(_speed);
        _links = new LinkFlags(_command, _station);
        _command.SetAction(Run);
    }

    public static Command Create() => new ReplayCommand()._command;

    // A logger notes its settings among its events.
    private static Site? LoggedSite(RecordingSet recording)
    {
        if (!recording.IsLogged || LoggerSearch.Find(recording.Paths.First()) is not [LoggedFiles logger])
        {
            return null;
        }

        StationSettings logged = new LoggedStation(new StationHistory(LoggedEvent.Read(logger)), []).At(Period.All.To);
        return logged.HasSite ? logged.Site : null;
    }

    private void Run(ParseResult args)
    {
        (int? samplePeriodS, double? speed) = (args.GetValue(_samplePeriod), args.GetValue(_speed));
        if (samplePeriodS is int periodS && (periodS < 1 || Logger.RecordS % periodS != 0))
        {
            throw new InputException($"--sample-period must divide a minute (1, 2, 5, 10, ... 60), not {periodS}");
        }

        if (speed is not (null or > 0))
        {
            throw new InputException($"--speed must be above 0, not {speed}");
        }

        string[] files = args.GetRequiredValue(_files);
        string? flag = Array.Find(files, file => file.StartsWith("--", StringComparison.Ordinal) && !Path.Exists(file));
        if (flag is not null)
        {
            throw new InputException($"there is no flag {flag}. See 'heliolog replay --help'.");
        }

        using StringWriter warnings = new();
        try
        {
            RecordingSet recording = _recording.Open(args, files, warnings);
            if (recording.IsLogged)
            {
                warnings.WriteLine("note: replay re-simulates these records from their means, so its dropouts, "
                    + "extremes, flags and forecasts are not the logger's own; "
                    + "'heliolog report' shows what was logged");
            }

            Replay(args, recording, ReadSettings(args, recording, files[0]), warnings);
        }
        finally
        {
            args.InvocationConfiguration.Error.Write(warnings);
        }
    }

    private void Replay(ParseResult args, RecordingSet recording, List<Setting> keys, StringWriter warnings)
    {
        StationSettings settings = StationFlags.Check(keys);
        string folder = args.GetRequiredValue(_out);
        using ResultFiles results = new(folder, recording.Paths);
        Summary summary = new();
        SimulatedSensors sensors = new(settings);
        IReplayTarget? running = null;
        void Written(Table table, TextBuffer row)
        {
            results.Add(table, row);
            summary.Add(table, running!.Logger.Last);
        }

        using IReplayTarget target = _links.Connect(args, keys, args.GetRequiredValue(_files)[0], sensors, Written)
            ?? new BareLogger(settings, sensors, Written);
        running = target;
        settings = target.Settings;
        Player player = new(sensors, target, args.GetValue(_samplePeriod), args.GetValue(_speed));
        ProgressBar.While(
            args.InvocationConfiguration.Error,
            "Replaying",
            () => recording.Progress,
            () => ReadAhead.Play(recording.Read(settings.Site), player));
        string? unfinished = target.Finish();
        Logger logger = target.Logger;
        summary.Conclude(results.PathOf, warnings);
        if (player.LongestHeldS > Logger.RecordS)
        {
            warnings.WriteLine(
                $"warning: --sample-period holds rows of {player.LongestHeldS} s level while the sun moves, "
                    + "which can add dropouts and flags that the sky did not cause");
        }

        while (logger.Forecaster.Year.Work())
        {
        }

        Replayed replayed = new(logger.Forecaster.Year, args.GetRequiredValue(_files), warnings.ToString())
        {
            Readings = recording.Account.Sentences,
        };
        Export(args, results, settings, replayed);
        results.Commit();
        recording.Account.Write(args.InvocationConfiguration.Output);
        summary.Write(args.InvocationConfiguration.Output, logger, folder);
        _links.Linger(args, target);
        if (unfinished is not null)
        {
            throw new TimeoutException(unfinished);
        }
    }

    /// <summary>Stages what is made from the tables.</summary>
    private void Export(ParseResult args, ResultFiles results, StationSettings settings, Replayed replayed)
    {
        Lazy<Excerpt> logged = new(() => new Excerpt(LoggedFiles.Written(results.PathOf)));
        if (args.GetValue(_toa5))
        {
            Stream table = results.Stage("records.dat").Stream;
            Toa5Writer.Write(table, Table.Record, logged.Value.Read(Table.Record), new(settings.Name, 0, "replay"));
        }

        if (!args.GetValue(_noReport))
        {
            Report.Write(results.Stage(Report.FileName).Stream, logged.Value, replayed);
        }
        else if (File.Exists(Path.Combine(args.GetRequiredValue(_out), Report.FileName)))
        {
            args.InvocationConfiguration.Error.WriteLine(
                $"note: the folder's {Report.FileName} is that of an earlier run");
        }
    }

    // The recording plays what a Modbus device or a topic would give.
    private static List<Setting> WithoutDevices(List<Setting> keys)
    {
        SensorSettings[] devices = Array.FindAll(StationFlags.Check(keys).Sensors, sensor => sensor.IsDevice);
        return keys.FindAll(key => !devices.Any(device => SensorRules.IsKeyOf(device.Role, key.Key)));
    }

    /// <summary>The station has the sensors that the recording has, unless the station file says <c>none</c>.</summary>
    private List<Setting> ReadSettings(ParseResult args, RecordingSet recording, string file)
    {
        if (!recording.HasGhi && !recording.HasDni && !recording.Has(FileRole.PoaMeasured))
        {
            throw new InputException(
                $"{file}: there is no value of GHI or DNI; if another column has them, name it with --column");
        }

        (string Key, bool Recorded, string Usual)[] sensors = Array.ConvertAll(Role.All, role => (
            role.Prefix + (role.IsIrradiance ? "_sensitivity" : "_sensor"),
            SimulatedSensors.ColumnOf(role) is { } column && recording.Has(column),
            role.IsIrradiance ? SensitivityUv : role.Tmp117Address == 0 ? "recording" : "tmp117"));
        List<Setting> own = WithoutDevices(
            _station.Merge(args, StationFlags.FromHeader(recording.Site ?? LoggedSite(recording), file)));
        List<Setting> given =
            StationFlags.Merge([.. sensors.Select(sensor => new Setting(sensor.Key, sensor.Usual, file)), .. own]);
        if (!StationFlags.Check(given).HasSite)
        {
            throw new InputException(
                $"{file} does not give its site: add --lat and --lon, or --config with a station file");
        }

        return [.. given, .. sensors.Where(one => !one.Recorded).Select(one => new Setting(one.Key, "none", file))];
    }
}

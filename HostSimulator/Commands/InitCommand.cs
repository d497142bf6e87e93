using System.CommandLine;
using System.Text;
using System.Text.RegularExpressions;
using Heliolog.Host.Input;
using Heliolog.Host.Output;
using Heliolog.Host.Yields;
using Heliolog.Numerics;
using Heliolog.Settings;
using Heliolog.Sun;
using Heliolog.Weather;

namespace Heliolog.Host.Commands;

/// <summary>heliolog init: the example station file, with what is known filled in.</summary>
internal sealed class InitCommand
{
    public const string FileName = "station.conf";

    private readonly Command _command = Help.Command(
        "init",
        "Write a commented station file, with the site and climate of a weather file if one is given.",
        "init --weather madison.epw --name \"Shed roof\" --kwp 4.2");

    private readonly Option<string> _out = new("--out")
    {
        Description = "The file to write.",
        HelpName = "FILE",
        DefaultValueFactory = _ => FileName,
    };

    private readonly Option<bool> _force = new("--force") { Description = "Replace the file if it exists." };
    private readonly StationFlags _station;
    private readonly WeatherFlags _weather;

    private InitCommand()
    {
        _command.Add(_out);
        _command.Add(_force);
        _station = new StationFlags(_command).Add("--name", "name", "TEXT", "Your words for the station.").AddArray()
            .AddClearSky();
        _weather = new WeatherFlags(_command, "A typical year, or a year or more of recordings.");
        _command.SetAction(Run);
    }

    public static Command Create() => new InitCommand()._command;

    /// <summary>
    /// The example with a key's line switched on, and its comment kept. A key that it has no line for, such as a Modbus
    /// device's, goes at its end.
    /// </summary>
    private static string Fill(string example, Setting setting)
    {
        string entry = StationFile.Line(setting.Key, setting.Value);
        Regex place = new($"^(#?{setting.Key} =[^#\n]*)(#.*)$", RegexOptions.Multiline);
        return place.IsMatch(example)
            ? place.Replace(example, line => $"{entry.PadRight(line.Groups[1].Length - 1)} {line.Groups[2]}")
            : $"{example}{entry}\n";
    }

    private List<Setting> FromWeather(ParseResult args, RecordingSet recording)
    {
        (string path, TextWriter warnings) = (_weather.Name(args), args.InvocationConfiguration.Error);
        Site site = recording.IsWeatherFile ? recording.Site! : _weather.Station(args, _station, recording).Site;
        MonthlyMeans measured = new MonthlyMeans(site)
            .Read(recording.IsWeatherFile ? WeatherFile.Read(recording, warnings).Hours : recording.Read(site));
        args.Warn(ForecastWarnings.OfData(measured));
        Climate climate = measured.Climate;
        List<Setting> settings = [.. StationFlags.FromHeader(recording.Site, path)
            .Select(key => new Setting(key.Key, key.Value.TrimEnd('0').TrimEnd('.'), key.Origin))];

        // A month without sun has no diffuse fraction, and any value serves it.
        double[] diffuse = [.. climate.DiffuseFraction.Zip(climate.GhiKwh, (fraction, ghi) => ghi == 0 ? 1 : fraction)];
        foreach ((string key, double[] means, string form) in new[]
        {
            ("monthly_ghi", climate.GhiKwh, "0.000"),
            ("monthly_diffuse_fraction", diffuse, "0.000"),
            ("monthly_temp_air", climate.TempAir, "0.0"),
        })
        {
            if (means.Contains(Maths.Missing))
            {
                warnings.WriteLine($"warning: {path} does not give {key} for every month, so it is left unset");
                continue;
            }

            settings.Add(new Setting(key, string.Join(' ', means.Select(mean => mean.ToString(form, null))), path));
        }

        return settings;
    }

    private void Run(ParseResult args)
    {
        string path = args.GetRequiredValue(_out);
        if (File.Exists(path) && !args.GetValue(_force))
        {
            throw new InputException($"{path} exists: give another --out, or --force to replace it");
        }

        RecordingSet? recording = _weather.Open(args);
        List<Setting> settings = _station.Merge(args, recording is null ? [] : FromWeather(args, recording));
        StationSettings station = StationFlags.Check(settings);
        string text = settings.Where(setting => setting.Value != "").Aggregate(Embedded.Text(FileName), Fill);
        if (Encoding.UTF8.GetByteCount(text) > StationFile.MaxBytes)
        {
            throw new InputException(
                $"the settings are too long: a station file holds at most {StationFile.MaxBytes} bytes");
        }

        StagedFile.Write(path, text);
        string[] unset =
        [
            .. station.HasSite ? [] : new[] { "latitude and longitude" },
            .. station.Sensors.Any(sensor => sensor.Fitted && sensor.Role.IsIrradiance)
                ? []
                : new[] { "each radiometer's sensitivity" },
        ];
        string next = unset.Length > 0 ? $" Before it goes on a board, set {string.Join(", and ", unset)}." : "";
        recording?.Account.Write(args.InvocationConfiguration.Output);
        args.InvocationConfiguration.Output.WriteLine($"Wrote {path}.{next}");
    }
}

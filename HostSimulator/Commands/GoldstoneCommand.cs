using System.CommandLine;
using Heliolog.Host.Goldstone;
using Heliolog.Host.Input;
using Heliolog.Numerics;
using Heliolog.Settings;

namespace Heliolog.Host.Commands;

/// <summary>heliolog generate goldstone: a clear sky with random dropouts, minute by minute.</summary>
internal sealed class GoldstoneCommand
{
    private readonly Command _command = Help.Command(
        "goldstone",
        "Minutes of clear sky with random dropouts, by JPL's Goldstone Solar Model.",
        "generate goldstone --lat 35.4 --lon -116.9 --start 2026-06-01 --end 2026-06-08 --out week.csv");

    private readonly Option<string> _parameters = new("--parameters")
    {
        Description = "A file that 'heliolog fit' wrote; default: Goldstone's.",
        HelpName = "FILE",
    };

    private readonly Option<string> _weather = new("--weather")
    {
        Description = "A TMY2, TMY3 or EPW file, for the site and its hourly cloud cover and temperature.",
        HelpName = "FILE",
    };

    private readonly Option<string> _cover = new("--cloud-cover")
    {
        Description = "A constant cloud cover, 0 to 1.",
        HelpName = "SHARE",
    };

    private readonly Option<string> _form = new("--form")
    {
        Description = "refined (default) or paper.",
        HelpName = "FORM",
    };

    private readonly Option<int> _seed = GenerateCommand.Seed();
    private readonly OutFlag _out;
    private readonly RangeFlags _range;
    private readonly StationFlags _station;

    private GoldstoneCommand()
    {
        _range = new RangeFlags(_command);
        foreach (Option option in new Option[] { _parameters, _weather, _cover, _form, _seed })
        {
            _command.Add(option);
        }

        _out = new OutFlag(_command, "Write the rows here, and print daily totals instead.");
        _station = new StationFlags(_command).AddClearSky();
        _command.SetAction(Run);
    }

    public static Command Create() => new GoldstoneCommand()._command;

    private void Run(ParseResult args)
    {
        (WeatherYear? year, StationSettings station) =
            args.GetValue(_weather) is { } file
                ? _station.ReadWithWeather(args, file)
                : (null, _station.Read(args, []));
        if (!station.HasSite)
        {
            throw new InputException("the site is unknown: give --lat and --lon, --config or --weather");
        }

        (long start, long end, int intervalMin) = _range.Read(args, station.Site);
        if (Calendar.Date(Calendar.DayOf(start + 60)) / 10000 < Limits.FirstYear
            || Calendar.Date(Calendar.DayOf(end)) / 10000 > Limits.LastYear)
        {
            throw new InputException($"a recording must lie in the years {Limits.FirstYear} to {Limits.LastYear}");
        }

        GoldstoneModel model = new(station.Site, station.ClearSky, ReadParameters(args), args.GetValue(_seed))
        {
            Weather = year is null ? null : Hourly(args, year),
        };
        TextWriter output = args.InvocationConfiguration.Output;
        using StringWriter totals = new();
        _out.Write(args, output, rows => GoldstoneOutput.Write(model, start, end, intervalMin, rows, totals));
        output.Write(_out.Path(args) is null ? "" : totals);
    }

    private HourlyWeather Hourly(ParseResult args, WeatherYear year)
    {
        if (args.GetValue(_cover) is not null)
        {
            return new HourlyWeather(year with { CloudCover = Array.ConvertAll(year.CloudCover, _ => double.NaN) });
        }

        int unknown = year.CloudCover.Count(double.IsNaN);
        if (unknown == year.CloudCover.Length)
        {
            throw new InputException($"{args.GetValue(_weather)} gives no cloud cover: add --cloud-cover");
        }

        if (unknown > 0)
        {
            args.Warn($"{unknown} hours have no cloud cover, and take the model's constant one");
        }

        return new HourlyWeather(year);
    }

    private GoldstoneParameters ReadParameters(ParseResult args)
    {
        IEnumerable<Setting> file = args.GetValue(_parameters) is { } path
            ? SmallFile.ReadSettings(path, "parameter")
            : [];
        (Option<string> Flag, string Key)[] keyed = [(_cover, "cloud_cover"), (_form, "form")];
        IEnumerable<Setting> flags = keyed
            .Where(pair => args.GetValue(pair.Flag) is not null)
            .Select(pair => new Setting(pair.Key, args.GetRequiredValue(pair.Flag), pair.Flag.Name));
        return ParameterFile.Read(file.Concat(flags));
    }
}

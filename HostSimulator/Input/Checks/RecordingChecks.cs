using Heliolog.Host.Input.Columns;
using Heliolog.Host.Input.Formats;
using Heliolog.Sun;

namespace Heliolog.Host.Input.Checks;

/// <summary>All the checks that a recording's values are what they were taken for.</summary>
internal sealed class RecordingChecks
{
    private readonly Site _site;
    private readonly ReadOptions _options;
    private readonly NoonCheck _noon;
    private readonly SunCheck _sun;
    private readonly ClosureCheck _closure;
    private readonly List<ColumnCheck> _columns = [];

    /// <summary>Begins the checks.</summary>
    /// <param name="site">The site.</param>
    /// <param name="options">The flags that were given.</param>
    /// <param name="first">The file that begins the recording.</param>
    /// <param name="zoneInFile">Whether the files give their time zone.</param>
    public RecordingChecks(Site site, ReadOptions options, Layout first, bool zoneInFile)
    {
        (_site, _options) = (site, options);
        ClockAdvice clock = new(site, options, first.Stamps, zoneInFile);
        _noon = new NoonCheck(site, clock);
        _sun = new SunCheck(site, options, clock, _noon, first);
        _closure = new ClosureCheck(site, clock);
    }

    /// <summary>The check of a file's column, which it shares with the same column of other files.</summary>
    public ColumnCheck Columns(Layout layout, Channel channel)
    {
        ColumnCheck? check = _columns.Find(other =>
            other.Channel.Role == channel.Role && other.Channel.Name == channel.Name
            && other.Channel.Unit == channel.Unit);
        if (check is null)
        {
            check = new ColumnCheck(layout, channel, _site);
            _columns.Add(check);
        }

        return check;
    }

    public void Add(in Reading reading)
    {
        _noon.Add(reading);
        _sun.Add(reading);
        _closure.Add(reading);
    }

    /// <summary>Gives the warnings. A gross misfit throws, but for --ignore-sun.</summary>
    public void Finish(Action<string> warn)
    {
        // With a wrong unit, the other checks would only blame the clock or the tracker.
        if (UnitsFit(warn))
        {
            string? sun = _sun.Finish(), closure = _sun.IsGross ? null : _closure.Finish();
            foreach (string? finding in new[] { sun, closure ?? (sun is null ? _noon.Finish() : null) })
            {
                if (finding is not null)
                {
                    warn(finding);
                }
            }
        }

        _columns.ForEach(column => column.Finish(warn));
    }

    // Columns that were read alike have the wrong unit alike, unless the new one would make them absurd.
    private static string Flags(UnitCheck misfit, string name, List<UnitCheck> all)
    {
        Channel channel = misfit.Channel;
        Unit unit = Unit.Parse(name, channel.Role.Quantity)!;
        IEnumerable<UnitCheck> alike = all.Where(other => other == misfit
            || (other.Channel.Unit == channel.Unit && other.Channel.Origin == channel.Origin && other.Channel.Role.IsSky
                && other.High(unit) / misfit.High(unit) is > 0.02 and < 5));
        return string.Join(' ', alike.Select(check => $"--unit {check.Channel.Role.Key}={name}").Distinct());
    }

    private bool UnitsFit(Action<string> warn)
    {
        bool lightFits = true;
        List<UnitCheck> checks = _columns.ConvertAll(column => new UnitCheck(column, _site));
        foreach (UnitCheck check in checks)
        {
            if (check.Channel.Unit.IsLux)
            {
                warn($"{check.Channel.Role.Key} is estimated from illuminance, and may be off by a tenth or more");
            }

            if (check.Judge() is not { } misfit)
            {
                continue;
            }

            string cure = misfit.Units is [string best, .. string[] others]
                ? $"{best} would fit{(others.Length > 0 ? $", and less well {string.Join(" or ", others)}" : "")}: "
                    + $"try {Flags(check, best, checks)}"
                : $"no usual unit would fit, so check the column, or give --unit {check.Channel.Role.Key}=UNIT";
            if (misfit.IsGross && !_options.IgnoreSun)
            {
                throw new InputException($"{misfit.Finding}; {cure}. To go on regardless, pass --ignore-sun");
            }

            warn($"{misfit.Finding}; {cure}");
            lightFits &= !misfit.IsGross;
        }

        return lightFits;
    }
}

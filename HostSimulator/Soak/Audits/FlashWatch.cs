namespace Heliolog.Host.Soak.Audits;

/// <summary>
/// Follows which files of state the flash has taken whole, and so knows what a boot cannot be expected to bring back.
/// </summary>
internal sealed class FlashWatch
{
    // The firmware waits a minute for a flash that refuses its checkpoint, at one try a second or more.
    private const int PatienceS = 45;

    // It tries for its settings once a minute, and then takes a minute to make a record.
    private const int SettingsS = 180;

    // It tries each read three times.
    private const int Tries = 3;

    private readonly Mains _mains;
    private readonly Slot _flash;
    private readonly FlashChip _chip;
    private readonly Dictionary<string, bool> _whole = [];
    private long _unsavedSince = long.MaxValue;
    private long _faultedSince = long.MaxValue;
    private bool _saved;
    private bool _checkpointHarmed;
    private bool _hangsOnFile;
    private bool _booting;
    private long _bootedAt;
    private long _failuresBefore;
    private Lost _lost;

    public FlashWatch(Mains mains, Slot flash, FlashChip chip)
    {
        _mains = mains;
        _flash = flash;
        _chip = chip;
        flash.Changed += NoteChange;
        flash.Harming += NoteHarm;
        flash.Faulted += NoteFault;
    }

    [Flags]
    public enum Lost
    {
        Nothing = 0,
        Checkpoint = 1,
        Climate = 2,
        Settings = 4,
    }

    /// <summary>Since when rows may have found no checkpoint. A failed look-up ends a save before it writes.</summary>
    public long DoubtfulSince => Math.Min(UnsavedSince, _faultedSince);

    /// <summary>Whether the flash has been failing for so long that rows no longer wait for it.</summary>
    public bool Failed => _flash.Dead || _mains.Now - UnsavedSince >= PatienceS;

    /// <summary>Whether the flash holds the site, and has answered for so long that it must be in force.</summary>
    public bool OffersSettings => !_flash.Dead && _mains.Now - Math.Max(_flash.FailedAt, _bootedAt) > SettingsS
        && (HasSite("station.conf") || _whole.Any(file => file.Value && HasSite(file.Key)));

    private long UnsavedSince => Math.Min(_unsavedSince, _mains.Now);

    /// <summary>Call it each second that the station runs.</summary>
    public void Ran()
    {
        if (_flash.Dead)
        {
            _unsavedSince = UnsavedSince;
        }
    }

    public void Stopped() => _lost |= Failed ? Lost.Checkpoint | Lost.Climate : Lost.Nothing;

    /// <summary>Call it before a boot, which may write over what it could not read.</summary>
    public void Booting()
    {
        _booting = true;
        _bootedAt = _mains.Now;
        _failuresBefore = _flash.Failures;
        _hangsOnFile = !States("kept/station").Any();
        if (!_lost.HasFlag(Lost.Checkpoint))
        {
            _unsavedSince = long.MaxValue;
        }

        Weigh();
    }

    /// <summary>What the boot that has just ended may have lost.</summary>
    public Lost Booted()
    {
        long failures = _flash.Failures - _failuresBefore;
        if (_flash.Dead || failures >= Tries)
        {
            _lost |= Lost.Checkpoint | Lost.Climate | Lost.Settings;
        }

        if (_hangsOnFile && failures > 0)
        {
            _lost |= Lost.Settings;
        }

        // If the power has gone again, the next boot inherits the doubt.
        Lost lost = _lost;
        _lost = _mains.On ? Lost.Nothing : lost;
        _booting = false;
        return lost;
    }

    private void Weigh()
    {
        bool onlyCopyHarmed = _checkpointHarmed && !(_chip.DoublesCheckpoint && _saved);
        _lost |= onlyCopyHarmed || NoneWhole("state/") ? Lost.Checkpoint : Lost.Nothing;
        _lost |= NoneWhole("kept/learned") ? Lost.Climate : Lost.Nothing;
        _lost |= NoneWhole("kept/station") ? Lost.Settings : Lost.Nothing;
    }

    private bool HasSite(string path) =>
        path.Contains("station", StringComparison.Ordinal) && _flash.Disk!.Content(path).IndexOf("latitude"u8) >= 0;

    private bool NoneWhole(string name) => States(name).Any() && !States(name).Contains(true);

    private IEnumerable<bool> States(string name) =>
        _whole.Where(file => file.Key.StartsWith(name, StringComparison.Ordinal)).Select(file => file.Value);

    private void NoteChange(string path, bool whole)
    {
        bool checkpoint = path.StartsWith("state/", StringComparison.Ordinal);
        if (checkpoint || path.StartsWith("kept/", StringComparison.Ordinal))
        {
            _whole[path] = whole;
        }

        if (checkpoint)
        {
            _unsavedSince = whole ? long.MaxValue : UnsavedSince;
        }

        if (checkpoint && whole)
        {
            _saved = true;
            _faultedSince = long.MaxValue;
            _checkpointHarmed = false;
        }
    }

    private void NoteFault(string path)
    {
        if (path.StartsWith("state", StringComparison.Ordinal))
        {
            _faultedSince = Math.Min(_faultedSince, _mains.Now);
        }
    }

    private void NoteHarm(string path, bool emptied)
    {
        if (_whole.ContainsKey(path))
        {
            _whole[path] = false;
        }

        _checkpointHarmed |= path.StartsWith("state/", StringComparison.Ordinal);
        if (_booting)
        {
            Weigh();
        }
    }
}

using System;
using Heliolog.Ports;
using Heliolog.Settings;
using Heliolog.Text;

namespace Heliolog.Archive;

/// <summary>
/// The settings in force, kept safely in flash. At boot a station.conf in flash or on the card replaces them, but only
/// if it has changed since it was last taken and is free of faults. What a boot cannot read is tried again.
/// </summary>
internal sealed class StationStore(IVolume flash, IVolume card)
{
    public const string FileName = "station.conf";

    // The saved lines follow the checksums of the files last taken from the flash and from the card.
    private const int MarkBytes = 4;
    private const int Imports = 2;
    private const int RetryMs = 60000;

    private readonly SlotFile _file = new(flash, "kept/station");
    private readonly byte[] _marks = new byte[Imports * MarkBytes];
    private readonly bool[] _seen = new bool[Imports];
    private SettingsDraft? _current;
    private SettingsDraft? _loading;
    private StationImport? _import;
    private int _imported;
    private bool _savedUnreadable;
    private long _retryAtMs;
    private bool _cardMounted;
    private string _fileProblem = string.Empty;

    public StationSettings Settings => Current.Settings!;

    /// <summary>The key = value lines in force; empty on a new board.</summary>
    public string Text
    {
        get
        {
            string text = string.Empty;
            foreach (Setting setting in Current.InForce)
            {
                text += StationFile.Line(setting.Key, setting.Value) + "\n";
            }

            return text;
        }
    }

    /// <summary>
    /// What is wrong with a station file or the saved settings, in words that are safe to show; or empty.
    /// </summary>
    public string Problem => _fileProblem.Length > 0 ? _fileProblem : SavedProblem();

    private SettingsDraft Current => _current ?? throw new InvalidOperationException("the settings are not loaded");

    /// <summary>Does every <see cref="LoadStep"/> at once.</summary>
    public void Load()
    {
        while (LoadStep())
        {
        }
    }

    /// <summary>One slice of a boot. False once the settings are loaded; use no other member until then.</summary>
    public bool LoadStep()
    {
        if (_loading != null)
        {
            FinishLoading(_loading);
        }
        else if (_current == null)
        {
            ReadSaved();
        }
        else if (_imported < Imports)
        {
            Import();
        }
        else
        {
            return false;
        }

        return true;
    }

    /// <summary>
    /// One slice of loading again, once a minute, while the saved settings cannot be read or no key is set. False if
    /// there is nothing to do for now.
    /// </summary>
    public bool RetryStep(long uptimeMs, bool cardMounted)
    {
        _cardMounted = cardMounted;
        if (_imported < Imports)
        {
            return LoadStep();
        }

        if (uptimeMs < _retryAtMs)
        {
            return false;
        }

        bool wanted = _savedUnreadable || Current.All.Count == 0;
        _retryAtMs = wanted ? uptimeMs + RetryMs : long.MaxValue;
        _imported = wanted ? 0 : Imports;
        if (_savedUnreadable)
        {
            ReadSaved();
        }

        return wanted;
    }

    /// <summary>A copy of the settings, in which to change keys.</summary>
    public SettingsDraft Edit() => Current.Edit();

    /// <summary>
    /// Saves a finished draft, and puts it in force. False if the flash failed, which changes nothing.
    /// </summary>
    public bool Save(SettingsDraft draft)
    {
        if (!Write(draft))
        {
            // The failed write may still have left the new text whole.
            if (!_savedUnreadable)
            {
                Write(Current);
            }

            return false;
        }

        // It ends any retry, which would else replace what was just set.
        _current = draft;
        _loading = null;
        _import = null;
        _imported = Imports;
        _savedUnreadable = false;
        _fileProblem = string.Empty;
        return true;
    }

    private string SavedProblem()
    {
        if (_savedUnreadable)
        {
            return "the saved settings cannot be read";
        }

        string keys = string.Empty;
        foreach (Setting setting in Current.SetAside)
        {
            keys += (keys.Length == 0 ? "; kept, but not in force: " : ", ") + setting.Key;
        }

        return Current.Fault + keys;
    }

    private void ReadSaved()
    {
        bool mounted = flash.Mount() || flash.Mount();
        byte[]? saved = mounted ? _file.Load() : null;
        _savedUnreadable = !mounted || (saved == null && _file.Unreadable);
        if (_savedUnreadable && _current != null)
        {
            return;
        }

        Array.Clear(_seen, 0, Imports);
        Array.Clear(_marks, 0, _marks.Length);
        _fileProblem = string.Empty;
        if (saved != null && saved.Length >= _marks.Length)
        {
            Array.Copy(saved, _marks, _marks.Length);
            _loading = SettingsDraft.OfSaved(Bytes.Part(saved, _marks.Length, saved.Length - _marks.Length));
        }
        else if (_current == null)
        {
            _loading = SettingsDraft.OfSaved(new byte[0]);
        }
    }

    private void Import()
    {
        // Each read puts a file at risk, so one that was seen is left alone.
        if (_import == null && (_seen[_imported] || !Mount()))
        {
            _imported++;
            return;
        }

        uint mark = BitConverter.ToUInt32(_marks, _imported * MarkBytes);
        _import ??= _imported == 0
            ? new StationImport(flash, FileName + " in flash", mark)
            : new StationImport(card, FileName + " on the card", mark);
        if (_import.Step())
        {
            return;
        }

        if (_import.Bytes != null)
        {
            _loading = SettingsDraft.OfFile(_import.Bytes, _import.Length, _import.Name);
            return;
        }

        EndImport(_import.Problem);
    }

    // After the boot only the archive may mount the card, or it would miss a change of card.
    private bool Mount()
    {
        IVolume volume = _imported == 0 ? flash : card;
        return volume == card && _retryAtMs > 0 ? _cardMounted : volume.Mount() || volume.Mount();
    }

    private void FinishLoading(SettingsDraft draft)
    {
        try
        {
            if (draft.Step())
            {
                return;
            }
        }
        catch (SettingException fault)
        {
            EndImport(fault.SafeMessage);
            return;
        }

        if (_import == null)
        {
            _current = draft;
            _loading = null;
        }
        else
        {
            EndImport(Take(_import, draft));
        }
    }

    /// <summary>Puts an imported file in force, and gives any problem.</summary>
    private string Take(StationImport import, SettingsDraft draft)
    {
        if (draft.All.Count == 0)
        {
            return import.Name + " sets no key, and was not taken";
        }

        _current = draft;
        _fileProblem = string.Empty;
        Array.Copy(BitConverter.GetBytes(import.Mark), 0, _marks, _imported * MarkBytes, MarkBytes);

        // Without the saved marks an old file looks changed. It serves until they are read, and overwrites nothing.
        bool saved = !_savedUnreadable && Write(draft);
        return saved ? string.Empty : import.Name + " is in force, but the flash could not save it";
    }

    private void EndImport(string problem)
    {
        if (problem.Length > 0 || _fileProblem.StartsWith(_import!.Name))
        {
            _fileProblem = problem;
        }

        _seen[_imported] = _import == null || !_import.Failed;
        _loading = null;
        _import = null;
        _imported++;
    }

    private bool Write(SettingsDraft draft)
    {
        TextBuffer content = new(_marks.Length + draft.Saved.Length);
        content.Append(_marks, 0, _marks.Length).Append(draft.Saved.Bytes, 0, draft.Saved.Length);
        return _file.Save(content.Bytes, content.Length);
    }
}

using System.Collections;
using Heliolog.Archive;
using Heliolog.Events;
using Heliolog.Settings;
using Heliolog.State;
using Heliolog.Text;

namespace Heliolog.Runtime;

/// <summary>
/// Logs each key that differs from what the events last said, whether the console, a station file or a new firmware's
/// default changed it. What they said is stored, so a power cut may repeat such an event but cannot lose it.
/// </summary>
internal sealed class SettingsHistory(EventLog events) : IStored
{
    // Begins the checksum that stands for a secret. No value holds a line break.
    private const string SecretMark = "\n";

    // An entry for each key that has a value.
    private readonly ArrayList _logged = new();
    private ArrayList _inForce = new();
    private int _next;
    private int _round;

    // With nothing stored there is no earlier value, and the station events say it all.
    private bool _silent = true;

    /// <summary>Whether there are keys left to compare.</summary>
    public bool Comparing { get; private set; }

    /// <summary>Whether a key has changed since the caller last cleared this and saved the state.</summary>
    public bool Unsaved { get; set; }

    public void BeginComparing(StationSettings settings)
    {
        _inForce = settings.InForce;
        _next = 0;
        _round++;
        Comparing = true;
    }

    /// <summary>Compares one key. The event, if there is one, must be durable before this state is saved.</summary>
    public void CompareNext()
    {
        Setting? setting = _next < _inForce.Count ? (Setting?)_inForce[_next++] : FindRetired();
        if (setting != null)
        {
            Compare(setting);
        }
        else
        {
            Comparing = false;
            _silent = false;
        }
    }

    public void Save(StateWriter state)
    {
        state.Write(_silent);
        foreach (Entry entry in _logged)
        {
            state.Write(entry.Key, 0, entry.Key.Length);
            state.Write(entry.Value, 0, entry.Value.Length);
        }
    }

    public void Load(StateReader state)
    {
        _silent = state.ReadBool();
        _logged.Clear();
        while (!state.Ended)
        {
            _logged.Add(new Entry(state.ReadBytes(), state.ReadBytes()));
        }
    }

    private static byte[] Utf8(string text)
    {
        TextBuffer utf8 = new TextBuffer(text.Length).Append(text);
        return Bytes.Part(utf8.Bytes, 0, utf8.Length);
    }

    private static string Text(byte[] utf8) => TextDecoder.Decode(utf8, 0, utf8.Length);

    private static string Masked(string secret)
    {
        byte[] utf8 = Utf8(secret);
        return SecretMark + Checksum.Crc32(utf8, 0, utf8.Length);
    }

    private void Compare(Setting setting)
    {
        byte[] key = Utf8(setting.Key);
        byte[] value = Utf8(setting.Secret && setting.Value.Length > 0 ? Masked(setting.Value) : setting.Value);
        Entry? logged = Find(key);
        byte[] before = logged == null ? new byte[0] : logged.Value;
        if (!Bytes.Same(value, before))
        {
            Replace(logged, new Entry(key, value) { Round = _round });
            if (!_silent)
            {
                StationEvents.Changed(events, setting, Text(before));
            }
        }
        else if (logged != null)
        {
            logged.Round = _round;
        }
    }

    // A key that is no longer read, such as those of an earlier kind of sensor, counts as emptied.
    private Setting? FindRetired()
    {
        foreach (Entry entry in _logged)
        {
            if (entry.Round != _round)
            {
                bool secret = Text(entry.Value).StartsWith(SecretMark);
                return new Setting(Text(entry.Key), string.Empty, Setting.DefaultOrigin, secret);
            }
        }

        return null;
    }

    private Entry? Find(byte[] key)
    {
        foreach (Entry entry in _logged)
        {
            if (Bytes.Same(entry.Key, key))
            {
                return entry;
            }
        }

        return null;
    }

    private void Replace(Entry? logged, Entry now)
    {
        Unsaved = true;
        if (logged != null)
        {
            _logged.Remove(logged);
        }

        if (now.Value.Length > 0)
        {
            _logged.Add(now);
        }
    }

    /// <summary>A key and its value in UTF-8. Encoding or decoding them all would be too long for one step.</summary>
    private sealed class Entry(byte[] key, byte[] value)
    {
        public byte[] Key { get; } = key;

        public byte[] Value { get; } = value;

        /// <summary>The last round of comparing that found its key in force.</summary>
        public int Round { get; set; }
    }
}

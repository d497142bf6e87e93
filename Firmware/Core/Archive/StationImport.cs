using Heliolog.Ports;
using Heliolog.Settings;

namespace Heliolog.Archive;

/// <summary>
/// Looks at boot for a station.conf that has changed, one read to a step. Taking a file replaces every key, so it
/// counts as changed only once two reads agree.
/// </summary>
internal sealed class StationImport(IVolume volume, string name, uint lastMark)
{
    private const int MaxReads = 5;

    private int _reads;
    private bool _read;

    /// <summary>What errors call the file.</summary>
    public string Name { get; } = name;

    /// <summary>The changed file, in its first <see cref="Length"/> bytes; else null.</summary>
    public byte[]? Bytes { get; private set; }

    public int Length { get; private set; }

    /// <summary>The checksum by which the file is known again.</summary>
    public uint Mark { get; private set; }

    /// <summary>Why a file that is there cannot be taken, or empty.</summary>
    public string Problem { get; private set; } = string.Empty;

    /// <summary>Whether it gave up, as the file could not be read.</summary>
    public bool Failed { get; private set; }

    /// <summary>False once the outcome is known. The volume must be mounted.</summary>
    public bool Step()
    {
        if (_reads == MaxReads)
        {
            Problem = Name + " cannot be read";
            Failed = true;
            return false;
        }

        // A failed call can look like an absent file, so that too must be seen twice.
        _reads++;
        long length = volume.Length(StationStore.FileName);
        if (length == 0)
        {
            return volume.Length(StationStore.FileName) != 0;
        }

        if (length > StationFile.MaxBytes)
        {
            Problem = Name + " is longer than " + StationFile.MaxBytes + " bytes";
            return false;
        }

        return length < 0 || Read((int)length);
    }

    private bool Read(int length)
    {
        // The checksum takes whole words of eight bytes.
        byte[] bytes = new byte[(length + 7) & ~7];
        if (volume.Read(StationStore.FileName, 0, bytes, length) != length)
        {
            return true;
        }

        uint mark = Checksum.Hash(bytes);
        if (mark == lastMark)
        {
            return false;
        }

        bool confirmed = _read && mark == Mark;
        _read = true;
        Mark = mark;
        if (confirmed)
        {
            Bytes = bytes;
            Length = length;
        }

        return !confirmed;
    }
}

using Heliolog.Esp32.Storage;
using Heliolog.Host.Simulation;
using Heliolog.Ports;

namespace Heliolog.Host.Soak;

/// <summary>
/// The medium under the platform's file driver, with all that goes wrong in it: cut, torn and failed writes, failed
/// calls, decay, and no disk.
/// </summary>
internal sealed class Slot(Mains mains, Random random, Disk disk, long sizeBytes = -1) : IVolume
{
    private const int OutageS = 60;

    private SimulatedDrive? _drive;
    private bool _mounted;
    private int _sparedCalls;
    private int _failingCalls;
    private long _outageAt;

    /// <summary>A change to a file has been tried. It is given the path, and whether that stored bytes whole.</summary>
    public event Action<string, bool>? Changed;

    /// <summary>A file is about to decay, or to be emptied by the driver. It is given the path, and which.</summary>
    public event Action<string, bool>? Harming;

    /// <summary>A call fails by a fault, and not for lack of room. It is given the path.</summary>
    public event Action<string>? Faulted;

    /// <summary>The firmware is about to delete a file.</summary>
    public event Action<string>? Deleting;

    /// <summary>Null while it is out. After a change every call fails until the next mount.</summary>
    public Disk? Disk
    {
        get;
        set
        {
            if (field != value)
            {
                field = value;
                _mounted = false;
                InsertedAt = mains.Now;
                Outages++;
            }
        }
    } = disk;

    /// <summary>Every call fails.</summary>
    public bool Dead { get; set; }

    /// <summary>Until this time, every change fails.</summary>
    public long RefusesUntil { get; set; }

    /// <summary>The chance that a change fails at any other time.</summary>
    public double WriteFaultChance { get; set; }

    /// <summary>The chance that any native call of the driver fails.</summary>
    public double CallFaultChance { get; set; }

    /// <summary>Whether the rest of a torn write is there as zeros.</summary>
    public bool TearsToZeros { get; set; }

    /// <summary>How many calls to a disk that was in have failed.</summary>
    public long Failures { get; private set; }

    /// <summary>How often the disk was changed, and in how many minutes it failed.</summary>
    public int Outages { get; private set; }

    public long InsertedAt { get; private set; }

    public long FailedAt { get; private set; }

    /// <summary>When a change last failed.</summary>
    public long RefusedAt { get; private set; }

    public long WrittenAt { get; private set; }

    /// <summary>The native memory that the driver has lost since the boot.</summary>
    public long LeakedBytes => _drive?.LeakedBytes ?? 0;

    /// <summary>Whether a listing has damaged the interpreter's memory, and the program runs on.</summary>
    public bool Overrun => _drive?.Overrun == true;

    public long SizeBytes => sizeBytes;

    public long FreeBytes => -1;

    /// <summary>For a boot: the board's own adapter, above a new driver, above this.</summary>
    public IVolume Attach(Action crash)
    {
        _mounted = false;
        _drive = new SimulatedDrive(this)
        {
            Fails = CallFails,
            Crashed = crash,
            Emptying = path => Harm(path, emptied: true),
        };
        return new Volume(_drive, sizeBytes);
    }

    /// <summary>Has some native calls in a row fail, after some more have worked.</summary>
    public void FailCalls(int spared, int count) => (_sparedCalls, _failingCalls) = (spared, count);

    /// <summary>Flips one bit of a file that is not empty.</summary>
    public void Rot(string path)
    {
        Harm(path, emptied: false);
        Span<byte> file = Disk!.Content(path);
        file[random.Next(file.Length)] ^= (byte)(1 << random.Next(8));
    }

    public bool Mount()
    {
        _mounted = mains.On && Disk is not null;
        return _mounted;
    }

    public string[]? ListFiles(string folder) => Alive() ? Disk!.List(folder, folders: false) : null;

    public string[]? ListFolders(string folder) => Alive() ? Disk!.List(folder, folders: true) : null;

    public long Length(string path) => Alive() ? Disk!.Content(path).Length : -1;

    public int Read(string path, long offset, byte[] buffer, int count)
    {
        if (!Alive())
        {
            return -1;
        }

        Span<byte> file = Disk!.Content(path);
        Span<byte> rest = file[(int)Math.Min(offset, file.Length)..];
        count = Math.Min(count, rest.Length);
        rest[..count].CopyTo(buffer);
        return count;
    }

    public bool WriteAt(string path, long offset, byte[] data, int count)
    {
        if (!Alive() || Disk!.Content(path).Length < offset)
        {
            return false;
        }

        int? cut = mains.Fuse?.Invoke(path, count);
        if (cut is null && !Refuses(path))
        {
            return Report(path, Disk.Overwrite(path, (int)offset, data.AsSpan(0, count)), count);
        }

        int written = cut ?? random.Next(count + 1);
        byte[] zeros = new byte[TearsToZeros ? count - written : 0];
        Disk.Overwrite(path, (int)offset, [.. data.AsSpan(0, written), .. zeros]);
        mains.On = cut is null;
        return Report(path, false, count);
    }

    public bool Write(string path, byte[] data, int count) =>
        Truncate(path, 0) && (count == 0 || WriteAt(path, 0, data, count));

    public bool Truncate(string path, long length) => Change(path, length);

    public bool Delete(string path) => Change(path, null);

    private void Harm(string path, bool emptied)
    {
        Harming?.Invoke(path, emptied);
        Disk!.Harmed.Add(path);
    }

    private bool CallFails(string call, string path)
    {
        if (!mains.On || Disk is null)
        {
            return false;
        }

        bool fails = CallFaultChance > 0 && random.NextDouble() < CallFaultChance;
        if (_failingCalls > 0 && --_sparedCalls < 0)
        {
            _failingCalls--;
            fails = true;
        }

        if (fails)
        {
            NoteFailure();
            Faulted?.Invoke(path);
            if (call is "fopen" or "fwrite" or "fclose" or "ftruncate")
            {
                RefusedAt = mains.Now;
                Changed?.Invoke(path, false);
            }
        }

        return fails;
    }

    private bool Alive()
    {
        if (Dead && mains.On)
        {
            NoteFailure();
        }

        return mains.On && _mounted && !Dead;
    }

    private bool Refuses(string path)
    {
        bool refuses = mains.Now < RefusesUntil || (WriteFaultChance > 0 && random.NextDouble() < WriteFaultChance);
        if (refuses)
        {
            Faulted?.Invoke(path);
        }

        return refuses;
    }

    private void NoteFailure()
    {
        Failures++;
        FailedAt = mains.Now;
        if (mains.Now >= _outageAt + OutageS)
        {
            _outageAt = mains.Now;
            Outages++;
        }
    }

    private bool Report(string path, bool worked, int count)
    {
        if (worked)
        {
            WrittenAt = mains.Now;
        }
        else if (mains.On)
        {
            RefusedAt = mains.Now;
            NoteFailure();
        }

        Changed?.Invoke(path, worked && count > 0);
        return worked;
    }

    // Cuts a file to a length, or with none deletes it. That is whole or absent, so to the fuse it is one byte.
    private bool Change(string path, long? length)
    {
        if (!Alive())
        {
            return false;
        }

        int? cut = mains.Fuse?.Invoke(path, 1);
        bool done = cut != 0 && !Refuses(path);
        if (done && length is null)
        {
            Deleting?.Invoke(path);
            done = Disk!.Delete(path);
        }
        else if (done)
        {
            done = Disk!.Put(path, (int)length!, []);
        }

        mains.On = cut is null;
        return Report(path, done && mains.On, 0);
    }
}

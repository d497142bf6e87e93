using Heliolog.Esp32.Storage;
using Heliolog.Ports;

namespace Heliolog.Host.Simulation;

/// <summary>
/// nanoFramework's file driver for the ESP32, faults and all, over a medium that tells the truth. Each method makes the
/// same native calls as the real one, and any of them can be made to fail. Put a <see cref="Volume"/> above it.
/// </summary>
internal sealed class SimulatedDrive(IVolume medium) : IDrive
{
    // What the heap takes for a block, besides the bytes asked for.
    private const int AllocationBytes = 12;

    private readonly HashSet<string> _madeFolders = [];

    private enum Entry
    {
        None,
        File,
        Folder,
    }

    /// <summary>Sees each native call, as its name and its path, and says whether it fails.</summary>
    public Func<string, string, bool>? Fails { get; set; }

    /// <summary>Told when a failed listing has crashed the interpreter, or has had the adapter restart it.</summary>
    public Action? Crashed { get; set; }

    /// <summary>Told the path of a file that is about to be emptied by being opened.</summary>
    public Action<string>? Emptying { get; set; }

    /// <summary>Whether a listing has written past its array, and the program runs on with damaged memory.</summary>
    public bool Overrun { get; private set; }

    /// <summary>The native memory that listings have lost.</summary>
    public long LeakedBytes { get; private set; }

    public IVolume Medium => medium;

    public bool Mount()
    {
        _madeFolders.Clear();
        return Works("mount", "") && medium.Mount();
    }

    public bool FileExists(string path) => Stat(path) == Entry.File;

    public bool FolderExists(string path) => Stat(path) == Entry.Folder;

    public long Length(string path)
    {
        Require(Stat(path) == Entry.File);
        long length = medium.Length(path);
        Require(length >= 0);
        return length;
    }

    // The driver counts the names in one pass and fills the array in another, and ignores every error in both.
    public string?[] List(string folder, bool folders)
    {
        Require(FolderExists(folder));
        List<string>? counted = Scan(folder, folders, leaks: false), found = Scan(folder, folders, leaks: true);
        bool usesFreedHandle = counted is not null && found is null;
        if (usesFreedHandle)
        {
            Restart();
        }

        string?[] names = new string?[counted?.Count ?? 0];
        Overrun |= found?.Count > names.Length;
        found?.CopyTo(0, names!, 0, Math.Min(found.Count, names.Length));
        return names;
    }

    public void Restart()
    {
        Overrun = false;
        Crashed?.Invoke();
        throw new IOException("the interpreter has stopped");
    }

    public Stream Open(string path, FileMode mode, FileAccess access)
    {
        // FileStream looks the file up, and then the driver does so again.
        Entry seen = Stat(path);
        Require(seen == Entry.File || (seen == Entry.None && mode != FileMode.Open));
        bool found = Stat(path) == Entry.File;
        Require(Works("fopen", path));
        if (!found)
        {
            long length = medium.Length(path);
            if (length > 0)
            {
                Emptying?.Invoke(path);
            }

            string folder = path[..Math.Max(0, path.LastIndexOf('/'))];
            Require((length > 0 || folder.Length == 0 || Find(folder) == Entry.Folder) && medium.Write(path, [], 0));
        }

        SimulatedFile file = new(this, path);
        if (mode == FileMode.Create && seen == Entry.File)
        {
            file.SetLength(0);
        }

        return file;
    }

    public void CreateFolder(string path)
    {
        Require(Works("mkdir", path) && medium.Length(path) >= 0);
        for (string folder = path; folder.Length > 0; folder = folder[..Math.Max(0, folder.LastIndexOf('/'))])
        {
            _madeFolders.Add(folder);
        }
    }

    public void DeleteFile(string path)
    {
        if (Stat(path) == Entry.File)
        {
            Require(Stat(path) == Entry.File && Works("unlink", path) && medium.Delete(path));
        }
    }

    public void DeleteFolder(string path)
    {
        Require(Stat(path) == Entry.Folder && Works("rmdir", path) && medium.Delete(path));
        _madeFolders.Remove(path);
    }

    public bool Works(string call, string path) => Fails?.Invoke(call, path) != true;

    public static void Require(bool worked)
    {
        if (!worked)
        {
            throw new IOException();
        }
    }

    private Entry Stat(string path) => Works("stat", path) ? Find(path) : Entry.None;

    private Entry Find(string path)
    {
        long length = medium.Length(path);
        if (length != 0)
        {
            return length > 0 ? Entry.File : Entry.None;
        }

        if (_madeFolders.Contains(path))
        {
            return Entry.Folder;
        }

        int slash = path.LastIndexOf('/');
        (string parent, string name) = (path[..Math.Max(0, slash)], path[(slash + 1)..]);
        if (medium.ListFolders(parent)?.Contains(name) == true)
        {
            _madeFolders.Add(path);
            return Entry.Folder;
        }

        return medium.ListFiles(parent)?.Contains(name) == true ? Entry.File : Entry.None;
    }

    private List<string>? Scan(string folder, bool folders, bool leaks)
    {
        if (!Works("opendir", folder) || medium.ListFiles(folder) is not { } files
            || medium.ListFolders(folder) is not { } inner)
        {
            return null;
        }

        List<string> names = [];
        foreach ((int index, string name) in inner.Concat(files).Index())
        {
            if (!Works("readdir", folder))
            {
                break;
            }

            // An entry that cannot be looked up passes for a file.
            bool isFolder = Works("stat", $"{folder}/{name}") && index < inner.Length;
            if (isFolder == folders)
            {
                names.Add(name);
            }
            else if (leaks)
            {
                LeakedBytes += name.Length + 1 + AllocationBytes;
            }
        }

        return names;
    }
}

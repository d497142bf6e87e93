using Heliolog.Schema;

namespace Heliolog.Archive;

/// <summary>
/// Where one table's files are. What the table's own folder holds is listed once for each mount and then remembered:
/// on the card its folders, and in flash, which has no such folders, its files and their copies.
/// </summary>
internal sealed class FileIndex(FileTree tree, Table table)
{
    // It stands for the table's own folder in flash, and sorts before every file.
    private const string OnlyFolder = "000000000_0000-00-00";

    // Each name ends with a slash. One string takes less than half the memory of many.
    private string _names = string.Empty;

    /// <summary>How many names are remembered.</summary>
    public int Count { get; private set; }

    public string[] Folders => tree.Daily ? _names.Split('/') : new[] { OnlyFolder };

    /// <summary>Every file below this seq has a date before <see cref="OldDate"/>, as a reader has found.</summary>
    public long OldEndSeq { get; set; }

    public string OldDate { get; set; } = string.Empty;

    /// <summary>False on failure.</summary>
    public bool Load()
    {
        string path = tree.FolderPath(table, string.Empty, false);
        string[]? names = tree.Daily ? tree.Volume.ListFolders(path) : tree.Volume.ListFiles(path);
        foreach (string name in names ?? new string[0])
        {
            _names += name + "/";
            Count++;
        }

        return names != null;
    }

    /// <summary>The names in one of <see cref="Folders"/>. Null on failure, after which the volume is probed.</summary>
    public string[]? Files(string folder)
    {
        string[]? names = tree.Daily ? tree.ListFiles(tree.FolderPath(table, folder, false)) : _names.Split('/');
        if (names == null)
        {
            tree.Probe();
        }

        return names;
    }

    public FilePair Pair(string folder, string name)
    {
        FilePair pair = new(tree, table, tree.Daily ? folder : string.Empty, name);
        return tree.Suspects.Find(pair.Path) ?? pair;
    }

    /// <summary>The pair of a file that takes no more rows.</summary>
    public FilePair ClosedPair(string folder, string name)
    {
        FilePair pair = Pair(folder, name);
        pair.KeepsCopy = tree.Daily || Has(CopyName(name));
        return pair;
    }

    /// <summary>In flash, the oldest file after a seq that has this suffix; or null.</summary>
    public string? FirstName(string suffix, long afterSeq) => FileNames.After(_names.Split('/'), suffix, afterSeq);

    public bool Has(string name) => IndexOf(name) >= 0;

    public void Add(FilePair pair)
    {
        AddName(tree.Daily ? pair.Folder : pair.Name);
        if (!tree.Daily)
        {
            AddName(CopyName(pair.Name));
        }
    }

    /// <summary>Forgets a file of the flash, with its copy.</summary>
    public void Remove(FilePair pair)
    {
        RemoveName(pair.Name);
        RemoveCopy(pair);
    }

    public void RemoveCopy(FilePair pair) => RemoveName(CopyName(pair.Name));

    /// <summary>Deletes a folder of the card, and that of its copies, if they are empty.</summary>
    public void DeleteFolder(string folder)
    {
        tree.Volume.Delete(tree.FolderPath(table, folder, true));
        if (tree.Volume.Delete(tree.FolderPath(table, folder, false)))
        {
            RemoveName(folder);
        }
    }

    private static string CopyName(string name) => FileNames.Stem(name) + FileNames.Copy;

    private int IndexOf(string name) => ("/" + _names).IndexOf("/" + name + "/");

    private void RemoveName(string name)
    {
        int at = IndexOf(name);
        if (at >= 0)
        {
            _names = _names.Substring(0, at) + _names.Substring(at + name.Length + 1);
            Count--;
        }
    }

    private void AddName(string name)
    {
        if (!Has(name))
        {
            _names += name + "/";
            Count++;
        }
    }
}

using System.Runtime.InteropServices;

namespace Heliolog.Host.Soak;

/// <summary>What a card or the flash holds. Space is taken in whole blocks, as in FAT and littlefs.</summary>
/// <param name="blocks">The room for files and folders.</param>
/// <param name="inlineBytes">A file up to this size takes no block.</param>
/// <param name="folderBlocks">What a folder takes.</param>
internal sealed class Disk(int blocks, int inlineBytes, int folderBlocks)
{
    public const int BlockBytes = 4096;

    public const int FlashInlineBytes = 512;

    private readonly Dictionary<string, List<byte>> _files = [];

    // The paths of what each folder holds.
    private readonly Dictionary<string, List<string>> _folders = new() { [string.Empty] = [] };

    /// <summary>The room that it has when no other files fill it.</summary>
    public int AllBlocks { get; } = blocks;

    public int Blocks { get; set; } = blocks;

    public int UsedBlocks { get; private set; }

    public IReadOnlyDictionary<string, List<byte>> Files => _files;

    /// <summary>The files that have decayed, or that the driver has emptied.</summary>
    public HashSet<string> Harmed { get; } = [];

    public static Disk Flash(FlashChip chip) => new(chip.Blocks, FlashInlineBytes, 2);

    public static Disk Card() => new(int.MaxValue / BlockBytes, 0, 0);

    /// <summary>A file's bytes; none if it is absent.</summary>
    public Span<byte> Content(string path) => CollectionsMarshal.AsSpan(_files.GetValueOrDefault(path));

    public string[] List(string folder, bool folders) =>
        [.. (_folders.GetValueOrDefault(folder) ?? [])
            .Where(path => _folders.ContainsKey(path) == folders)
            .Select(path => path[(path.LastIndexOf('/') + 1)..])];

    /// <summary>Keeps the first bytes of a file and adds others. False if they did not all fit.</summary>
    public bool Put(string path, int keptBytes, ReadOnlySpan<byte> data)
    {
        if (!_files.TryGetValue(path, out List<byte>? file))
        {
            if (!Enter(path))
            {
                return false;
            }

            file = [];
            _files[path] = file;
        }

        // littlefs needs a spare block even to change a file, where FAT fills the block that it has.
        int free = Math.Max(0, Blocks - UsedBlocks);
        int had = BlocksOf(file.Count);
        int room = Math.Max(inlineBytes, inlineBytes > 0 && free == 0 ? 0 : (had + free) * BlockBytes) - keptBytes;
        int count = Math.Clamp(room, 0, data.Length);
        CollectionsMarshal.SetCount(file, keptBytes);
        file.AddRange(data[..count]);
        UsedBlocks += BlocksOf(file.Count) - had;
        return count == data.Length;
    }

    /// <summary>Writes over a file from a place in it, and on past its end. False if not all fitted.</summary>
    public bool Overwrite(string path, int offset, ReadOnlySpan<byte> data)
    {
        Span<byte> file = Content(path);
        int inside = Math.Min(data.Length, file.Length - offset);
        data[..inside].CopyTo(file[offset..]);
        return Put(path, file.Length, data[inside..]);
    }

    /// <summary>Removes a file or an empty folder. True if it is now absent.</summary>
    public bool Delete(string path)
    {
        if (_folders.GetValueOrDefault(path)?.Count > 0)
        {
            return false;
        }

        UsedBlocks -= _folders.Remove(path) ? folderBlocks : BlocksOf(Content(path).Length);
        _files.Remove(path);
        _folders.GetValueOrDefault(Parent(path))?.Remove(path);
        return true;
    }

    private static string Parent(string path) => path[..Math.Max(0, path.LastIndexOf('/'))];

    // Enters a path in its folder, which it makes if there is room.
    private bool Enter(string path)
    {
        string folder = Parent(path);
        if (!_folders.TryGetValue(folder, out var entries))
        {
            if ((folderBlocks > 0 && UsedBlocks + folderBlocks > Blocks) || !Enter(folder))
            {
                return false;
            }

            entries = [];
            _folders[folder] = entries;
            UsedBlocks += folderBlocks;
        }

        entries.Add(path);
        return true;
    }

    private int BlocksOf(int bytes) => bytes <= inlineBytes ? 0 : (bytes + BlockBytes - 1) / BlockBytes;
}

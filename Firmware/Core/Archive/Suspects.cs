using System.Collections;

namespace Heliolog.Archive;

/// <summary>A volume's pairs that a failed call may have harmed, oldest first, until they are sound again.</summary>
internal sealed class Suspects
{
    // Any more are repaired when they are next read.
    private const int MaxCount = 8;

    private readonly ArrayList _pairs = new();

    public int Count => _pairs.Count;

    /// <summary>The path of the one that was added last, or null.</summary>
    public string? LatestPath => _pairs.Count == 0 ? null : this[_pairs.Count - 1].Path;

    public FilePair this[int index] => (FilePair)_pairs[index]!;

    public FilePair? Find(string path)
    {
        for (int i = 0; i < _pairs.Count; i++)
        {
            if (this[i].Path == path)
            {
                return this[i];
            }
        }

        return null;
    }

    public void Add(FilePair pair)
    {
        if (_pairs.Count < MaxCount && Find(pair.Path) == null)
        {
            _pairs.Add(pair);
        }
    }

    public void Remove(string path)
    {
        FilePair? pair = Find(path);
        if (pair != null)
        {
            _pairs.Remove(pair);
        }
    }

    /// <summary>Forgets all that was known of their files.</summary>
    public void Reset(FileTree tree)
    {
        for (int i = 0; i < _pairs.Count; i++)
        {
            FilePair old = this[i];
            _pairs[i] = new FilePair(tree, old.Table, old.Folder, old.Name) { KeepsCopy = old.KeepsCopy };
        }
    }
}

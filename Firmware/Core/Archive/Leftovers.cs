using Heliolog.Schema;

namespace Heliolog.Archive;

/// <summary>
/// Files of the flash buffer that have been moved to a card, but that the flash would not delete. Left there, they
/// would take room, and a boot would take their rows for ones that still wait.
/// </summary>
internal sealed class Leftovers(FileTree flash)
{
    private const int RetryMs = 5000;

    // For each table, names that each end with a slash.
    private readonly string?[] _names = new string[Table.All.Length];
    private long _dueMs = long.MaxValue;

    public void Add(FilePair pair)
    {
        string names = _names[pair.Table.Index] ?? string.Empty;
        _names[pair.Table.Index] = names.IndexOf(pair.Name) < 0 ? names + pair.Name + "/" : names;
        _dueMs = flash.UptimeMs + RetryMs;
    }

    /// <summary>Tries to delete one. False if there is nothing to do for now.</summary>
    public bool Work()
    {
        if (flash.UptimeMs < _dueMs || !flash.Ready)
        {
            return false;
        }

        for (int i = 0; i < _names.Length; i++)
        {
            string? names = _names[i];
            if (names != null && names.Length > 0)
            {
                Delete(flash.Tables[i], names);
                return true;
            }
        }

        _dueMs = long.MaxValue;
        return false;
    }

    // A file that has been found again may have gained rows, and will be moved again.
    private void Delete(TableFiles files, string names)
    {
        string name = names.Substring(0, names.IndexOf('/'));
        if (files.Index.Has(name) || files.Index.Pair(string.Empty, name).Delete())
        {
            _names[files.Table.Index] = names.Substring(name.Length + 1);
        }
        else
        {
            _dueMs = flash.UptimeMs + RetryMs;
        }
    }
}

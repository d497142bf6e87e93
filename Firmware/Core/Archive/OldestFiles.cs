using Heliolog.Schema;

namespace Heliolog.Archive;

/// <summary>Chooses what is deleted for room. Each choice is null if there is nothing of its kind.</summary>
internal static class OldestFiles
{
    // Days and events go only once they have more than one part in this many of the flash buffer.
    private const int LastingShare = 8;

    /// <summary>Whether a table's rows are the last to go. They are few, and they explain the others.</summary>
    public static bool Lasts(Table table) => table == Table.Day || table == Table.Event;

    /// <summary>The file in flash whose copy goes next. One still written to, or in doubt, keeps it.</summary>
    public static FilePair? Copy(FileTree flash) => Copy(flash, lasting: false) ?? Copy(flash, lasting: true);

    /// <summary>The file with the earliest date, but never of days or events, nor a table's newest.</summary>
    public static FilePair? OnCard(FileTree card)
    {
        FilePair? oldest = null;
        foreach (TableFiles files in card.Tables)
        {
            FilePair? pair = Lasts(files.Table) ? null : files.Oldest();
            if (pair != null && (oldest == null || Date(pair).CompareTo(Date(oldest)) < 0))
            {
                oldest = pair;
            }
        }

        return oldest;
    }

    /// <summary>The file that ends earliest, but no table's newest.</summary>
    public static FilePair? InFlash(FlashBuffer buffer)
    {
        FilePair? oldest = null;
        string oldestEnd = string.Empty;
        TableFiles? largestLasting = null;
        int lastingFiles = 0;
        foreach (TableFiles files in buffer.Files.Tables)
        {
            FilePair? pair = files.Oldest();
            if (Lasts(files.Table))
            {
                lastingFiles += files.Index.Count;
                if (pair != null && (largestLasting == null || files.Index.Count > largestLasting.Index.Count))
                {
                    largestLasting = files;
                }
            }
            else if (pair != null)
            {
                // A file can span many dates, and ends about where the next begins.
                string end = FileNames.Date(files.Index.FirstName(FileNames.File, pair.FirstSeq) ?? pair.Name);
                if (oldest == null || end.CompareTo(oldestEnd) < 0)
                {
                    oldest = pair;
                    oldestEnd = end;
                }
            }
        }

        bool lastingGo = oldest == null || lastingFiles > buffer.MaxFiles / LastingShare;
        return lastingGo && largestLasting != null ? largestLasting.Oldest() : oldest;
    }

    /// <summary>For a flash with room for little else: the largest newest file, but not of days or events.</summary>
    public static FilePair? LargestNewest(FileTree flash)
    {
        FilePair? largest = null;
        foreach (TableFiles files in flash.Tables)
        {
            FilePair? pair = Lasts(files.Table) ? null : files.Newest;
            if (pair != null && (largest == null || pair.Length > largest.Length))
            {
                largest = pair;
            }
        }

        return largest;
    }

    private static string Date(FilePair pair) => FileNames.Date(pair.Name);

    private static FilePair? Copy(FileTree flash, bool lasting)
    {
        foreach (TableFiles files in flash.Tables)
        {
            string? name = Lasts(files.Table) == lasting ? files.Index.FirstName(FileNames.Copy, 0) : null;
            FilePair? pair =
                name == null ? null : files.Index.Pair(string.Empty, FileNames.Stem(name) + FileNames.File);
            if (pair != null && pair.Name != files.Newest?.Name && flash.Suspects.Find(pair.Path) == null)
            {
                return pair;
            }
        }

        return null;
    }
}

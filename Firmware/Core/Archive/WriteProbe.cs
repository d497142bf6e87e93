using Heliolog.Ports;
using Heliolog.Text;

namespace Heliolog.Archive;

/// <summary>Finds out whether a volume has kept a write, and why it has refused one.</summary>
internal static class WriteProbe
{
    private const int BlockBytes = 4096;

    // More than an append or a checkpoint needs.
    private const int RoomBlocks = 3;
    private const int MaxFailures = 6;

    /// <summary>Whether it takes one byte, as it does if the fault is in one file, or a flash is only full.</summary>
    public static bool TakesSmallFile(FileTree tree) => Takes(tree, new byte[1], 1);

    /// <summary>Whether it has room, so that deleting files would be of no use.</summary>
    public static bool HasRoom(FileTree tree) => Takes(tree, new byte[BlockBytes], RoomBlocks);

    /// <summary>
    /// A worn or counterfeit card may accept an append and not store it. Each opening puts the file at risk, so only
    /// one that begins a block, or follows a refusal, is read back. Of the others, the length must show.
    /// </summary>
    public static bool SeemsStored(FileTree tree, string path, long offset, TextBuffer lines)
    {
        long end = offset + lines.Length;
        bool beginsBlock = offset == 0 || (offset - 1) / BlockBytes != (end - 1) / BlockBytes;
        if (!beginsBlock && tree.Refusals == 0)
        {
            // A look-up that fails says nothing either way.
            long length = tree.Volume.Length(path);
            return length < 0 || length >= end;
        }

        byte[] stored = new byte[lines.Length];
        if (tree.Volume.Read(path, offset, stored, stored.Length) < 0)
        {
            // The failure may have emptied the file.
            return tree.Volume.Length(path) >= end;
        }

        return Bytes.Same(stored, Bytes.Part(lines.Bytes, 0, lines.Length));
    }

    // Writes a file, and deletes it again.
    private static bool Takes(FileTree tree, byte[] piece, int pieces)
    {
        IVolume volume = tree.Volume;
        string path = tree.Root + "/probe";
        int written = 0;
        int failures = 0;
        while (written < pieces && failures < MaxFailures)
        {
            if (volume.WriteAt(path, written * piece.Length, piece, piece.Length))
            {
                written++;
            }
            else
            {
                // A failure may have emptied the file.
                failures++;
                written = 0;
            }
        }

        _ = volume.Delete(path) || volume.Delete(path);
        return written == pieces;
    }
}

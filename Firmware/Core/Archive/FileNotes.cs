using Heliolog.Schema;
using Heliolog.State;

namespace Heliolog.Archive;

/// <summary>
/// The checkpoint's section for what is known of the files: which card is in use, the counts of damage and of losses
/// not yet told, and the card's files whose repair a power cut must not end.
/// </summary>
internal sealed class FileNotes(Card card, LossLog losses) : IStored
{
    public void Save(StateWriter state)
    {
        state.Write(card.Number);
        state.Write(card.Files.Damage.Count);
        state.Write(losses.Count - losses.Told);
        for (int i = 0; i < card.Files.Suspects.Count; i++)
        {
            FilePair pair = card.Files.Suspects[i];
            state.Write(pair.Table.Name);
            state.Write(pair.Folder);
            state.Write(pair.Name);
        }
    }

    public void Load(StateReader state)
    {
        card.Number = state.ReadInt(0);
        card.Files.Damage.Count = state.ReadLong();
        losses.Told = losses.Count - state.ReadLong();
        while (!state.Ended)
        {
            LoadSuspect(state);
        }
    }

    private void LoadSuspect(StateReader state)
    {
        Table? table = SavedRows.TableNamed(state.ReadText());
        string folder = state.ReadText();
        string? name = FileNames.After(new[] { state.ReadText() }, FileNames.File, 0);
        if (table != null && name != null)
        {
            card.Files.Suspect(new FilePair(card.Files, table, folder, name));
        }
    }
}

using Heliolog.Events;
using Heliolog.Ports;

namespace Heliolog.Archive;

/// <summary>
/// Keeps a failing card from looping the boot. Listing its folders can restart the board, so while such work lasts, a
/// file in flash counts the boots in a row that have ended in it. After a few, that work must wait.
/// </summary>
/// <param name="flash">Where the count is kept.</param>
/// <param name="name">Ends the name of its file.</param>
/// <param name="work">For the event: what the board did, and what now waits.</param>
internal sealed class CardGuard(IVolume flash, string name, string work)
{
    private const int MaxUnfinished = 3;
    private const int FirstRestMinutes = 5;
    private const int MaxDoublings = 8;

    // Restarts that are further apart than this are no loop.
    private const int ForgetAfterMs = 3600000;

    // The file's length is the count, so that no content can be wrong.
    private readonly string _path = "kept/restarts-" + name;
    private int _unfinished;
    private long _restUntilMs;
    private bool _counted;

    /// <summary>Whether the work must wait.</summary>
    public bool Resting { get; private set; }

    /// <summary>It deletes the file, so that switching off, as for another card, ends a rest.</summary>
    public void Restore(EventLog events)
    {
        long length = flash.Length(_path);
        if (length <= 0)
        {
            return;
        }

        Delete();
        _unfinished = (int)(length < MaxUnfinished + MaxDoublings ? length : MaxUnfinished + MaxDoublings);
        Resting = _unfinished >= MaxUnfinished;
        if (Resting)
        {
            int minutes = FirstRestMinutes << (_unfinished - MaxUnfinished);
            _restUntilMs = minutes * 60000L;
            events.Note("card", "the board restarted again and again while it " + work + " left alone for " + minutes
                + " minutes; replace the card if this goes on");
        }
    }

    /// <summary>Ends the rest if that is due. True if it did.</summary>
    public bool Wake(long uptimeMs)
    {
        bool due = Resting && uptimeMs >= _restUntilMs;
        Resting &= !due;
        return due;
    }

    /// <summary>Call it before anything is listed.</summary>
    public void Begin(long uptimeMs)
    {
        if (!_counted)
        {
            _counted = true;
            int count = uptimeMs < _restUntilMs + ForgetAfterMs ? _unfinished + 1 : 1;
            flash.Write(_path, new byte[count], count);
        }
    }

    /// <summary>Call it when the work has ended without a restart.</summary>
    public void End()
    {
        if (_counted)
        {
            _counted = false;
            Delete();
        }
    }

    private void Delete() => _ = flash.Delete(_path) || flash.Delete(_path);
}

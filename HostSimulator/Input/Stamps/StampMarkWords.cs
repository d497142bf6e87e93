namespace Heliolog.Host.Input.Stamps;

internal static class StampMarkWords
{
    /// <summary>The mark as --stamp and the messages spell it.</summary>
    public static string Word(this StampMark mark) => mark.ToString().ToLowerInvariant();
}

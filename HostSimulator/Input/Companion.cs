namespace Heliolog.Host.Input;

/// <summary>
/// Files without GHI, such as a thermometer's, whose rows need not fall at the times of the others. Here they make
/// no readings of their own.
/// </summary>
/// <param name="files">Files with the same roles.</param>
internal sealed class Companion(FileMerge files) : IDisposable
{
    /// <summary>A reading, with what it lacks taken from the row that covers its middle.</summary>
    public Reading Complete(in Reading reading)
    {
        double middle = reading.Time - (reading.DurationS / 2.0);
        FileCursor? file = files.Earliest();
        while (file is not null && file.Current.Time < middle)
        {
            files.Advance(file);
            file = files.Earliest();
        }

        return file is not null && file.Current.Time - file.Current.DurationS <= middle
            ? reading.Or(file.Current)
            : reading;
    }

    public void Dispose() => files.Dispose();
}

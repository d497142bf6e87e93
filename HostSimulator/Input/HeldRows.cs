namespace Heliolog.Host.Input;

/// <summary>
/// Turns rows that store only changes into means of each minute. Two rows at successive whole hours enclose one of Home
/// Assistant's hourly statistics, which stays one row.
/// </summary>
/// <param name="changes">The rows of the file.</param>
/// <param name="channels">How many numbers a row has.</param>
/// <param name="hoursEnd">Whether the rows begin with such statistics, stamped at their end.</param>
/// <param name="leaveOut">Told of a row that is earlier than the one before it.</param>
internal sealed class HeldRows(RowWindow changes, int channels, bool hoursEnd, Action<Row> leaveOut)
{
    private const int MinuteS = 60, HourS = 3600;

    // A longer silence is a recorder that was off. Only a zero may last through a winter's night.
    private const int MaxHoldS = 3 * HourS, MaxDarkS = 20 * HourS;

    private readonly double[] _held = new double[channels];
    private readonly double[] _seconds = new double[channels];
    private long _at;
    private long _until;
    private int _line;
    private bool _isHour;
    private bool _inStatistics = hoursEnd;

    /// <summary>Fills a row, stamped at its end; false when none is left.</summary>
    public bool Read(Row row)
    {
        if (_at == _until && !TakeChange(long.MaxValue))
        {
            return false;
        }

        row.StepS = _isHour && _at % HourS == 0 ? HourS : MinuteS;
        row.Time = (_at / row.StepS * row.StepS) + row.StepS;
        row.Line = _line;
        Array.Clear(row.Numbers);
        Array.Clear(_seconds);
        while (_at < row.Time && (_at < _until || TakeChange(row.Time)))
        {
            long end = Math.Min(_until, row.Time);
            for (int i = 0; i < channels; i++)
            {
                if (!double.IsNaN(_held[i]))
                {
                    row.Numbers[i] += _held[i] * (end - _at);
                    _seconds[i] += end - _at;
                }
            }

            _at = end;
        }

        for (int i = 0; i < channels; i++)
        {
            row.Numbers[i] /= _seconds[i];
        }

        return true;
    }

    // Begins to hold the next row, if it is before a time.
    private bool TakeChange(long before)
    {
        while (changes.Count > 0 && changes[0].Time < _at)
        {
            leaveOut(changes[0]);
            changes.Advance();
        }

        if (changes.Count == 0 || changes[0].Time >= before)
        {
            return false;
        }

        // Each statistic is moved to its start, one row ahead, so that the gap before it is right.
        for (int i = _at == 0 ? 0 : 1; i < Math.Min(2, changes.Count) && _inStatistics; i++)
        {
            _inStatistics = changes[i].Time % HourS == 0;
            changes[i].Time -= _inStatistics ? HourS : 0;
        }

        Row change = changes[0];
        (_at, _line) = (change.Time, change.Line);
        change.Numbers.AsSpan(0, channels).CopyTo(_held);
        long gapS = changes.Count > 1 ? changes[1].Time - _at : long.MaxValue;
        bool holds = gapS >= 0 && gapS <= (_held[0] == 0 ? MaxDarkS : MaxHoldS);
        _isHour = _at % HourS == 0 && (gapS == HourS || (_isHour && !holds));
        _until = _at + (holds ? gapS : _isHour ? HourS : MinuteS - (_at % MinuteS));
        changes.Advance();
        return true;
    }
}

using System.Runtime.CompilerServices;
using Heliolog.Host.Input.Checks;
using Heliolog.Host.Input.Columns;
using Heliolog.Host.Input.Formats;
using Heliolog.Host.Input.Stamps;
using Heliolog.Numerics;

namespace Heliolog.Host.Input;

/// <summary>Moves through one file's readings, with times that rise. Rows that break the order are counted.</summary>
internal sealed class FileCursor : IDisposable
{
    // More than a day of minutes, so that a clock that is wrong for hours is still seen to come back.
    private const int WindowRows = 2048;
    private const int FarS = 180 * Calendar.SecondsPerDay;
    private const int MaxStrays = 5;
    private const double MaxGapShare = 0.2;
    private const int MaxRowsOfNewStep = 30, FewestRowsOfNewStep = 6;

    private readonly FaultTally _faults;
    private readonly RowReader _reader;
    private readonly ReversedRows? _reversed;
    private readonly RowWindow _rows;
    private readonly StampMark _mark;
    private readonly ColumnCheck[]? _checks;
    private readonly double[] _values = new double[FileRole.Capacity];
    private int _numbered;
    private long _last;
    private long _taken;
    private int _stepS;

    /// <summary>Opens a file.</summary>
    /// <param name="layout">The file.</param>
    /// <param name="options">What the user says of it.</param>
    /// <param name="faults">Counts the rows that are left out.</param>
    /// <param name="checks">Gives each column the check that is to see its values.</param>
    public FileCursor(
        Layout layout, ReadOptions options, FaultTally faults, Func<Layout, Channel, ColumnCheck>? checks = null)
    {
        (Layout, _faults, _mark) = (layout, faults, layout.Stamps.Mark);
        _checks = checks is null ? null : Array.ConvertAll(layout.Channels, channel => checks(layout, channel));
        for (int i = 0; i < _values.Length; i++)
        {
            _values[i] = double.NaN;
        }

        _reader = new RowReader(layout, options, faults);
        try
        {
            _rows = new RowWindow(_reader.Read, WindowRows);
            if (_rows.UsualStepS(_rows.Count) < 0)
            {
                _reversed = new ReversedRows();
                _reversed.Fill(_rows);
                _rows = new RowWindow(_reversed.Read, WindowRows);
            }

            if (_mark == StampMark.Change)
            {
                void LeaveOut(Row row) => faults.Add(RowFault.Disordered, layout.Path, row.Line);
                HeldRows held = new(_rows, layout.Channels.Length, layout.Stamps.HourMark == StampMark.End, LeaveOut);
                _rows = new RowWindow(held.Read, WindowRows);
            }

            _stepS = _rows.UsualStepS(_rows.Count) is var stepS and <= FarS ? stepS : 60;
            if (_stepS is < 0 or > Limits.StepS)
            {
                throw new InputException(_stepS < 0
                    ? $"{layout.Path}: the rows are in no order of time; sort them"
                    : $"{layout.Path}: the rows are {_stepS / 3600.0:0.#} hours apart, and the longest step is "
                        + $"{Limits.StepS / 3600} hours; if they should be closer, check the time column and the "
                        + "order of day and month");
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Layout Layout { get; }

    public Reading Current { get; private set; }

    public int Line { get; private set; }

    /// <summary>Bytes taken from the disk so far.</summary>
    public long Position => _reader.Position;

    public bool ZoneInFile => _reader.ZoneInFile;

    /// <summary>The time zone and how it is known, in words.</summary>
    public string Zone => _reader.Zone;

    /// <summary>Whether the current row has a number for a role, even one that no sensor gives.</summary>
    public bool HasNumber(FileRole role) => (_numbered & (1 << role.Index)) != 0;

    /// <summary>Why the rows may not cover the intervals that are assumed; null if the first give no sign.</summary>
    public string? Doubt() =>
        _rows.Count == 0 && Array.Exists(Layout.Channels, channel => channel.Unit.PerStep)
            ? "one row does not show the step, so its energy is taken as that of a minute"
        : Layout.Stamps.MarkOrigin != Origin.Assumed ? null
        : _stepS == 3600 && _reader.SecondOfHour == 1800 && _rows.Count > 2
            ? "hourly stamps at half past often mark the middle of their hour; --stamp middle or --stamp end settles it"
        : _rows.LookLikeChanges(_stepS, Layout.Channels.Length)
            ? "the rows come at uneven times and none repeats the one before, as when only changes are stored; "
                + "the time between them is left as gaps, unless you pass --stamp change"
        : Layout.HasLight && _rows.GapShare(_stepS, Layout.Channels[0].Unit) > MaxGapShare
            ? $"the rows come at uneven times, and at a step of {_stepS} s they leave much of the daylight as gaps; "
                + "if each value holds until the next row, pass --stamp change"
        : null;

    public bool MoveNext()
    {
        for (; _rows.Count > 0; _rows.Advance())
        {
            Row row = _rows[0];
            RowFault fault = row.Time - _last == _stepS ? RowFault.None : Judge(row.Time);
            if (fault == RowFault.None)
            {
                Take(row);
                _rows.Advance();
                return true;
            }

            _faults.Add(fault, Layout.Path, row.Line);
        }

        return false;
    }

    public void Dispose()
    {
        _reader.Dispose();
        _reversed?.Dispose();
    }

    private static bool IsNear(long step, long other) => 5 * Math.Abs(step - other) <= other;

    private void Take(Row row)
    {
        bool looksAhead = (_mark == StampMark.Start || _taken == 0) && _rows.Count > 1;
        long step = looksAhead ? _rows[1].Time - row.Time : row.Time - _last;
        if (row.StepS > 0)
        {
            _stepS = row.StepS;
        }
        else if (step != _stepS && step is > 0 and <= Limits.StepS && !IsNear(step, _stepS))
        {
            FollowStep(step);
        }

        long end = row.Time + (_mark == StampMark.Start ? _stepS : _mark == StampMark.Middle ? _stepS / 2 : 0);
        if (!Convert(row, end))
        {
            _faults.Add(RowFault.Impossible, Layout.Path, row.Line);
        }

        (_last, Line) = (row.Time, row.Line);
        _taken++;
        Current = new Reading(end, _stepS, _values);
    }

    // False if a number is neither possible nor a code for "no value".
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Convert(Row row, long end)
    {
        Channel[] channels = Layout.Channels;
        bool possible = true;
        _numbered = 0;
        for (int i = 0; i < channels.Length; i++)
        {
            Channel channel = channels[i];
            double number = row.Numbers[i], value = channel.Unit.Convert(number, _stepS);
            bool real = channel.IsReal(number, value);
            _values[channel.Role.Index] = real ? value : double.NaN;
            if (real || !(double.IsNaN(number) || Channel.IsCode(number)))
            {
                possible &= real;
                _numbered |= 1 << channel.Role.Index;
                _checks?[i].Add(end, _stepS, number, real ? value : double.NaN);
            }
        }

        return possible;
    }

    private RowFault Judge(long time)
    {
        long step = time - _last;
        if (step <= 0)
        {
            return step == 0 ? RowFault.Repeated : step < -FarS ? RowFault.Stray : RowFault.Disordered;
        }

        if (_rows.Descends && step > _stepS && JumpsAhead(time))
        {
            return step > FarS ? RowFault.Stray : RowFault.Disordered;
        }

        return step > FarS && IsAlone() ? RowFault.Stray : RowFault.None;
    }

    // A logger may be given another interval in the middle of a file. Longer steps among the new ones are gaps, but a
    // shorter one shows that this was a gap itself.
    private void FollowStep(long step)
    {
        long needed = Math.Clamp(Limits.StepS / step, FewestRowsOfNewStep, MaxRowsOfNewStep);
        for (int i = 1, like = 1; i < _rows.Count && i < 2 * needed; i++)
        {
            long next = _rows[i].Time - _rows[i - 1].Time;
            if (IsNear(next, step) && ++like == needed)
            {
                _stepS = _rows.UsualStepS(i + 1) is var usualS && IsNear(usualS, step) ? usualS : _stepS;
                return;
            }

            if (next > 0 && next < step && !IsNear(next, step))
            {
                return;
            }
        }
    }

    // Whether taking this row, and those that run on from it, would shut out more rows than they are.
    private bool JumpsAhead(long time)
    {
        int ahead = 1, shutOut = 0;
        for (int i = 1; i < _rows.Count; i++)
        {
            long later = _rows[i].Time;
            if (later > _last && later < time)
            {
                shutOut++;
            }

            if (shutOut == 0 && later >= time)
            {
                ahead++;
            }
        }

        return shutOut >= ahead + (_taken == 0 ? 1 : 0);
    }

    // Whether this row is one of a few, at either end of the file, that lie far from all the rest.
    private bool IsAlone()
    {
        int few = 1;
        while (few <= MaxStrays && few < _rows.Count && Math.Abs(_rows[few].Time - _rows[few - 1].Time) <= FarS)
        {
            few++;
        }

        long rest = _taken + _rows.Count - few;
        bool leads = _taken == 0 && few < _rows.Count && _rows[(few + _rows.Count) / 2].Time - _rows[0].Time > FarS;
        return few <= MaxStrays && (leads || (_taken > 0 && few == _rows.Count)) && rest >= few * few * 2;
    }
}

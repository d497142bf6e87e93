using Heliolog.Host.Input.Lines;

namespace Heliolog.Host.Input.Formats;

/// <summary>One of the stations or sensors whose rows share a file.</summary>
/// <param name="columns">The columns that tell them apart.</param>
/// <param name="cells">This one's cells in those columns.</param>
internal sealed class Entity(int[] columns, byte[][] cells)
{
    private long _last;
    private long _minStepS = long.MaxValue;
    private long _maxStepS;

    public string[] Texts { get; } = Array.ConvertAll(cells, cell => LineReader.Decode(cell));

    /// <summary>The cell of its first row that gives a unit, if there is a column for that.</summary>
    public string Unit { get; init; } = "";

    /// <summary>Its cells as one text.</summary>
    public string Name => field ??= string.Join(' ', Texts).Trim(' ');

    /// <summary>If it has columns of its own: those, of which each of its rows fills some.</summary>
    public int[] ValueColumns { get; init; } = [];

    public int FirstLine { get; init; }

    /// <summary>The lines that name it.</summary>
    public int Lines { get; set; }

    /// <summary>Those of them that have a time.</summary>
    public int Rows { get; private set; }

    public long Earliest { get; private set; } = long.MaxValue;

    public long Latest { get; private set; }

    /// <summary>Whether its first two rows are at successive whole hours.</summary>
    public bool BeginsHourly { get; private set; }

    /// <summary>The step, if it is the same between all its rows; otherwise 0.</summary>
    public long EvenStepS => _maxStepS - _minStepS <= _maxStepS / 20 ? _maxStepS : 0;

    public bool Owns(Cells row)
    {
        for (int i = 0; i < columns.Length; i++)
        {
            if (!row[columns[i]].Trim((byte)' ').SequenceEqual(cells[i]))
            {
                return false;
            }
        }

        foreach (int column in ValueColumns)
        {
            if (!row[column].IsEmpty)
            {
                return true;
            }
        }

        return ValueColumns.Length == 0;
    }

    public void Count(long time)
    {
        if (Rows > 0)
        {
            _minStepS = Math.Min(_minStepS, Math.Abs(time - _last));
            _maxStepS = Math.Max(_maxStepS, Math.Abs(time - _last));
        }

        BeginsHourly |= Rows == 1 && time % 3600 == 0 && time - _last == 3600;
        _last = time;
        Latest = Math.Max(Latest, time);
        Earliest = Math.Min(Earliest, time);
        Rows++;
    }
}

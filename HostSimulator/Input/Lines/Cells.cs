using System.Runtime.CompilerServices;

namespace Heliolog.Host.Input.Lines;

/// <summary>
/// Splits one line into cells, without their quotes and padding, and allocates nothing. A CSV library does not fit:
/// it lets one stray quote swallow the rows after it, where a logger's torn line must cost that line alone, and it
/// splits neither on runs of blanks (SURFRAD) nor at fixed places (TMY2).
/// </summary>
/// <param name="delimiter">A blank stands for any run of blanks and tabs.</param>
/// <param name="places">In place of a delimiter: the start and end of each cell.</param>
internal sealed class Cells(char delimiter, int[]? places = null)
{
    private byte[] _bytes = [];
    private int[] _bounds = new int[64];

    public int Count { get; private set; }

    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Filled { get; private set; }

    /// <summary>A cell past the end of the line is empty.</summary>
    public ReadOnlySpan<byte> this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => index < Count ? _bytes.AsSpan(_bounds[2 * index], _bounds[(2 * index) + 1]) : default;
    }

    public Cells Split(ArraySegment<byte> line)
    {
        byte[] bytes = _bytes = line.Array!;
        int at = line.Offset, end = at + line.Count, separator = delimiter;
        Count = Filled = 0;
        if (places is not null)
        {
            for (int i = 0; i < places.Length && places[i + 1] <= line.Count; i += 2)
            {
                Add(at + places[i], at + places[i + 1]);
            }

            return this;
        }

        for (; at <= end && Count <= Limits.Columns; at++)
        {
            while (at < end && bytes[at] <= ' ' && (separator == ' ' || bytes[at] != separator))
            {
                at++;
            }

            int start = at;
            at = at < end && bytes[at] == '"' ? AfterQuotes(at, end) : at;
            while (at < end && bytes[at] != separator && (separator != ' ' || bytes[at] != '\t'))
            {
                at++;
            }

            Add(start, at);
        }

        return this;
    }

    public string Text(int index) =>
        LineReader.Decode(this[index]).Replace("\"\"", "\"", StringComparison.Ordinal).Trim();

    /// <summary>The cells up to the last that is not empty.</summary>
    public string[] Texts()
    {
        string[] texts = new string[Filled];
        for (int i = 0; i < texts.Length; i++)
        {
            texts[i] = Text(i);
        }

        return texts;
    }

    private int AfterQuotes(int open, int end)
    {
        for (int at = open + 1; at < end; at++)
        {
            if (_bytes[at] == '"' && (++at == end || _bytes[at] != '"'))
            {
                return at;
            }
        }

        return open;
    }

    private void Add(int start, int end)
    {
        byte[] bytes = _bytes;
        while (end > start && bytes[end - 1] <= ' ')
        {
            end--;
        }

        if (end - start >= 2 && bytes[start] is (byte)'"' or (byte)'\'' && bytes[end - 1] == bytes[start])
        {
            start++;
            end--;
        }

        if (2 * Count == _bounds.Length)
        {
            Array.Resize(ref _bounds, 4 * Count);
        }

        _bounds[2 * Count] = start;
        _bounds[(2 * Count) + 1] = end - start;
        Count++;
        Filled = end > start ? Count : Filled;
    }
}

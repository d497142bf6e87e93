using Heliolog.Host.Input.Columns;
using Heliolog.Host.Input.Lines;

namespace Heliolog.Host.Input.Formats;

/// <summary>A table's row of names, with the titles above it and the rows of units between it and the data.</summary>
internal sealed class Header
{
    private const int MaxUnitRows = 3;

    private readonly List<string[]> _below = [];

    public Header(Head head, int line, Format format)
    {
        if (head.Split(line).Count > Limits.Columns)
        {
            throw head.Fault(line, $"a table has at most {Limits.Columns} columns");
        }

        (Head, Line) = (head, line);
        Names = format.IsStacked && line > 0 ? Stacked(head, line) : NamesOf(head.Split(line));
        for (First = line + 1; First < head.Count && _below.Count < MaxUnitRows && IsUnits(head, First); First++)
        {
            _below.Add(head.Cells.Texts());
        }

        Titles = new Titles(head, line, labels: format.TitleLabels);
        Format = format.Adjust?.Invoke(format, this) ?? format;
    }

    public Head Head { get; }

    /// <summary>The line of the names in the head.</summary>
    public int Line { get; }

    /// <summary>The line of the head at which the rows begin.</summary>
    public int First { get; }

    public string[] Names { get; }

    public Titles Titles { get; }

    public Format Format { get; }

    public string Place => Head.Place(Line);

    /// <summary>The cells of a line as column names. Some programs write them as a comment.</summary>
    public static string[] NamesOf(Cells cells)
    {
        string[] names = cells.Texts();
        if (names.Length > 0)
        {
            names[0] = names[0].TrimStart('#', ' ');
        }

        return names;
    }

    /// <summary>The first column whose name fits a pattern, or -1.</summary>
    public int IndexOf(string? pattern) => Array.FindIndex(Names, name => Format.Matches(pattern ?? "", name));

    /// <summary>A column's cell in the first row.</summary>
    public string FirstValue(string name) => First < Head.Count ? Head.Split(First).Text(IndexOf(name)) : "";

    public Heading[] Headings()
    {
        string[] units = _below.Find(row => Array.Exists(row, IsUnit)) ?? [];
        Heading[] headings = new Heading[Names.Length];
        for (int i = 0; i < headings.Length; i++)
        {
            int column = i;
            string Cell(string[] row) => column < row.Length ? row[column] : "";
            headings[i] = new Heading(Names[i], [.. _below.ConvertAll(Cell)])
            {
                UnitCell = Cell(units),
                Legend = Titles.Legend(Names[i]),
                Suffix = () => SuffixOf(column),
            };
        }

        return headings;
    }

    // "TS" is the unit of a Campbell logger's time.
    private static bool IsUnit(string cell) => cell == "TS" || (cell.AsSpan().IndexOfAny("/°") >= 0
        && (Unit.Parse(cell, Quantity.Irradiance) ?? Unit.Parse(cell, Quantity.Temperature)) is not null);

    // A damaged row of data has some number in it, and must be counted rather than taken for units. Units may begin
    // with a factor, as in "0.1 deg C", but no stamp does.
    private static bool IsUnits(Head head, int line)
    {
        static bool MayBeUnit(string cell) => cell is ['0', '.' or ',', ..] or not [>= '0' and <= '9', ..];
        bool isUnits = (!head.IsData(line) || Array.TrueForAll(head.Cells.Texts(), MayBeUnit))
            && head[line][0] != '#' && head.Cells.Count > 1;
        for (int i = 0; isUnits && i < head.Cells.Filled; i++)
        {
            isUnits = double.IsNaN(NumberText.Parse(head.Cells.Text(i)));
        }

        return isUnits;
    }

    // Between blanks, a word of the upper line belongs to the first name that ends after the word begins.
    private static string[] Stacked(Head head, int line)
    {
        string[] names = head.Split(line).Texts(), upper = head.Split(line - 1).Texts();
        string lowerText = head.Text(line), upperText = head.Text(line - 1);
        string[] tops = new string[names.Length];
        for (int i = 0, at = 0, column = -1, end = 0; i < upper.Length; i++)
        {
            at = upperText.IndexOf(upper[i], at, StringComparison.Ordinal);
            while (column + 1 < names.Length && (head.Delimiter == ' ' ? end <= at : column < i))
            {
                column++;
                int start = lowerText.IndexOf(names[column], end, StringComparison.Ordinal);
                end = Math.Max(end, start + names[column].Length);
            }

            tops[Math.Max(0, column)] += $"{upper[i]} ";
            at = Math.Clamp(at + upper[i].Length, 0, upperText.Length);
        }

        return [.. names.Select((name, i) => $"{tops[i]}{name}".Trim())];
    }

    // A column carries its unit if most of its first values do.
    private string SuffixOf(int column)
    {
        string found = "";
        int lead = 0;
        for (int line = First; line < Head.Count && Math.Abs(lead) < 3; line++)
        {
            ReadOnlySpan<byte> cell = Head.Split(line)[column];
            string suffix = SuffixedNumbers.SuffixOf(cell);
            if (suffix != "")
            {
                found = suffix;
                lead++;
            }
            else if (SuffixedNumbers.NumberLength(cell) > 0)
            {
                lead--;
            }
        }

        return lead > 0 ? found : "";
    }
}

using Heliolog.Host.Input.Formats;
using Heliolog.Host.Input.Lines;

namespace Heliolog.Host.Input.Columns;

/// <summary>
/// Gives each role its column: the one that the user names, or else the format's, or else the one whose name fits best.
/// </summary>
/// <param name="file">The file's name.</param>
/// <param name="place">The file and line of the names.</param>
/// <param name="headings">The columns.</param>
/// <param name="format">What is known of such files.</param>
/// <param name="options">What the user says.</param>
internal sealed class ColumnChooser(string file, string place, Heading[] headings, Format format, ReadOptions options)
{
    private readonly string[] _names = Array.ConvertAll(headings, heading => heading.Name);
    private readonly NameWords _fileWords = new(Path.GetFileNameWithoutExtension(file));

    /// <summary>Where the headings are the entities of a long table: the name of its one column of values.</summary>
    public string? ValueName { get; init; }

    public List<Channel> Choose(Action<string> warn)
    {
        Dictionary<FileRole, int> named = Named();
        List<Channel> channels = [];
        foreach (FileRole role in FileRole.Sought)
        {
            if (named.TryGetValue(role, out int index))
            {
                WarnOfName(role, headings[index], warn);
            }
            else
            {
                bool IsFree(int i) => !named.ContainsValue(i) && !channels.Exists(channel => channel.Index == i);
                index = options.Columns.LeavesOut(role.Key, file) ? -1 : Best(role, IsFree, warn);
            }

            if (index >= 0)
            {
                channels.Add(ChannelOf(role, index));
            }
        }

        if (!named.ContainsKey(FileRole.Ghi) && channels is [{ Origin: Origin.Assumed } first, ..]
            && first.Role == FileRole.Ghi && !ColumnNames.IsLight(headings[first.Index].Words))
        {
            warn($"{place}: {LineReader.Quote(first.Name)} is taken as GHI, but could be an array's power; if it is "
                + $"GHI, {ColumnChoices.Flag(FileRole.Ghi.Key, first.Name)} settles it");
        }

        return channels;
    }

    /// <summary>What to tell the user if no column is GHI or DNI.</summary>
    public string Lack()
    {
        if (options.Columns.Miss() is { } miss)
        {
            return miss;
        }

        if (Array.Find(headings, IsPlane) is { } plane)
        {
            Heading? whole = Array.Find(headings, one => IsPlane(one) && !ColumnNames.IsPart(one.Words));
            string asPlane = whole is null
                ? ""
                : ". If it is the array's plane, replay takes it with "
                    + ColumnChoices.Flag(FileRole.PoaMeasured.Key, whole.Name);
            return $"{place}: {LineReader.Quote((whole ?? plane).Name)} is light on a tilted plane, which is not GHI, "
                + $"and no column is named as global horizontal or direct irradiance{format.PlaneCure}{asPlane}";
        }

        IEnumerable<string> names = _names.Where((_, i) => !ColumnNames.IsDerived(headings[i].Words));
        return $"{place}: no column of global or direct irradiance among {ColumnChoices.List(names)}; "
            + "name one with --column ghi=NAME or --column dni=NAME";
    }

    private bool IsPlane(Heading heading) =>
        heading.IsPlane || (_fileWords.Has("poa|gti|tilt*") && !_fileWords.Has("ghi")
            && FileRole.Ghi.Fit(heading.Words) > 0 && !ColumnNames.IsSpecific(heading.Words));

    private Dictionary<FileRole, int> Named()
    {
        Dictionary<FileRole, int> named = [];
        string[] names = ValueName is null ? _names : [.. _names, ValueName];
        foreach (FileRole role in FileRole.Sought)
        {
            int index = options.Columns.Find(role.Key, file, place, names);

            // The column of values stands for the only entity. Of several, the names decide.
            if (index >= 0 && (index < _names.Length || _names.Length == 1))
            {
                named[role] = Math.Min(index, _names.Length - 1);
            }
        }

        foreach (FileRole role in named.Keys.ToList())
        {
            int index = named[role];
            FileRole[] rivals = [.. named.Keys.Where(other => named[other] == index)];
            if (rivals.Length > 1 && RoleOfFile(rivals, index) != role)
            {
                named.Remove(role);
            }
        }

        return named;
    }

    // Where each sensor has a file with the same header, the file's name may tell which it is.
    private FileRole RoleOfFile(FileRole[] rivals, int index)
    {
        FileRole[] fitting = Array.FindAll(rivals, role => _fileWords.Has(role.Key.Replace('_', ' ')));
        if (fitting.Length != 1)
        {
            throw new InputException(
                $"{place}: {LineReader.Quote(_names[index])} cannot serve two roles, both {rivals[0].Key} and "
                    + $"{rivals[1].Key}; if each has a file of its own, write --column ROLE=FILE:NAME");
        }

        return fitting[0];
    }

    private void WarnOfName(FileRole role, Heading heading, Action<string> warn)
    {
        if (role.IsSky && IsPlane(heading) && format.ColumnOf(role, heading.Name) is not { Plus: null })
        {
            warn($"{place}: {LineReader.Quote(heading.Name)} is named as light on a tilted plane; unless the plane is "
                + $"level it is not {role.Key}, and the results are wrong");
        }
    }

    private int Best(FileRole role, Func<int, bool> isFree, Action<string> warn)
    {
        List<int> best = [];
        int bestFit = 1;
        for (int i = 0; i < headings.Length; i++)
        {
            int fit = isFree(i) ? Fit(role, headings[i]) : 0;
            if (fit > bestFit)
            {
                best.Clear();
                bestFit = fit;
            }

            if (fit == bestFit)
            {
                best.Add(i);
            }
        }

        if (best.Count > 1)
        {
            string[] names = [.. best.Select(i => _names[i])];
            string doubt = $"{place}: {best.Count} columns could be {role.Key}: {ColumnChoices.List(names)}";
            if (role.IsSky && format.ColumnOf(role, names[0]) is null)
            {
                // Beside a "direct normal", a plain "direct" may be the beam on a level plane.
                int surest = Math.Max(0, best.FindIndex(i => headings[i].Words.Has("dni|normal*")));
                bool isShared = names.Count(name => name == names[surest]) > 1;
                string flag = ColumnChoices.Flag(role.Key, isShared ? $"{best[surest] + 1}" : names[surest]);
                throw new InputException(options.Columns.Miss() ?? $"{doubt}; choose one, as in {flag}");
            }

            warn($"{doubt}; the first is used, unless you choose with --column {role.Key}=NAME");
        }

        return best.Count > 0 ? best[0] : -1;
    }

    // A mean is better than an amount of energy, and anything is better than a unit that is not understood.
    private int Fit(FileRole role, Heading heading)
    {
        if (format.ColumnOf(role, heading.Name) is not null)
        {
            return int.MaxValue;
        }

        int fit = format.Skips(heading.Name) ? 0 : role.Fit(heading.Words);
        if (fit == 0 || (role.IsSky && IsPlane(heading)))
        {
            return 0;
        }

        (Unit? unit, string? text, _) = heading.Stated(role.Quantity);
        bool isAmount = unit?.PerStep == true || heading.Words.Has("tot|total|energy");
        return text is not null && unit is null or { IsLux: true } ? 1 : (2 * fit) + (isAmount ? 0 : 1);
    }

    private Channel ChannelOf(FileRole role, int index)
    {
        Heading heading = headings[index];
        FormatColumn? known = format.ColumnOf(role, heading.Name);
        (Unit unit, Origin origin) = UnitOf(role, heading, known);
        int plus = known?.Plus is { } other ? Array.FindIndex(_names, name => Format.Matches(other, name)) : -1;
        if (known?.Plus is not null && plus < 0)
        {
            throw new InputException($"{place}: {role.Key} needs the column {known.Plus} too");
        }

        return new Channel(role, index, unit)
        {
            Name = plus < 0 ? heading.Name : $"{heading.Name} + {_names[plus]}",
            Origin = origin,
            Plus = plus,
            HasSuffix = heading.Suffix() != "",
        };
    }

    private (Unit Unit, Origin Origin) UnitOf(FileRole role, Heading heading, FormatColumn? known)
    {
        if (options.Units.TryGetValue(role, out Unit? given))
        {
            return (given, Origin.Flag);
        }

        string column = LineReader.Quote(heading.Name), flag = $"--unit {role.Key}=";
        (Unit? unit, string? text, Origin origin) = heading.Stated(role.Quantity);
        if (text is not null && unit is null)
        {
            string stated = text == heading.Name ? "" : $", {LineReader.Quote(text)},";
            throw new InputException(
                $"{place}: the unit of {column}{stated} is not understood; give it with {flag}UNIT, such as "
                    + $"{string.Join(", ", role.Quantity.Examples.Take(4))}, with any factor before it "
                    + $"({flag}0.8{role.Quantity.Examples[0]}), or pass --column {role.Key}=none");
        }

        if (unit is { IsLux: true })
        {
            throw new InputException($"{place}: {column} is in {unit.Name}, which is illuminance, not irradiance; "
                + $"{flag}{unit.Name} makes an estimate from it");
        }

        if (heading.IsTotal && unit is not { PerStep: true })
        {
            throw new InputException($"{place}: {column} is a sum of samples (Totalize), and no unit of energy is "
                + $"given; pass {flag}UNIT, such as {flag}0.1{role.Quantity.Examples[0]} for ten samples a row");
        }

        return unit is not null ? (unit, origin)
            : known?.Unit is { } usual ? (Unit.Parse(usual, role.Quantity)!, Origin.Format)
            : (role.Quantity.Usual, format.HasUsualUnits ? Origin.Format : Origin.Assumed);
    }
}

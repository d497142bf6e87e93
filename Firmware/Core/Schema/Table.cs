using static Heliolog.Schema.ColumnKind;
using static Heliolog.Schema.Units;

namespace Heliolog.Schema;

/// <summary>
/// The tables that the logger writes, and their columns. A row is one line of CSV. A new column goes at the end of its
/// table, and a new table at the end of <see cref="All"/>, because programs and stored rows count on the places.
/// </summary>
internal sealed class Table
{
    public static readonly Table Record = new(0, "record", new Column[]
    {
        new("time", Time),
        new("seq", Seq),
        new("ghi", Mean, Irradiance, 1),
        new("dni", Mean, Irradiance, 1),
        new("dhi", Mean, Irradiance, 1),
        new("temp_air", Mean, Celsius, 1),
        new("solar_zenith", Value, Degrees, 2),
        new("ghi_ashrae", Mean, Irradiance, 1),
        new("dni_ashrae", Mean, Irradiance, 1),
        new("ghi_clear", Mean, Irradiance, 1),
        new("dni_clear", Mean, Irradiance, 1),
        new("dropout", Value),
        new("poa", Mean, Irradiance, 1),
        new("pv_w", Mean, Watts, 1),
        new("flags", ColumnKind.Text),
        new("ghi_min", Min, Irradiance, 1),
        new("ghi_max", Max, Irradiance, 1),
        new("ghi_std", Deviation, Irradiance, 1),
        new("dni_min", Min, Irradiance, 1),
        new("dni_max", Max, Irradiance, 1),
        new("dni_std", Deviation, Irradiance, 1),
        new("dhi_min", Min, Irradiance, 1),
        new("dhi_max", Max, Irradiance, 1),
        new("dhi_std", Deviation, Irradiance, 1),
        new("samples", Total),
        new("pv_remaining_kwh", Value, KilowattHours, 3),
        new("poa_measured", Mean, Irradiance, 1),
        new("poa_measured_min", Min, Irradiance, 1),
        new("poa_measured_max", Max, Irradiance, 1),
        new("poa_measured_std", Deviation, Irradiance, 1),
        new("temp_module", Mean, Celsius, 1),
        new("pv_measured_w", Mean, Watts, 1),
        new("pv_meter_kwh", Value, KilowattHours, 3),
    });

    public static readonly Table Dropout = new(1, "dropout", new Column[]
    {
        new("start", Time),
        new("end", Time),
        new("duration_s", Total, Seconds),
        new("amplitude", Value, string.Empty, 3),
        new("flags", ColumnKind.Text),
        new("seq", Seq),
    });

    public static readonly Table Day = new(2, "day", new Column[]
    {
        new("date", Date),
        new("ghi_kwh_m2", Total, Insolation, 3),
        new("dni_kwh_m2", Total, Insolation, 3),
        new("kt", Value, string.Empty, 3),
        new("sunshine_h", Total, Hours, 2),
        new("dropouts", Total),
        new("coverage", Value, string.Empty, 3),
        new("pv_kwh", Total, KilowattHours, 3),
        new("pv_p10_kwh", Value, KilowattHours, 3),
        new("pv_p50_kwh", Value, KilowattHours, 3),
        new("pv_p90_kwh", Value, KilowattHours, 3),
        new("dhi_kwh_m2", Total, Insolation, 3),
        new("temp_air", Mean, Celsius, 1),
        new("dni_ashrae_kwh_m2", Total, Insolation, 3),
        new("seq", Seq),
        new("flags", ColumnKind.Text),
        new("poa_measured_kwh_m2", Total, Insolation, 3),
        new("pv_measured_kwh", Total, KilowattHours, 3),
        new("pr", Value, string.Empty, 3),
        new("pr_25c", Value, string.Empty, 3),
        new("pv_gain", Value, string.Empty, 3),
        new("pv_gain_first", Value, string.Empty, 3),
    });

    public static readonly Table Outlook = new(3, "outlook", new Column[]
    {
        new("date", Date),
        new("pv_p10_kwh", Value, KilowattHours, 3),
        new("pv_p50_kwh", Value, KilowattHours, 3),
        new("pv_p90_kwh", Value, KilowattHours, 3),
        new("seq", Seq),
    });

    public static readonly Table Event = new(4, "event", new Column[]
    {
        new("time", Time),
        new("seq", Seq),
        new("kind", ColumnKind.Text),
        new("state", ColumnKind.Text),
        new("detail", ColumnKind.Text),
    });

    public static readonly Table[] All = { Record, Dropout, Day, Outlook, Event };

    private readonly string[] _names;

    private Table(int index, string name, Column[] columns)
    {
        Index = index;
        Name = name;
        Columns = columns;
        _names = new string[columns.Length];
        string header = string.Empty;
        for (int i = 0; i < columns.Length; i++)
        {
            _names[i] = columns[i].Name;
            header += columns[i].Name + ",";
        }

        Header = header.TrimEnd(',');
        SeqColumn = IndexOf("seq");
    }

    /// <summary>The place in <see cref="All"/>.</summary>
    public int Index { get; }

    public string Name { get; }

    /// <summary>The first is the row's time or date.</summary>
    public Column[] Columns { get; }

    /// <summary>The columns' names, with commas.</summary>
    public string Header { get; }

    /// <summary>The place of <c>seq</c> among the columns. No text column before it may need quotes.</summary>
    public int SeqColumn { get; }

    /// <summary>The place of a column, or -1.</summary>
    public int IndexOf(string name) => System.Array.IndexOf(_names, name);

    /// <summary>The same, for a caller that knows where to look first.</summary>
    public int IndexOf(string name, int first) =>
        first < _names.Length && _names[first] == name ? first : IndexOf(name);

    /// <summary>The place of a column that the table must have.</summary>
    public int PlaceOf(string name)
    {
        int at = IndexOf(name);
        Invariant.Require(at >= 0, "the table has each column that is set");
        return at;
    }
}

using Heliolog.Dropouts;
using Heliolog.Host.Collecting.Messages;
using Heliolog.Host.Collecting.Storage;
using Heliolog.Host.Logged;
using Heliolog.Host.Reporting;
using Heliolog.Numerics;
using Heliolog.Schema;

namespace Heliolog.Host.Web;

/// <summary>The day of a station's newest record: its curves, its totals so far and its forecast.</summary>
internal sealed class StationDay
{
    // As the logger bridges gaps in its totals.
    private const int MaxGapS = DropoutTracker.LongestGapS;

    private static readonly string[] Drawn =
        ["ghi", "ghi_clear", "dni", "dhi", "poa_measured", "pv_w", "pv_measured_w", "pv_remaining_kwh"];
    private static readonly string[] Percentiles = ["pv_p10_kwh", "pv_p50_kwh", "pv_p90_kwh"];

    private readonly string[] _columns;
    private readonly List<(long Time, object?[] Cells)> _records;

    private StationDay(Database database, StationStatus station, long newest)
    {
        DatabaseSource source = new(database, station.Id, station.Ledger.Current);
        Excerpt excerpt = new(source, Stamp(newest - Calendar.SecondsPerDay), Stamp(newest + 1));
        (Newest, Clock, Name) = (newest, excerpt.Clock, excerpt.Settings.Name);
        Day = excerpt.Site?.DayOf(newest - 1) ?? Calendar.DayOf(newest - 1);
        Start = excerpt.Site?.StartOf(Day) ?? ((long)Day * Calendar.SecondsPerDay);
        long now = new DateTimeOffset(station.Now).ToUnixTimeSeconds();
        IsToday = now >= Start - MaxGapS && now <= End + MaxGapS;

        _columns = [.. Drawn.Intersect(database.Columns("records").Keys)];
        _records = [.. source.Select(Table.Record, new Period(Start + 1, End), [.. _columns, "time"], "ORDER BY time")
            .Select(cells => (MessageParser.TimeOf((string?)cells[^1]), cells))];

        // The logger's own totals come first, as they count rows that may not have arrived.
        // While a backlog arrives, though, they are hours ahead of the curves.
        Fields totals = State(database, station.Id)
            ?? (newest == End ? RowOf(source, Table.Day, ["ghi_kwh_m2", "pv_kwh"]) : Fields.None);
        GhiKwhM2 = totals.Number("ghi_kwh_m2") ?? Integral("ghi");
        PvKwh = totals.Number("pv_kwh") ?? Integral("pv_w");
        Fields outlook = totals.Number("pv_p50_kwh") is null ? RowOf(source, Table.Outlook, Percentiles) : totals;
        Forecast = Array.ConvertAll(Percentiles, name => outlook.Number(name) ?? double.NaN);
    }

    public long Newest { get; }

    public SiteClock Clock { get; }

    /// <summary>The name that the logger logged; empty if none.</summary>
    public string Name { get; }

    public int Day { get; }

    /// <summary>Mean solar midnight, from which the logger counts its day.</summary>
    public long Start { get; }

    public long End => Start + Calendar.SecondsPerDay;

    public bool IsToday { get; }

    public string Label => IsToday ? "Today" : Say.Date(Day);

    public double GhiKwhM2 { get; }

    public double PvKwh { get; }

    /// <summary>Summed from the records; NaN without a sensor in the array's plane.</summary>
    public double PoaKwhM2 => Integral("poa_measured");

    /// <summary>Summed from the records; NaN where power is not measured.</summary>
    public double MeasuredKwh => Integral("pv_measured_w");

    /// <summary>The day's P10, P50 and P90 in kWh; NaN without a forecast.</summary>
    public double[] Forecast { get; }

    /// <summary>The energy that the logger expects of the rest of the day; NaN if it does not say.</summary>
    public double RemainingKwh => Curve("pv_remaining_kwh").Select(point => point.Y).DefaultIfEmpty(double.NaN).Last();

    /// <summary>The light so far over that of a clear sky; NaN before there is enough to tell.</summary>
    public double ClearShare => Integral("ghi_clear") > 0.02 ? Integral("ghi") / Integral("ghi_clear") : double.NaN;

    /// <summary>Null if the station has no record.</summary>
    public static StationDay? Of(Database database, StationStatus station) =>
        station.Ledger.Find(station.Ledger.Current)?.Of(Table.Record).NewestTime is long newest
            ? new StationDay(database, station, newest)
            : null;

    /// <summary>A column against time. A NaN marks each missing value, and each gap between records.</summary>
    public IEnumerable<(double X, double Y)> Curve(string column)
    {
        int place = Array.IndexOf(_columns, column);
        long usualStepS = Math.Max(
            MaxGapS, _records.Count < 2 ? 0 : _records.Zip(_records.Skip(1), (a, b) => b.Time - a.Time).Min());
        long? last = null;
        foreach ((long time, object?[] cells) in place < 0 ? [] : _records)
        {
            if (time - last > usualStepS)
            {
                yield return (time, double.NaN);
            }

            last = time;
            yield return (time, cells[place] as double? ?? double.NaN);
        }
    }

    private static string Stamp(long time) => Database.Stamp(DateTime.UnixEpoch.AddSeconds(time));

    // In thousands of the column's unit times hours; NaN if it has no value.
    private double Integral(string column)
    {
        (double X, double Y)[] points = [.. Curve(column)];
        double[] parts =
            [.. points.Zip(points.Skip(1), (a, b) => (b.X - a.X) * Math.Max(0, b.Y)).Where(double.IsFinite)];
        return parts.Length == 0 ? double.NaN : parts.Sum() / 3.6e6;
    }

    private Fields? State(Database database, string id)
    {
        object? message = database.Scalar("SELECT message FROM latest WHERE topic = 'state' AND station = @p0", id);
        Fields state = message is string json ? Fields.Parse(json) : Fields.None;
        long time = MessageParser.TimeOf(state.Text("time"));
        return time > Start && time <= End && Math.Abs(time - Newest) <= MaxGapS ? state : null;
    }

    private Fields RowOf(DatabaseSource source, Table table, string[] columns)
    {
        long midnight = (long)Day * Calendar.SecondsPerDay;
        object?[] cells = source.Select(table, new Period(midnight, midnight), columns, "ORDER BY seq DESC")
            .FirstOrDefault() ?? [];
        return Fields.Of(columns.Zip(cells).ToDictionary());
    }
}

using System.Collections;
using Heliolog.Events;
using Heliolog.Recording;
using Heliolog.Schema;
using Heliolog.Settings;
using Heliolog.Sources;
using Heliolog.State;
using Heliolog.Text;

namespace Heliolog.Tests.Fakes;

/// <summary>A logger on fake chips, which keeps its rows for a test to read.</summary>
internal sealed class Rig : IRowSink
{
    /// <summary>On the Greenwich meridian, where a day runs from midnight UTC.</summary>
    public const string Site = "latitude = 40\nlongitude = 0\n";

    public const string Pyranometer = "ghi_sensitivity = 10\n";
    public const string Pyrheliometer = "dni_sensitivity = 10\n";
    public const string Shaded = "dhi_sensitivity = 10\n";

    /// <summary>2026-06-21T12:00:00Z.</summary>
    public const long Noon = 1782043200;

    private readonly ArrayList[] _rows = new ArrayList[Table.All.Length];
    private SourceSet _sources;

    public Rig(string station)
    {
        for (int i = 0; i < _rows.Length; i++)
        {
            _rows[i] = new ArrayList();
        }

        Station = station;
        Logger = new Logger(Settings(station), this, Events);
        _sources = new SourceSet(Logger.Channels, Chips, Chips);
    }

    /// <summary>The station file, which a restart reads again.</summary>
    public string Station { get; set; }

    public FakeChips Chips { get; } = new();

    public EventLog Events { get; } = new();

    public Logger Logger { get; private set; }

    public static StationSettings Settings(string station) =>
        new(new KeyReader(StationFile.Parse(station, "station.conf")));

    /// <summary>Why a station file is refused, or "accepted".</summary>
    public static string Refusal(string station, bool safe = false)
    {
        try
        {
            Settings(station);
            return "accepted";
        }
        catch (SettingException refusal)
        {
            return safe ? refusal.SafeMessage : refusal.Message;
        }
    }

    public Rig Light(double ghi, double dni, double dhi)
    {
        Chips.Ghi = ghi;
        Chips.Dni = dni;
        Chips.Dhi = dhi;
        return this;
    }

    public void Sample(long time, int durationS, bool trusted = true)
    {
        _sources.ReadAtOnce(0);
        Logger.Sample(time, durationS, trusted, 0);
        while (Events.Waiting)
        {
            Events.WriteNext(this, time);
        }
    }

    /// <summary>Takes the samples that end after <paramref name="start"/> and up to <paramref name="end"/>.</summary>
    public void Run(long start, long end, int periodS)
    {
        for (long time = start + periodS; time <= end; time += periodS)
        {
            Sample(time, periodS);
        }
    }

    public void FinishOutlook()
    {
        while (Logger.Work())
        {
        }
    }

    /// <summary>Replaces the logger with one that has only its saved state.</summary>
    public void Restart()
    {
        byte[] saved = Sections.Save(Sections.Join(Logger.Learned, Logger.Progress));
        Stored.Copy(Events, Events);
        Logger = new Logger(Settings(Station), this, Events);
        _sources = new SourceSet(Logger.Channels, Chips, Chips);
        string problems = Sections.Load(saved, Sections.Join(Logger.Learned, Logger.Progress));
        Invariant.Require(problems.Length == 0, "the logger loads what it has saved");
    }

    public int Count(Table table) => _rows[table.Index].Count;

    /// <summary>A table's newest row.</summary>
    public string Line(Table table) => Line(table, Count(table) - 1);

    public string Line(Table table, int index) => (string)_rows[table.Index][index]!;

    /// <summary>A cell of a table's newest row.</summary>
    public string Cell(Table table, string column) => Line(table).Split(',')[table.IndexOf(column)];

    public double Number(Table table, string column) => TextParser.Number(Cell(table, column));

    public long NextSeq(Table table) => Count(table) + 1;

    public void Add(Table table, TextBuffer row) => _rows[table.Index].Add(row.ToString());
}

using System.Collections;
using Heliolog.Archive;
using Heliolog.Events;
using Heliolog.Numerics;
using Heliolog.Ports;
using Heliolog.Schema;
using Heliolog.Settings;
using Heliolog.State;
using Heliolog.Tests.Fakes;
using Heliolog.Text;

namespace Heliolog.Tests.Archive;

/// <summary>A store on volumes in memory, fed by a stand-in for the logger that counts its records and days.</summary>
internal sealed class Bench : IRecoverable
{
    /// <summary>2026-06-21T00:00:00Z.</summary>
    public const long Midnight = 1782000000;

    private const int MaxSlices = 100000;

    private readonly TextBuffer _row = new(256);
    private readonly Counter _records = new(), _days = new();
    private long _uptimeMs;

    public Bench()
    {
        Store = new Store(Flash, Card, Events, 0);
    }

    public delegate IVolume Wrapper(IVolume volume);

    /// <summary>Comes between the store and each volume.</summary>
    public Wrapper? Wrap { get; set; }

    public MemoryVolume Flash { get; set; } = new();

    public MemoryVolume Card { get; set; } = new();

    public EventLog Events { get; } = new();

    public Store Store { get; private set; }

    public long Time { get; set; } = Midnight;

    /// <summary>The progress: how many records were made.</summary>
    public long Records { get => _records.Value; private set => _records.Value = value; }

    /// <summary>What was learned: how many days ended.</summary>
    public long Days { get => _days.Value; private set => _days.Value = value; }

    /// <summary>The last cell of each record. A long one fills the volumes sooner.</summary>
    public string Filler { get; set; } = "1.5";

    /// <summary>Whether the last <see cref="Download"/> found that it lacked no row.</summary>
    public bool Complete { get; private set; }

    public Bench Boot()
    {
        Records = Days = _uptimeMs = 0;
        Store = new Store(Wrap == null ? Flash : Wrap(Flash), Wrap == null ? Card : Wrap(Card), Events, Filler[0]);
        while (Store.RestoreStep(this))
        {
        }

        for (int slices = 0; !Store.Started; slices++)
        {
            Assert.IsTrue(slices < MaxSlices, "the store never starts");
            Store.Work(0);
        }

        return this;
    }

    /// <summary>Commits a record a minute, and lets the store work after each.</summary>
    public Bench Log(int minutes)
    {
        for (int i = 0; i < minutes; i++)
        {
            AddRecord();
            Store.Commit(this);
            Wait(60);
        }

        return this;
    }

    public void AddRecord()
    {
        Time += 60;
        Records++;
        _row.Clear().AppendTime(Time).Append(',').AppendWhole(Store.NextSeq(Table.Record)).Append(',').Append(Filler);
        Store.Add(Table.Record, _row);
    }

    public void AddDay()
    {
        Days++;
        Row day = new(Table.Day);
        day.Set("date", Calendar.DayOf(Time));
        day.AddTo(Store);
    }

    /// <summary>Lets the store do all that it can, each second.</summary>
    public Bench Wait(int seconds)
    {
        for (long end = _uptimeMs + (seconds * 1000L); _uptimeMs < end; _uptimeMs += 1000)
        {
            for (int slices = 0; Store.Work(_uptimeMs); slices++)
            {
                Assert.IsTrue(slices < MaxSlices, "the store never rests");
            }
        }

        return this;
    }

    /// <summary>Acknowledges all that the outbox gives, and tells the records' seqs as "1-5 8".</summary>
    public string Deliver()
    {
        Runs seqs = new();
        int idle = 0;
        do
        {
            Table? table = Store.Outbox.Next(_row);
            if (table != null)
            {
                seqs.Add(table == Table.Record ? _row.ToString() : string.Empty);
                Store.Outbox.Acknowledge();
                idle = 0;
            }

            Step(idle++);
        }
        while (!Store.Outbox.Idle);
        return seqs.ToString();
    }

    /// <summary>The seqs of the records in a range of times; "failed" is added if the card went away.</summary>
    public string Download(long from, long to, long afterSeq, long lastSeq = long.MaxValue)
    {
        Runs seqs = new();
        RangeReader reader = new(Store, Table.Record, from, to, afterSeq, lastSeq);
        ReadStep step = ReadStep.Busy;
        for (int idle = 0; step == ReadStep.Busy || step == ReadStep.Row; idle++)
        {
            Step(idle);
            step = reader.Next(_row);
            if (step == ReadStep.Row)
            {
                seqs.Add(_row.ToString());
                idle = 0;
            }
        }

        Complete = reader.Complete;
        return seqs + (step == ReadStep.Failed ? " failed" : string.Empty);
    }

    /// <summary>The events that have waited, as "kind,state,detail" with a line feed after each.</summary>
    public string TakeEvents()
    {
        EventLines lines = new();
        while (Events.Waiting)
        {
            Events.WriteNext(lines, Midnight);
        }

        return lines.Text;
    }

    /// <summary>Checks and saves a whole station file. A wrong one throws.</summary>
    public static bool SaveSettings(StationStore store, string text)
    {
        TextBuffer file = new TextBuffer(text.Length).Append(text);
        SettingsDraft draft = SettingsDraft.OfFile(file.Bytes, file.Length, StationStore.FileName);
        while (draft.Step())
        {
        }

        return store.Save(draft);
    }

    /// <summary>The paths of a card's files of records, in order.</summary>
    public static string[] RecordFiles(MemoryVolume card)
    {
        ArrayList paths = new();
        foreach (string path in card.Paths)
        {
            if (path.IndexOf("/record/") > 0)
            {
                paths.Add(path);
            }
        }

        return (string[])paths.ToArray(typeof(string));
    }

    /// <summary>The path of a card file's copy.</summary>
    public static string CopyOf(string path)
    {
        string[] parts = path.Split('/', '.');
        return parts[0] + "/" + parts[1] + "/" + parts[2] + ".bak/" + parts[3] + "/" + parts[4] + ".bak";
    }

    /// <summary>The seqs of the records on a card, in the order of the paths. Every line must be whole.</summary>
    public static string RecordsOn(MemoryVolume card)
    {
        Runs seqs = new();
        foreach (string path in RecordFiles(card))
        {
            string[] lines = card[path].ToString().Split('\n');
            for (int i = 0; i < lines.Length; i++)
            {
                TextBuffer line = new TextBuffer(0).Append(lines[i]);
                bool row = i > 0 && i < lines.Length - 1;
                Assert.IsTrue(
                    row ? RowLine.Check(line.Bytes, 0, line.Length)
                        : lines[i] == (i == 0 ? Table.Record.Header + ",crc_v1" : string.Empty),
                    path + " has the line " + lines[i]);
                seqs.Add(row ? lines[i] : string.Empty);
            }
        }

        return seqs.ToString();
    }

    public Section[] Progress => new Section[] { new(SectionTag.DayTotals, 1, _records) };

    public Section[] Learned => new Section[] { new(SectionTag.Climate, 1, _days) };

    // The store works between a reader's slices, as in a station.
    private void Step(int idleSlices)
    {
        Assert.IsTrue(idleSlices < MaxSlices, "a reader never comes to an end");
        _uptimeMs += 10;
        Store.Work(_uptimeMs);
    }

    private sealed class EventLines : IRowSink
    {
        public string Text { get; private set; } = string.Empty;

        public long NextSeq(Table table) => 1;

        public void Add(Table table, TextBuffer row) => Text += row.ToString().Substring(RowLine.TimeBytes + 3) + "\n";
    }

    private sealed class Counter : IStored
    {
        public long Value { get; set; }

        public void Save(StateWriter state) => state.Write(Value);

        public void Load(StateReader state) => Value = state.ReadLong();
    }
}

using Heliolog.Runtime;
using Heliolog.Schema;
using Heliolog.Text;
using static Heliolog.Host.Soak.BrokenPromiseException;

namespace Heliolog.Host.Soak.Audits;

/// <summary>
/// Holds the firmware to its promises. It knows the true light and time and every fault, is told each row as it is
/// made, and sees the serial line, the broker and the cards. No counter of the firmware's excuses anything.
/// </summary>
internal sealed class Oracle
{
    private const int MinuteS = 60;
    private const int PromptS = 3;
    private const int WatchdogS = 10;

    private readonly SoakRun _run;
    private readonly Mains _mains;
    private readonly LossModel _losses;
    private readonly HarmAudit _harms;
    private readonly DeliveryAudit _delivery;
    private readonly TotalsAudit _totals;
    private readonly BusAudit? _bus;
    private readonly MemoryAudit _memory;
    private readonly ClimateAudit _climate;
    private readonly RestartAudit _restarts;
    private readonly List<long> _believableErrorsS = [0];
    private long _unrecordedS;
    private long? _stampErrorS;
    private long _clockErrorS = long.MaxValue;
    private long _sensorsFailedAt;
    private long _stepAt;
    private long _madeAt;
    private bool _amnesia;
    private bool _mayBeIdle;

    public Oracle(SoakRun run, double longitude)
    {
        _run = run;
        _mains = run.Mains;
        Flash = new FlashWatch(_mains, run.Flash, run.Chip);
        _losses = new LossModel(_mains, run.Flash, run.Card, run.Chip, Flash);
        _harms = new HarmAudit(run, Ledger, _losses);
        _delivery = new DeliveryAudit(run, Ledger, _losses);
        _totals = new TotalsAudit(longitude);
        Requests = new RequestAudit(_mains, Ledger);
        _bus = run.Line is null ? null : new BusAudit(run.Line, _mains, run.Sky);
        _memory = new MemoryAudit(run, Result);
        _climate = new ClimateAudit(_mains);
        _restarts = new RestartAudit(run);
        Listener = new Listener(_mains, Ledger, _delivery, Requests);
        run.Flash.Changed += NoteWrite;
        run.Internet.Arrived += Listener.Published;
    }

    public Ledger Ledger { get; } = new();

    public FlashWatch Flash { get; }

    public RequestAudit Requests { get; }

    public Listener Listener { get; }

    /// <summary>The figures of the life so far. Those of rows are as of the last verdict.</summary>
    public SoakResult Result { get; } = new();

    /// <summary>When the last row was made, printed or delivered.</summary>
    public long BusyAt => Math.Max(_madeAt, Math.Max(Listener.PrintedAt, _delivery.ArrivedAt));

    /// <summary>False if the station may have lost its settings, and has made no record since.</summary>
    public bool Logging => !_mayBeIdle;

    /// <summary>Notes that a clock tells a lie that the firmware has no means to see through.</summary>
    public void MayBelieve(long errorS) => _believableErrorsS.Add(errorS);

    /// <summary>Takes a row that release 1.0.0 left.</summary>
    public void Inherit(string table, byte[] cells, bool delivered, bool onCard)
    {
        SeenRow row = new(Ledger[table], cells, _mains.Now) { Inherited = true, Shown = true, Delivered = delivered };
        Ledger.Add(row);
        if (!onCard)
        {
            _losses.Add(row);
        }
    }

    public void Booted(Station station)
    {
        station.Observer = Made;
        _unrecordedS = 0;
        _stampErrorS = null;
        _losses.Booted();
        _delivery.Booted();
        FlashWatch.Lost lost = Flash.Booted();
        _mayBeIdle |= lost.HasFlag(FlashWatch.Lost.Settings);
        if (_mains.On)
        {
            _climate.Booted(station, _mayBeIdle || lost.HasFlag(FlashWatch.Lost.Climate));
        }

        if (lost.HasFlag(FlashWatch.Lost.Checkpoint))
        {
            _amnesia = true;
            Array.ForEach(Ledger.Tables, table => table.Unsure = true);
            _losses.LoseFlash();
            Ledger.ForgottenUntil = _mains.Now;
        }
    }

    /// <summary>Checks a second of running.</summary>
    public void Ran(Station station, Processor processor)
    {
        _unrecordedS++;
        ThrowUnless(_unrecordedS <= MinuteS + PromptS || _mayBeIdle, "more than a minute of samples is in no record");
        ThrowUnless(!_mayBeIdle || !Flash.OffersSettings, "the station idles, though its settings can be read");
        ThrowUnless(_mains.Now - processor.FedAt <= WatchdogS, "the watchdog went unfed");
        Flash.Ran();
        _restarts.Ran(processor);
        WatchSensors();
        if (_mains.Now >= _stepAt)
        {
            _stepAt = _mains.Now + LossModel.PeriodS;
            _losses.Step();
            _harms.Step();
            _delivery.Step(Logging);
            _memory.Step(station);
            _climate.Step(station, _losses.FlashSound);
        }
    }

    /// <summary>Takes the end of a station: by a power cut or a crash, or else by its own restart.</summary>
    public void Stopped(Station station, Processor processor, bool restart)
    {
        _restarts.Stopped(processor, restart);
        if (restart)
        {
            ThrowUnless(_unrecordedS <= PromptS || _mayBeIdle, "a restart lost samples");
            Result.Restarts++;
        }
        else
        {
            Result.Cuts++;
        }

        Ledger.Doubt(Math.Max(Flash.DoubtfulSince - 1, processor.BootedAt));
        Flash.Stopped();
        _losses.Step();
        _harms.Stopped();
        Requests.Stopped();
        _climate.Allow(station);
    }

    public void Made(Table table, TextBuffer text)
    {
        if (!_mains.On)
        {
            return;
        }

        SeenRow row = new(Ledger.Tables[table.Index], text.Bytes.AsSpan(0, text.Length), _mains.Now)
        {
            Outages = _delivery.Outages,
            AfterAmnesia = _amnesia,
        };
        Ledger.Add(row);
        _losses.Add(row);
        _madeAt = _mains.Now;
        _amnesia &= !row.Table.IsRecords;
        if (row.Table.IsRecords)
        {
            CheckRecord(row);
        }
        else if (row.Table.Name == "day")
        {
            _climate.Learned();
        }
    }

    /// <summary>The verdict, once the faults are over and every card that is not gone has been back.</summary>
    public SoakResult Judge()
    {
        _run.GoneCards.ForEach(card => CardAudit.Read(card, Ledger, null));
        Array.ForEach(_run.Cards, card => CardAudit.Read(card, Ledger, Listener.Series));
        Ledger.Settle();
        _losses.Settle();
        List<SeenRow> lost = Ledger.Rows.FindAll(row => !row.Stored);
        List<SeenRow> unexcused = lost.FindAll(row => row.Excuse == Excuse.None);
        ThrowUnless(unexcused.Count == 0, $"{unexcused.Count} rows are on no card, from {unexcused.FirstOrDefault()}");
        _delivery.Judge();
        _totals.Check(Ledger.Rows);
        ThrowUnless(Math.Abs((double)_clockErrorS) <= 2 * PromptS, "the clock never came right");
        CheckLossIsTold(lost);
        Count(lost);
        _believableErrorsS.RemoveRange(1, _believableErrorsS.Count - 1);
        return Result;
    }

    // A boot that finds no checkpoint counts from 0 again, so only the rows made since are sure to be in its count.
    private void CheckLossIsTold(List<SeenRow> lost)
    {
        long overflowed = lost.Count(row => row.Excuse == Excuse.Overflow && row.MadeAt > Ledger.ForgottenUntil);
        long told = Listener.ReportedLost - (Ledger.HadAmnesia ? 0 : Result.ReportedLost);
        ThrowUnless(overflowed <= told, $"{overflowed} rows overflowed, but only {told} are reported lost");
    }

    private void Count(List<SeenRow> lost)
    {
        Result.Rows += Ledger.Rows.Count;
        Result.Overflowed += lost.Count(row => row.Excuse == Excuse.Overflow);
        Result.Destroyed += lost.Count(row => row.Excuse > Excuse.Overflow);
        Result.Nowhere += lost.Count(row => !row.Delivered);
        Result.Undelivered += Ledger.Rows.Count(row => row is { Stored: true, Delivered: false });
        Result.FailedCalls = _run.Card.Failures + _run.Flash.Failures;
        Result.ReportedLost = Listener.ReportedLost;
        Result.Harms = _harms.Count;
        Result.Repeats = _delivery.Repeats;
        Result.Answers = Requests.Answers;
    }

    private void NoteWrite(string path, bool whole)
    {
        if (path.StartsWith("kept/learned", StringComparison.Ordinal) && _run.Station is { } station)
        {
            _climate.Writing(station);
        }
    }

    private void WatchSensors()
    {
        _bus?.Watch();
        if (_run.Sensors.Bus.Loses is not null || !_run.Sensors.FirstAdc.Present)
        {
            _sensorsFailedAt = _mains.Now;
        }
    }

    private void CheckRecord(SeenRow record)
    {
        WatchSensors();

        // Only a boot, or a clock that has moved against the true time, may cost a record two samples.
        long stampErrorS = record.FirstTime - _mains.Now;
        int forgivenS = stampErrorS == _stampErrorS ? 0 : 2;
        _stampErrorS = stampErrorS;
        _unrecordedS = _mayBeIdle ? 0 : Math.Max(0, _unrecordedS - (long)record.Number("samples") - forgivenS);
        _mayBeIdle = false;
        bool sensorsFailed = _mains.Now - _sensorsFailedAt <= 2 * MinuteS;
        LightAudit.Check(record, _run.Sky, sensorsFailed, dhiFailed: _bus?.SensorFailed ?? sensorsFailed);
        _bus?.Check(record);
        long errorS = record.Has("time_untrusted"u8) ? long.MaxValue : stampErrorS;
        _clockErrorS = errorS;
        if (errorS != long.MaxValue && !_believableErrorsS.Exists(lieS => Math.Abs(errorS - lieS) <= MinuteS + 10))
        {
            throw new BrokenPromiseException($"a time that is {errorS} s wrong passes as trusted in {record}");
        }
    }
}

using Heliolog.Numerics;
using Heliolog.Ports;
using Heliolog.Runtime;
using Heliolog.Tests.Fakes;

namespace Heliolog.Tests.Nano.Scenario;

/// <summary>
/// A station on fake devices, with a card, a broker and a serial line, stepped as the board steps it. This runs on
/// the desktop and on nanoCLR alike.
/// </summary>
internal sealed class ScenarioStation
{
    /// <summary>GHI, DNI and air temperature, with the default models.</summary>
    public const string Usual = "kwp = 4\n";

    /// <summary>Every sensor that the I2C buses can carry, and the costliest models.</summary>
    public const string Full = "dhi_sensitivity = 10\nsky = perez\narray_model = single_diode\nmodule_voc = 41.2\n"
        + "module_isc = 10.1\nmodule_vmp = 34.1\nmodule_imp = 9.5\nmodule_voc_pct_per_k = -0.29\n"
        + "modules_in_series = 10\npoa_sensitivity = 10\ntemp_module_sensor = tmp117\n";

    /// <summary>The usual station, with all else from the devices of <see cref="WiredMorning"/>.</summary>
    public const string Wired = Usual + "dhi_sensor = kipp\npoa_sensor = eko\npoa_address = 2\n"
        + "temp_module_sensor = mqtt\ntemp_module_topic = shed\ntemp_module_path = probes.1.celsius\n"
        + "pv_sensor = sunspec\npv_tcp = inverter.invalid\n";

    /// <summary>2026-06-21T00:00:00Z.</summary>
    public const long Start = Rig.Noon - (12 * HourS);

    private const int HourS = 3600;

    private const string Keys = Rig.Site + Rig.Pyranometer + Rig.Pyrheliometer
        + "name = \"Toit du café\"\nid = roof\nmqtt = mqtt://127.0.0.1\n"
        + "monthly_ghi = 2.1 2.9 4.1 5.3 6.2 6.9 7.1 6.2 4.8 3.4 2.3 1.8\n"
        + "monthly_temp_air = 6 8 11 13 17 23 26 25 21 15 10 7\n";

    private readonly FakeClock _clock = new();
    private readonly FakeNetwork _network = new();
    private readonly FakeMachine _machine = new();
    private readonly CloudySky _sky;
    private readonly IFaults _faults;
    private Boot? _boot;
    private int _powerOnS;

    /// <summary>The station file, on the card, is the given keys and the roof's own.</summary>
    public ScenarioStation(string keys, IFaults faults)
    {
        _faults = faults;
        _sky = new CloudySky(Chips);
        FlashDriver = new FlakyDriver(Flash);
        CardDriver = new FlakyDriver(Card);
        Board = new Board(_clock, Chips, Chips, FlashDriver, CardDriver, Serial, _network, Broker, _machine);
        Modbus = new FakeModbus(_clock);
        Board.Modbus = Modbus;
        StationFile = keys + Keys;
        Card["station.conf"].Append(StationFile);
    }

    public Board Board { get; }

    public string StationFile { get; }

    public FakeChips Chips { get; } = new();

    public MemoryVolume Flash { get; } = new();

    public MemoryVolume Card { get; } = new();

    public FlakyDriver FlashDriver { get; }

    public FlakyDriver CardDriver { get; }

    public FakeSerialLine Serial { get; } = new() { BytesPerWrite = 120 };

    public FakeModbus Modbus { get; }

    public FakeBroker Broker { get; } = new();

    /// <summary>Null while the power is off, and until it has booted.</summary>
    public Station? Station { get; private set; }

    /// <summary>Seconds since <see cref="Start"/>.</summary>
    public int Second { get; private set; } = -1;

    /// <summary>The true time, in Unix seconds.</summary>
    public long Time => Start + Second;

    public bool Finished => Second >= _faults.DurationS;

    public bool Powered => Second >= _powerOnS;

    /// <summary>Moves the world on by a second. The broker and the serial line forget what they heard.</summary>
    public void Advance()
    {
        int second = ++Second;

        // A rest that reaches into this second is not cut short, for the board would not wake either.
        if (_clock.ElapsedMs < second * 1000L)
        {
            _clock.ElapsedMs = second * 1000L;
        }

        _sky.MoveTo(second % Calendar.SecondsPerDay);
        Serial.Shown.Clear();
        Broker.Heard.Clear();
        if (second % HourS == 0 || second == _powerOnS)
        {
            _network.AnswerMs = Time * 1000;
        }

        _faults.Disturb(this);
    }

    /// <summary>A step of the station, or of its boot. Gives the milliseconds that it may rest.</summary>
    public int Step()
    {
        Station? station = Station;
        if (station != null)
        {
            return station.Step();
        }

        _boot ??= new Boot(Board);
        Station = _boot.Step();
        return 0;
    }

    /// <summary>Lets the station rest as long as it asked. False once the second is over.</summary>
    public bool Rest(int restMs)
    {
        _clock.ElapsedMs += restMs > 0 ? restMs : 1;
        return _clock.ElapsedMs < (Second + 1) * 1000L;
    }

    /// <summary>Runs the station through the next second.</summary>
    public void Live()
    {
        Advance();
        while (Powered && Rest(Step()))
        {
        }
    }

    public void CutPower(int seconds)
    {
        Station = null;
        _boot = null;
        _machine.NextRandom += 1001;
        Broker.Close();
        _powerOnS = Second + seconds;
    }

    public void Type(string command) => Serial.Type(command + "\n");

    /// <summary>Asks for past rows over MQTT.</summary>
    public void Request(string range) => Broker.Send("heliolog/roof/request", range, false);
}

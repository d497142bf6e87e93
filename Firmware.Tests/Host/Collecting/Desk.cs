using System.Text;
using Heliolog.Host.Collecting;
using Heliolog.Host.Collecting.Messages;
using Heliolog.Host.Collecting.Storage;
using Heliolog.Host.Web;
using Heliolog.Tests.Fakes;

namespace Heliolog.Tests.Collecting;

/// <summary>A collector on a simulated clock, with stations wired straight to it.</summary>
internal sealed class Desk : IDisposable
{
    public static readonly DateTime Noon = DateTime.UnixEpoch.AddSeconds(Rig.Noon);

    private static readonly Frame Frame = new("", null);

    private Intake _intake;

    public Desk(string kind = TestStore.Sqlite, params IWiredStation[] stations)
        : this(new TestStore(kind), stations)
    {
    }

    public Desk(TestStore store, params IWiredStation[] stations)
    {
        Store = store;
        Stations = [.. stations];
        _intake = Open();
    }

    public TestStore Store { get; }

    public List<IWiredStation> Stations { get; }

    public DateTime Now { get; set; } = Noon;

    /// <summary>Whether the broker drops a message, in either direction.</summary>
    public Func<bool> Drops { get; set; } = () => false;

    public List<string> Warnings { get; } = [];

    public List<(string Station, string Request)> Requests { get; } = [];

    public void Hear(string topic, string payload) => Hear([Parse(topic, payload)]);

    public void Hear(IEnumerable<Message?> messages)
    {
        Message[] batch = [.. messages.OfType<Message>()];
        if (batch.Length > 0)
        {
            _intake.Store(batch, Now);
        }
    }

    public static Message? Parse(string topic, string payload, bool retained = false) =>
        MessageParser.Parse($"heliolog/{topic}", Encoding.UTF8.GetBytes(payload), retained);

    /// <summary>Lets time pass. Longer steps are for stations that keep no time of their own.</summary>
    public void Pass(int seconds, int stepS = 1)
    {
        for (int passed = 0; passed < seconds; passed += stepS)
        {
            Now = Now.AddSeconds(stepS);
            Hear(Stations.SelectMany(station => station.Step()
                .Where(_ => !Drops())
                .Select(message => Parse($"{station.Id}/{message.Topic}", message.Payload))));
            foreach ((string id, string request) in _intake.Ask(Now))
            {
                Requests.Add((id, request));
                Stations.FindAll(station => station.Id == id && !Drops()).ForEach(station => station.Ask(request));
            }
        }
    }

    /// <summary>Replaces the collector by one that knows only what the database holds.</summary>
    public void Restart()
    {
        _intake.Dispose();
        _intake = Open();
    }

    public string Fleet(string find = "", int page = 1)
    {
        using Database database = Store.Address.Connect(readOnly: true);
        return FleetPage.Render(Frame, database, find, page, Now);
    }

    public string Station(string id = "roof")
    {
        using Database database = Store.Address.Connect(readOnly: true);
        return StationPage.Render(
            Frame, database, StationStatus.Of(database, id, StationTable.Find(database, id)!, Now));
    }

    public void Dispose()
    {
        _intake.Dispose();
        Store.Dispose();
    }

    private Intake Open()
    {
        Database database = Store.Address.Connect(readOnly: false);
        if (Store.Address.IsFile)
        {
            database.Execute("PRAGMA synchronous = OFF");
        }

        return new Intake(database, Warnings.Add);
    }
}

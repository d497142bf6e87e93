using System.Collections;
using Heliolog.Api;
using Heliolog.Settings;
using Heliolog.Text;

namespace Heliolog.Mqtt;

/// <summary>
/// Home Assistant's device discovery message, retained and sent anew on each connection. It is over 4 KB, so it is
/// written one entity to a step, in a buffer that is let go once it is sent.
/// </summary>
internal sealed class DiscoveryFeed(StationSettings settings, Topics topics) : Feed
{
    private const int Capacity = 7168;

    // A broker may hang up on this message, for its size or its topic. If it then opened each connection, no row would
    // ever get through, so the pause before another try doubles.
    private const int FirstPauseMs = 60000;
    private const int MaxPauseMs = 86400000;

    private bool _due;
    private JsonWriter? _message;
    private ArrayList _entities = new();
    private int _pauseMs = FirstPauseMs;
    private long _retryMs;

    public override void Connected(long uptimeMs)
    {
        _due = topics.Discovery.Length > 0;
        _message = null;
    }

    public override Message? Next(JsonWriter json, long uptimeMs)
    {
        if (!_due || uptimeMs < _retryMs)
        {
            return null;
        }

        if (_message == null)
        {
            _entities = Entity.All(settings);
            _message = Begin();
            return Busy;
        }

        if (_entities.Count > 0)
        {
            Entity entity = (Entity)_entities[0]!;
            _entities.RemoveAt(0);
            entity.Write(_message, settings.Network.Id, topics);
            _message.Buffer.Append(_entities.Count > 0 ? ',' : '}');
            return Busy;
        }

        Message message = new(topics.Discovery, _message.Close(), retain: true);
        _message = null;
        _due = false;
        _retryMs = uptimeMs + _pauseMs;
        _pauseMs = _pauseMs < MaxPauseMs / 2 ? _pauseMs * 2 : MaxPauseMs;
        return message;
    }

    public override void Delivered()
    {
        _retryMs = 0;
        _pauseMs = FirstPauseMs;
    }

    private JsonWriter Begin()
    {
        string id = settings.Network.Id;
        JsonWriter json = new(new TextBuffer(Capacity).Append("{\"dev\":{\"mdl\":\"Heliolog\""));
        json.Text("ids", "heliolog_" + id).Text("name", settings.Name.Length > 0 ? settings.Name : id);
        json.Text("sw", Product.Version).Close();
        json.Name("o").Append("{\"name\":\"Heliolog\"");
        json.Text("sw", Product.Version).Close();
        json.Text("avty_t", topics.Status).Name("cmps").Append('{');
        return json;
    }
}

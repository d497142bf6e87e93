using System.Text.Json;
using Heliolog.Host.Commands;
using Heliolog.Host.Input;
using Heliolog.Settings;

namespace Heliolog.Host.Field;

/// <summary>
/// What a person does at a logger with a laptop. Each method prints its result and gives the exit code.
/// </summary>
internal sealed class Visit(DeviceClient client, TextWriter output, TextWriter error)
{
    /// <summary>Prints a command's answer, one field to a line.</summary>
    public int Show(string command) => Print(client.Ask(command));

    public int SelfTest()
    {
        List<JsonElement> tests = client.Ask("selftest");
        tests.ForEach(test => output.WriteLine(
            $"{test.GetProperty("result")}  {test.GetProperty("part"),-12} {test.GetProperty("detail")}"));
        return tests.Any(test => test.GetProperty("result").ValueEquals("fail")) ? 1 : 0;
    }

    /// <summary>Prints the keys as a station file, in which defaults and passwords are comments.</summary>
    public int Get(string? key)
    {
        foreach (JsonElement setting in client.Ask($"get {key}"))
        {
            string name = setting.GetProperty("key").ToString();
            bool unset = setting.GetProperty("default").GetBoolean();
            output.WriteLine(setting.GetProperty("value").GetString() switch
            {
                null when !unset => $"# {name} is set, and not shown",
                null or "" => $"# {name} =",
                string value => (unset ? "# " : "") + StationFile.Line(name, value),
            });
        }

        return 0;
    }

    public int Set(string[] pairs)
    {
        IEnumerable<string> quoted = pairs.Select(pair =>
            pair.Split('=', 2) is [var key, var value] && !key.Trim().Contains(' ')
                ? $"{key.Trim()}=\"{value.Replace("\"", "\"\"")}\""
                : throw new InputException("expected KEY=VALUE, with no spaces round the ="));
        client.Ask($"set {string.Join(' ', quoted)}");
        return Saved();
    }

    public int Configure(string path, bool drop)
    {
        // Checked here first, where an error can name the file's own line.
        List<Setting> settings = [.. SmallFile.ReadSettings(path, "station")];
        StationFlags.Check(settings);
        settings.RemoveAll(setting => setting.Value.Length == 0);

        // A file that was made by get lacks the passwords, and one from the first visit lacks the measured zeros.
        string[] dropped = [.. client.Ask("get").Where(setting => !setting.GetProperty("default").GetBoolean())
            .Select(setting => setting.GetProperty("key").ToString()).Except(settings.Select(setting => setting.Key))];
        if (dropped.Length > 0 && !drop)
        {
            throw new InputException(
                $"{path} lacks keys that the logger has: {string.Join(", ", dropped)}. "
                    + "Add them to the file, or give --drop to remove them");
        }

        return Put("station", [.. settings.Select(setting => StationFile.Line(setting.Key, setting.Value))]);
    }

    public int Trust(string path) =>
        Put("ca", CaFile.Read(path).Split('\n', StringSplitOptions.RemoveEmptyEntries));

    public int Time(string? time) => time != "now" ? Show($"time {time}") : Print(client.Persist(() =>
    {
        // An idle logger listens only once a second, so it is woken first. It takes whole seconds, so the command
        // leaves as one begins.
        client.Ask("time");
        DateTime next = DateTime.UtcNow.AddSeconds(1);
        Thread.Sleep(1000 - next.Millisecond);
        return client.Stream($"time {next:s}Z").ToList();
    }));

    public int Download(string? from, string? to, string folder) =>
        new Download(client, output, error).Run(from, to, folder);

    private int Put(string what, string[] lines)
    {
        string[] commands = [$"put {what}", .. lines.Select(line => $"add {line}"), "save"];
        client.Persist(() => commands.SelectMany(client.Stream).ToList());
        return Saved();
    }

    private int Saved()
    {
        output.WriteLine("Saved. It is in force by the end of this minute.");
        return 0;
    }

    private int Print(List<JsonElement> answer)
    {
        IEnumerable<JsonProperty> fields = answer.SelectMany(line => line.EnumerateObject());
        foreach (JsonProperty field in fields.Where(field => field.Name is not ("type" or "check")))
        {
            string value = field.Value.ValueKind switch
            {
                JsonValueKind.Null => "-",
                JsonValueKind.String => field.Value.ToString(),
                _ => field.Value.GetRawText(),
            };
            output.WriteLine($"{field.Name,-19} {value}");
        }

        return 0;
    }
}

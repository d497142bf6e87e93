using System.Diagnostics;
using Heliolog.Host.Links;
using Npgsql;

namespace Heliolog.Tests.Collecting;

/// <summary>A PostgreSQL server of one's own on loopback, with a password. It ends when this process does.</summary>
internal sealed class Postgres : IDisposable
{
    public const string Password = "open sesame";

    private const string Host = "127.0.0.1", DebianFolder = "/usr/lib/postgresql";

    // The shell stops the server when its standard input closes, so not even a killed test leaves one behind.
    private const string Script = """
        set -e
        data=$(mktemp -d /tmp/heliolog-postgres.XXXXXX)
        trap 'rm -rf "$data"' EXIT
        cd "$data"
        echo "$PASSWORD" > password
        "$BIN/initdb" -D db -U heliolog --pwfile password -A scram-sha-256 -E UTF8 --locale C --no-sync > log
        "$BIN/pg_ctl" -D db -l log -w -t 300 -o "-h $HOST -p $PORT -k '' -c fsync=$FSYNC" start > /dev/null
        echo started
        read -r line || true
        "$BIN/pg_ctl" -D db -m immediate stop > /dev/null
        """;

    private readonly Process _shell;
    private readonly int _port = Loopback.FreePort();
    private int _databases;

    /// <param name="programs">The folder with initdb and pg_ctl.</param>
    /// <param name="durable">Whether a commit waits for the disk, as in real use.</param>
    public Postgres(string programs, bool durable)
    {
        // PostgreSQL refuses to run as root.
        _shell = Process.Start(new ProcessStartInfo("sh", ["-c", Script])
        {
            UserName = Environment.IsPrivilegedProcess ? "nobody" : "",
            WorkingDirectory = "/",
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
            {
                ["BIN"] = programs,
                ["HOST"] = Host,
                ["PORT"] = $"{_port}",
                ["PASSWORD"] = Password,
                ["FSYNC"] = durable ? "on" : "off",
            },
        })!;
        if (_shell.StandardOutput.ReadLine() is null)
        {
            throw new InvalidOperationException($"PostgreSQL did not start: {_shell.StandardError.ReadToEnd()}");
        }
    }

    /// <summary>
    /// Where Debian keeps the newest server's programs, which are not on the path; null if it has none.
    /// </summary>
    public static string? DebianPrograms => Directory.Exists(DebianFolder)
        ? Directory.GetDirectories(DebianFolder).Select(version => Path.Combine(version, "bin"))
            .Where(folder => File.Exists(Path.Combine(folder, "initdb"))).Max()
        : null;

    /// <summary>Makes an empty database, and gives its URL without the password.</summary>
    public string NewDatabase(string encoding = "UTF8")
    {
        string name = $"fleet{Interlocked.Increment(ref _databases)}";
        Execute($"CREATE DATABASE {name} TEMPLATE template0 ENCODING '{encoding}'");
        return $"postgresql://heliolog@{Host}:{_port}/{name}";
    }

    /// <summary>Ends every connection to a database and refuses new ones, or lets them in again.</summary>
    public void SetDown(string url, bool down)
    {
        string name = url.Split('/')[^1];
        Execute($"ALTER DATABASE {name} ALLOW_CONNECTIONS {!down}");
        if (down)
        {
            Execute($"SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = '{name}'");
            NpgsqlConnection.ClearAllPools();
        }
    }

    public void Dispose()
    {
        _shell.StandardInput.Close();
        _shell.WaitForExit();
        _shell.Dispose();
    }

    private void Execute(string sql)
    {
        using NpgsqlConnection connection = new(
            $"Host={Host};Port={_port};Username=heliolog;Password={Password};Database=postgres;"
                + "Timeout=120;Command Timeout=120;GSS Encryption Mode=Disable");
        connection.Open();
        using NpgsqlCommand command = new(sql, connection);
        command.ExecuteNonQuery();
    }
}

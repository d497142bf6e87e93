using System.Globalization;
using Heliolog.Host.Collecting.Storage;
using Heliolog.Tests.Support;
using Microsoft.Data.Sqlite;

namespace Heliolog.Tests.Collecting;

/// <summary>An empty collector's database of either kind, and ways to look into it.</summary>
internal sealed class TestStore : IDisposable
{
    public const string Sqlite = "SQLite", Server = "PostgreSQL";

    private static readonly Lazy<Postgres> Shared = new(() => new Postgres(
        Postgres.DebianPrograms ?? Path.GetDirectoryName(Needs.Program("initdb"))!, durable: false));

    private readonly Scratch _scratch = new();

    /// <summary>An SQLite database may start from one of the dumps in Samples.</summary>
    public TestStore(string kind = Sqlite, string? sample = null)
    {
        Source = kind == Sqlite ? _scratch["heliolog.db"] : Postgres.NewDatabase();
        if (sample is not null)
        {
            Restore(Path.Combine(Needs.Root, "Firmware.Tests", "Host", "Collecting", "Samples", sample));
        }

        Address = DatabaseAddress.Parse(Source, Postgres.Password);
        Address.Create().Dispose();
    }

    /// <summary>One server does for all tests.</summary>
    public static Postgres Postgres => Shared.Value;

    /// <summary>The file, or the URL without its password.</summary>
    public string Source { get; }

    /// <summary>What a command takes, with the password if there is one.</summary>
    public string Argument => Source.Replace("heliolog@", $"heliolog:{Uri.EscapeDataString(Postgres.Password)}@");

    public DatabaseAddress Address { get; }

    /// <summary>A path beside the database.</summary>
    public string this[string name] => _scratch[name];

    public List<object?[]> Rows(string sql)
    {
        using Database database = Address.Connect(readOnly: true);
        return database.Query(sql);
    }

    /// <summary>A query's cells parted by spaces, and its rows by semicolons. A null is a dash.</summary>
    public string Show(string sql) => string.Join("; ", Rows(sql).Select(row =>
        string.Join(
            ' ', row.Select(cell => cell is null ? "-" : Convert.ToString(cell, CultureInfo.InvariantCulture)))));

    /// <summary>
    /// A station's stored seqs as runs, such as "1-5 9-9", series after series. A repeat starts a run.
    /// </summary>
    public string Seqs(string station = "roof", string table = "records")
    {
        List<(long First, long Last)> runs = [];
        foreach (object?[] row in Rows($"SELECT seq FROM {table} WHERE station = '{station}' ORDER BY series, seq"))
        {
            long seq = (long)row[0]!;
            if (runs.Count > 0 && runs[^1].Last == seq - 1)
            {
                runs[^1] = (runs[^1].First, seq);
            }
            else
            {
                runs.Add((seq, seq));
            }
        }

        return string.Join(' ', runs.Select(run => $"{run.First}-{run.Last}"));
    }

    public void Dispose() => _scratch.Dispose();

    private void Restore(string dump)
    {
        using SqliteConnection connection = new($"Data Source={Source};Pooling=False");
        connection.Open();
        using SqliteCommand command = new(File.ReadAllText(dump), connection);
        command.ExecuteNonQuery();
    }
}

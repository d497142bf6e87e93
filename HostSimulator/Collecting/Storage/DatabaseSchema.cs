using System.Globalization;
using Heliolog.Schema;

namespace Heliolog.Host.Collecting.Storage;

/// <summary>
/// The tables of the collector's database. They are a stored format, whose version is in <c>heliolog</c>.
/// </summary>
internal static class DatabaseSchema
{
    private const int Version = 1;

    /// <summary>The name in SQL of one of the logger's tables.</summary>
    public static string NameOf(Table table) => $"{table.Name}s";

    /// <summary>Makes whatever tables and columns are lacking.</summary>
    public static void Create(Database database)
    {
        // With any other, one message with a letter that it lacks would stop the collector.
        if (database is PostgresDatabase && database.Scalar("SHOW server_encoding") is string encoding and not "UTF8")
        {
            throw new InputException(
                $"its encoding is {encoding}, and must be UTF8: make one with createdb -E UTF8 -T template0");
        }

        if (database.Columns("heliolog").Count > 0)
        {
            Check(database);
        }
        else if (Table.All.Select(NameOf).Append("stations").Any(name => database.Columns(name).Count > 0))
        {
            // Another collector may be making them at this moment, all in one transaction.
            Check(database);
        }

        if (database is SqliteDatabase)
        {
            database.Execute("PRAGMA journal_mode = WAL");
        }

        database.InTransaction(() =>
        {
            database.LockSchema();
            if (database.Columns("heliolog").Count == 0)
            {
                CreateOwnTables(database);
            }

            Array.ForEach(Table.All, table => CreateTable(database, table));
        });
    }

    public static void Check(Database database)
    {
        if (!database.Columns("heliolog").ContainsKey("version"))
        {
            throw new InputException("this is not a collector's database");
        }

        long version = Convert.ToInt64(database.Scalar("SELECT version FROM heliolog"), CultureInfo.InvariantCulture);
        if (version != Version)
        {
            throw new InputException($"its format is version {version}, and this program knows {Version}: update it");
        }
    }

    /// <summary>Adds a column that a newer logger sends, unless the table is full. Call it in a transaction.</summary>
    public static void AddColumn(Database database, Table table, string name, bool isNumber)
    {
        database.LockSchema();
        OrderedDictionary<string, bool> columns = database.Columns(NameOf(table));
        if (!columns.ContainsKey(name) && columns.Count < CollectorLimits.Columns)
        {
            string type = isNumber ? database.Types.Number : "TEXT";
            database.Execute($"ALTER TABLE {NameOf(table)} ADD COLUMN {Database.Quote(name)} {type}");
        }
    }

    private static void CreateOwnTables(Database database)
    {
        string time = database.Types.Time;
        database.Execute($"""
            CREATE TABLE heliolog (version BIGINT NOT NULL, token TEXT NOT NULL, set_aside BIGINT NOT NULL);
            CREATE TABLE stations (
                station TEXT PRIMARY KEY, heard {time}, series BIGINT, missing_rows BIGINT, given_up_rows BIGINT,
                due_ms BIGINT, asking BIGINT, ledger TEXT NOT NULL);
            CREATE INDEX stations_due ON stations (asking, due_ms);
            CREATE TABLE latest (
                station TEXT NOT NULL, topic TEXT NOT NULL, received {time} NOT NULL, message TEXT NOT NULL,
                PRIMARY KEY (station, topic));
            CREATE TABLE set_aside (
                number BIGINT PRIMARY KEY, received {time} NOT NULL, topic TEXT NOT NULL, reason TEXT NOT NULL,
                excerpt TEXT NOT NULL)
            """);
        database.Execute("INSERT INTO heliolog VALUES (@p0, @p1, 0)", (long)Version, $"{Guid.NewGuid():N}");
    }

    private static void CreateTable(Database database, Table table)
    {
        string name = NameOf(table);
        OrderedDictionary<string, bool> present = database.Columns(name);
        string[] lacking = [.. table.Columns
            .Where(column => !present.ContainsKey(column.Name))
            .Select(column => $"{Database.Quote(column.Name)} {TypeOf(database, column)}")];
        if (present.Count > 0)
        {
            Array.ForEach(lacking, column => database.Execute($"ALTER TABLE {name} ADD COLUMN {column}"));
            return;
        }

        // With the time in the key, one index serves both a dashboard's query and the refusal of a repeat.
        database.Execute(
            $"CREATE TABLE {name} (station TEXT NOT NULL, series BIGINT NOT NULL, {string.Join(", ", lacking)}, "
                + $"PRIMARY KEY (station, {Database.Quote(table.Columns[0].Name)}, seq, series)){database.KeyOrdered}");
    }

    private static string TypeOf(Database database, Column column) => column.Kind switch
    {
        ColumnKind.Time => database.Types.Time,
        ColumnKind.Date => database.Types.Date,
        ColumnKind.Text => "TEXT",
        ColumnKind.Seq => "BIGINT",
        _ => database.Types.Number,
    };
}

using System.Data.Common;
using System.Text.RegularExpressions;
using DbUp;
using DbUp.Builder;
using DbUp.Sqlite.Helpers;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Pnwsgd.Loader.Storage.Sqlite;

/// <summary>The embedded store: one file, in write-ahead mode so that readers never wait.</summary>
internal sealed partial class SqliteStore(string path) : IStore
{
    // The stock sqlite3 shell must be able to run the views, so this cannot be a function of our own.
    private const string IsoTime =
        "(strftime('%Y-%m-%dT%H:%M:%S', $1 / 1000000 - 62135596800, 'unixepoch') || iif($1 % 1000000 = 0, 'Z', printf('.%06dZ', $1 % 1000000)))";

    private readonly WriterQueue _writers = new();

    // A connection is only ever used by one thread at a time, so SQLite need not lock for every call or count its memory.
    static SqliteStore()
    {
        Batteries_V2.Init();
        raw.sqlite3_config(raw.SQLITE_CONFIG_MULTITHREAD);
        raw.sqlite3_config(raw.SQLITE_CONFIG_MEMSTATUS, 0);
    }

    public string Location => path;

    public string Kind => "Sqlite";

    public bool Exists => File.Exists(path);

    public StoreSession Open(CancellationToken cancellation)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        var connection = new SqliteConnection(
            new SqliteConnectionStringBuilder { DataSource = path, Pooling = false, ForeignKeys = false }.ToString()
        );
        try
        {
            connection.Open();
            return new SqliteSession(connection, _writers, cancellation);
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    public bool IsTransient(DbException fault) =>
        fault is SqliteException sqlite
            ? sqlite.SqliteErrorCode is raw.SQLITE_BUSY or raw.SQLITE_LOCKED or raw.SQLITE_IOERR or raw.SQLITE_FULL or raw.SQLITE_PROTOCOL
            : fault.IsTransient;

    public string Complete(string name, string sql) =>
        $"{IsoTimeCall().Replace(sql, IsoTime)}\nINSERT INTO store_Migrations (Name) VALUES ('{name}');\n";

    public UpgradeEngineBuilder Upgrader(DbConnection connection) => DeployChanges.To.SqliteDatabase(new SharedConnection(connection));

    public string Script(IEnumerable<Migration> migrations) =>
        "-- Run with: sqlite3 -bail DATABASE < THIS-FILE\n"
        + string.Concat(migrations.Select(migration => $"\n-- {migration.Name}\nBEGIN;\n{migration.Sql}COMMIT;\n"));

    [GeneratedRegex(@"ISO_TIME\(([\w.]+)\)")]
    private static partial Regex IsoTimeCall();
}

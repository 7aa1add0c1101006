using System.Data.Common;
using DbUp;
using DbUp.Builder;
using DbUp.Engine.Transactions;
using DbUp.SqlServer;
using Microsoft.Data.SqlClient;

namespace Pnwsgd.Loader.Storage.SqlServer;

/// <summary>SQL Server 2019 and later, and Azure SQL.</summary>
internal sealed class SqlServerStore : IStore
{
    private const int ConnectionEndingSeverity = 20;

    // Timeouts, deadlocks, a full disk or log, failovers, and Azure SQL's throttling and reconfiguration.
    private static readonly int[] TransientErrors =
    [
        -2, 64, 233, 596, 701, 921, 926, 927, 952, 976, 978, 983, 1105, 1204, 1205, 1222, 3906, 4060, 4221, 6005, 9002, 10053,
        10054, 10060, 10928, 10929, 18401, 40143, 40197, 40501, 40540, 40613, 42108, 42109, 49918, 49919, 49920,
    ];

    private readonly SqlConnectionStringBuilder _connection;

    public SqlServerStore(string connectionString)
    {
        try
        {
            // Claims and temporary tables end with the connection, so it must be neither pooled nor silently replaced.
            _connection = new(connectionString) { Pooling = false, ConnectRetryCount = 0, MultipleActiveResultSets = false };
        }
        catch (Exception e) when (e is ArgumentException or FormatException or OverflowException)
        {
            // The driver's message quotes a piece of the string, which may be a piece of the password.
            throw new UsageException(
                "The settings are wrong. Database:ConnectionString has a keyword or a value that SQL Server's driver does not accept."
            );
        }

        if (!_connection.ShouldSerialize("Application Name"))
        {
            _connection.ApplicationName = "pnwsgd";
        }

        // A large file's statements take as long as they take. A dead server is noticed by TCP keep-alive.
        if (!_connection.ShouldSerialize("Command Timeout"))
        {
            _connection.CommandTimeout = 0;
        }
    }

    public string Location => $"{_connection.InitialCatalog} on {_connection.DataSource}";

    public string Kind => "SqlServer";

    public bool Exists => true;

    public StoreSession Open(CancellationToken cancellation)
    {
        var connection = new SqlConnection(_connection.ConnectionString);
        try
        {
            connection.Open(SqlConnectionOverrides.OpenWithoutRetry);
            return new SqlServerSession(connection, cancellation);
        }
        catch (Exception e)
        {
            connection.Dispose();
            if (e is InvalidOperationException or System.Net.Sockets.SocketException or IOException)
            {
                throw new StoreException($"The database cannot be reached: {e.Message}", isTransient: true, e);
            }

            throw;
        }
    }

    public bool IsTransient(DbException fault) =>
        fault is SqlException sql
            ? sql.Class >= ConnectionEndingSeverity || sql.Errors.Cast<SqlError>().Any(error => TransientErrors.Contains(error.Number))
            : fault.IsTransient;

    public string Complete(string name, string sql) => $"{sql}GO\nINSERT INTO pnwsgd_store.Migrations (Name) VALUES ('{name}');\n";

    public UpgradeEngineBuilder Upgrader(DbConnection connection) => DeployChanges.To.SqlDatabase(new ClaimedConnection(connection));

    /// <remarks>sqlcmd goes on to the next batch after an error, so each batch is followed by one that turns execution off if it failed.</remarks>
    public string Script(IEnumerable<Migration> migrations)
    {
        const string Guard = "GO\nIF @@ERROR <> 0 OR @@TRANCOUNT = 0 SET NOEXEC ON;\nGO\n";
        return "SET ANSI_NULLS ON;\nSET QUOTED_IDENTIFIER ON;\nSET XACT_ABORT ON;\nGO\n"
            + string.Concat(
                migrations.Select(migration =>
                    $"\n-- {migration.Name}\nBEGIN TRANSACTION;\nGO\n{migration.Sql.Replace("\nGO\n", $"\n{Guard}", StringComparison.Ordinal)}{Guard}COMMIT TRANSACTION;\nGO\n"
                )
            );
    }

    /// <summary>Makes DbUp use the connection that holds the claim on migrating.</summary>
    private sealed class ClaimedConnection(DbConnection connection)
        : DatabaseConnectionManager(_ => new DbUp.Sqlite.Helpers.SharedConnection(connection))
    {
        public override IEnumerable<string> SplitScriptIntoCommands(string scriptContents) =>
            new SqlConnectionManager("").SplitScriptIntoCommands(scriptContents);
    }
}

using System.Collections.Concurrent;
using System.Data.Common;
using System.Diagnostics;
using System.Text.RegularExpressions;
using DbUp.Builder;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.DependencyInjection;
using Pnwsgd.Loader.Monitoring;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Sqlite;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Storage.SqlServer;

/// <summary>The SQL that both stores share, noted as the commands send it to SQLite, before it is translated.</summary>
internal static class SentStatements
{
    public static List<string> Record()
    {
        using var site = new Site();
        var store = new NotingStore(new SqliteStore(site.Files.PathOf("data/pnwsgd.db")));
        site.Services = services => services.AddSingleton<IStore>(store);
        System.IO.Compression.ZipFile.ExtractToDirectory(
            Repository.PathOf("Pnwsgd.Tests/Compatibility/Releases/0.1.0.zip"), site.Files.Root
        );
        site.Settings["Archive"] = new System.Text.Json.Nodes.JsonObject { ["CompressAfter"] = "00:00:01" };
        site.AddSource("AV");
        site.AddSource("FH")["AfterIntake"] = "Keep";
        site.Drop("AV", Streams(1, "S01"));
        site.Drop("AV", Measurements(2, Hourly("S01", 0, 1), Hourly("Held", 0, 1)));
        site.Drop("AV", Measurements(3, "no reading"));
        site.Drop("FH", ManyMeasurements(10, utility: "FH"));
        site.RunOnce().Expect(1);
        var id = $"{site.Load(Measurements(4, Hourly("S01", 0, 2), Hourly("Held", 1, 1))).FileId}";
        string[][] commands =
        [
            [
                "load",
                "--utility",
                "AV",
                .. ((string[])["inbox", "move", "hsm", "green-button"]).Select(name => Repository.PathOf($"samples/{name}"))
            ],
            ["run", "--once"],
            ["reconcile"],
            ["findings", "accept", "--utility", "AV", "--check", "held-rows", "--reason", "Known"],
            ["reconcile", "--full"],
            ["findings", "list", "--all"],
            ["findings", "show", "1"],
            ["lake", site.Files.PathOf("lake")],
            ["export", "Measurements", "--format", "greenbutton", "--utility", "AV"],
            ["export", "IntervalReadings", "--format", "greenbutton", "--from", "2000-01-01"],
            ["hsm", "export", "--format", "html"],
            ["hsm", "request", "missing", "--sender", "A", "--recipient", "B"],
            ["quarantine", "retry", "--all"],
            ["quarantine", "discard", "--all"],
            ["reload", id],
            ["withdraw", id],
            ["purge", id, "--yes"],
            ["rebuild"],
            ["status"],
        ];
        Array.ForEach(commands, command => site.Run(command));
        site.LoseDatabase();
        site.Run("rebuild").Expect(0);
        var figures = site.Worker().Get<LedgerFigures>();
        Task.WaitAll(figures.RefreshCounts(), figures.Pulse.Refresh(), figures.Latest.Refresh());
        return [.. store.Noted.Keys.Order(StringComparer.Ordinal)];
    }

    private sealed class NotingStore(SqliteStore store) : IStore
    {
        private readonly WriterQueue _writers = new();

        public ConcurrentDictionary<string, bool> Noted { get; } = [];

        public string Location => store.Location;

        public string Kind => store.Kind;

        public bool Exists => store.Exists;

        public StoreSession Open(CancellationToken cancellation)
        {
            var connection = new SqliteConnection($"Data Source={Location};Pooling=false");
            connection.Open();
            return new NotingSession(connection, _writers, Noted, cancellation);
        }

        public bool IsTransient(DbException fault) => store.IsTransient(fault);

        public string Complete(string name, string sql) => store.Complete(name, sql);

        public UpgradeEngineBuilder Upgrader(DbConnection connection) => store.Upgrader(connection);

        public string Script(IEnumerable<Migration> migrations) => store.Script(migrations);
    }

    private sealed class NotingSession(
        SqliteConnection connection, WriterQueue writers, ConcurrentDictionary<string, bool> noted, CancellationToken stop
    )
        : SqliteSession(connection, writers, stop)
    {
        /// <remarks>What is written for SQLite's own tables is checked from its file, for SQL Server's.</remarks>
        protected override string Translate(string sql)
        {
            if (sql.Contains("pnwsgd", StringComparison.Ordinal) && !Regex.IsMatch(sql, @"DAY_OF|temp\.") && !noted.ContainsKey(sql))
            {
                var callers = new StackTrace().GetFrames().Select(frame => frame.GetMethod()?.DeclaringType);
                if (!callers.Any(type => type?.Namespace == typeof(SqliteStore).Namespace && type.FullName is var name && IsOwn(name)))
                {
                    noted[sql] = true;
                }
            }

            return base.Translate(sql);
        }

        private static bool IsOwn(string type) =>
            !type.Contains(nameof(SqliteSession), StringComparison.Ordinal) && !type.Contains("ValueReader", StringComparison.Ordinal);
    }
}

using System.Data.Common;
using DbUp.Engine;
using DbUp.Helpers;

namespace Pnwsgd.Loader.Storage;

/// <summary>
/// Brings a database up to date. Each script ends by entering itself as applied, so a script that a DBA ran by
/// hand counts the same as one that the program ran.
/// </summary>
internal sealed class Migrator(IStore store, IEnumerable<MigrationFolder> folders)
{
    /// <summary>The ledger's and every format's, in the order of their numbers.</summary>
    public IReadOnlyList<Migration> All =>
        field ??= [.. folders.SelectMany(folder => folder.For(store)).OrderBy(migration => migration.Name, StringComparer.Ordinal)];

    /// <summary>Gives the names of the migrations that ran.</summary>
    public IReadOnlyList<string> Migrate(CancellationToken cancellation)
    {
        using var session = store.Open(cancellation);
        session.Claim("migrations");
        var pending = Pending(session);
        Run(session, pending);
        return [.. pending.Select(migration => migration.Name)];
    }

    /// <exception cref="StoreException">The database is newer than the program.</exception>
    public IReadOnlyList<Migration> Pending(StoreSession session)
    {
        var applied = session.HasTable("Migrations") ? session.Query<string>("SELECT Name FROM pnwsgd_store.Migrations") : [];
        return applied.Except(All.Select(migration => migration.Name)).FirstOrDefault() is { } unknown
            ? throw new StoreException(
                $"The database is newer than this program, which does not know its migration {unknown}. Upgrade pnwsgd.",
                isTransient: false
            )
            : [.. All.Where(migration => !applied.Contains(migration.Name))];
    }

    private void Run(StoreSession session, IEnumerable<Migration> migrations)
    {
        var result = store
            .Upgrader(session.Connection)
            .WithScripts(migrations.Select(migration => new SqlScript(migration.Name, migration.Sql)))
            .JournalTo(new NullJournal())
            .WithVariablesDisabled()
            .WithTransactionPerScript()
            .LogToNowhere()
            .Build()
            .PerformUpgrade();
        if (!result.Successful)
        {
            throw new StoreException(
                $"The migration {result.ErrorScript?.Name} failed: {result.Error.Message}",
                result.Error is DbException fault && store.IsTransient(fault),
                result.Error
            );
        }
    }
}

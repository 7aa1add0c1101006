using Pnwsgd.Loader.Logging;

namespace Pnwsgd.Loader.Storage;

/// <summary>Opens sessions on an up-to-date store. Every session checks, so a worker stops writing once a newer one has migrated.</summary>
internal sealed class Database(IStore store, Migrator migrator, DerivedRows derived, ILogger<Database> log)
{
    public string Location => store.Location;

    /// <summary>What to say if there is no database yet, and otherwise null.</summary>
    public string? Absence => store.Exists ? null : $"There is no database at {Location}. Give the worker's settings with --config.";

    /// <summary>For work that makes no sense on a new database, so that wrong settings do not quietly make one.</summary>
    public Database Existing() => Absence is { } absence ? throw new UsageException(absence) : this;

    public StoreSession? OpenIfExists(CancellationToken cancellation) => store.Exists ? Open(cancellation) : null;

    public StoreSession Open(CancellationToken cancellation)
    {
        var session = store.Open(cancellation);
        try
        {
            if (migrator.Pending(session).Count > 0 && migrator.Migrate(cancellation) is [.., var last])
            {
                log.Migrated(last);
            }

            derived.Upgrade(session);
            return session;
        }
        catch
        {
            session.Dispose();
            throw;
        }
    }
}

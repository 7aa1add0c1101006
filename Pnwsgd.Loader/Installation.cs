using Microsoft.Extensions.Logging;
using Pnwsgd.Core.Reading;
using Pnwsgd.Loader.Configuration;
using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Logging;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Sqlite;
using Pnwsgd.Loader.Storage.SqlServer;

namespace Pnwsgd.Loader;

/// <summary>The settings, and the database, folders and schemas that they name. Making one touches none of them.</summary>
internal sealed class Installation
{
    private readonly UnitCopy _units = new();

    public Installation(Settings settings, ILogger log, TimeProvider clock)
    {
        (Settings, Log, Clock) = (settings, log, clock);
        Store = StoreFor(settings.Database);
        Schemas = new SchemaWatcher(settings.SchemaDirectory, log);
        Spool = new Spool(Folder("spool"));
        Archive = new Archive(Folder("archive"));
        Quarantine = new Quarantine(Folder("quarantine"), Archive, Spool);
    }

    public Settings Settings { get; }

    public ILogger Log { get; }

    public TimeProvider Clock { get; }

    public IStore Store { get; }

    public SchemaWatcher Schemas { get; }

    public Spool Spool { get; }

    public Archive Archive { get; }

    public Quarantine Quarantine { get; }

    public string Folder(string name) => Path.Combine(Settings.DataDirectory, name);

    /// <summary>Opens a session on an up-to-date database. Every session checks, so a worker stops writing once a newer one has migrated.</summary>
    public StoreSession OpenStore(CancellationToken cancellation)
    {
        var (migrator, session) = (new Migrator(Store), Store.Open(cancellation));
        try
        {
            if (migrator.Pending(session).Count > 0 && migrator.Migrate(cancellation) is [.., var last])
            {
                Log.Migrated(last);
            }

            return session;
        }
        catch
        {
            session.Dispose();
            throw;
        }
    }

    /// <summary>Call before loading or reconciling, outside a transaction.</summary>
    public void UpdateUnits(StoreSession session) => _units.Update(session, Schemas.Current.Units);

    public ReadOptions ReadOptionsFor(SourceSettings source) =>
        new(Schemas.Current)
        {
            Utilities = source.Utilities,
            Strict = source.Strict,
            Encoding = source.Encoding,
            DateOrder = source.DateOrder,
            DefaultOutService = Settings.DefaultOutServiceDateTime,
            Limits = Settings.Limits,
            Clock = Clock,
        };

    private static IStore StoreFor(DatabaseSettings database)
    {
        try
        {
            return database.Provider == DatabaseProvider.Sqlite
                ? new SqliteStore(database.ConnectionString)
                : new SqlServerStore(database.ConnectionString);
        }
        catch (Exception e) when (e is ArgumentException or FormatException or OverflowException)
        {
            // The driver's message quotes a piece of the string, which may be a piece of the password.
            throw new UsageException(
                "The settings are wrong. Database:ConnectionString has a keyword or a value that SQL Server's driver does not accept."
            );
        }
    }
}

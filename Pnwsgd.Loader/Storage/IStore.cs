using System.Data.Common;
using DbUp.Builder;

namespace Pnwsgd.Loader.Storage;

/// <summary>A database of one kind.</summary>
internal interface IStore
{
    /// <summary>Where the database is, without any secret.</summary>
    string Location { get; }

    /// <summary>The migrations, oldest first, ready to run.</summary>
    IReadOnlyList<Migration> Migrations { get; }

    /// <summary>False only where it is certain that there is no database yet and that <see cref="Open"/> would make one.</summary>
    bool Exists { get; }

    /// <summary>Cancellation interrupts whatever the session is doing.</summary>
    StoreSession Open(CancellationToken cancellation);

    /// <summary>Whether doing the same again, on a new connection, may well work.</summary>
    bool IsTransient(DbException fault);

    UpgradeEngineBuilder Upgrader(DbConnection connection);

    /// <summary>For the database's own shell. Each migration is one transaction, and the first error stops the rest.</summary>
    string Script(IEnumerable<Migration> migrations);
}

using System.Data;
using System.Data.Common;
using Dapper;
using Microsoft.Data.SqlClient;
using Pnwsgd.Core.Tables;
using Pnwsgd.Loader.Storage.Rows;

namespace Pnwsgd.Loader.Storage.SqlServer;

internal sealed class SqlServerSession(SqlConnection connection, CancellationToken cancellation) : StoreSession(connection, cancellation)
{
    // Another writer of the utility is waited for in short steps, so that a stop request is heard.
    private const int LockStepMilliseconds = 1000;
    private const int TimedOut = -1;

    /// <summary>A claim is an application lock that belongs to the connection.</summary>
    public override bool TryClaim(string name) => TryLock($"claim {name}", "Session", 0, null);

    public override bool HasTable(string name) => Find<int?>("SELECT OBJECT_ID('pnwsgd_store.' + @name)", new { name }) is not null;

    public override long Insert(string sql, object values) => Find<long>($"{sql} SELECT CAST(SCOPE_IDENTITY() AS bigint);", values);

    public override TableWriter WriterFor(Table table, FileRank file) => new SqlServerTableWriter(this, StoredTable.Of(table), file);

    /// <summary>Streams rows into a staging table, column by position.</summary>
    public void BulkCopy(string table, DbDataReader rows) => Run(() =>
    {
        using var copy = new SqlBulkCopy(connection, SqlBulkCopyOptions.TableLock | SqlBulkCopyOptions.KeepNulls, (SqlTransaction?)Transaction)
        {
            DestinationTableName = table,
            BulkCopyTimeout = connection.CommandTimeout,
            EnableStreaming = true,
        };
        copy.WriteToServer(rows);
        return true;
    });

    protected override DbTransaction BeginWriting(string utility)
    {
        var transaction = connection.BeginTransaction(IsolationLevel.ReadCommitted);
        try
        {
            while (!TryLock($"utility {utility}", "Transaction", LockStepMilliseconds, transaction))
            {
                Cancellation.ThrowIfCancellationRequested();
            }

            return transaction;
        }
        catch
        {
            connection.Close();
            throw;
        }
    }

    private bool TryLock(string name, string owner, int milliseconds, DbTransaction? transaction) =>
        Run(() => connection.QuerySingle<int>(SqlFiles.Read("Storage/SqlServer/Lock"), new { Resource = $"pnwsgd {name}", owner, milliseconds }, transaction)) switch
        {
            >= 0 => true,
            TimedOut => false,
            var code => throw new StoreException(FormattableString.Invariant($"sp_getapplock answered {code} for the lock \"{name}\"."), isTransient: true),
        };
}

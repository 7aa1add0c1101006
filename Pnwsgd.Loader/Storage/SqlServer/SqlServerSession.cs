using System.Data;
using System.Data.Common;
using Dapper;
using Microsoft.Data.SqlClient;
using Pnwsgd.Core.Tables;
using Pnwsgd.Loader.Storage.Rows;

namespace Pnwsgd.Loader.Storage.SqlServer;

internal sealed class SqlServerSession(SqlConnection connection, CancellationToken cancellation) : StoreSession(connection, cancellation)
{
    private const int TimedOut = -1;

    // Long enough for the server to notice that a claim's last owner has just disconnected.
    private const int ClaimMilliseconds = 100;

    /// <summary>A claim is an application lock that belongs to the connection.</summary>
    public override bool TryClaim(string name) => Lock($"claim {name}", "Session", ClaimMilliseconds, null);

    public override void Claim(string name) => Lock($"claim {name}", "Session", Timeout.Infinite, null);

    // Only the driver's asynchronous calls can be cancelled.
    public override int Execute(string sql, object? values = null) => Run(() => connection.ExecuteAsync(Command(sql, values)).GetAwaiter().GetResult());

    public override List<T> Query<T>(string sql, object? values = null) => Run(() => connection.QueryAsync<T>(Command(sql, values)).GetAwaiter().GetResult().AsList());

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
            Lock($"utility {utility}", "Transaction", Timeout.Infinite, transaction);
            return transaction;
        }
        catch
        {
            connection.Close();
            throw;
        }
    }

    private bool Lock(string name, string owner, int milliseconds, DbTransaction? transaction)
    {
        var request = new CommandDefinition(
            SqlFiles.Read("Storage/SqlServer/Lock"), new { Resource = $"pnwsgd {name}", owner, milliseconds }, transaction, cancellationToken: Cancellation);
        return Run(() => connection.QuerySingleAsync<int>(request).GetAwaiter().GetResult()) switch
        {
            >= 0 => true,
            TimedOut when milliseconds != Timeout.Infinite => false,
            var code => throw new StoreException(FormattableString.Invariant($"sp_getapplock answered {code} for the lock \"{name}\"."), isTransient: true),
        };
    }
}

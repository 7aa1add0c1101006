using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Storage.Rows;

/// <summary>Takes a file's rows out again, within the session's transaction. What they had superseded becomes current.</summary>
internal static class Withdrawal
{
    public static void RemoveRows(StoreSession session, IEnumerable<Table> tables, LedgerEntry file)
    {
        Period? span = new FileDays(session).Of([file.FileID]) is [_, ..] days ? Period.OfDays(days.Min(), days.Max()) : null;
        foreach (var table in tables.Where(table => table.SeriesTime is null || span is not null))
        {
            session.Execute(
                StoredTable.Of(table).Expand(EmbeddedFiles.Sql("Storage/Rows/Withdraw")),
                new { file.UtilityID, file.FileID, span?.From, span?.To, IsCounted = table.IsCounted ? 1 : 0 }
            );
        }
    }
}

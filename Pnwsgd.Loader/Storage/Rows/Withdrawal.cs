namespace Pnwsgd.Loader.Storage.Rows;

/// <summary>Takes a file's rows out again, within the session's transaction. What they had superseded becomes current.</summary>
internal static class Withdrawal
{
    /// <param name="session">Holds the utility's lock.</param>
    /// <param name="tables">Those of every format.</param>
    /// <param name="utility">Whose rows.</param>
    /// <param name="fileId">The file.</param>
    /// <param name="anywhere">Also looks outside the file's own days, where only a hand can have put a row of it.</param>
    public static void RemoveRows(StoreSession session, IEnumerable<Table> tables, string utility, long fileId, bool anywhere = false)
    {
        Period? span =
            anywhere ? Period.Always
            : new FileDays(session).Of([fileId]) is [_, ..] days ? Period.OfDays(days.Min(), days.Max())
            : null;
        foreach (var table in tables.Where(table => table.SeriesTime is null || span is not null))
        {
            session.Execute(
                StoredTable.Of(table).Expand(EmbeddedFiles.Sql("Storage/Rows/Withdraw")),
                new { UtilityID = utility, FileID = fileId, span?.From, span?.To, IsCounted = table.IsCounted ? 1 : 0 }
            );
        }
    }
}

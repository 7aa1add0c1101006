namespace Pnwsgd.Loader.Storage.Rows;

internal static class SupersededCounts
{
    /// <summary>Tells a file's entry that so many of its rows have gone to history or, if negative, come back.</summary>
    /// <param name="session">Holds the utility's lock.</param>
    /// <param name="fileId">The file.</param>
    /// <param name="rows">How many.</param>
    /// <param name="statedBy">The table's <see cref="Table.StatedBy"/>. A file of another type does not count its rows.</param>
    public static void CountSuperseded(this StoreSession session, long fileId, long rows, string? statedBy = null) =>
        session.Execute(
            "UPDATE pnwsgd_store.Ledger SET RowsSuperseded = RowsSuperseded + @rows "
                + "WHERE FileID = @fileId AND (@statedBy IS NULL OR TransactionType = @statedBy)",
            new { fileId, rows, statedBy }
        );
}

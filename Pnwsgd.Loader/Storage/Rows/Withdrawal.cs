using Pnwsgd.Core.Formats;

namespace Pnwsgd.Loader.Storage.Rows;

internal sealed class Withdrawals(FormatSet formats, DerivedRows derived)
{
    /// <param name="session">Holds the utility's lock.</param>
    /// <param name="utility">Whose rows.</param>
    /// <param name="fileId">The file.</param>
    /// <param name="anywhere">Also looks outside the file's own days, where only a hand can have put a row of it.</param>
    public Withdrawal Of(StoreSession session, string utility, long fileId, bool anywhere = false) =>
        new(session, formats.Tables, derived, utility, fileId, anywhere);
}

/// <summary>Takes a file's rows out again, within the session's transaction.</summary>
internal sealed class Withdrawal(
    StoreSession session,
    IEnumerable<Table> tables,
    DerivedRows derived,
    string utility,
    long fileId,
    bool anywhere
)
{
    private readonly RowChange _change = derived.Watch(utility);
    private readonly Period? _span =
        anywhere ? Period.Always
        : new FileDays(session).Of([fileId]) is [_, ..] days ? Period.OfDays(days.Min(), days.Max())
        : null;

    private IEnumerable<Table> Tables => tables.Where(table => table.SeriesTime is null || _span is not null);

    private object Scope => new { UtilityID = utility, FileID = fileId, _span?.From, _span?.To };

    public void Run()
    {
        RemoveRows();
        PromoteSuperseded();
    }

    public void RemoveRows()
    {
        session.ReserveAll(tables, session.Find<long>("SELECT RowsRead FROM pnwsgd_store.Ledger WHERE FileID = @fileId", new { fileId }));
        new StoredRows(session, _change.Tables, utility).Visit(
            [fileId],
            _span is { } span ? [span] : [],
            (table, _, _, cells, _) => _change.Note(table, cells)
        );
        foreach (var table in Tables)
        {
            session.Execute(Sql(table, "Withdraw"), Scope);
        }
    }

    /// <summary>Where a key is left without a current row, the best that it had superseded becomes current.</summary>
    public void PromoteSuperseded()
    {
        foreach (var table in Tables)
        {
            session.Execute(Sql(table, "Promote"), Scope);
            if (session.Query<(long FileID, long Rows)>(Sql(table, "Promoted"), Scope) is [_, ..] files)
            {
                files.ForEach(file => session.CountSuperseded(file.FileID, table.IsCounted ? -file.Rows : 0, table.StatedBy));
                session.Execute(Sql(table, "DropPromoted"), Scope);
            }
        }

        _change.Promoted = _span is { } span ? [span] : [];
        derived.Refresh(session, _change);
    }

    private string Sql(Table table, string name) => session.LayoutOf(table).Expand(EmbeddedFiles.Sql($"Storage/Rows/{name}"));
}

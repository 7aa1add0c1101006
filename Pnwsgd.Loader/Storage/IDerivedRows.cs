namespace Pnwsgd.Loader.Storage;

/// <summary>
/// Tables that follow from a utility's rows by rules that a view could not apply quickly. They change in the transaction that
/// changes those rows, and must come out the same whether they are refreshed step by step or all at once.
/// </summary>
internal interface IDerivedRows
{
    /// <summary>A name with a number. A database that has not seen it gets <see cref="RefreshAll"/>, so raise it when a rule changes.</summary>
    string Edition { get; }

    IReadOnlyList<DerivedFrom> Sources { get; }

    /// <summary>
    /// It moves rows to history that no row of their own key has replaced. A withdrawal brings all such rows of its days back, whatever
    /// the file held, so this is then refreshed in any case.
    /// </summary>
    bool Supersedes => false;

    /// <summary>Called once the rows have changed, if any of them were of its sources.</summary>
    void Refresh(StoreSession session, RowChange change);

    void RefreshAll(StoreSession session, string utility);
}

/// <param name="Table">Whose rows matter, the superseded ones too.</param>
/// <param name="Subject">Its text column that says what a row is about.</param>
internal sealed record DerivedFrom(Table Table, string Subject)
{
    /// <summary>Only the rows with this text in this column matter.</summary>
    public (string Column, string Text)? Only { get; init; }
}

namespace Pnwsgd.Core.Tables;

/// <summary>
/// Describes one kind of record to the stores, which apply precedence and keep history for any table so described.
/// Rows do not name their utility: the store adds the message's, so a file cannot write to another's data.
/// </summary>
internal sealed class Table(string name, params Column[] columns)
{
    public string Name => name;

    public IReadOnlyList<Column> Columns => columns;

    /// <summary>False for rows that are details of other rows, and so are not in a file's counts.</summary>
    public bool IsCounted { get; init; } = true;

    /// <summary>
    /// The TransactionType whose files state these rows, if other files can imply them. An implied row ranks below every stated one,
    /// however new it is, and is not in its file's counts.
    /// </summary>
    public string? StatedBy { get; init; }

    /// <summary>The time column of a time series. The days that a file touches are remembered, to find its rows again.</summary>
    public string? SeriesTime { get; init; }

    /// <summary>The column in which a reading ends, in a time series of intervals. Only such tables grow to billions of rows.</summary>
    public string? SeriesEnd { get; init; }

    /// <summary>Rows are held until there is such a record for their first column.</summary>
    public Definition? DefinedBy { get; init; }

    public bool CountsIn(string? transaction) => IsCounted && (StatedBy is null || StatedBy == transaction);

    public int IndexOf(string column) => Array.FindIndex(columns, c => c.Name == column);

    public override string ToString() => name;
}

/// <summary>The table of the records that others wait for, what one of them is called, and the message that brings them.</summary>
internal sealed record Definition(Table Table, string Noun, string Message);

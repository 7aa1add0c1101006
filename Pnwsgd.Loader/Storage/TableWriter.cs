namespace Pnwsgd.Loader.Storage;

/// <summary>Writes one file's rows of one table, within the session's transaction. Each store has one, for all tables.</summary>
internal abstract class TableWriter : IDisposable
{
    /// <summary>SQL that selects the lookup keys of the streams or devices that the file names, once it is applied.</summary>
    public abstract string TouchedSubjects { get; }

    /// <summary>Takes at least the first of the batches. The sequence ends where another table's rows come between.</summary>
    public abstract void Write(IEnumerable<RowBatch> batches);

    /// <summary>Settles precedence: of the rows with one key the winner becomes current and the loser history.</summary>
    public abstract AppliedRows Apply();

    public abstract void Dispose();
}

/// <param name="Distinct">The file's rows without those that a later row of it repeats.</param>
/// <param name="Differing">The keys that it repeats with other values.</param>
/// <param name="DifferingLine">The first line that won such a key.</param>
/// <param name="Superseded">By FileID, the rows that went to history, the file's own included.</param>
internal sealed record AppliedRows(long Distinct, long Differing, int DifferingLine, IReadOnlyDictionary<long, long> Superseded);

/// <summary>Whose rows are being written, and their precedence: the later creation time wins, then the later arrival.</summary>
internal sealed record FileRank(string UtilityID, DateTime Created, long FileID);

namespace Pnwsgd.Loader.Storage.Ledger;

/// <summary>How each source's polling is going, for whoever asks from another process.</summary>
internal sealed class PollLedger(StoreSession session)
{
    /// <param name="source">The source that was polled.</param>
    /// <param name="goodPoll">The time, if the inbox could be gone through. Null leaves the last such time standing.</param>
    /// <param name="fault">Why the poll, or a file in it, failed.</param>
    public void Record(string source, DateTime? goodPoll, string? fault) =>
        session.Execute(
            EmbeddedFiles.Sql("Storage/Ledger/RecordPoll"),
            new { source, goodPoll, fault = fault is null ? null : Wording.Shorten(Wording.OneLine(fault), Column.TextLength) }
        );

    /// <summary>Every source that has been polled or has had a file.</summary>
    public List<SourceStatus> Status() => session.Query<SourceStatus>(EmbeddedFiles.Sql("Storage/Ledger/Status"));
}

internal sealed record SourceStatus
{
    public required string Source { get; init; }

    public DateTime? LastGoodPoll { get; init; }

    /// <summary>Why the latest poll failed, if it did.</summary>
    public string? Fault { get; init; }

    public long Loaded { get; init; }

    public long Duplicate { get; init; }

    public long Quarantined { get; init; }

    public long Discarded { get; init; }

    public long Withdrawn { get; init; }

    public long HeldRows { get; init; }

    /// <summary>Those of the utilities that the source has sent files for.</summary>
    public long OpenFindings { get; init; }
}

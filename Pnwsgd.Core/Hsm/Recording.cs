namespace Pnwsgd.Core.Hsm;

/// <summary>What is known of one recording from its inventory and its blocks.</summary>
/// <param name="Utility">Who has the monitor.</param>
/// <param name="Recipient">Whom they told of it, or sent it to.</param>
/// <param name="Monitor">What recorded it.</param>
/// <param name="IsTriggered">Its start and its end are then both the fault time.</param>
/// <param name="Start">As the message gives it.</param>
/// <param name="End">Likewise.</param>
/// <param name="LastBlockNumber">Null until an inventory gives it.</param>
/// <param name="Blocks">The numbers of those that have come.</param>
internal sealed record Recording(
    string Utility,
    string Recipient,
    MonitorIdentity Monitor,
    bool IsTriggered,
    DateTime Start,
    DateTime End,
    long? LastBlockNumber,
    IReadOnlyList<long> Blocks
)
{
    private const int MostRanges = 10;

    /// <summary>Also the kind of capability that lists its channels.</summary>
    public string Category => IsTriggered ? "Triggered" : "Continuous";

    /// <summary>Without an inventory, those below the highest that has come, or else the first.</summary>
    public IEnumerable<long> MissingBlocks =>
        Enumerable.Range(1, (int)(LastBlockNumber ?? Blocks.DefaultIfEmpty(1).Max())).Select(number => (long)number).Except(Blocks);

    /// <summary>Such as "block 2" or "blocks 1, 4 to 9". Null if none is known to be missing.</summary>
    public string? DescribeMissing()
    {
        var ranges = MissingBlocks
            .Index()
            .GroupBy(block => block.Item - block.Index, block => block.Item)
            .Select(run => (First: run.First(), Last: run.Last()))
            .ToList();
        var texts = ranges
            .Take(MostRanges)
            .Select(range =>
                range.First == range.Last ? Wording.Id(range.First) : $"{Wording.Id(range.First)} to {Wording.Id(range.Last)}"
            );
        return ranges.Count == 0
            ? null
            : $"block{(ranges is [var only] && only.First == only.Last ? "" : "s")} {string.Join(", ", texts)}{(ranges.Count > MostRanges ? " and more" : "")}";
    }

    public override string ToString() =>
        $"{Utility} {Monitor} {(IsTriggered ? $"at {Start.Iso()}" : $"from {Start.Iso()} to {End.Iso()}")}";
}

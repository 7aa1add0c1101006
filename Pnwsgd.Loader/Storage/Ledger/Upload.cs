using Pnwsgd.Loader.Disk;

namespace Pnwsgd.Loader.Storage.Ledger;

/// <summary>
/// One version of one name in an inbox. It outlives a crash, so the next pass knows the same bytes for the same upload
/// and finishes it, where it would otherwise see a second one.
/// </summary>
internal sealed record Upload
{
    public const int LongestName = 400;

    public string UploadID { get; init; } = Guid.CreateVersion7().ToString("N");

    public required string Source { get; init; }

    /// <summary>Its path from the inbox.</summary>
    public required string Name { get; init; }

    public required long Bytes { get; init; }

    /// <summary>The size that the inbox shows, if that is not the true one.</summary>
    public long? ListedBytes { get; init; }

    /// <summary>By the inbox's clock, so it is only ever compared for equality.</summary>
    public DateTime ModifiedDateTime { get; init; }

    public required string Sha256 { get; init; }

    public required DateTime ReceivedDateTime { get; init; }

    /// <summary>How often a worker has begun to read it.</summary>
    public int Attempts { get; init; }

    /// <summary>Each of its files has a verdict. All that remains is to clear the inbox.</summary>
    public bool IsFinished { get; init; }

    /// <summary>Its name in processed/, if it is moved there.</summary>
    public string? ProcessedName { get; init; }

    /// <summary>Its length in processed/, if the reconciliation found more or other bytes there than were taken.</summary>
    public long? GrownBytes { get; init; }

    /// <summary>Stands for the checksums that it was last held against.</summary>
    public string? ChecksumStamp { get; init; }

    /// <summary>When it is next read to see whether it was replaced. Null means now for a kept file, and never for a moved one.</summary>
    public DateTime? RereadDateTime { get; init; }

    public static Upload Of(string source, string name, SpoolFile spool, DateTime received) =>
        new() { Source = source, Name = name, Bytes = spool.Length, Sha256 = spool.Sha256, ReceivedDateTime = received };

    /// <summary>Whether the inbox still shows this version of the name.</summary>
    public bool Is(long length, DateTime modified) => (ListedBytes ?? Bytes, ModifiedDateTime) == (length, modified);
}

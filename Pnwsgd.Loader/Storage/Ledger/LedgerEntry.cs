using System.Text.Json.Serialization;

namespace Pnwsgd.Loader.Storage.Ledger;

/// <summary>One file that was seen, and what became of it.</summary>
internal sealed record LedgerEntry
{
    /// <summary>The longest name that is recorded. Only a zip entry can have a longer one.</summary>
    public const int NameLength = 400;

    /// <summary>Counts up in order of arrival. Zero until the entry is saved.</summary>
    [JsonPropertyOrder(-1)]
    public long FileID { get; init; }

    public required string UploadID { get; init; }

    /// <summary>The file's number in its zip, or zero. With <see cref="UploadID"/> it is unique, so no file is entered twice.</summary>
    public int Entry { get; init; }

    public required string Source { get; init; }

    public required string UploadName { get; init; }

    public required string FileName { get; init; }

    /// <summary>What "the same name" compares: upper case, without folders or ".gz".</summary>
    public required string NameKey { get; init; }

    public required DateTime ReceivedDateTime { get; init; }

    /// <summary>The upload as it came, relative to the archive.</summary>
    public required string ArchivePath { get; init; }

    public required string ArchiveSha256 { get; init; }

    /// <summary>Of the content, after decompression. Null if it could not be decompressed.</summary>
    public string? Sha256 { get; init; }

    public long? Bytes { get; init; }

    public string Outcome { get; init; } = Outcomes.Quarantined;

    public DateTime OutcomeDateTime { get; init; }

    /// <summary>Never a utility that the sender may not speak for.</summary>
    public string? UtilityID { get; init; }

    public string? TransactionType { get; init; }

    public DateTime? MessageCreationDateTime { get; init; }

    public long? DuplicateOf { get; init; }

    public long RowsRead { get; init; }

    public long RowsRepeated { get; init; }

    /// <summary>The bad rows that a loaded file was loaded without. They are among those read.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public long RowsRejected { get; init; }

    /// <summary>Where those are in the file, such as "3, 7-9".</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? RejectedLines { get; init; }

    /// <summary>The name of their CSV in the utility's quarantine. Null once an operator has discarded it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? RejectedFile { get; init; }

    /// <summary>Kept up to date as other files load and are withdrawn.</summary>
    public long RowsSuperseded { get; init; }

    /// <summary>As of the load. The Files view counts the rows that are held now.</summary>
    public long RowsHeld { get; init; }

    /// <summary>A JSON array.</summary>
    public string Diagnostics { get; init; } = "[]";

    /// <summary>What the receipt needs to know of the message, in a format that has a receipt of its own.</summary>
    public string? Envelope { get; init; }

    /// <summary>The sender has not yet been told this outcome.</summary>
    public bool ReceiptDue { get; init; }

    /// <summary>With an outcome that leaves none of its rows in the tables.</summary>
    public LedgerEntry TakenOut(string outcome, DateTime now) =>
        this with
        {
            Outcome = outcome,
            OutcomeDateTime = now,
            RowsRepeated = 0,
            RowsSuperseded = 0,
            RowsHeld = 0,
            RowsRejected = 0,
            RejectedLines = null,
            RejectedFile = null,
        };

    /// <summary>Of a loaded file, the rows that should be in the tables of current rows, held ones included.</summary>
    public long RowsInPlace() => RowsRead - RowsRejected - RowsRepeated - RowsSuperseded;

    /// <summary>Without what changes by itself, as other files come and receipts are written.</summary>
    public LedgerEntry Settled() => this with { RowsSuperseded = 0, RowsHeld = 0, ReceiptDue = false };

    public static string Recordable(string name) => Wording.Shorten(name.Replace('\0', '\uFFFD'), NameLength);
}

internal static class Outcomes
{
    public const string Loaded = "loaded";
    public const string Duplicate = "duplicate";
    public const string Quarantined = "quarantined";
    public const string Discarded = "discarded";
    public const string Withdrawn = "withdrawn";
    public const string Purged = "purged";
}

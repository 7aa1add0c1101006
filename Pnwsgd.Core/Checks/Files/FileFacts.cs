namespace Pnwsgd.Core.Checks.Files;

/// <summary>What the ledger says of a file, as far as the checks need it.</summary>
internal sealed record FileFacts
{
    public long FileID { get; init; }

    public required string FileName { get; init; }

    public string? UtilityID { get; init; }

    public DateTime ReceivedDateTime { get; init; }

    /// <summary>The rows that should be in the tables of current rows, held ones included.</summary>
    public long RowsInPlace { get; init; }

    public long RowsSuperseded { get; init; }

    public long RowsRejected { get; init; }

    public string ArchivePath { get; init; } = "";

    public string ArchiveSha256 { get; init; } = "";

    public bool IsLoaded { get; init; }

    /// <summary>What puts its rows right.</summary>
    public string Remedy => IsLoaded ? $"Run: pnwsgd reload {Wording.Id(FileID)}" : "Run: pnwsgd rebuild";

    public Finding Finding(string check, Severity severity, string message) =>
        new()
        {
            Check = check,
            Severity = severity,
            Utility = UtilityID,
            Subject = FileName,
            Topic = Wording.Id(FileID),
            Message = message,
        };
}

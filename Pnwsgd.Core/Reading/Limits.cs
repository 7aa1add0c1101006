namespace Pnwsgd.Core.Reading;

/// <summary>Bounds on the time and memory that one upload can cost. Each has a setting of the same name under Limits.</summary>
internal sealed record Limits
{
    /// <summary>A file's size after decompression. Default 16 GiB.</summary>
    public long FileBytes { get; init; } = 16L << 30;

    /// <summary>How far compressed data may expand once it is past <see cref="ExpansionThresholdBytes"/>. Default 200 times.</summary>
    public long ExpansionRatio { get; init; } = 200;

    /// <summary>Default 100 MiB.</summary>
    public long ExpansionThresholdBytes { get; init; } = 100L << 20;

    /// <summary>Default 1,000.</summary>
    public long ArchiveEntries { get; init; } = 1000;

    /// <summary>The characters in a CSV row, or between two XML tags. Default 1 Mi.</summary>
    public long RowLength { get; init; } = 1 << 20;

    /// <summary>The files that are embedded in one message, unpacked, and a workbook or its table of texts. Default 64 MiB.</summary>
    public long PayloadBytes { get; init; } = 64 << 20;

    /// <summary>What is kept in memory of one file: a feed's entries, or the elements of one transaction. Default 500,000.</summary>
    public long PartsInMemory { get; init; } = 500_000;

    /// <summary>Default 32.</summary>
    public long XmlDepth { get; init; } = 32;

    public static RefusalException Exceeded(string what, string setting, int line = 0) =>
        new(DiagnosticCode.LimitExceeded, $"{what}. If that is intended, the operator can raise the setting Limits:{setting}.", line);

    /// <exception cref="RefusalException">The size or the expansion is past its limit.</exception>
    public void CheckSize(long bytes, long compressedBytes)
    {
        if (bytes > FileBytes)
        {
            throw Exceeded($"The file holds more than {Wording.Number(FileBytes)} bytes", nameof(FileBytes));
        }

        CheckExpansion(bytes, compressedBytes);
    }

    public void CheckExpansion(long bytes, long compressedBytes)
    {
        if (bytes > ExpansionThresholdBytes && bytes > (double)compressedBytes * ExpansionRatio)
        {
            throw Exceeded(
                $"The file expands to more than {Wording.Number(ExpansionRatio)} times its compressed size",
                nameof(ExpansionRatio)
            );
        }
    }
}

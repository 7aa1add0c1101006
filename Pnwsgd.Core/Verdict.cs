namespace Pnwsgd.Core;

/// <summary>What the loader would make of one file.</summary>
public sealed class Verdict
{
    internal Verdict(string fileName, long rows, DiagnosticLog log) =>
        (FileName, Rows, IsValid, Diagnostics) = (fileName, rows, !log.HasErrors, log.ToList());

    /// <summary>Without its folder. For a file in a zip, its path there.</summary>
    public string FileName { get; }

    /// <summary>Whether it would load. One error refuses the whole file, and warnings never do.</summary>
    public bool IsValid { get; }

    /// <summary>How many rows were read, good or bad.</summary>
    public long Rows { get; }

    /// <summary>How many of those a valid file would load without. Zero unless <see cref="DataFiles.BadRowsPercent"/> is set.</summary>
    public long RejectedRows { get; internal init; }

    /// <summary>Errors first: up to 100 of each kind, and each warning once.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }
}

namespace Pnwsgd.Core.Diagnostics;

/// <summary>What a diagnostic means for its file.</summary>
public enum Severity
{
    /// <summary>The file loads.</summary>
    Warning,

    /// <summary>The whole file is refused.</summary>
    Error,
}

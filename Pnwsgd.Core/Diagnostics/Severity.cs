namespace Pnwsgd.Core.Diagnostics;

internal enum Severity
{
    /// <summary>The file loads.</summary>
    Warning,

    /// <summary>The whole file is refused.</summary>
    Error,
}

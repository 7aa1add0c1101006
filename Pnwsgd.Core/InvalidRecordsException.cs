namespace Pnwsgd.Core;

/// <summary>Records that the loader would refuse were not written.</summary>
public sealed class InvalidRecordsException : Exception
{
    internal InvalidRecordsException(IReadOnlyList<Diagnostic> diagnostics)
        : base(
            $"The records would be refused, so no file was written. The first error: {(diagnostics[0].Line is { } line ? $"record {Wording.Id(line)}, " : "")}{diagnostics[0].Message}"
        ) => Diagnostics = diagnostics;

    /// <summary>Errors first. A diagnostic's line is the record's number, from 1.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }
}

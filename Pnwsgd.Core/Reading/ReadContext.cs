using Pnwsgd.Core.Diagnostics;
using Pnwsgd.Core.Reading.Values;

namespace Pnwsgd.Core.Reading;

/// <summary>One reading of one file.</summary>
internal sealed record ReadContext(
    InputFile File,
    ReadOptions Options,
    DiagnosticLog Log,
    Conventions Conventions,
    CancellationToken Cancellation
);

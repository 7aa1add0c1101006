namespace Pnwsgd.Core.Diagnostics;

/// <summary>What there is to say, apart from where. Remarks on a value continue the sentence that the value begins.</summary>
/// <param name="Code">The kind of diagnostic.</param>
/// <param name="Text">What is wrong and what to do.</param>
/// <param name="Topic">Warnings with one code and one topic are reported once for the file.</param>
internal sealed record Remark(DiagnosticCode Code, string Text, string Topic = "");

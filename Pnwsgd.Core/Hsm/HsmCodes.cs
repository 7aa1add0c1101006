namespace Pnwsgd.Core.Hsm;

/// <summary>The diagnostics that only an aseXML message can have.</summary>
internal static class HsmCodes
{
    public static readonly DiagnosticCode UnknownGroup = DiagnosticCode.Error("unknown-group");
    public static readonly DiagnosticCode UnsupportedTransaction = DiagnosticCode.Error("unsupported-transaction");
    public static readonly DiagnosticCode MisfitBlock = DiagnosticCode.Warning("misfit-block");
}

namespace Pnwsgd.Core.Hsm.Comtrade;

/// <summary>The diagnostics of a recording's files.</summary>
internal static class ComtradeCodes
{
    public static readonly DiagnosticCode BadComtrade = DiagnosticCode.Error("bad-comtrade");
    public static readonly DiagnosticCode ComtradeRepaired = DiagnosticCode.Repair("comtrade-repaired");
    public static readonly DiagnosticCode ComtradePadding = DiagnosticCode.Warning("comtrade-padding");
}

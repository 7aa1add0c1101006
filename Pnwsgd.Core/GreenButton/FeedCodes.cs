namespace Pnwsgd.Core.GreenButton;

/// <summary>The diagnostics that only a feed can have.</summary>
internal static class FeedCodes
{
    public static readonly DiagnosticCode AmbiguousLink = DiagnosticCode.Error("ambiguous-link");
    public static readonly DiagnosticCode LinkAssumed = DiagnosticCode.Repair("link-assumed");
    public static readonly DiagnosticCode WeakIdentity = DiagnosticCode.Warning("weak-identity");
    public static readonly DiagnosticCode UnknownUnit = DiagnosticCode.Warning("unknown-unit");
    public static readonly DiagnosticCode UndatedSummary = DiagnosticCode.Warning("undated-summary");
    public static readonly DiagnosticCode AutumnHour = DiagnosticCode.Repair("autumn-hour");
    public static readonly DiagnosticCode ConflictingReadings = DiagnosticCode.Error("conflicting-readings");
    public static readonly DiagnosticCode RepeatedReading = DiagnosticCode.Warning("repeated-reading");
    public static readonly DiagnosticCode StrayReadings = DiagnosticCode.Repair("stray-readings");
    public static readonly DiagnosticCode LikeMeters = DiagnosticCode.Warning("like-meters");
    public static readonly DiagnosticCode OutsideBlock = DiagnosticCode.Warning("outside-block");
    public static readonly DiagnosticCode PersonalData = DiagnosticCode.Error("personal-data");
    public static readonly DiagnosticCode CustomerEntries = DiagnosticCode.Warning("customer-entries");
}

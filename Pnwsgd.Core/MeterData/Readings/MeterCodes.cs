namespace Pnwsgd.Core.MeterData.Readings;

internal static class MeterCodes
{
    public static readonly DiagnosticCode SeveralLayouts = DiagnosticCode.Error("several-layouts");
    public static readonly DiagnosticCode ZoneNeeded = DiagnosticCode.Error("time-zone-needed");
    public static readonly DiagnosticCode BadRecord = DiagnosticCode.Error("bad-record");
    public static readonly DiagnosticCode WrongLength = DiagnosticCode.Error("wrong-length");
    public static readonly DiagnosticCode MissingRecord = DiagnosticCode.Repair("missing-record");
    public static readonly DiagnosticCode HourOnce = DiagnosticCode.Warning("hour-once");
    public static readonly DiagnosticCode SkippedHour = DiagnosticCode.Warning("skipped-hour");
    public static readonly DiagnosticCode DoubtfulLength = DiagnosticCode.Warning("doubtful-length");
    public static readonly DiagnosticCode LeftOut = DiagnosticCode.Warning("left-out");
}

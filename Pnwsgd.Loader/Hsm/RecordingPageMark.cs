using Pnwsgd.Core.Hsm.Comtrade;

namespace Pnwsgd.Loader.Hsm;

/// <summary>The moment that the plots mark and count their time from.</summary>
/// <param name="Name">"fault" or "trigger". Null if nothing is marked.</param>
/// <param name="Seconds">Since the recording's start.</param>
/// <param name="Explanation">Says what is marked, and why not the fault time.</param>
internal sealed record RecordingPageMark(string? Name, double Seconds, string Explanation)
{
    private const double HalfAMicrosecond = 5e-7;

    private static readonly TimeSpan MarketTime = TimeSpan.FromHours(10);

    public static RecordingPageMark Of(ComtradeConfiguration configuration, RecordingPageSurvey survey, DateTime? faultTimeUtc)
    {
        bool IsInside(double seconds) => seconds >= survey.From - HalfAMicrosecond && seconds <= survey.To + HalfAMicrosecond;

        if (
            faultTimeUtc is { } time
            && (time - configuration.Start + (configuration.UtcOffset ?? MarketTime)).TotalSeconds is var fault
            && IsInside(fault)
        )
        {
            return new(
                "fault",
                fault,
                $"The fault time is marked: {time.Iso()}, which is {Text(configuration.TimeAt(fault))} in the recording's time."
            );
        }

        var outside = faultTimeUtc is null ? "" : $"The fault time, {faultTimeUtc.Value.Iso()}, is outside the recording. ";
        return (configuration.Trigger - configuration.Start).TotalSeconds is var trigger && configuration.HasTrigger && IsInside(trigger)
            ? new("trigger", trigger, $"{outside}The recorder's trigger time is marked: {Text(configuration.Trigger)}.")
            : new(null, 0, $"{outside}No time is marked, as the recording holds no trigger time.");
    }

    public static string Text(DateTime time) => time.ToString("yyyy-MM-dd HH:mm:ss.ffffff", CultureInfo.InvariantCulture);

    public static string Zone(ComtradeConfiguration configuration) =>
        configuration.UtcOffset is { } offset
            ? $"UTC{(offset < TimeSpan.Zero ? '-' : '+')}{offset.ToString(@"hh\:mm", CultureInfo.InvariantCulture)}"
            : "market time, UTC+10:00, assumed";
}

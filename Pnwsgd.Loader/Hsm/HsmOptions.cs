using System.CommandLine;
using Pnwsgd.Core.Hsm;
using Pnwsgd.Core.Reading;
using Pnwsgd.Loader.Commands;

namespace Pnwsgd.Loader.Hsm;

/// <summary>The options that name participants, monitors and times.</summary>
internal static class HsmOptions
{
    private static readonly string[] TimeForms = ["yyyy-MM-dd", "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK"];

    public static Option<string[]> Monitors(string description) => new("--monitor") { Description = description, HelpName = "STATION/ID" };

    public static Option<string> Time(string name, string description, bool isRequired = false) =>
        new(name)
        {
            Description = $"{description} Without an offset it is market time, UTC+10.",
            HelpName = "TIME",
            Required = isRequired,
        };

    public static List<MonitorIdentity> Monitors(this Invocation call) =>
        [
            .. (call.Value<string[]>("--monitor") ?? [])
                .Select(text =>
                    MonitorIdentity.Parse(text)
                    ?? throw new UsageException(
                        $"--monitor is {Wording.Quote(text)}, but must be a StationEID and a MonitorID, such as 1042/PMU_A."
                    )
                )
                .Distinct(),
        ];

    public static string? Participant(this Invocation call, string option) =>
        call.Value<string>(option) switch
        {
            null => null,
            var id when UtilityId.IsValid(id) => id.ToUpperInvariant(),
            _ => throw new UsageException($"{option} must be {UtilityId.Form}."),
        };

    public static DateTime? Time(this Invocation call, string option) =>
        call.Value<string>(option) switch
        {
            null => null,
            var text
                when DateTime.TryParseExact(text, TimeForms, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal, out var time)
                    && time.Year > 1 => UtcTime.Cut(time.Kind == DateTimeKind.Utc ? time : time - AseXml.MarketOffset),
            var text => throw new UsageException(
                $"{option} is {Wording.Quote(text)}, but must be a time such as 2010-06-23T13:00:00.250+10:00."
            ),
        };
}

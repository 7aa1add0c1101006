using System.CommandLine;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Clocks;

namespace Pnwsgd.Loader.Commands;

/// <summary>The source that --source names, as the other options change it. Without one, any sender is allowed.</summary>
internal sealed class GivenSource(Invocation call, SourceList sources)
{
    public SourceSettings Source => call.Value<string>("--source") is { } name ? sources.Named(name) : SourceSettings.CommandLine;

    public ZoneClock? Zone =>
        Given<string>("--time-zone") is { } zone
            ? ZoneClock.Named(zone) ?? throw new UsageException($"--time-zone must be {ZoneClock.Form}.{ZoneClock.DidYouMean(zone)}")
            : null;

    public SourceSettings Sender =>
        Source with
        {
            Strict = Source.Strict || Given<bool>("--strict"),
            TimeZone = Zone ?? Source.TimeZone,
            Utilities = Given<string>("--utility")?.ToUpperInvariant() switch
            {
                null => Source.Utilities,
                var id when !UtilityId.IsValid(id) => throw new UsageException($"--utility must be {UtilityId.Form}."),
                var id when Source.Utilities?.Contains(id) == false => throw new UsageException(
                    $"The source {Source.Name} does not allow the utility {id}."
                ),
                var id => [id],
            },
        };

    public static Option<string> SourceOption() =>
        new("--source") { Description = "Read as this source does, and allow only its utilities.", HelpName = "NAME" };

    public static Option<string> UtilityOption() =>
        new("--utility")
        {
            Description = "Whose files they are. A Green Button feed or an export does not say, and any other file must agree.",
            HelpName = "ID",
        };

    public static Option<string> ZoneOption() =>
        new("--time-zone") { Description = "The zone of times without an offset, in place of the source's TimeZone.", HelpName = "ZONE" };

    public static Symbol[] SenderOptions() =>
        [
            SourceOption(),
            UtilityOption(),
            ZoneOption(),
            new Option<bool>("--strict") { Description = "Make no repairs; XML must pass the unmodified schema." },
        ];

    /// <summary>Not every command has every option.</summary>
    private T? Given<T>(string name) =>
        call.Arguments.CommandResult.Command.Options.Any(o => o.Name == name) ? call.Value<T>(name) : default;
}

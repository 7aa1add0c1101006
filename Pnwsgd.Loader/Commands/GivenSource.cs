using System.CommandLine;
using Pnwsgd.Core.Reading;

namespace Pnwsgd.Loader.Commands;

/// <summary>The source that --source names, as --utility and --strict narrow it. Without one, any sender is allowed.</summary>
internal sealed class GivenSource(Invocation call, SourceList sources)
{
    public SourceSettings Source => call.Value<string>("--source") is { } name ? sources.Named(name) : SourceSettings.CommandLine;

    public SourceSettings Sender =>
        Source with
        {
            Strict = Source.Strict || call.Value<bool>("--strict"),
            Utilities = call.Value<string>("--utility")?.ToUpperInvariant() switch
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

    public static Symbol[] SenderOptions() =>
        [
            SourceOption(),
            new Option<string>("--utility")
            {
                Description = "Whose files they are. A Green Button feed does not say, and any other file must agree.",
                HelpName = "ID",
            },
            new Option<bool>("--strict") { Description = "Make no repairs; XML must pass the unmodified schema." },
        ];
}

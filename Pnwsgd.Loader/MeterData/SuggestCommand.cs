using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Serialization;
using Pnwsgd.Core.Formats;
using Pnwsgd.Core.MeterData.Drafts;
using Pnwsgd.Loader.Commands;
using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Intake;

namespace Pnwsgd.Loader.MeterData;

/// <summary>All that it prints besides the layout is a comment, so its output can be saved as it is.</summary>
internal sealed class SuggestCommand(Invocation call, GivenSource given, GivenFiles files, SourceReading reading, FormatSet formats)
{
    public static Command Define() =>
        Verb.Of<SuggestCommand>(
            "suggest",
            "Print a draft layout for an export, and its first readings as they would be stored.",
            command => command.Run(),
            new Argument<string>("FILE"),
            GivenSource.SourceOption(),
            GivenSource.ZoneOption()
        );

    private int Run()
    {
        var options = reading.OptionsFor(given.Sender);
        using var package = files.Open(GivenFiles.Existing(call.Value<string>("FILE")!), options.Limits);
        var suggestion = Suggestion.For(formats, package.Files[0], options, call.Stop);
        if (call.WantsJson)
        {
            var layout = suggestion.Layout is null
                ? (JsonElement?)null
                : JsonElement.Parse(suggestion.Layout, new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true });
            call.Terminal.Write(
                Json<SuggestionJson>.Line(new SuggestionReport(layout, suggestion.Notes, suggestion.Readings, suggestion.Diagnostics))
                    + "\n"
            );
        }
        else
        {
            Print(suggestion);
        }

        return suggestion is { Layout: null, Readings: [] } ? ExitCodes.Refused : ExitCodes.Done;
    }

    private void Print(Suggestion suggestion)
    {
        var terminal = call.Terminal;
        terminal.Write(suggestion.Layout is { } layout ? layout.TrimEnd() + "\n" : "");
        foreach (var line in suggestion.Notes.Concat(suggestion.Diagnostics.Select(diagnostic => diagnostic.Labelled())))
        {
            terminal.Line($"// {line}");
        }

        if (suggestion.Readings.Count > 0)
        {
            terminal.Line("// The first readings, as they would be stored:");
            terminal.Table(
                ["//", "DataStreamID", "StartDateTime", "EndDateTime", "Value", "Units", "MeasurementValueStatus"],
                suggestion.Readings.Select(row =>
                    new[]
                    {
                        "//",
                        row.DataStreamID,
                        row.StartDateTime,
                        row.EndDateTime,
                        row.Value?.ToString(CultureInfo.InvariantCulture) ?? "NULL",
                        row.Units,
                        row.MeasurementValueStatus,
                    }
                )
            );
        }
    }
}

internal sealed record SuggestionReport(
    JsonElement? Layout,
    IReadOnlyList<string> Notes,
    IReadOnlyList<ShownReading> Readings,
    IReadOnlyList<Diagnostic> Diagnostics
);

[JsonSerializable(typeof(SuggestionReport))]
internal sealed partial class SuggestionJson : JsonSerializerContext;

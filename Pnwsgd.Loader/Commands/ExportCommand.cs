using System.CommandLine;
using Pnwsgd.Loader.Export;

namespace Pnwsgd.Loader.Commands;

internal static class ExportCommand
{
    public static Command Define(Cli cli) =>
        cli.Command(
            "export",
            "Stream a view out.",
            Run,
            [
                new Argument<string>("VIEW") { Description = "Such as Measurements or TestCaseMeasurements." },
                new Option<string>("--utility") { Description = "Only this UtilityID.", HelpName = "ID" },
                new Option<string>("--stream") { Description = "Only this DataStreamID.", HelpName = "ID" },
                new Option<string>("--usage-point") { Description = "Only this UsagePointID.", HelpName = "ID" },
                new Option<string>("--test-case") { Description = "Only this TestCaseID.", HelpName = "ID" },
                .. DayOptions.Both(),
                new Option<string>("--format") { Description = "CSV, unless --json is given." }.AcceptOnlyFromAmong(
                    "csv",
                    "jsonl",
                    "greenbutton"
                ),
                OutputFile.Option(),
            ]
        );

    private static int Run(Invocation call)
    {
        var days = DayOptions.Of(call);
        using var session = call.ExistingSite.OpenStore(call.Stop);
        var query = new ViewQuery(session, call.Value<string>("VIEW")!);
        query.WhereEqual("--utility", "UtilityID", call.Value<string>("--utility")?.ToUpperInvariant());
        query.WhereEqual("--stream", "DataStreamID", call.Value<string>("--stream")?.Trim().Normalize());
        query.WhereEqual("--usage-point", "UsagePointID", call.Value<string>("--usage-point")?.Trim());
        query.WhereEqual("--test-case", "TestCaseID", call.Value<string>("--test-case")?.ToUpperInvariant());
        query.WhereTime("--from", ">=", days?.From > Period.Always.From ? days?.From : null);
        query.WhereTime("--to", "<", days?.To < Period.Always.To ? days?.To.AddMicroseconds(1) : null);
        switch (call.Value<string>("--format") ?? (call.WantsJson ? "jsonl" : "csv"))
        {
            case "csv":
                OutputFile.Write(call, output => RowExport.WriteCsv(output, query.Columns, query.Rows()));
                break;
            case "jsonl":
                OutputFile.Write(call, output => RowExport.WriteJsonLines(output, query.Columns, query.Rows()));
                break;
            default:
                var feed = FeedExport.Of(call.QuietSite, session, query);
                var utility = feed.OnlyUtility();
                OutputFile.Write(call, output => feed.Write(output, utility, call.QuietSite.Clock));
                feed.Notes.ForEach(note => call.Terminal.Error.WriteLine($"warning: {Wording.OneLine(note)}"));
                break;
        }

        if (query.MatchedNothing)
        {
            call.Terminal.Error.WriteLine($"warning: No row of {query.View} matches the options.");
        }

        return ExitCodes.Done;
    }
}

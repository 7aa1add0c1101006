using System.CommandLine;
using Pnwsgd.Core.Checks;
using Pnwsgd.Loader.Export;

namespace Pnwsgd.Loader.Commands;

internal static class ExportCommand
{
    public static Command Define(Cli cli) => cli.Command(
        "export",
        "Stream a view out.",
        Run,
        [
            new Argument<string>("VIEW") { Description = "Such as Measurements or TestCaseMeasurements." },
            new Option<string>("--utility") { Description = "Only this UtilityID.", HelpName = "ID" },
            new Option<string>("--stream") { Description = "Only this DataStreamID.", HelpName = "ID" },
            new Option<string>("--test-case") { Description = "Only this TestCaseID.", HelpName = "ID" },
            .. DayOptions.Both(),
            new Option<string>("--format") { Description = "CSV, unless --json is given." }.AcceptOnlyFromAmong("csv", "jsonl"),
            new Option<string>("--out") { Description = "A file. Without it, standard output.", HelpName = "PATH" },
        ]);

    private static int Run(Invocation call)
    {
        var days = DayOptions.Of(call);
        using var session = call.ExistingSite.OpenStore(call.Stop);
        var query = new ViewQuery(session, call.Value<string>("VIEW")!);
        query.WhereEqual("--utility", "UtilityID", call.Value<string>("--utility")?.ToUpperInvariant());
        query.WhereEqual("--stream", "DataStreamID", call.Value<string>("--stream")?.Trim().Normalize());
        query.WhereEqual("--test-case", "TestCaseID", call.Value<string>("--test-case")?.ToUpperInvariant());
        query.WhereTime("--from", ">=", days?.From > Period.Always.From ? days?.From : null);
        query.WhereTime("--to", "<", days?.To < Period.Always.To ? days?.To.AddMicroseconds(1) : null);

        Action<Stream, IReadOnlyList<string>, IEnumerable<object?[]>> write =
            (call.Value<string>("--format") ?? (call.WantsJson ? "jsonl" : "csv")) == "csv" ? RowExport.WriteCsv : RowExport.WriteJsonLines;
        if (call.Value<string>("--out") is { } path)
        {
            OutputFile.Write(path, output => write(output, query.Columns, query.Rows()));
        }
        else
        {
            write(call.Terminal.Output, query.Columns, query.Rows());
        }

        return ExitCodes.Done;
    }
}

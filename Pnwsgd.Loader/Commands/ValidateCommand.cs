using System.CommandLine;
using Pnwsgd.Core;
using Pnwsgd.Core.Tables;
using Pnwsgd.Loader.Intake;

namespace Pnwsgd.Loader.Commands;

internal static class ValidateCommand
{
    public static Command Define(Cli cli) =>
        cli.Command(
            "validate",
            "Give the verdict that intake would give on each file alone. Needs no database and writes nothing.",
            Run,
            [GivenFiles.Argument(), Cli.SourceOption(), Cli.UtilityOption(), Cli.StrictOption()]
        );

    private static int Run(Invocation call)
    {
        var options = call.QuietSite.ReadOptionsFor(call.Sender);
        var verdicts = new Verdicts(call);
        foreach (var path in GivenFiles.Of(call))
        {
            using var package = GivenFiles.Open(path, options.Limits, call.Stop);
            foreach (var file in package.Files)
            {
                using var message = DataFiles.Formats.Open(file, options, call.Stop);
                message.ReadRows(DiscardedRows.Sink);
                verdicts.Add(
                    new FileReport
                    {
                        File = file.Name,
                        Outcome = message.Log.HasErrors ? FileReport.Invalid : FileReport.Valid,
                        Rows = message.Rows,
                        Upload = file.Entry > 0 ? Path.GetFileName(path) : null,
                        Utility = message.Header?.Utility,
                        Transaction = message.Header?.Transaction,
                        Created = message.Header?.Created,
                        Diagnostics = message.Log.ToList(),
                    }
                );
            }
        }

        return verdicts.ExitCode;
    }
}

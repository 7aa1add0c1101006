using System.CommandLine;
using Pnwsgd.Core.Formats;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Commands;

internal sealed class ValidateCommand(
    Invocation call,
    GivenSource given,
    GivenFiles files,
    SourceReading reading,
    FormatSet formats,
    Verdicts verdicts
)
{
    public static Command Define() =>
        Verb.Of<ValidateCommand>(
            "validate",
            "Give the verdict that intake would give on each file alone. Needs no database and writes nothing.",
            command => command.Run(),
            [GivenFiles.Argument(), .. GivenSource.SenderOptions()]
        );

    private int Run()
    {
        var options = reading.OptionsFor(given.Sender);
        foreach (var path in files.Paths())
        {
            using var package = files.Open(path, options.Limits);
            foreach (var file in package.Files)
            {
                using var message = formats.Open(file, options, call.Stop);
                message.ReadRows(DiscardedRows.Sink);
                verdicts.Add(
                    new FileReport
                    {
                        File = file.Name,
                        Outcome = message.Log.HasErrors ? FileReport.Invalid : FileReport.Valid,
                        Rows = message.Rows,
                        RejectedRows = message.RejectedRows,
                        RejectedLines = message.RejectedRows > 0 ? message.BadRows.Lines.ToString() : null,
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

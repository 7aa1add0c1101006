using System.CommandLine;
using Pnwsgd.Loader.Configuration;
using Pnwsgd.Loader.Intake;

namespace Pnwsgd.Loader.Commands;

internal static class WithdrawCommand
{
    private const string FileId = "FILE-ID";

    public static Command Define(Cli cli) => cli.Command(
        "withdraw",
        "Take a loaded file back, as if it had never come. Its bytes stay archived, and it may be sent again.",
        Run,
        new Argument<long>(FileId) { Description = "As in the log, the file's receipt and the Files view." });

    private static int Run(Invocation call)
    {
        if (!call.QuietSite.Store.Exists)
        {
            throw new UsageException($"There is no database at {call.QuietSite.Store.Location}. Give the worker's settings with --config.");
        }

        using var store = new RetryingSession(call.Site, "withdraw", call.Stop);
        var file = store.Run(session => new Corrections(call.Site, session).Withdraw(call.Value<long>(FileId)));
        new Verdicts(call).Add(FileReport.Of(file) with { Diagnostics = [] });
        return ExitCodes.Done;
    }
}

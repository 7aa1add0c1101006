using System.CommandLine;
using Pnwsgd.Loader.Intake;

namespace Pnwsgd.Loader.Commands;

internal static class WithdrawCommand
{
    private const string FileId = "FILE-ID";

    public static Command Define(Cli cli) =>
        cli.Command(
            "withdraw",
            "Take a loaded file back, as if it had never come. Its bytes stay archived, and it may be sent again.",
            Run,
            new Argument<long>(FileId) { Description = "As in the log, the file's receipt and the Files view." }
        );

    private static int Run(Invocation call)
    {
        _ = call.ExistingSite;
        using var store = new RetryingSession(call.Site, "withdraw", call.Stop);
        var file = store.Run(session => new Corrections(call.Site, session).Withdraw(call.Value<long>(FileId)));
        new Verdicts(call).Add(FileReport.Of(file) with { Diagnostics = [] });
        return ExitCodes.Done;
    }
}

using System.CommandLine;
using Pnwsgd.Loader.Archive;
using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Recovery;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Commands;

internal sealed class WithdrawCommand(
    Invocation call,
    Bookkeeper books,
    RetryingSession store,
    Corrections corrections,
    BadRowFiles badRows,
    Verdicts verdicts
)
{
    private const string FileId = "FILE-ID";

    public static Command Define() =>
        Verb.Of<WithdrawCommand>(
            "withdraw",
            "Take a loaded file back, as if it had never come. Its bytes stay archived, and it may be sent again.",
            command => command.Run(),
            new Argument<long>(FileId) { Description = "As in the log, the file's receipt and the Files view." }
        ).Logged();

    private int Run()
    {
        books.RequireDatabase();
        var id = call.Value<long>(FileId);
        var (was, file) = store.Run("withdraw", session => (Corrections.Find(session, id), corrections.Withdraw(session, id)), call.Stop);
        verdicts.Add(FileReport.Of(file) with { Diagnostics = [] });
        if (badRows.NoteOnEdited(was) is { } note)
        {
            call.Terminal.Error.WriteLine(note);
        }

        return ExitCodes.Done;
    }
}

using System.CommandLine;
using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Recovery;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Commands;

internal sealed class ReloadCommand(Invocation call, Bookkeeper books, RetryingSession store, Reload reload)
{
    private const string FileId = "FILE-ID";

    public static Command Define() =>
        Verb.Of<ReloadCommand>(
                "reload",
                "Read a loaded file's original again, and put its rows right. It keeps its id and its place.",
                command => command.Run(),
                new Argument<long>(FileId) { Description = "As in the finding and the Files view." }
            )
            .Logged();

    private int Run()
    {
        books.RequireDatabase();
        var id = call.Value<long>(FileId);
        try
        {
            var (file, changes) = store.Run("reload", session => reload.Run(session, id), call.Stop);
            var report = FileReport.Of(file) with { Changes = changes };
            if (call.WantsJson)
            {
                call.Terminal.Write(report.ToJson() + "\n");
            }
            else
            {
                call.Terminal.Line($"{report.Title()}: reloaded as file {Wording.Id(id)}, {report.RowsInWords()}");
                changes.ForEach(change => call.Terminal.Line($"  {change}"));
            }

            return ExitCodes.Done;
        }
        catch (RefusalException refusal)
        {
            call.Terminal.Error.WriteLine(Wording.OneLine($"pnwsgd: File {Wording.Id(id)} was left as it is. {refusal.Message}"));
            if (refusal.Code == DiagnosticCode.UnknownDocument)
            {
                call.Terminal.Error.WriteLine($"It would be refused today. To take its rows out, run: pnwsgd withdraw {Wording.Id(id)}");
            }

            return ExitCodes.Refused;
        }
    }
}

using System.CommandLine;
using System.Data.Common;
using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Polling;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Commands;

/// <summary>What the worker's child process runs; see <see cref="ChildIntake"/>. It is not for people, and not a contract.</summary>
internal sealed class TakeUploadCommand(Invocation call, Database database, UploadIntake intake, SourceList sources, Secrets secrets)
{
    public static Command Define()
    {
        Symbol[] arguments = [new Argument<string>("ID"), new Argument<int>("ENTRY")];
        var verb = Verb.Of<TakeUploadCommand>(ChildIntake.CommandName, "", command => command.Run(), arguments);
        verb.Hidden = true;
        return verb;
    }

    private int Run()
    {
        using var session = database.Open(call.Stop);
        var upload = new UploadLedger(session).Find(call.Value<string>("ID")!) ?? throw new UsageException("There is no such upload.");
        var delivery = new Delivery(sources.Named(upload.Source), upload, null) { WantsReceipts = true };
        try
        {
            _ = intake.Take(session, delivery with { FirstEntry = call.Value<int>("ENTRY") }).Count();
            return ExitCodes.Done;
        }
        catch (DbException e)
        {
            call.Terminal.Error.WriteLine(Wording.OneLine(secrets.Redact(e.Message)));
            return ChildIntake.DatabaseFailedOnFile;
        }
    }
}

using System.CommandLine;
using Pnwsgd.Loader.Configuration;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Polling;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Commands;

/// <summary>What the worker's child process runs; see <see cref="ChildIntake"/>. It is not for people, and not a contract.</summary>
internal static class TakeUploadCommand
{
    private const string UploadId = "UPLOAD-ID";

    public static Command Define(Cli cli)
    {
        var command = cli.Command(ChildIntake.CommandName, "", Run, new Argument<string>(UploadId));
        command.Hidden = true;
        return command;
    }

    private static int Run(Invocation call)
    {
        var site = call.QuietSite;
        using var session = site.OpenStore(call.Stop);
        var upload = new UploadLedger(session).Find(call.Value<string>(UploadId)!) ?? throw new UsageException("There is no such upload.");
        _ = new UploadIntake(site, session, site.Settings.Source(upload.Source)) { WantsReceipts = true }
            .Take(upload, null)
            .Count();
        return ExitCodes.Done;
    }
}

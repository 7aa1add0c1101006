using System.CommandLine;
using Pnwsgd.Core.Reading;
using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Commands;

internal static class LoadCommand
{
    public static Command Define(Cli cli) =>
        cli.Command(
            "load",
            "Take files through the same intake as the worker. The originals stay where they are.",
            Run,
            [GivenFiles.Argument(), Cli.SourceOption(), Cli.UtilityOption(), Cli.StrictOption()]
        );

    private static int Run(Invocation call)
    {
        var source = call.Sender;
        var paths = GivenFiles.Of(call);
        var site = call.Site;
        var verdicts = new Verdicts(call);
        using var store = new RetryingSession(site, source.Name, call.Stop);
        site.Spool.Sweep();

        // The schemas compile and the database opens while the first file is copied.
        var warmUp = Task.Run(() =>
        {
            _ = site.Schemas.Current;
            store.Run(site.UpdateUnits);
        });
        foreach (var path in paths)
        {
            using var spool = site.Spool.Create();
            try
            {
                using var original = InputFile.OpenRead(path);
                spool.Fill(target => original.CopyTo(new ObservedWrites(target, _ => call.Stop.ThrowIfCancellationRequested()), 1 << 18));
            }
            finally
            {
                warmUp.GetAwaiter().GetResult();
            }

            var upload = Upload.Of(source.Name, Archive.OriginalName(path, call.Stop), spool, site.Clock.Now());
            store
                .Run(session =>
                {
                    using var bar =
                        call.Terminal.ShowsProgress && upload.Bytes >= ProgressBar.ShortestFile
                            ? new ProgressBar(call.Terminal.Error, upload.Bytes)
                            : null;
                    return new UploadIntake(site, session, source) { Progress = bar is null ? null : bar.Show }
                        .Take(upload, spool)
                        .ToList();
                })
                .ForEach(verdicts.Add);
        }

        verdicts.Summarise(site);
        return verdicts.ExitCode;
    }
}

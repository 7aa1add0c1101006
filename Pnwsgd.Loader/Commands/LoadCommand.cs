using System.CommandLine;
using Pnwsgd.Core.Reading;
using Pnwsgd.Loader.Archive;
using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Recovery;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Commands;

internal sealed class LoadCommand(
    Invocation call,
    GivenSource given,
    GivenFiles files,
    UploadIntake intake,
    RetryingSession store,
    SchemaWatcher schemas,
    UnitCopy units,
    Spool spool,
    Verdicts verdicts,
    TimeProvider clock
)
{
    public static Command Define() =>
        Verb.Of<LoadCommand>(
            "load",
            "Take files through the same intake as the worker. The originals stay where they are.",
            command => command.Run(),
            [GivenFiles.Argument(), .. GivenSource.SenderOptions()]
        ).Logged();

    private int Run()
    {
        var (source, paths) = (given.Sender, files.Paths());
        spool.Sweep();

        // The schemas compile and the database opens while the first file is copied.
        var warmUp = Task.Run(() =>
        {
            _ = schemas.Current;
            store.Run(source.Name, units.Update, call.Stop);
        });
        foreach (var path in paths)
        {
            using var copy = spool.Create();
            try
            {
                using var original = InputFile.OpenRead(path);
                copy.Fill(target => original.CopyTo(new ObservedWrites(target, _ => call.Stop.ThrowIfCancellationRequested()), 1 << 18));
            }
            finally
            {
                warmUp.GetAwaiter().GetResult();
            }

            var delivery = new Delivery(source, Upload.Of(source.Name, Originals.OriginalName(path, call.Stop), copy, clock.Now()), copy);
            store.Run(source.Name, session => Take(session, delivery), call.Stop).ForEach(verdicts.Add);
        }

        verdicts.Summarise();
        return verdicts.ExitCode;
    }

    private List<LedgerEntry> Take(StoreSession session, Delivery delivery)
    {
        var (bytes, terminal) = (delivery.Upload.Bytes, call.Terminal);
        using var bar = terminal.ShowsProgress && bytes >= ProgressBar.ShortestFile ? new ProgressBar(terminal.Error, bytes) : null;
        return [.. intake.Take(session, delivery with { Progress = bar is null ? null : bar.Show })];
    }
}

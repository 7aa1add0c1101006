using System.CommandLine;
using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Monitoring;
using Pnwsgd.Loader.Polling;
using Pnwsgd.Loader.Recovery;
using Pnwsgd.Loader.Worker;

namespace Pnwsgd.Loader.Commands;

internal sealed class RunCommand(
    Invocation call,
    WorkerHost worker,
    Pollers pollers,
    SchemaWatcher schemas,
    RetryingSession store,
    UnitCopy units,
    Bookkeeper books,
    Verdicts verdicts
)
{
    /// <remarks>Monitoring starts first, so a port in use ends the worker before it takes a file or reports that it is ready.</remarks>
    public static Command Define() =>
        Verb.Of<RunCommand>(
                "run",
                "Poll the inboxes and load what arrives.",
                command => command.Run(),
                new Option<bool>("--once") { Description = "Take what is in the inboxes, waiting out the settle time, and exit." }
            )
            .Logged()
            .With((services, _) => MonitoringServer.AddTo(services))
            .With((services, terminal) => WorkerHost.AddTo(services, terminal.Environment));

    private int Run()
    {
        _ = schemas.Current;
        return call.Value<bool>("--once") ? Once()
            : worker.Run(call.Stop).GetAwaiter().GetResult() ? ExitCodes.Done
            : ExitCodes.Outage;
    }

    private int Once()
    {
        using (store)
        {
            store.Run("database", units.Update, call.Stop);
        }

        books.LogDamage();
        verdicts.ShowsEach = false;
        pollers.ForEach(poller => poller.Activity.FileSettled += (file, _) => verdicts.Add(file));
        var drains = pollers.Select(poller => OwnThread.Run(() => poller.Drain(call.Stop), call.Stop));
        var allWorked = Task.WhenAll(drains).GetAwaiter().GetResult().All(worked => worked);
        verdicts.Summarise(allWorked);
        return allWorked ? verdicts.ExitCode : ExitCodes.Outage;
    }
}

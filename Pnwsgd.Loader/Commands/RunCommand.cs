using System.CommandLine;
using System.Data.Common;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Hosting.Systemd;
using Microsoft.Extensions.Logging;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Monitoring;
using Pnwsgd.Loader.Polling;

namespace Pnwsgd.Loader.Commands;

internal static class RunCommand
{
    private static readonly TimeSpan ShutdownTimeout = TimeSpan.FromSeconds(6);

    public static Command Define(Cli cli) =>
        cli.Command(
            "run",
            "Poll the inboxes and load what arrives.",
            call => call.Value<bool>("--once") ? Once(call) : Serve(call),
            new Option<bool>("--once") { Description = "Take what is in the inboxes, waiting out the settle time, and exit." }
        );

    private static int Once(Invocation call)
    {
        var site = call.Site;
        _ = site.Schemas.Current;
        using (var store = new RetryingSession(site, "database", call.Stop))
        {
            store.Run(site.UpdateUnits);
        }

        var verdicts = new Verdicts(call, showsEach: false);
        var sources = site.Settings.Sources.Select(source =>
            IntakeWorker.OnOwnThread(() => new SourcePoller(site, source, verdicts.Add).Drain(call.Stop), call.Stop)
        );
        var allWorked = Task.WhenAll(sources).GetAwaiter().GetResult().All(worked => worked);
        verdicts.Summarise(site, allWorked);
        return allWorked ? verdicts.ExitCode : ExitCodes.Outage;
    }

    private static int Serve(Invocation call)
    {
        var site = call.Site;
        _ = site.Schemas.Current;
        _ = site.Settings.Reconciliation.Schedule is null ? null : site.Settings.Reconciliation.TimeZone;
        try
        {
            site.OpenStore(call.Stop).Dispose();
        }
        catch (DbException e) when (site.IsTransient(e))
        {
            // The database may simply start later than we do. The pollers say so, and keep trying.
        }

        var pollers = site.Settings.Sources.Select(source => new SourcePoller(site, source)).ToList();

        // It listens before the host starts, so a port in use ends the worker before it takes a file or reports that it is ready.
        using var monitoring = site.Settings.Monitoring is { } settings
            ? MonitoringServer.Start(site, settings, [.. pollers.Select(poller => poller.Activity)])
            : null;
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Logging.AddProvider(call.Logs!);
        builder
            .Services.AddWindowsService(service => service.ServiceName = "pnwsgd")
            .Configure<HostOptions>(options => options.ShutdownTimeout = ShutdownTimeout)
            .AddHostedService(_ => new IntakeWorker(site, pollers));

        // AddSystemd looks at who started the process, and so would stay silent under a wrapper until systemd gave up waiting.
        if (!OperatingSystem.IsWindows() && call.Terminal.Environment.ContainsKey("NOTIFY_SOCKET"))
        {
            builder.Services.AddSingleton<ISystemdNotifier, SystemdNotifier>().AddSingleton<IHostLifetime, SystemdLifetime>();
        }

        try
        {
            builder.Build().RunAsync(call.Stop).GetAwaiter().GetResult();
        }
        catch (OperationCanceledException)
        {
            // For the worker, being stopped is the normal end.
        }

        return ExitCodes.Done;
    }
}

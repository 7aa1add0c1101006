using System.Net.Sockets;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Logging.Abstractions;
using Pnwsgd.Loader.Logging;
using Pnwsgd.Loader.Polling;

namespace Pnwsgd.Loader.Monitoring;

/// <summary>Kestrel without a web host, so no ASPNETCORE_ variable or appsettings file has a say, and no request is logged.</summary>
internal sealed class MonitoringServer(IOptions<Settings> settings, Routes routes, ILogger<MonitoringServer> log)
    : IHostedService,
        IHttpApplication<HttpContext>,
        IDisposable
{
    private const int MostConnections = 200;

    private KestrelServer? _kestrel;

    /// <summary>With the port that the system chose, if the settings say 0.</summary>
    public string Url => $"{_kestrel?.Features.GetRequiredFeature<IServerAddressesFeature>().Addresses.Single()}/";

    public static void AddTo(IServiceCollection services)
    {
        services.AddHostedService<MonitoringServer>().AddSingleton<Routes>().AddSingleton<StatusPage>().AddSingleton<WorkerMetrics>();
        services.AddSingleton<LedgerFigures>().AddSingleton<EarlyWarnings>().AddSingleton<WorkerHealth>().AddHealthChecks();
        services
            .AddOptions<HealthCheckServiceOptions>()
            .Configure<Pollers, LedgerFigures, ReconciliationSettings, TimeProvider>(WorkerHealth.Register);
    }

    /// <exception cref="IOException">The address cannot be listened on.</exception>
    public async Task StartAsync(CancellationToken cancellationToken)
    {
        if (settings.Value.Monitoring?.Address is not { } address)
        {
            return;
        }

        var options = new KestrelServerOptions
        {
            AddServerHeader = false,
            Limits = { MaxConcurrentConnections = MostConnections, MaxRequestBodySize = 0 },
        };
        options.Listen(address, listener => listener.Protocols = HttpProtocols.Http1);
        var sockets = new SocketTransportFactory(Options.Create(new SocketTransportOptions()), NullLoggerFactory.Instance);
        _kestrel = new KestrelServer(Options.Create(options), sockets, NullLoggerFactory.Instance);
        try
        {
            await _kestrel.StartAsync(this, cancellationToken);
        }
        catch (Exception e) when (e is IOException or SocketException)
        {
            throw new IOException(
                $"Monitoring cannot listen on {address}: {e.GetBaseException().Message.TrimEnd('.')}. Free it, or change Monitoring:Url.",
                e
            );
        }

        log.MonitoringStarted(Url);
    }

    /// <summary>It answers for as long as the others are stopping, until the host is disposed.</summary>
    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public HttpContext CreateContext(IFeatureCollection contextFeatures) => new DefaultHttpContext(contextFeatures);

    public Task ProcessRequestAsync(HttpContext context) => routes.Answer(context);

    public void DisposeContext(HttpContext context, Exception? exception) { }

    public void Dispose() => _kestrel?.Dispose();
}

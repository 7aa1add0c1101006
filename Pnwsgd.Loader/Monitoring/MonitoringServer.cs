using System.Net.Sockets;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;
using Pnwsgd.Loader.Logging;

namespace Pnwsgd.Loader.Monitoring;

/// <summary>Kestrel without a web host, so no ASPNETCORE_ variable or appsettings file has a say, and no request is logged.</summary>
internal sealed class MonitoringServer : IHttpApplication<HttpContext>, IDisposable
{
    private const int MostConnections = 200;

    private readonly CancellationTokenSource _stop = new();
    private readonly KestrelServer _kestrel;
    private readonly Routes _routes;

    private MonitoringServer(Installation site, MonitoringSettings settings, IReadOnlyList<SourceActivity> sources)
    {
        var options = new KestrelServerOptions
        {
            AddServerHeader = false,
            Limits = { MaxConcurrentConnections = MostConnections, MaxRequestBodySize = 0 },
        };
        options.Listen(settings.Address, listener => listener.Protocols = HttpProtocols.Http1);
        var sockets = new SocketTransportFactory(Options.Create(new SocketTransportOptions()), NullLoggerFactory.Instance);
        _kestrel = new KestrelServer(Options.Create(options), sockets, NullLoggerFactory.Instance);
        _routes = new Routes(site, settings.Token, sources, _stop.Token);
    }

    /// <summary>With the port that the system chose, if the settings say 0.</summary>
    public string Url => $"{_kestrel.Features.GetRequiredFeature<IServerAddressesFeature>().Addresses.Single()}/";

    /// <exception cref="IOException">The address cannot be listened on.</exception>
    public static MonitoringServer Start(Installation site, MonitoringSettings settings, IReadOnlyList<SourceActivity> sources)
    {
        var server = new MonitoringServer(site, settings, sources);
        try
        {
            server._kestrel.StartAsync(server, CancellationToken.None).GetAwaiter().GetResult();
        }
        catch (Exception e) when (e is IOException or SocketException)
        {
            server.Dispose();
            throw new IOException(
                $"Monitoring cannot listen on {settings.Address}: {e.GetBaseException().Message.TrimEnd('.')}. Free it, or change Monitoring:Url.",
                e
            );
        }

        site.Log.MonitoringStarted(server.Url);
        return server;
    }

    public HttpContext CreateContext(IFeatureCollection contextFeatures) => new DefaultHttpContext(contextFeatures);

    public Task ProcessRequestAsync(HttpContext context) => _routes.Answer(context);

    public void DisposeContext(HttpContext context, Exception? exception) { }

    public void Dispose()
    {
        _stop.Cancel();
        _kestrel.Dispose();
        _stop.Dispose();
    }
}

using Microsoft.AspNetCore.Http;
using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Logging;
using Pnwsgd.Loader.Reports;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;
using Pnwsgd.Loader.Worker;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace Pnwsgd.Loader.Monitoring;

/// <summary>What each path answers. None changes anything, and no answer repeats a part of its request.</summary>
internal sealed class Routes(
    IOptions<Settings> settings,
    WorkerHealth checks,
    LedgerFigures ledger,
    WorkerMetrics metrics,
    EarlyWarnings warnings,
    StatusPage page,
    ReportFiles reports,
    IStore store,
    ILogger<Routes> log
)
{
    private const string Html = "text/html; charset=utf-8";

    private static readonly TimeSpan ReportPatience = TimeSpan.FromSeconds(10);

    private readonly string? _token = settings.Value.Monitoring?.Token;

    public async Task Answer(HttpContext http)
    {
        var headers = http.Response.Headers;
        headers.ContentSecurityPolicy =
            "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
        (headers.XContentTypeOptions, headers.CacheControl) = ("nosniff", "no-store");
        try
        {
            await (Refusal(http) ?? Route(http));
        }
        catch (Exception e) when (!http.RequestAborted.IsCancellationRequested && !http.Response.HasStarted)
        {
            var isOutage = FaultClassifier.IsOutage(e) || e is TimeoutException;
            log.MonitoringFailed(isOutage ? null : e, "what was asked for", e.Message);
            await Send(
                http,
                isOutage ? Status503ServiceUnavailable : Status500InternalServerError,
                "That cannot be read now. The worker's log says why.\n"
            );
        }
    }

    private static Task Send(HttpContext http, int status, string body, string type = "text/plain; charset=utf-8")
    {
        (http.Response.StatusCode, http.Response.ContentType) = (status, type);
        return http.Response.WriteAsync(body, http.RequestAborted);
    }

    private Task? Refusal(HttpContext http)
    {
        if (_token is null && !Access.IsLocalHost(http.Request.Host.Host))
        {
            return Send(http, Status403Forbidden, "Ask for localhost or 127.0.0.1, or set Monitoring:Token.\n");
        }

        if (_token is not null && !Access.HasToken(http.Request.Headers.Authorization, _token))
        {
            http.Response.Headers.WWWAuthenticate = "Basic realm=\"pnwsgd\"";
            return Send(http, Status401Unauthorized, "Give Monitoring:Token as a bearer token, or as the password with any user name.\n");
        }

        if (http.Request.Method is not ("GET" or "HEAD"))
        {
            http.Response.Headers.Allow = "GET, HEAD";
            return Send(http, Status405MethodNotAllowed, "Monitoring is read-only.\n");
        }

        return null;
    }

    private Task Route(HttpContext http) =>
        http.Request.Path.Value?.Split('/') switch
        {
            ["", ""] => SendPage(http),
            ["", "healthz"] => SendHealth(http),
            ["", "metrics"] => SendMetrics(http),
            ["", "reconciliation"] => SendReconciliation(http),
            ["", "files", var id] when long.TryParse(id, NumberStyles.None, CultureInfo.InvariantCulture, out var fileId) => SendFileReport(
                http,
                fileId
            ),
            _ => Send(http, Status404NotFound, "There are /, /healthz, /metrics, /reconciliation and /files/ID.\n"),
        };

    private async Task SendHealth(HttpContext http)
    {
        var health = await checks.Judge();
        await Send(http, health.Ok ? Status200OK : Status503ServiceUnavailable, Json<HealthJson>.Page(health), "application/json");
    }

    private async Task SendMetrics(HttpContext http)
    {
        var health = await checks.Judge();
        await (health.Database.Ok ? Task.WhenAll(ledger.RefreshCounts(), warnings.Refresh()) : Task.CompletedTask);
        http.Response.ContentType = "text/plain; version=0.0.4; charset=utf-8";
        await metrics.Write(health, http.Response.Body, http.RequestAborted);
    }

    private async Task SendPage(HttpContext http)
    {
        var health = await checks.Judge();
        await (health.Database.Ok ? Task.WhenAll(ledger.RefreshCounts(), ledger.Latest.Refresh()) : Task.CompletedTask);
        await Send(http, Status200OK, page.Render(health), Html);
    }

    private async Task SendReconciliation(HttpContext http) =>
        await (
            reports.Latest() is { } path
                ? Send(http, Status200OK, await File.ReadAllTextAsync(path, http.RequestAborted), Html)
                : Send(http, Status404NotFound, "There is no report yet. `pnwsgd reconcile` makes one now.\n")
        );

    private async Task SendFileReport(HttpContext http, long fileId)
    {
        if (await ledger.Pulse.Refresh() is not null)
        {
            await Send(http, Status503ServiceUnavailable, "The database cannot be read. /healthz says why.\n");
            return;
        }

        var aborted = http.RequestAborted;
        var file = await OwnThread.Run(() => Find(fileId, aborted), aborted).WaitAsync(ReportPatience, aborted);
        await (
            file is null ? Send(http, Status404NotFound, "No file has that id.\n") : Send(http, Status200OK, FileReport.Of(file).ToText())
        );
    }

    private LedgerEntry? Find(long fileId, CancellationToken cancellation)
    {
        using var session = store.Open(cancellation);
        return new FileLedger(session).Find(fileId);
    }
}

using System.Text.Json;
using Pnwsgd.Core.Checks.Listing;
using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Export;
using Pnwsgd.Loader.Logging;
using Pnwsgd.Loader.Reconciliation;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Reports;

/// <summary>A run's report in reports/: a page to read, and every open finding as CSV and as JSON.</summary>
internal sealed class ReportFiles(
    DataDirectory data,
    Spool spool,
    IEnumerable<IFormatAudit> formats,
    Notices notices,
    ILogger<ReportFiles> log
)
{
    private readonly string _folder = data.Folder("reports");

    /// <summary>The path of the newest page. Their names sort by time.</summary>
    public string? Latest() =>
        Directory.Exists(_folder) ? Directory.EnumerateFiles(_folder, "reconciliation-*Z.html").Max(StringComparer.Ordinal) : null;

    /// <summary>Tells the sources first, so that the report can say who could not be told. Gives that, and the page's path.</summary>
    public (RunResult Run, string Page) Write(StoreSession session, RunResult run)
    {
        run = run with { Untold = notices.After(session, run) };
        var ranked = run with { Findings = [.. ListedFinding.WorstFirst(run.Findings).OrderBy(finding => finding.News is null)] };
        var stem = Path.Combine(_folder, $"reconciliation-{run.Started.ToString("yyyyMMdd'T'HHmmss'Z'", CultureInfo.InvariantCulture)}");
        spool.Publish($"{stem}.json", stream => JsonSerializer.Serialize(stream, ranked, Json<RunJson>.Indented));
        spool.Publish($"{stem}.csv", stream =>
            RowExport.WriteCsv(
                stream,
                ["check", "severity", "utility", "subject", "from", "to", "message", "id", "streams", "streamHours", "news"],
                ranked.Findings.Select(RowOf)
            )
        );
        spool.Publish($"{stem}.html", stream => new ReportPage(formats, session, run).Write(stream));
        var (page, level) = ($"{stem}.html", run.Errors > 0 || run.IsIncomplete ? LogLevel.Error : LogLevel.Information);
        var verdict = $"{run.Verdict} {run.DescribeNews()}".TrimEnd();
        log.Reconciled(level, verdict, page);
        return (run, page);
    }

    private static object?[] RowOf(ListedFinding f) =>
        [
            f.Check, f.Severity.Name(), f.Utility, f.Subject, f.From?.Iso(), f.To?.Iso(), f.Message,
            f.Id, (long?)f.Streams, f.StreamHours, f.News,
        ];
}

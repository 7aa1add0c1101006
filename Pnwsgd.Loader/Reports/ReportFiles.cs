using System.Text.Json;
using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Export;
using Pnwsgd.Loader.Logging;
using Pnwsgd.Loader.Reconciliation;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Reports;

/// <summary>A run's report in reports/: a page to read, and every open finding as CSV and as JSON.</summary>
internal sealed class ReportFiles(DataDirectory data, Spool spool, IEnumerable<IFormatAudit> formats, ILogger<ReportFiles> log)
{
    private readonly string _folder = data.Folder("reports");

    /// <summary>The path of the newest page. Their names sort by time.</summary>
    public string? Latest() =>
        Directory.Exists(_folder) ? Directory.EnumerateFiles(_folder, "reconciliation-*Z.html").Max(StringComparer.Ordinal) : null;

    /// <summary>Gives the page's path.</summary>
    public string Write(StoreSession session, RunResult run)
    {
        var stem = Path.Combine(_folder, $"reconciliation-{run.Started.ToString("yyyyMMdd'T'HHmmss'Z'", CultureInfo.InvariantCulture)}");
        spool.Publish($"{stem}.json", stream => JsonSerializer.Serialize(stream, run, Json<RunJson>.Indented));
        spool.Publish($"{stem}.csv", stream =>
            RowExport.WriteCsv(
                stream,
                ["check", "severity", "utility", "subject", "from", "to", "message"],
                run.Findings.Select(f =>
                    new object?[] { f.Check, f.Severity.Name(), f.Utility, f.Subject, f.From?.Iso(), f.To?.Iso(), f.Message }
                )
            )
        );
        spool.Publish($"{stem}.html", stream => new ReportPage(formats, session, run).Write(stream));
        var (page, level) = ($"{stem}.html", run.Errors > 0 || run.Faults.Count > 0 ? LogLevel.Error : LogLevel.Information);
        log.Reconciled(level, run.Verdict, page);
        return page;
    }
}

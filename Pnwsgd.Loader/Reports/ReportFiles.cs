using System.Globalization;
using System.Text.Json;
using Pnwsgd.Loader.Export;
using Pnwsgd.Loader.Reconciliation;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Reports;

/// <summary>A run's report in reports/: a page to read, and every open finding as CSV and as JSON.</summary>
internal static class ReportFiles
{
    /// <summary>Gives the page's path.</summary>
    public static string Write(Installation site, StoreSession session, RunResult run)
    {
        var stem = Path.Combine(
            site.Folder("reports"),
            $"reconciliation-{run.Started.ToString("yyyyMMdd'T'HHmmss'Z'", CultureInfo.InvariantCulture)}"
        );
        site.Spool.Publish($"{stem}.json", stream => JsonSerializer.Serialize(stream, run, Json.Indented.RunResult));
        site.Spool.Publish($"{stem}.csv", stream =>
            RowExport.WriteCsv(
                stream,
                ["check", "severity", "utility", "subject", "from", "to", "message"],
                run.Findings.Select(f =>
                    new object?[] { f.Check, f.Severity.Name(), f.Utility, f.Subject, f.From?.Iso(), f.To?.Iso(), f.Message }
                )
            )
        );
        site.Spool.Publish($"{stem}.html", stream => new ReportPage(site, session, run).Write(stream));
        return $"{stem}.html";
    }
}

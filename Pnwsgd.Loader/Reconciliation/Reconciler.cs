using Pnwsgd.Core.Checks;
using Pnwsgd.Loader.Logging;
using Pnwsgd.Loader.Reports;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Reconciliation;

/// <summary>One run: the checks, then one transaction for all that they found, then the report. It never changes a reading.</summary>
internal static class Reconciler
{
    /// <summary>The session must hold this claim.</summary>
    public const string Claim = "reconciliation";

    public static RunResult Run(Installation site, StoreSession session, ReconcileRequest request)
    {
        var (settings, units) = (site.Settings.Reconciliation, site.Schemas.Current.Units);
        site.UpdateUnits(session);
        var plan = new RunPlan(session, request, site.Clock.Now(), settings.AuditPercent);
        var findings = new FindingStore(session);
        var book = new FindingBook(findings.Open);

        using var abandoned = CancellationTokenSource.CreateLinkedTokenSource(session.Cancellation);
        var auditing = Task.Run(() =>
        {
            using var own = site.Store.Open(abandoned.Token);
            return new BookAudit(own, plan, site.Archive).Run();
        });
        List<string> faults;
        var streams = new List<StreamAudit>();
        try
        {
            faults = new IntakeAudit(site, session, plan, book).Run();
            HsmAudit.Run(session, book, plan.Now, settings.Thresholds);
            foreach (var utility in plan.Utilities)
            {
                new ReferenceAudit(session, plan, book, utility).Run();
                streams.Add(new StreamAudit(session, plan, book, settings.Thresholds, utility));
                streams[^1].Run(new StreamCatalog(session, utility, units));
                IntervalAudit.Run(session, plan, book, settings.Thresholds, utility);
            }
        }
        catch
        {
            abandoned.Cancel();
            Task.WaitAny(auditing);
            throw;
        }

        var books = auditing.GetAwaiter().GetResult();
        books.EnterIn(book);
        var changes = book.Changes();
        var result = new RunResult
        {
            Started = plan.Now,
            From = request.Days?.From,
            To = request.Days?.To.Date,
            IsFull = request.IsFull,
            FilesAudited = books.FileIds.Count,
            ReadingsChecked = streams.Sum(audit => audit.Readings),
            Opened = changes.Opened.Count,
            Closed = changes.Closed.Count,
            Faults = faults,
            Findings =
            [
                .. book
                    .Open.OrderByDescending(f => f.Severity)
                    .ThenBy(f => f.Utility, StringComparer.Ordinal)
                    .ThenBy(f => f.Check, StringComparer.Ordinal)
                    .ThenBy(f => f.Subject, StringComparer.Ordinal)
                    .ThenBy(f => f.From),
            ],
        };
        using (var transaction = session.Begin(Claim))
        {
            findings.Save(changes, plan.Now);
            streams.ForEach(audit => audit.Save());
            plan.MarkDone();
            transaction.Commit();
        }

        result = result with { Report = ReportFiles.Write(site, session, result) };
        site.Log.Reconciled(
            result.Errors > 0 || faults.Count > 0
                ? Microsoft.Extensions.Logging.LogLevel.Error
                : Microsoft.Extensions.Logging.LogLevel.Information,
            result.Verdict,
            result.Report
        );
        return result;
    }
}

/// <summary>What a run did and what is open after it. Its JSON is the report's.</summary>
internal sealed record RunResult
{
    public string Verdict =>
        (Errors > 0 ? $"The books do not match what was sent: {Wording.Count(Errors, "error")}" : "The books match what was sent")
        + (
            Warnings > 0 ? $", and {Wording.Count(Warnings, "warning")} {(Warnings == 1 ? "is" : "are")} open."
            : Errors > 0 ? "."
            : ", and nothing is open."
        )
        + (Faults.Count > 0 ? $" {Wording.Number(Faults.Count)} of the inboxes could not be checked." : "");

    public DateTime Started { get; init; }

    public DateTime? From { get; init; }

    public DateTime? To { get; init; }

    public bool IsFull { get; init; }

    public int FilesAudited { get; init; }

    public long ReadingsChecked { get; init; }

    public int Errors => Findings.Count(finding => finding.Severity == Severity.Error);

    public int Warnings => Findings.Count - Errors;

    public int Opened { get; init; }

    public int Closed { get; init; }

    public required IReadOnlyList<string> Faults { get; init; }

    public required IReadOnlyList<Finding> Findings { get; init; }

    /// <summary>The path of the HTML page.</summary>
    [System.Text.Json.Serialization.JsonIgnore]
    public string Report { get; init; } = "";
}

using Pnwsgd.Core.Checks;
using Pnwsgd.Loader.Archive;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Reconciliation;

/// <summary>One run: the checks, one transaction for all that they found, and then compressing the archive. It never changes a reading.</summary>
internal sealed class Reconciler(
    BookAudit books,
    IntakeAudit intake,
    IEnumerable<IFormatAudit> formats,
    UnitCopy units,
    DerivedRows derived,
    Compression compression,
    ReconciliationSettings settings,
    TimeProvider clock
)
{
    /// <summary>The session must hold this claim.</summary>
    public const string Claim = "reconciliation";

    public RunResult Run(StoreSession session, ReconcileRequest request)
    {
        units.Prove(session);
        if (request.IsFull)
        {
            derived.RefreshAll(session);
        }

        var plan = new RunPlan(session, request, clock.Now(), settings.AuditPercent);
        var findings = new FindingStore(session);
        var book = new FindingBook(findings.Open);
        var audit = new Audit(session, plan, book, settings.Thresholds);

        using var abandoned = CancellationTokenSource.CreateLinkedTokenSource(session.Cancellation);
        var auditing = Task.Run(() => books.Run(plan, abandoned.Token));
        List<string> faults;
        try
        {
            faults = intake.Run(audit);
            formats.ToList().ForEach(format => format.Run(audit));
        }
        catch
        {
            abandoned.Cancel();
            Task.WaitAny(auditing);
            throw;
        }

        var audited = auditing.GetAwaiter().GetResult();
        audited.EnterIn(book);
        var changes = book.Changes();
        var result = new RunResult
        {
            Started = plan.Now,
            From = request.Days?.From,
            To = request.Days?.To.Date,
            IsFull = request.IsFull,
            FilesAudited = audited.FileIds.Count,
            ReadingsChecked = audit.ReadingsChecked,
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
            audit.Saves.ForEach(save => save());
            plan.MarkDone();
            transaction.Commit();
        }

        if (plan.CoversWhatIsNew)
        {
            compression.Run(session);
        }

        return result;
    }
}

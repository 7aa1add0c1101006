using Pnwsgd.Core.Checks;
using Pnwsgd.Core.Checks.Listing;
using Pnwsgd.Loader.Archive;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Findings;

namespace Pnwsgd.Loader.Reconciliation;

/// <summary>One run: the checks, one transaction for all that they found, and then compressing the archive. It never changes a reading.</summary>
internal sealed class Reconciler(
    BookAudit books,
    IntakeAudit intake,
    IEnumerable<IFormatAudit> formats,
    CheckGuides guides,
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
        var before = findings.Standing().ConvertAll(findings.WithMembers);
        var book = new FindingBook(before.SelectMany(finding => finding.Faults()));
        var audit = new Audit(session, plan, book, settings.Thresholds);

        using var abandoned = CancellationTokenSource.CreateLinkedTokenSource(session.Cancellation);
        var auditing = Task.Run(() => books.Run(plan, abandoned.Token));
        OrderedDictionary<string, string> faults;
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
        var rulings = new Rulings(new ActLedger(session).Rulings().Select(act => act.Ruling));
        var found = new Causes(guides.Values, audit.Fleets, rulings).Group(book.Open).Select(rulings.Apply);
        var revision = new Revision(before, found, findings.LastId(), plan.Now);
        var result = new RunResult
        {
            Started = plan.Now,
            From = request.Days?.From,
            To = request.Days?.To.Date,
            IsFull = request.IsFull,
            FilesAudited = audited.FileIds.Count,
            ReadingsChecked = audit.ReadingsChecked,
            Faults = [.. faults.Values],
            Unreached = [.. faults.Keys],
            Standing = revision.Standing,
            Mended = [.. ListedFinding.WorstFirst(revision.Closed.Where(finding => finding.ContinuedAs is null))],
            Findings =
            [
                .. revision
                    .Standing.Where(f => f.IsOpen)
                    .OrderByDescending(f => f.Severity)
                    .ThenBy(f => f.Utility, StringComparer.Ordinal)
                    .ThenBy(f => f.Check, StringComparer.Ordinal)
                    .ThenBy(f => f.Subject, StringComparer.Ordinal)
                    .ThenBy(f => f.From),
            ],
        };
        using (var transaction = session.Begin(Claim))
        {
            findings.Close(revision.Closed);
            findings.Put(revision.Changed);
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

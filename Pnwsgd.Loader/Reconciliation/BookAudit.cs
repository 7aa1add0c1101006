using Pnwsgd.Core.Checks;
using Pnwsgd.Core.Checks.Files;
using Pnwsgd.Loader.Archive;
using Pnwsgd.Loader.Recovery;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Reconciliation;

/// <summary>Holds the database against the journal and the archive. It runs beside the other checks, on a session of its own.</summary>
internal sealed class BookAudit(IStore store, Proof proof, Originals originals)
{
    public AuditedBooks Run(RunPlan plan, CancellationToken cancellation)
    {
        using var session = store.Open(cancellation);
        var (from, to) = (plan.Request.Days?.From ?? Period.Always.To, plan.Request.Days?.To ?? Period.Always.From);
        var files = session.Query<LedgerEntry>(
            EmbeddedFiles.Sql("Reconciliation/Queries/FilesToAudit"),
            new { plan.AuditedShare.After, plan.AuditedShare.Through, From = from, To = to }
        );
        var unpurged = files.FindAll(file => file.Outcome == Outcomes.Purged && IsLeftOver(session, file));
        var altered = Task.Run(() => CheckOriginals(files.FindAll(file => file.Outcome != Outcomes.Purged), cancellation));
        var damage = new List<string>();
        var disproved = proof.Run(session, files, plan.AuditsAll, damage);
        return new AuditedBooks(
            [.. files.Select(file => Wording.Id(file.FileID))],
            plan.AuditsAll,
            [
                .. disproved,
                .. altered.GetAwaiter().GetResult(),
                .. unpurged.Select(Proof.FactsOf).Select(ArchiveIntegrity.Unpurged),
                .. damage.Select(place => JournalIntegrity.For(place, Journal.Remedy)),
            ]
        );
    }

    private bool IsLeftOver(StoreSession session, LedgerEntry purged) =>
        originals.FormsOf(purged.ArchivePath).Any() && new FileLedger(session).Sharing(purged).Count == 0;

    /// <summary>The files of a zip share one original, which is read once.</summary>
    private List<Finding> CheckOriginals(List<LedgerEntry> files, CancellationToken stop) =>
        [
            .. files
                .Select(Proof.FactsOf)
                .GroupBy(file => file.ArchivePath)
                .SelectMany(sharers =>
                    sharers.Zip(Enumerable.Repeat(originals.HashOf(sharers.Key, stop), int.MaxValue), ArchiveIntegrity.Find)
                )
                .OfType<Finding>(),
        ];
}

internal sealed record AuditedBooks(HashSet<string> FileIds, bool IsWhole, List<Finding> Errors)
{
    public void EnterIn(FindingBook book)
    {
        // A file that the ledger has lost is looked for by every run.
        var found = Errors.Select(error => error.Topic).ToHashSet();
        foreach (var check in new[] { LedgerBalance.Name, AlteredRows.Name, ArchiveIntegrity.Name, JournalIntegrity.Name })
        {
            book.Replace(
                check,
                finding => IsWhole || check == JournalIntegrity.Name || FileIds.Contains(finding.Topic) || found.Contains(finding.Topic),
                Errors.Where(error => error.Check == check)
            );
        }
    }
}

using Pnwsgd.Core.Checks;
using Pnwsgd.Core.Checks.Files;
using Pnwsgd.Core.Formats;
using Pnwsgd.Loader.Archive;
using Pnwsgd.Loader.Disk;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Rows;

namespace Pnwsgd.Loader.Reconciliation;

/// <summary>Holds the ledger against the tables and the archive. It runs beside the other checks, on a session of its own.</summary>
internal sealed class BookAudit(IStore store, FormatSet formats, Originals originals)
{
    public AuditedBooks Run(RunPlan plan, CancellationToken cancellation)
    {
        using var session = store.Open(cancellation);
        var files = FilesToAudit(session, plan);
        var altered = Task.Run(() => CheckOriginals(files, cancellation));
        var unbalanced = files
            .Where(file => file.UtilityID is not null)
            .GroupBy(file => file.UtilityID!)
            .SelectMany(utility => Unbalanced(session, plan, utility.Key, [.. utility]))
            .ToList();
        return new AuditedBooks([.. files.Select(file => Wording.Id(file.FileID))], unbalanced, altered.GetAwaiter().GetResult());
    }

    private static List<FileFacts> FilesToAudit(StoreSession session, RunPlan plan) =>
        session.Query<FileFacts>(
            EmbeddedFiles.Sql("Reconciliation/Queries/FilesToAudit"),
            new
            {
                plan.AuditedShare.After,
                plan.AuditedShare.Through,
                From = plan.Request.Days?.From ?? Period.Always.To,
                To = plan.Request.Days?.To ?? Period.Always.From,
            }
        );

    /// <summary>A load between reading the ledger and counting the rows looks like a fault, so a fault is confirmed with the utility's loads held off.</summary>
    private List<Finding> Unbalanced(StoreSession session, RunPlan plan, string utility, List<FileFacts> files)
    {
        var suspects = Compare(session, plan, utility, files).Select(finding => finding.Topic).ToHashSet();
        if (suspects.Count == 0)
        {
            return [];
        }

        using var stillness = session.Begin(utility);
        return Compare(session, plan, utility, FilesToAudit(session, plan).FindAll(file => suspects.Contains(Wording.Id(file.FileID))));
    }

    private List<Finding> Compare(StoreSession session, RunPlan plan, string utility, List<FileFacts> files)
    {
        var spans = plan.Request.IsFull
            ? [Period.Always]
            : Period.RunsOf(new FileDays(session).Of(files.Select(file => file.FileID))).ToList();
        var rows = new Dictionary<long, (long InPlace, long Superseded)>();
        foreach (var table in formats.Tables.Where(table => table.IsCounted))
        {
            var sql = StoredTable.Of(table).Expand(EmbeddedFiles.Sql("Reconciliation/Queries/RowsByFile"));
            foreach (var span in table.SeriesTime is null ? [Period.Always] : spans)
            {
                var scope = new { UtilityID = utility, span.From, span.To };
                foreach (var (fileId, inPlace, superseded) in session.Query<(long, long, long)>(sql, scope))
                {
                    var sum = rows.GetValueOrDefault(fileId);
                    rows[fileId] = (sum.InPlace + inPlace, sum.Superseded + superseded);
                }
            }
        }

        return
        [
            .. files
                .Select(file =>
                    LedgerBalance.Find(file, rows.GetValueOrDefault(file.FileID).InPlace, rows.GetValueOrDefault(file.FileID).Superseded)
                )
                .OfType<Finding>(),
        ];
    }

    /// <summary>The files of a zip share one original, which is read once.</summary>
    private List<Finding> CheckOriginals(List<FileFacts> files, CancellationToken stop) =>
        [
            .. files
                .GroupBy(file => file.ArchivePath)
                .SelectMany(sharers => sharers.Zip(Enumerable.Repeat(HashOf(sharers.Key, stop), int.MaxValue), ArchiveIntegrity.Find))
                .OfType<Finding>(),
        ];

    private string? HashOf(string archivePath, CancellationToken cancellation)
    {
        try
        {
            return ContentHash.Of(() => originals.Open(archivePath), cancellation).Sha256;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}

internal sealed record AuditedBooks(HashSet<string> FileIds, List<Finding> Unbalanced, List<Finding> Altered)
{
    public void EnterIn(FindingBook book)
    {
        book.Replace(LedgerBalance.Name, finding => FileIds.Contains(finding.Topic), Unbalanced);
        book.Replace(ArchiveIntegrity.Name, finding => FileIds.Contains(finding.Topic), Altered);
    }
}

using Pnwsgd.Core.Formats;
using Pnwsgd.Core.Reading;
using Pnwsgd.Loader.Archive;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Logging;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;
using Pnwsgd.Loader.Storage.Rows;

namespace Pnwsgd.Loader.Recovery;

/// <summary>Reads a loaded file again and puts its rows right. It keeps its id and its place, so later corrections still stand.</summary>
internal sealed class Reload(
    Journal journal,
    Rereading rereading,
    Originals originals,
    FormatSet formats,
    UnitCopy units,
    BadRowFiles badRows,
    ILogger<Reload> log
)
{
    /// <summary>Gives the file's entry, and sentences on what has changed.</summary>
    /// <exception cref="RefusalException">Its original is not sound or does not read. Nothing has then been changed.</exception>
    public (LedgerEntry File, List<string> Changes) Run(StoreSession session, long fileId)
    {
        // A damaged line may be the one that says that the file was withdrawn.
        journal.ThrowIfDamaged();
        units.Update(session);
        var utility = HistoryOf(fileId).File.UtilityID!;
        using var transaction = session.Begin(utility);
        journal.CopyFrom(session);
        var (history, ledger) = (HistoryOf(fileId), new FileLedger(session));
        var (first, load, was) = (history.File, history.Load!, ledger.Find(fileId));
        if (originals.FaultOf(first, session.Cancellation) is { } fault)
        {
            throw new RefusalException(DiagnosticCode.DamagedArchive, $"{fault} Restore it from a backup.");
        }

        var before = Hashes(session, utility, fileId, [Period.Always]);
        var read = rereading.Run(session, first, load, isAfresh: true, anywhere: true);
        var after = Hashes(session, utility, fileId, [.. Period.RunsOf(new FileDays(session).Of([fileId]))]);
        var isNew = read.Digest != load.Digest || read.File.MessageCreationDateTime != first.MessageCreationDateTime;
        var said = FileReport.Of(first).Diagnostics.Select(diagnostic => diagnostic.Code).ToHashSet();
        var isUpgrade = load.Edition < ReadOptions.LatestEdition;
        var news = read.Diagnostics.Where(diagnostic => isUpgrade && !said.Contains(diagnostic.Code)).ToList();
        var hasOtherBadRows = read.File.RejectedFile != first.RejectedFile;
        if (hasOtherBadRows)
        {
            badRows.Remove(session, first);
        }

        var file = !isNew && !hasOtherBadRows && news.Count == 0 ? read.File : ledger.Save(
            read.File with { Diagnostics = Json<LedgerJson>.Line(read.Diagnostics), ReceiptDue = Corrections.CameFromInbox(session, first) }
        );
        journal.Commit(
            session,
            transaction,
            new Act(Acts.Reload, file)
            {
                Load = load with { Digest = read.Digest, Options = read.Options, Edition = ReadOptions.LatestEdition },
            }
        );
        log.OperatorChanged(file.Source, fileId, file.FileName, "reloaded");

        var kept = CountShared(before, after);
        var (gone, come) = (before.Count - kept, after.Count - kept);
        var (now, then) = (file.RowsRead - file.RowsRejected, first.RowsRead - first.RowsRejected);
        var counts = $": {Wording.Count(now, "row")} now, and {Wording.Number(then)} then";
        string?[] changes =
        [
            gone + come == 0
                ? "No row changed."
                : $"{Wording.Count(gone, "row")} went out of the database, and {Wording.Number(come)} came in.",
            was?.Settled() == first.Settled() ? null : "Its entry in the ledger was put right.",
            isNew ? $"It reads differently than it first did{(now == then ? "" : counts)}." : null,
            badRows.PathOf(file) is { } path ? $"Its bad rows are in {path}" : null,
            hasOtherBadRows ? badRows.NoteOnEdited(first) : null,
            .. news.Select(diagnostic => diagnostic.Labelled()),
        ];
        return (file, [.. changes.OfType<string>()]);
    }

    private static int CountShared(List<ulong> left, List<ulong> right)
    {
        var shared = 0;
        for (int i = 0, j = 0; i < left.Count && j < right.Count;)
        {
            var order = left[i].CompareTo(right[j]);
            (shared, i, j) = (order == 0 ? shared + 1 : shared, order <= 0 ? i + 1 : i, order >= 0 ? j + 1 : j);
        }

        return shared;
    }

    /// <summary>From the journal, because the database is what is in doubt.</summary>
    private FileHistory HistoryOf(long fileId) =>
        journal.Files(id => id == fileId).GetValueOrDefault(fileId) switch
        {
            null => throw new UsageException($"There is no file {Wording.Id(fileId)} in the journal. The Files view lists them."),
            { File.Outcome: Outcomes.Loaded } history => history,
            { File.Outcome: var outcome } => throw new UsageException(
                $"File {Wording.Id(fileId)} is {outcome}. Only a loaded file can be reloaded, and a quarantined one is retried."
            ),
        };

    private List<ulong> Hashes(StoreSession session, string utility, long fileId, IReadOnlyList<Period> spans)
    {
        var hashes = new List<ulong>();
        new StoredRows(session, formats.Tables, utility).Visit([fileId], spans, (_, _, _, _, hash) => hashes.Add(hash));
        hashes.Sort();
        return hashes;
    }
}

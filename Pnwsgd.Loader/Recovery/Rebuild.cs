using Pnwsgd.Loader.Archive;
using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Logging;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;
using Pnwsgd.Loader.Storage.Rows;

namespace Pnwsgd.Loader.Recovery;

/// <summary>
/// Makes the database what the archive and the journal say. It replays what the database lacks, proves the rest by value, and reads
/// again each file that fails. Rows go only in the transaction that brings their replacement, so no only copy is ever destroyed.
/// </summary>
internal sealed class Rebuild(
    Database database,
    Journal journal,
    Bookkeeper books,
    Replay replay,
    Proof proof,
    Rereading rereading,
    Originals originals,
    Withdrawals withdrawals,
    DerivedRows derived,
    LostBadRows badRows,
    ILogger<Rebuild> log
)
{
    // Putting one file right can show that another's counts are wrong.
    private const int MostRounds = 3;

    public RebuildResult Run(CancellationToken stop)
    {
        if (database.Absence is not null && journal.StandingOf(null).Relation != Relation.Empty)
        {
            throw new UsageException($"There is no journal to rebuild from. {database.Absence}");
        }

        using var session = database.Open(stop);
        var (standing, ledger) = (journal.StandingOf(session), new FileLedger(session));
        if (standing.Relation == Relation.Foreign)
        {
            throw new FaultException(
                FaultKind.Operator,
                $"{journal.Describe(standing)} It knows what the journal does not, so it was left as it is."
            );
        }

        books.WriteJournal(session, standing);
        journal.ThrowIfDamaged();
        var unacted = ledger.Where("FileID NOT IN (SELECT FileID FROM pnwsgd_store.Acts)");
        var known = journal.Files(unacted.Select(file => file.FileID).ToHashSet().Contains);
        if (unacted.Find(file => !known.ContainsKey(file.FileID)) is { } extra)
        {
            throw new FaultException(
                FaultKind.Operator,
                $"The database has file {Wording.Id(extra.FileID)}, {extra.FileName}, which the journal does not, so it was left as it is. "
                    + "To go by the journal alone, set the database aside and run pnwsgd rebuild."
            );
        }

        // A replay proves what it reads, so only what was there before needs proving. If the ledger is gone, rows may still be.
        var wasEmpty = standing.Relation == Relation.Empty && !proof.Utilities(session).Any();
        var losses = replay.Run(stop);
        var mended = wasEmpty ? [] : Mend(session, losses);
        var files = ledger.Where("1 = 1");
        badRows.Restore(files.Where(file => !losses.ContainsKey(file.FileID)), stop);
        return new RebuildResult(
            database.Location,
            Math.Max(0, standing.InJournal - standing.InDatabase),
            files.Count,
            files.Where(file => file.Outcome == Outcomes.Loaded && !losses.ContainsKey(file.FileID)).Sum(file => file.RowsRead),
            [.. mended.Order()],
            [.. losses.OrderBy(loss => loss.Key).Select(loss => loss.Value)]
        );
    }

    private HashSet<long> Mend(StoreSession session, Dictionary<long, string> losses)
    {
        var (ledger, mended) = (new FileLedger(session), new HashSet<long>());
        var histories = journal.Files();
        var count = Wording.Count(histories.Count, "file");
        log.Proving(count);
        foreach (var sharers in histories.Values.Select(h => h.File).Where(f => f.Outcome != Outcomes.Purged).GroupBy(f => f.ArchivePath))
        {
            foreach (var file in originals.FaultOf(sharers.First(), session.Cancellation) is null ? [] : sharers.ToList())
            {
                Note(file.FileID, originals.FaultOf(file, session.Cancellation) is { } fault ? Replay.Lost(fault) : null);
            }
        }

        for (var round = 1; round <= MostRounds; round++)
        {
            var files = ledger.Where("1 = 1");
            var disproved = proof.Run(session, files, isWhole: true, []).ConvertAll(error => (Id: Proof.FileOf(error), error.Utility));
            var edited = files.Where(file => round == 1 && histories.GetValueOrDefault(file.FileID)?.File.Settled() != file.Settled());
            var failed = disproved.Union(edited.Select(file => (Id: file.FileID, Utility: file.UtilityID))).ToList();
            failed.RemoveAll(file => losses.ContainsKey(file.Id));
            foreach (var (id, utility) in failed)
            {
                var stillWrong = $"File {Wording.Id(id)} could not be put right where it is. Set the database aside, and run pnwsgd rebuild.";
                Note(id, round == MostRounds ? stillWrong : Restore(session, id, utility, histories.GetValueOrDefault(id)));
                mended.Add(id);
            }

            if (failed.Count == 0)
            {
                break;
            }
        }

        derived.RefreshAll(session);
        mended.ExceptWith(losses.Keys);
        return mended;

        void Note(long fileId, string? loss)
        {
            if (loss is not null && losses.TryAdd(fileId, loss))
            {
                log.NotRestored(loss);
            }
        }
    }

    /// <summary>Gives what stood in the way, if anything.</summary>
    private string? Restore(StoreSession session, long fileId, string? utility, FileHistory? history)
    {
        using var transaction = session.Begin(utility ?? "");
        var ledger = new FileLedger(session);

        // An operator may have acted on the file since the journal was read.
        if (new ActLedger(session).Of(fileId).Exists(line => line.Number > history?.Number))
        {
            journal.CopyFrom(session);
            history = journal.Files(id => id == fileId)[fileId];
        }

        var (file, was) = (history?.File, ledger.Find(fileId));
        if (file is not { Outcome: Outcomes.Loaded } || file.UtilityID != utility)
        {
            withdrawals.Of(session, utility ?? "", fileId, anywhere: true).Run();
        }

        try
        {
            var load = file?.Outcome == Outcomes.Loaded ? history!.Load : null;
            if (load is not null && rereading.Run(session, file!, load, anywhere: true).Digest != load.Digest)
            {
                // The rows that are there may be the better copy, since this reading is itself in doubt.
                return Replay.Differs(file!);
            }
        }
        catch (RefusalException refusal)
        {
            return Replay.Unreadable(file!, refusal);
        }

        if (file is { Outcome: not Outcomes.Loaded })
        {
            ledger.Restore(file with { ReceiptDue = was?.ReceiptDue ?? false });
        }

        transaction.Commit();
        return null;
    }
}

/// <summary>Its JSON is a public contract.</summary>
/// <param name="Database">Where it is.</param>
/// <param name="Acts">How many were replayed.</param>
/// <param name="Files">How many the ledger now has.</param>
/// <param name="Rows">The rows that were read from the loaded ones.</param>
/// <param name="Mended">The files that were in the database and had to be put right.</param>
/// <param name="Losses">A sentence for each that could not be.</param>
internal sealed record RebuildResult(
    string Database,
    long Acts,
    long Files,
    long Rows,
    IReadOnlyList<long> Mended,
    IReadOnlyList<string> Losses
);

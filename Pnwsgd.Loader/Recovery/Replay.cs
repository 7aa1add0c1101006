using Pnwsgd.Loader.Archive;
using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Logging;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;
using Pnwsgd.Loader.Storage.Rows;

namespace Pnwsgd.Loader.Recovery;

/// <summary>
/// Does the journal's acts again, from where the database stands. Each commits with its effect, as it first did, so a replay that
/// is killed leaves a database that is merely behind.
/// </summary>
internal sealed class Replay(
    Database database,
    Journal journal,
    JournalFiles lines,
    Originals originals,
    Rereading rereading,
    Erasure erasure,
    Withdrawals withdrawals,
    UnitCopy units,
    TimeProvider clock,
    ILogger<Replay> log
)
{
    private static readonly TimeSpan BetweenReports = TimeSpan.FromSeconds(3);

    /// <summary>Gives, by FileID, what could not be restored. Each is logged too.</summary>
    /// <exception cref="Faults.FaultException">A line that is needed is damaged. Nothing has then been changed.</exception>
    public Dictionary<long, string> Run(CancellationToken stop)
    {
        using var session = database.Open(stop);
        session.Claim("replay");
        units.Prove(session);
        var (acts, losses) = (new ActLedger(session), new Dictionary<long, string>());
        var (first, end) = (acts.Last() + 1, lines.End());
        var due = lines.Read(first, damage => throw new FaultException(FaultKind.Operator, $"{damage} {Journal.Remedy}"));
        var histories = journal.Files(due.Select(line => line.FileID()).ToHashSet().Contains);
        if (end.IsTorn && end.Number >= first - 1)
        {
            losses[0] = $"{end.NextPlace}, is torn, and the database does not have its act. "
                + "If a crash tore it, its file is still in the inbox or its command had not finished.";
            log.NotRestored(losses[0]);
        }

        var (reported, hasErased) = (clock.GetTimestamp(), false);
        (string? Path, string? Fault) original = default;
        foreach (var line in lines.Read(first, _ => { }).TakeWhile(line => line.Number <= end.Number))
        {
            if (line.FileID() == ActLine.NoFile)
            {
                RulingReplay.Run(session, line);
                continue;
            }

            var history = histories[line.FileID()];
            var act = AsItStands(Act.Of(line), history.File);
            var isPurged = act.File.Outcome == Outcomes.Purged;
            hasErased |= isPurged && new FileLedger(session).Find(act.File.FileID) is { Outcome: not Outcomes.Purged };

            // The files of a zip follow each other, and share one original.
            original = isPurged ? default
                : original == (act.File.ArchivePath, null) ? original
                : (act.File.ArchivePath, originals.FaultOf(act.File, stop));
            var misread = Enact(session, act, isPurged ? act.ToLine() : line, canRead: original.Fault is null);
            var counts = history.LoadNumber == act.Number && history.File.Outcome == Outcomes.Loaded;
            if ((original.Fault is { } fault ? Lost(fault) : counts ? misread : null) is { } loss && losses.TryAdd(act.File.FileID, loss))
            {
                log.NotRestored(loss);
            }

            if (line.Number == first || line.Number == end.Number || clock.GetElapsedTime(reported) > BetweenReports)
            {
                log.Replayed(line.Number, end.Number);
                reported = clock.GetTimestamp();
            }
        }

        if (hasErased)
        {
            // The purge knew the names of a withdrawn file, which a replay does not, so its version of these counts.
            lines.Read(1, _ => { }).Where(line => line.FileID() == ActLine.NoFile).ToList().ForEach(acts.Rewrite);
            session.EraseFreeSpace();
        }

        return losses;
    }

    public static string Lost(string fault) => $"{fault} Restore it from a backup, and run pnwsgd rebuild.";

    public static string Differs(LedgerEntry file) =>
        $"File {Wording.Id(file.FileID)}, {file.FileName}, gives other rows than at its first reading, so the reader or the schemas have changed. "
        + $"To accept the new rows, run: pnwsgd reload {Wording.Id(file.FileID)}";

    public static string Unreadable(LedgerEntry file, RefusalException refusal) =>
        $"File {Wording.Id(file.FileID)}, {file.FileName}, no longer reads: {refusal.Message}";

    /// <summary>A later purge has taken its file's content, or has moved the zip that holds it.</summary>
    private static Act AsItStands(Act act, LedgerEntry latest) =>
        latest.Outcome == Outcomes.Purged
            ? act.Blanked(latest)
            : act with { File = act.File with { ArchivePath = latest.ArchivePath, ArchiveSha256 = latest.ArchiveSha256 } };

    /// <summary>Gives what is wrong with the reading of the act's file, if anything.</summary>
    private string? Enact(StoreSession session, Act act, ActLine line, bool canRead)
    {
        try
        {
            return Apply(session, act, line, canRead) is { } digest && digest != act.Load!.Digest ? Differs(act.File) : null;
        }
        catch (RefusalException refusal)
        {
            Apply(session, act, line, canRead: false);
            return Unreadable(act.File, refusal);
        }
    }

    /// <summary>Gives the digest of the rows that were read, if any were. Rows that cannot be read again are never taken out for that.</summary>
    private string? Apply(StoreSession session, Act act, ActLine line, bool canRead)
    {
        var (ledger, file) = (new FileLedger(session), act.File);
        using var transaction = session.Begin(file.UtilityID ?? "");
        var (was, digest) = (ledger.Find(file.FileID), (string?)null);
        if (act.Load is { } load && canRead)
        {
            digest = rereading.Run(session, file, load).Digest;
        }
        else
        {
            var keepsRows = file.Outcome == Outcomes.Loaded;
            if (file.Outcome == Outcomes.Purged && was is { Outcome: not Outcomes.Purged })
            {
                erasure.Run(session, file, erasure.StoredNames(session, was));
            }
            else if (was?.Outcome == Outcomes.Loaded && !keepsRows)
            {
                withdrawals.Of(session, was.UtilityID!, was.FileID).Run();
            }

            // Whether its receipt was written is not in the journal. Most have been, long ago.
            ledger.Restore(file with { RowsSuperseded = keepsRows ? was?.RowsSuperseded ?? 0 : 0, ReceiptDue = was?.ReceiptDue ?? false });
        }

        if (act.Upload is { } upload)
        {
            new UploadLedger(session).Restore(upload.Holding(file), upload.Files);
        }

        new ActLedger(session).Add(line, file.FileID);
        transaction.Commit();
        return digest;
    }
}

using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Logging;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Archive;

/// <summary>Keeps journal/ a copy of the database's acts. With the archive, it is what the database can be made again from.</summary>
internal sealed class Journal(JournalFiles files, IStore store, ILogger<Journal> log)
{
    public const string Remedy =
        "Restore that file from a backup. Or, if the database is sound and up to date, move the file away and it is written again.";

    /// <summary>Numbers the acts, commits them with their effect, and has them safely in the journal before it returns.</summary>
    public void Commit(StoreSession session, StoreSession.WriteScope transaction, params IEnumerable<Act> acts) =>
        Commit(session, transaction, acts, (act, number) =>
            (act with { Number = number, File = act.File with { ReceiptDue = false } }).ToLine()
        );

    public void Commit(StoreSession session, StoreSession.WriteScope transaction, RulingAct act) =>
        Commit(session, transaction, [act], (_, number) => (act with { Number = number }).ToLine());

    /// <summary>Writes what the journal lacks, whoever committed it. That also mends a torn last line and a file that is gone.</summary>
    /// <exception cref="Faults.FaultException">The database does not continue this journal.</exception>
    public void CopyFrom(StoreSession session)
    {
        using var turn = files.Lock(session.Cancellation);
        var (ledger, end) = (new ActLedger(session), files.End());
        var last = ledger.Last();
        if (end.Line is { } line && ledger.TokenOf(line.Number) != line.Token)
        {
            throw Refusal(StandingOf(session));
        }

        // Only what the database can write again may be written over. A whole line that it lacks was an act, and is the only copy.
        if (end.Damaged > last - end.Number)
        {
            throw new FaultException(FaultKind.Operator, $"{end.NextPlace}, is damaged, and the database does not have its act. {Remedy}");
        }

        if (!end.IsSound)
        {
            var outcome = last > end.Number + end.Damaged || !end.IsTorn
                ? "mended from the ledger"
                : "dropped, because the ledger has no such act";
            log.JournalMended(end.NextPlace, outcome);
            files.Append(end.Number + 1, end, []);
            end = files.End();
        }

        var present = files.Firsts();
        for (var first = 1L; first <= last; first += JournalFiles.ActsInFile)
        {
            var (from, through) = (present.Contains(first) ? Math.Max(first, end.Number + 1) : first, first + JournalFiles.ActsInFile - 1);
            if (from <= Math.Min(last, through))
            {
                files.Append(from, end, ledger.Lines(from, Math.Min(last, through)));
            }
        }
    }

    /// <summary>How the database stands to the journal. It changes neither.</summary>
    /// <param name="session">Null if there is no database.</param>
    public Standing StandingOf(StoreSession? session)
    {
        // The journal is looked at first. It is written after the commit, so another worker can then only make it seem behind.
        var end = files.End();
        var ledger = session?.HasTable("Acts") == true ? new ActLedger(session) : null;
        var last = ledger?.Last() ?? 0;
        if (last == 0)
        {
            var entered = session?.HasTable("Ledger") == true ? Entered(session) : [];
            var relation = (entered.Count, end.Number + end.Damaged + (end.IsTorn ? 1 : 0)) switch
            {
                (0, 0) => Relation.InStep,
                (0, _) => Relation.Empty,
                _ when end.Number == 0 => Relation.BeforeJournal,
                _ => Files().Values.Select(IdentityOf).ToHashSet().IsSupersetOf(entered) ? Relation.Behind : Relation.Foreign,
            };
            return new Standing(relation, 0, end.Number);
        }

        // A line that is damaged can say nothing against the database. Reading on from it will name it.
        var common = end.Number <= last ? end.Line : files.Read(last, _ => { }).FirstOrDefault();
        return new Standing(
            common is not null && common.Number <= last && common.Token != ledger!.TokenOf(common.Number) ? Relation.Foreign
                : end.Number > last ? Relation.Behind
                : Relation.InStep,
            last,
            end.Number
        );

        static (long, string, int) IdentityOf(FileHistory history) => (history.File.FileID, history.File.UploadID, history.File.Entry);

        static List<(long, string, int)> Entered(StoreSession session) =>
            session.Query<(long, string, int)>("SELECT FileID, UploadID, Entry FROM pnwsgd_store.Ledger");
    }

    /// <summary>Null if the database can be used as it is.</summary>
    public string? Describe(Standing standing) =>
        standing.Relation switch
        {
            Relation.Empty =>
                $"The database {store.Location} is empty or missing, but {files.Folder} holds {Wording.Count(standing.InJournal, "act")}. "
                    + "Run pnwsgd rebuild to get the data back.",
            Relation.Foreign =>
                $"The database {store.Location} does not belong with {files.Folder}: it is another installation's, or has gone another way. "
                    + "Check the settings. To make this installation's again, set that database aside and run pnwsgd rebuild.",
            Relation.Behind =>
                $"The database is {Wording.Count(standing.InJournal - standing.InDatabase, "act")} behind the journal, as after a restore. "
                    + "It catches up when the worker starts, or with pnwsgd rebuild.",
            _ => null,
        };

    public FaultException Refusal(Standing standing) => new(FaultKind.Operator, Describe(standing) ?? "The journal changed. Try again.");

    /// <summary>Where each file stands after its last act.</summary>
    /// <param name="isWanted">Which files to keep in memory. All by default.</param>
    /// <param name="damage">Takes a sentence for each damaged place.</param>
    public Dictionary<long, FileHistory> Files(Func<long, bool>? isWanted = null, List<string>? damage = null)
    {
        var histories = new Dictionary<long, FileHistory>();
        var lines = files.Read(1, place => damage?.Add(place));
        foreach (var line in lines.Where(line => line.FileID() is var id and not ActLine.NoFile && (isWanted?.Invoke(id) ?? true)))
        {
            var act = Act.Of(line);
            var earlier = histories.GetValueOrDefault(act.File.FileID);
            histories[act.File.FileID] = act.Load is null && earlier is not null
                ? earlier with { File = act.File, Number = act.Number }
                : new FileHistory(act.File, act.Number, act.Load, act.Number);
        }

        return histories;
    }

    public void ThrowIfDamaged()
    {
        if (Damage() is [_, ..] damage)
        {
            throw new FaultException(FaultKind.Operator, $"{string.Join(' ', damage.Take(5))} {Remedy}");
        }
    }

    public List<string> Damage()
    {
        var damage = new List<string>();
        Files(_ => false, damage);
        return damage;
    }

    /// <summary>Gives a purged file's acts, and those on findings, the text that the database now has.</summary>
    public void Blank(StoreSession session, long fileId)
    {
        using var turn = files.Lock(session.Cancellation);
        var ledger = new ActLedger(session);
        files.Rewrite(ledger.Of(fileId).Concat(ledger.Of(ActLine.NoFile)));
    }

    private void Commit<T>(StoreSession session, StoreSession.WriteScope transaction, IEnumerable<T> acts, Func<T, long, ActLine> lineOf)
    {
        var ledger = new ActLedger(session);
        session.QueueToCommit("acts");
        var number = ledger.Last();
        foreach (var line in acts.Select(act => lineOf(act, ++number)))
        {
            ledger.Add(line, line.FileID());
        }

        transaction.Commit();
        transaction.Dispose();
        CopyFrom(session);
    }
}

/// <summary>A file's entry after its last act, and its last reading if it has had one, each with its act's number.</summary>
internal sealed record FileHistory(LedgerEntry File, long Number, RecordedLoad? Load, long LoadNumber);

/// <summary>With the number of the last act in each.</summary>
internal sealed record Standing(Relation Relation, long InDatabase, long InJournal);

internal enum Relation
{
    /// <summary>The database has every act of the journal, and perhaps some that are yet to be copied.</summary>
    InStep,

    /// <summary>It has files and no acts, because it was written by a release that kept no journal.</summary>
    BeforeJournal,
    Behind,
    Empty,
    Foreign,
}

using Pnwsgd.Loader.Archive;
using Pnwsgd.Loader.Logging;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Recovery;

/// <summary>Opens sessions for work that changes or judges the books: on a database that is in step with the journal, or not at all.</summary>
internal sealed class Bookkeeper(Database database, Journal journal, Adoption adoption, Replay replay, ILogger<Bookkeeper> log)
{
    /// <exception cref="Faults.FaultException">The database is empty beside a journal, or is another installation's.</exception>
    public StoreSession Open(CancellationToken stop)
    {
        if (database.Absence is not null)
        {
            RefuseIfJournalIsAlone();
        }

        var session = database.Open(stop);
        try
        {
            var standing = journal.StandingOf(session);
            if (standing.Relation is Relation.Empty or Relation.Foreign)
            {
                throw journal.Refusal(standing);
            }

            if (standing.Relation == Relation.Behind)
            {
                var behind = Wording.Count(standing.InJournal - standing.InDatabase, "act");
                log.CatchingUp(behind);
                replay.Run(stop);
                log.CaughtUp();
            }

            WriteJournal(session, standing);
            return session;
        }
        catch
        {
            session.Dispose();
            throw;
        }
    }

    /// <summary>For work that makes no sense on a new database.</summary>
    public void RequireDatabase()
    {
        if (database.Absence is { } absence)
        {
            RefuseIfJournalIsAlone();
            throw new UsageException(absence);
        }
    }

    /// <summary>Gives the journal what only the database has.</summary>
    public void WriteJournal(StoreSession session, Standing standing)
    {
        if (standing.Relation == Relation.BeforeJournal)
        {
            adoption.Run(session);
        }
        else if (standing is { Relation: Relation.InStep, InDatabase: > 0 })
        {
            journal.CopyFrom(session);
        }
    }

    /// <summary>Reads the whole journal, so it is for a worker's start and not for each poll.</summary>
    public void LogDamage() => journal.Damage().ForEach(damage => log.JournalDamaged(damage, Journal.Remedy));

    private void RefuseIfJournalIsAlone()
    {
        if (journal.StandingOf(null) is { Relation: Relation.Empty } standing)
        {
            throw journal.Refusal(standing);
        }
    }
}

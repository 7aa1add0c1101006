using Pnwsgd.Loader.Logging;

namespace Pnwsgd.Loader.Storage;

/// <summary>Keeps every format's <see cref="IDerivedRows"/> in step with the rows.</summary>
internal sealed class DerivedRows(IEnumerable<IDerivedRows> derivations, ILogger<DerivedRows> log)
{
    public RowChange Watch(string utility, long? newFile = null) =>
        new(utility, derivations.SelectMany(derivation => derivation.Sources)) { NewFile = newFile };

    /// <summary>Call within the utility's transaction.</summary>
    public void Refresh(StoreSession session, RowChange change)
    {
        bool IsDue(IDerivedRows derivation) =>
            (derivation.Supersedes && change.Promoted is not null) || derivation.Sources.Any(source => change.SubjectsOf(source).Count > 0);

        foreach (var derivation in derivations.Where(IsDue))
        {
            derivation.Refresh(session, change);
        }
    }

    /// <summary>Works out what the database has never had, as after an upgrade. If this is killed, the next session starts it again.</summary>
    public void Upgrade(StoreSession session)
    {
        var known = session.Query<string>("SELECT Edition FROM pnwsgd_store.Derivations");
        foreach (var derivation in derivations.Where(derivation => !known.Contains(derivation.Edition)))
        {
            RefreshAll(session, derivation, log.Deriving);
            using var transaction = session.Begin("derivations");
            session.Execute(
                "INSERT INTO pnwsgd_store.Derivations (Edition) SELECT @Edition "
                    + "WHERE NOT EXISTS (SELECT 1 FROM pnwsgd_store.Derivations WHERE Edition = @Edition)",
                new { derivation.Edition }
            );
            transaction.Commit();
        }
    }

    /// <summary>Works everything out again, since a hand may have changed it. Call outside a transaction.</summary>
    public void RefreshAll(StoreSession session)
    {
        foreach (var derivation in derivations)
        {
            RefreshAll(session, derivation, (_, _) => { });
        }
    }

    private static void RefreshAll(StoreSession session, IDerivedRows derivation, Action<string, string> report)
    {
        foreach (var utility in session.Query<string>("SELECT DISTINCT UtilityID FROM pnwsgd_store.Ledger WHERE UtilityID IS NOT NULL"))
        {
            report(derivation.Edition, utility);
            using var transaction = session.Begin(utility);
            derivation.RefreshAll(session, utility);
            transaction.Commit();
        }
    }
}

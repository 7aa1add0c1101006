using Pnwsgd.Loader.Storage;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Storage;

public sealed class ConcurrencyTests(StoreKind store) : StoreContract(store)
{
    [Test]
    public void Two_workers_racing_from_an_empty_database_take_each_file_once()
    {
        string[] utilities = ["AV", "FH", "MF"];
        Array.ForEach(utilities, utility => Site.AddSource(utility));
        using var first = Site.Start("run");
        using var second = Site.Start("run");
        first.WaitFor("Watching");
        second.WaitFor("Watching");

        for (var day = 1; day <= 8; day++)
        {
            Array.ForEach(utilities, utility => Site.Drop(utility, ManyMeasurements(300, day, utility, firstHour: 2 * day)));
            first.Until(() => Site.Inbox("AV").Length == 0);
        }

        first.Until(() => utilities.All(utility => Site.Inbox(utility).Length == 0));
        Assert.That(first.Terminate().Expect(0).Error + second.Terminate().Expect(0).Error, Does.Not.Contain("ERROR"));
        Assert.That(
            Site.Query("SELECT Outcome, COUNT(*), COUNT(DISTINCT FileName) FROM pnwsgd.Files GROUP BY Outcome"),
            Is.EqualTo(["loaded|24|24"])
        );
        Assert.That(Site.Count("HeldMeasurements"), Is.EqualTo(3 * 1700));
    }

    [Test]
    public void Processes_that_load_one_file_at_once_load_it_once()
    {
        var path = Site.Keep(ManyMeasurements(20_000));
        var loaders = Enumerable.Range(0, 3).Select(_ => Site.Start("load", path, "--json")).ToList();

        var outcomes = loaders.SelectMany(loader => loader.Finish().Expect(0).Outcomes).ToList();

        loaders.ForEach(loader => loader.Dispose());
        Assert.That(outcomes, Is.EquivalentTo(["loaded", "duplicate", "duplicate"]));
        Assert.That(Site.Count("MeasurementHistory"), Is.EqualTo(20_000));
    }

    [Test]
    public void A_claim_keeps_other_workers_off_a_source_and_ends_with_its_session()
    {
        Site.AddSource("AV");
        Site.Drop("AV", Streams(1, "S01"));
        using (var owner = Site.OpenStore())
        {
            Assert.That(owner.TryClaim("source AV"));
            Assert.That(Site.RunOnce().Expect(0).Error, Does.Contain("AV: another worker is polling it"));
            Assert.That(Site.Inbox("AV"), Has.Length.EqualTo(1));
        }

        Wait.Until(() => Site.RunOnce().Outcomes is ["loaded"]);
    }

    [Test]
    public void The_ledger_itself_refuses_a_second_entry_for_one_upload()
    {
        var id = Site.Load(Streams(1, "S01")).FileId;
        using var session = Site.OpenStore();
        var ledger = new Pnwsgd.Loader.Storage.Ledger.FileLedger(session);

        Assert.That(() => ledger.Save(ledger.Find(id) with { FileID = 0 }), Throws.InstanceOf<System.Data.Common.DbException>());
    }

    [Test]
    public void A_database_that_is_newer_than_the_program_is_refused()
    {
        Site.Run("migrate").Expect(0);
        Site.Execute("INSERT INTO pnwsgd_store.Migrations (Name) VALUES ('9999_future')");

        foreach (var outcome in new[] { Site.Run("migrate"), Site.Run("status"), Site.Run("run"), Site.Load(Streams(1, "S01")) })
        {
            Assert.That(outcome.Expect(3).Error, Does.Contain("newer than this program").And.Contain("9999_future"));
        }

        Assert.That(Site.Count("Files"), Is.Zero);
    }

    [Test]
    public void The_script_for_a_dba_leaves_nothing_to_migrate()
    {
        var script = Site.Run("migrate", "--script").Expect(0).Output;
        using (var connection = Site.Connect())
        {
            Array.ForEach(script.Split("\nGO\n", StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries), batch =>
                Dapper.SqlMapper.Execute(connection, batch)
            );
        }

        Assert.That(Site.Worker().Get<Migrator>().Migrate(CancellationToken.None), Is.Empty);
        Assert.That(Site.Run("migrate", "--script").Output, Is.EqualTo("-- The database is up to date.\n"));
        Assert.That(Site.Load(Streams(1, "S01")).Outcomes, Is.EqualTo(["loaded"]));
    }
}

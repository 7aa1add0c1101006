using Dapper;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Storage;

public sealed class SqliteTests
{
    [Test]
    public void Every_view_works_in_the_stock_shell_and_shows_times_as_iso_text()
    {
        using var site = new Site();
        site.Run("load", Repository.PathOf("samples/inbox")).Expect(0);
        string Shell(string sql) => Child.Run("sqlite3", "-readonly", site.Files.PathOf("data/pnwsgd.db"), sql).Expect(0).Output;

        foreach (var view in site.Query("SELECT name FROM sqlite_master WHERE type = 'view' AND name NOT LIKE 'store%'"))
        {
            Assert.That(Shell($"SELECT * FROM {view}").Count(c => c == '\n'), Is.EqualTo(site.Count(view)), view);
        }

        Assert.That(
            Shell("SELECT MIN(StartDateTime), MAX(EndDateTime) FROM Measurements"),
            Is.EqualTo("2013-07-01T00:00:00Z|2013-07-02T00:00:00Z\n")
        );
    }

    [Test]
    public void A_locked_database_holds_a_file_up_without_quarantining_it()
    {
        using var sshd = new Sshd().Start();
        using var site = new Site();
        site.AddSource("AV", sshd.Settings());
        site.Run("migrate").Expect(0);
        using var other = site.Connect();
        other.Execute("BEGIN IMMEDIATE");
        site.Drop("AV", Streams(1, "S01"));

        using var worker = site.Start("run");
        worker.WaitFor("database is locked");
        Assert.That(site.Inbox("AV"), Has.Length.EqualTo(1));
        other.Execute("ROLLBACK");
        worker.Until(() => site.Inbox("AV").Length == 0);

        worker.Terminate().Expect(0);
        Assert.That(site.Query("SELECT Outcome FROM pnwsgd.Files"), Is.EqualTo(["loaded"]));
        site.AssertBalanced();
    }
}

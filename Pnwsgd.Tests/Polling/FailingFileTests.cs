using System.Text.RegularExpressions;
using Microsoft.Extensions.Time.Testing;
using Pnwsgd.Loader.Polling;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Polling;

/// <summary>The database fails on one file each time. Such a file stays in the inbox, is named, and holds up no other.</summary>
public sealed class FailingFileTests
{
    private static readonly TestFile Before = Streams(1, "S01");
    private static readonly TestFile Failing = Streams(2, "S02", "BAD");
    private static readonly TestFile Behind = Streams(3, "S03");

    private Site _site;

    private string[] Loaded => _site.Query("SELECT DataStreamID FROM pnwsgd.DataStreams");

    [SetUp]
    public void Open()
    {
        _site = new Site();
        _site.AddSource("AV");
        _site.Run("migrate").Expect(0);
        _site.Execute(
            "CREATE TRIGGER fault BEFORE INSERT ON store_DataStreams WHEN NEW.DataStreamID LIKE 'BAD%' BEGIN SELECT RAISE(ABORT, 'planted fault'); END"
        );
    }

    [TearDown]
    public void Close() => _site.Dispose();

    [Test]
    public void Files_that_come_later_load_however_often_it_has_failed_and_it_loads_once_the_fault_is_gone()
    {
        _site.Drop("AV", Failing);
        for (var day = 3; day < 9; day++)
        {
            _site.Drop("AV", Streams(day, $"S0{day}"));

            Assert.That(_site.RunOnce().Expect(3).Error, Does.Contain($"{Failing.Name} could not be taken").And.Contain("planted fault"));
            Assert.That(_site.Inbox("AV"), Is.EqualTo([Failing.Name]));
            Assert.That(_site.Run("status").Output, Does.Contain($"AV is failing: {Failing.Name}: SQLite Error 19: 'planted fault'."));
        }

        _site.Execute("DROP TRIGGER fault");
        _site.RunOnce().Expect(0);
        Assert.That(Loaded, Has.Length.EqualTo(8));
        Assert.That(_site.Run("status").Output, Does.Not.Contain("failing"));
        _site.AssertBalanced();
    }

    [Test]
    public void An_error_that_looks_passing_is_the_files_own_when_it_comes_each_time()
    {
        // The worker may write no file of more than 3 MB. The upload is smaller, and its rows are not.
        var large = ManyMeasurements(150_000).Gzipped();
        _site.Drop("AV", large);
        _site.Drop("AV", Streams(28, "S28"));
        string[] limited =
        [
            "-c",
            "trap '' XFSZ; ulimit -f 3072; exec \"$@\"",
            "bash",
            Child.Pnwsgd,
            "run",
            "--once",
            "--config",
            _site.Config,
        ];
        using var worker = new Child("bash", limited, new Dictionary<string, string> { ["DOTNET_EnableWriteXorExecute"] = "0" });

        Assert.That(worker.Finish().Expect(3).Error, Does.Contain("trying again").And.Contain($"{large.Name} could not be taken"));
        Assert.That(Loaded, Is.EqualTo(["S28"]));
        Assert.That((string)_site.Run("status", "--json").Line["fault"], Does.StartWith(large.Name).And.Contain("disk"));

        _site.RunOnce().Expect(0);
        Assert.That(_site.Count("HeldMeasurements"), Is.EqualTo(150_000));
        _site.AssertBalanced();
    }

    [Test]
    public void The_files_behind_it_in_its_zip_load_too()
    {
        _site.Drop("AV", Zip("day.zip", Before, Failing, Behind));
        Enumerable.Range(0, 4).ToList().ForEach(_ => _site.RunOnce().Expect(3));

        Assert.That(Loaded, Is.EqualTo(["S01", "S03"]));
        Assert.That(_site.Run("status").Output, Does.Contain($"day.zip: {Failing.Name}: SQLite Error 19"));

        _site.Execute("DROP TRIGGER fault");
        _site.RunOnce().Expect(0);
        Assert.That(Loaded, Is.EqualTo(["BAD", "S01", "S02", "S03"]));
        Assert.That(_site.Inbox("AV"), Is.Empty);
        _site.AssertBalanced();
    }

    [Test]
    public void Status_names_each_of_several()
    {
        TestFile[] failing = [Failing, Streams(4, "BAD2")];
        Array.ForEach(failing, file => _site.Drop("AV", file));
        _site.RunOnce().Expect(3);

        Assert.That(_site.Run("status").Output, Does.Contain(failing[0].Name).And.Contain(failing[1].Name));
    }

    [Test]
    public void It_is_logged_once_and_rests_longer_and_longer_until_it_is_replaced()
    {
        _site.Settings["PollInterval"] = "00:00:30";
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        var poller = _site.Worker(clock).Get<Pollers>()[0];
        _site.Drop("AV", Failing);
        for (var poll = 0; poll < 40; poll++)
        {
            Assert.That(poller.Poll(CancellationToken.None).Fault, Does.StartWith(Failing.Name));
            clock.Advance(TimeSpan.FromSeconds(30));
        }

        Assert.That(_site.Query("SELECT Attempts FROM pnwsgd_store.Uploads"), Is.EqualTo(["7"]), "at polls 0, 1, 2, 4, 8, 16 and 32");
        Assert.That(Regex.Count(_site.Log, "could not be taken"), Is.EqualTo(1));

        _site.Drop("AV", Streams(2, "S02"));
        Assert.That(poller.Poll(CancellationToken.None).Fault, Is.Null);
        Assert.That(Loaded, Is.EqualTo(["S02"]));
    }

    [Test]
    public void Loading_late_over_a_file_of_the_same_creation_time_is_said()
    {
        _site.Drop("AV", Failing);
        _site.RunOnce().Expect(3);
        _site.Drop("AV", Streams(2, "S02") with { Name = Failing.Name.Replace(".", " (1).", StringComparison.Ordinal) });
        _site.RunOnce().Expect(3);
        _site.Execute("DROP TRIGGER fault");

        Assert.That(_site.RunOnce().Expect(0).Messages, Has.One.Contains("Rows of file 1 were replaced, although it came later"));
    }

    [Test]
    public void An_error_in_noting_one_files_receipt_holds_up_no_other()
    {
        _site.Execute(
            "CREATE TRIGGER receipt BEFORE UPDATE OF ReceiptDue ON store_Ledger WHEN NEW.ReceiptDue = 0 AND NEW.FileID = 1 BEGIN SELECT RAISE(ABORT, 'planted fault'); END"
        );
        _site.Drop("AV", Before);
        _site.RunOnce();
        _site.Drop("AV", Behind);

        Assert.That(_site.RunOnce().Error, Does.Contain($"the receipt for {Before.Name} could not be written"));
        Assert.That(Loaded, Is.EqualTo(["S01", "S03"]));
    }
}

using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Polling;

/// <summary>A name's receipt always tells of its latest upload.</summary>
public sealed class ReceiptTests
{
    private static readonly TestFile Good = Streams(1, "S01");
    private static readonly TestFile Bad = Good.Replace("Count", "Nonsense");

    private Site _site;

    [SetUp]
    public void Open() => (_site = new Site()).AddSource("AV");

    [TearDown]
    public void Close() => _site.Dispose();

    [TestCase("quarantine discard 1")]
    [TestCase("quarantine retry 1")]
    [TestCase("purge 1 --yes")]
    public void Acting_on_a_refused_file_leaves_the_receipt_of_the_mended_one(string command)
    {
        Send(Bad);
        Send(Good);

        _site.Run(command.Split(' '));
        _site.RunOnce().Expect(0);

        Assert.That(Receipts(), Is.EqualTo([$"{Good.Name}: loaded"]));
        Assert.That(_site.Query("SELECT FileID FROM pnwsgd_store.Ledger WHERE ReceiptDue = 1"), Is.Empty);
    }

    [Test]
    public void Withdrawing_an_earlier_version_leaves_it_and_withdrawing_the_latest_changes_it()
    {
        Send(Good);
        Send(Streams(1, "S02"));
        _site.Load(Streams(1, "S03")).Expect(0);

        Assert.That(AfterWithdrawing("1"), Is.EqualTo([$"{Good.Name}: loaded"]));
        Assert.That(AfterWithdrawing("2"), Is.EqualTo([$"{Good.Name}: withdrawn"]), "a file from the command line is no upload");
    }

    [Test]
    public void The_receipt_of_a_zip_that_was_refused_whole_goes_when_the_mended_zip_has_come([Values] bool overSftp)
    {
        using var sshd = overSftp ? new Sshd().Start() : null;
        _site.AddSource("AV", sshd?.Settings());
        Send(new TestFile("day.zip", "cut off"));
        Assert.That(Receipts(), Is.EqualTo(["day.zip: quarantined"]));

        Send(Zip("day.zip", Good));
        _site.Run("quarantine", "discard", "1").Expect(0);
        _site.RunOnce().Expect(0);

        Assert.That(Receipts(), Is.EqualTo([$"{Good.Name} in day.zip: loaded"]));
    }

    private string[] AfterWithdrawing(string file)
    {
        _site.Run("withdraw", file).Expect(0);
        _site.RunOnce().Expect(0);
        return Receipts();
    }

    private void Send(TestFile file)
    {
        _site.Drop("AV", file);
        _site.RunOnce();
    }

    private string[] Receipts() =>
        [.. Directory.GetFiles(_site.Files.PathOf("AV/receipts"), "*.txt").Select(path => File.ReadLines(path).First())];
}

using System.Text.Json.Nodes;
using Pnwsgd.Loader.Archive;
using Pnwsgd.Loader.Polling;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Archive;

public sealed class JournalTests
{
    private Site _site;
    private string _whole;

    [SetUp]
    public void Open()
    {
        _site = new Site();
        _site.AddSource("AV");
        _site.Load(Streams(1, "S01"), Measurements(2, Hourly("S01", 0, 1)), Streams(3, "é") with { Name = "a \"line\"\n.csv" });
        _site.Run("withdraw", "2").Expect(0);
        _whole = File.ReadAllText(_site.JournalOf());
    }

    [TearDown]
    public void Close() => _site.Dispose();

    [Test]
    public void Each_act_is_a_numbered_line_of_json() =>
        Assert.That(
            File.ReadLines(_site.JournalOf())
                .Select(line => JsonNode.Parse(line))
                .Select(act => $"{act["number"]} {act["kind"]} {act["file"]["fileID"]} {act["file"]["outcome"]}"),
            Is.EqualTo(["1 verdict 1 loaded", "2 verdict 2 loaded", "3 verdict 3 quarantined", "4 withdrawal 2 withdrawn"])
        );

    [Test]
    public void The_recipe_of_a_digest_never_changes() =>
        Assert.That(
            (string)JsonNode.Parse(File.ReadLines(_site.JournalOf()).ElementAt(1))["load"]["digest"],
            Is.EqualTo("1:e9686e33c7d4b9e9")
        );

    [Test]
    public void Wherever_the_journal_is_cut_it_is_mended_from_the_ledger(
        [Values(0, 1, 2, 30, 400, 2500, int.MaxValue)] int lost,
        [Values] bool hasZeros
    )
    {
        File.WriteAllText(_site.JournalOf(), _whole[..^Math.Min(lost, _whole.Length)] + new string('\0', hasZeros ? 9000 : 0));

        _site.Load(Streams(4, "S04")).Expect(0);

        Assert.That(File.ReadAllText(_site.JournalOf()), Does.StartWith(_whole));
        _site.AssertBalanced();
    }

    [Test]
    public void A_torn_line_that_the_database_lacks_is_named_and_the_rest_is_rebuilt()
    {
        File.WriteAllText(_site.JournalOf(), _whole[..^50]);
        _site.LoseDatabase();

        Assert.That(_site.Run("rebuild").Expect(1).Output, Does.Contain("is torn"));
        Assert.That(_site.Count("Files"), Is.EqualTo(3));
        _site.Run("withdraw", "2").Expect(0);
        _site.AssertBalanced();
    }

    [Test]
    public void A_damaged_last_line_is_mended_if_the_database_has_its_act_and_is_never_written_over_if_not()
    {
        var backup = _site.BackUpDatabase();
        _site.Run("withdraw", "1").Expect(0);
        var whole = File.ReadAllText(_site.JournalOf());
        var damaged = whole[..^40] + "#" + whole[^39..];
        File.WriteAllText(_site.JournalOf(), damaged);
        Assert.That(_site.RunOnce().Expect(0).Error, Does.Contain("line 5, was torn, and was mended"));
        Assert.That(File.ReadAllText(_site.JournalOf()), Is.EqualTo(whole));

        File.WriteAllText(_site.JournalOf(), damaged);
        _site.RestoreDatabase(backup);
        Assert.That(_site.Load(Streams(4, "S04")).Expect(3).Error, Does.Contain("line 5, is damaged"));
        Assert.That(File.ReadAllText(_site.JournalOf()), Is.EqualTo(damaged));
    }

    [Test]
    public void No_export_can_replace_it() => _site.Run("export", "Files", "--out", _site.JournalOf()).Expect(2);

    [TestCase("changed", "line 2, is damaged")]
    [TestCase("removed", "line 2, holds act 3 in place of 2")]
    [TestCase("doubled", "line 3, holds act 2 in place of 3")]
    public void Damage_elsewhere_is_named_with_its_line_until_the_file_is_written_again(string how, string place)
    {
        var lines = File.ReadAllLines(_site.JournalOf());
        string[] second = how switch
        {
            "changed" => [lines[1].Replace("\"rowsRead\":1", "\"rowsRead\":2", StringComparison.Ordinal)],
            "removed" => [],
            _ => [lines[1], lines[1]],
        };
        File.WriteAllLines(_site.JournalOf(), [lines[0], .. second, .. lines[2..]]);
        var (views, named) = (_site.EveryView(), $"journal/0000000001.jsonl, {place}");

        Assert.That(_site.Run("check").Expect(3).Output, Does.Contain(named));
        Assert.That(_site.Run("reconcile").Expect(1).Output, Does.Contain(named));
        Assert.That(_site.RunOnce().Error, Does.Contain($"ERROR {named}"));
        Assert.That(_site.Run("rebuild").Expect(3).Error, Does.Contain(named));
        Assert.That(_site.Run("reload", "1").Expect(3).Error, Does.Contain(named));
        Assert.That(_site.EveryView(), Is.EqualTo(views));

        File.Delete(_site.JournalOf());
        _site.Run("reconcile").Expect(0);
        Assert.That(File.ReadAllText(_site.JournalOf()), Is.EqualTo(_whole));
    }

    [Test]
    public void A_file_whose_act_cannot_be_recorded_is_not_loaded_answered_or_cleared()
    {
        _site.Drop("AV", Streams(4, "S04"));
        var poller = _site.Worker().Get<Pollers>()[0];
        _site.Execute("CREATE TRIGGER fault BEFORE INSERT ON store_Acts BEGIN SELECT RAISE(ABORT, 'planted fault'); END");
        Assert.That(poller.Poll(CancellationToken.None).Fault, Does.Contain("planted fault"));
        Assert.That((_site.Count("Files"), _site.Files.Files("AV").Length), Is.EqualTo((3, 1)), "no effect without its act");

        _site.Execute("DROP TRIGGER fault");
        Assert.That(poller.Poll(CancellationToken.None).Fault, Is.Null);
        _site.AssertBalanced();
    }

    [Test]
    public void Several_processes_append_at_once()
    {
        string[] FilesOf(int writer) => [.. Enumerable.Range(0, 25).Select(i => _site.Keep(Streams(5, $"W{writer}x{i}")))];
        var writers = Enumerable.Range(0, 3).Select(FilesOf).ToList().ConvertAll(files => _site.Start(["load", .. files]));

        writers.ForEach(writer => writer.Finish().Expect(0));
        writers.ForEach(writer => writer.Dispose());

        Assert.That(
            File.ReadLines(_site.JournalOf()).Select(line => (int)JsonNode.Parse(line)["number"]),
            Is.EqualTo(Enumerable.Range(1, 79))
        );
        _site.AssertBalanced();
    }

    [Test]
    public void It_goes_on_in_a_new_file_and_one_that_is_lost_is_named_or_written_again()
    {
        var worker = _site.Worker();
        using (var session = worker.Get<Database>().Open(CancellationToken.None))
        {
            var same = new Act(Acts.Repack, new FileLedger(session).Find(3));
            worker.Get<Journal>().Commit(session, session.Begin(""), Enumerable.Repeat(same, JournalFiles.ActsInFile - 5));
        }

        _site.Load(Streams(4, "S04"), Streams(5, "S05")).Expect(0);
        Assert.That(_site.Files.Files("data/journal"), Is.EqualTo(["0000000001.jsonl", "0000010001.jsonl"]));
        File.WriteAllText(_site.Files.PathOf("data/journal/0000010001.jsonl"), "{\"number\":10");
        File.Delete(_site.JournalOf());

        _site.RunOnce().Expect(0);
        _site.Run("check").Expect(0);
        Assert.That(
            _site.Files.Files("data/journal").Select(name => File.ReadLines(_site.Files.PathOf($"data/journal/{name}")).Count()),
            Is.EqualTo([10_000, 1])
        );

        File.Delete(_site.JournalOf());
        _site.LoseDatabase();
        Assert.That(_site.Run("rebuild").Expect(3).Error, Does.Contain("the acts from 1 to 10000 are gone"));
    }
}

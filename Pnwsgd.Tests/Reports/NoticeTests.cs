using System.Text.Json.Nodes;
using static Pnwsgd.Tests.Support.Month;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Reports;

public sealed class NoticeTests
{
    private Site _site;

    [SetUp]
    public void Open() => _site = new Site();

    [TearDown]
    public void Close() => _site.Dispose();

    [Test]
    public void Over_sftp_a_utility_reads_of_its_gap_sends_the_readings_and_is_told_that_it_is_closed()
    {
        using var sshd = new Sshd().Start();
        var inbox = (string)_site.AddSource("AV", sshd.Settings())["Inbox"];
        (string Csv, string Page) Night(params TestFile[] files)
        {
            sshd.Upload(inbox, [.. files.Select(_site.Keep)]);
            _site.RunOnce().Expect(0);
            _site.Run("reconcile").Expect(0);
            using var client = sshd.Sftp($"get \"{inbox}/receipts/\"findings.* \"{_site.Files.Folder("fetched")}/\"\n");
            client.Finish().Expect(0);
            return (Text("fetched/findings.csv"), Text("fetched/findings.html"));
        }

        var (csv, page) = Night([.. Town.Records(), Town.Readings(1, (meter, hour) => (meter, hour) is not ("A02", >= 30 and < 33))]);

        Assert.That(csv, Does.Contain($"\n1,gap,AV,A02,{At(30)},{At(33)},1,").And.Contain("Send the readings"));
        Assert.That(page, Does.Contain("1 finding is open.").And.Contain(">A02<").And.Not.Match("src=|href=|url\\("));

        // The utility needs nothing but the file to know what to send.
        var row = csv.Split('\n')[1].Split(',');
        bool IsAsked(string meter, int hour) =>
            meter == row[3] && string.CompareOrdinal(At(hour), row[4]) >= 0 && string.CompareOrdinal(At(hour), row[5]) < 0;
        (csv, page) = Night(Town.Readings(2, IsAsked));

        Assert.That(csv.Split('\n')[1..], Is.EqualTo([",,,,,,,Nothing is open.,,", ""]));
        Assert.That(page, Does.Contain("Nothing is open.").And.Contain("Finding 1 was closed on "));
        Assert.That(_site.Findings(), Is.Empty);

        var written = Times("AV/receipts");
        _site.Run("reconcile").Expect(0);
        Assert.That(Times("AV/receipts"), Is.EqualTo(written), "nothing has changed");

        File.Delete(_site.Files.PathOf("AV/receipts/findings.csv"));
        _site.Run("reconcile").Expect(0);
        Assert.That(Text("AV/receipts/findings.csv"), Is.EqualTo(csv), "a file that the utility took away is given again");
    }

    [Test]
    public void A_source_is_told_of_its_own_utilities_and_files_and_of_nothing_that_is_the_operators()
    {
        const string Markup = "=<b>{{ Verdict }}";
        _site.Settings["Reconciliation"] = new JsonObject { ["AgingQuarantine"] = "00:00:00.001", ["SilentUtility"] = "00:00:00.001" };
        _site.AddSource("AV");
        _site.AddSource("FH")["Receipts"] = "Local";
        (_site.AddSource("both")["Utilities"], _site.AddSource("LV")["Receipts"]) = ("AV,FH", "Off");
        _site.Drop("AV", Measurements(1, Hourly(Markup, 0, 1)));
        _site.Drop("FH", Csv("Measurement", [Hourly("Theirs", 0, 1)], utility: "FH"));
        _site.Drop("FH", Measurements(7, Hourly("Forged", 0, 1)));
        _site.RunOnce().Expect(1);
        Directory.Delete(_site.Files.PathOf("data/archive"), recursive: true);

        _site.Run("reconcile").Expect(1);

        string Both(string folder) => Text($"{folder}/findings.csv") + Text($"{folder}/findings.html");
        string[] told = [Both("AV/receipts"), Both("data/receipts/FH"), Both("both/receipts")];
        Assert.That(told, Has.None.Match("archive|pnwsgd|/tmp"));
        Assert.That(told[0], Does.Contain($",AV,'{Markup},").And.Contain("=&lt;b&gt;{{ Verdict }}").And.Contain("silent-utility"));
        Assert.That(told[0], Does.Not.Match("FH|Theirs|20120307"));
        Assert.That(told[1], Does.Contain("Theirs").And.Contain("20120307").And.Not.Match(",AV,|Verdict"));
        Assert.That(told[2], Does.Contain("Theirs").And.Contain(Markup).And.Not.Contain("20120307"));
        Assert.That(_site.Files.Files("LV").Concat(_site.Files.Files("FH/receipts")), Is.Empty);
    }

    [Test]
    public void The_files_list_a_groups_streams_and_follow_an_acceptance_and_a_purge_at_once()
    {
        _site.AddSource("AV")["AfterIntake"] = "Delete";
        _site.Load([.. Town.Records(), Town.Readings(1, (_, hour) => hour is < 24 or >= 48)]).Expect(0);
        var personal = _site.Load(Measurements(2, Hourly("JaneQDoe", 0, 1))).FileId;
        _site.Run("reconcile").Expect(0);
        Assert.That(Text("AV/receipts/findings.csv"), Does.Contain($"\n1,gap,AV,AV,{At(24)},{At(48)},6,"));
        Assert.That(Text("AV/receipts/findings-streams.csv").Split('\n')[1..^1].Select(row => row.Split(',')[3]), Is.EqualTo(Town.Meters));

        _site.Run("findings", "accept", "1", "2", "--reason", "JaneQDoe says so").Expect(0);
        Assert.That(_site.Files.Files("AV/receipts"), Is.EqualTo(["findings.csv", "findings.html"]));
        Assert.That(Text("AV/receipts/findings.csv"), Does.Contain("Nothing is open."));

        _site.Run("findings", "reopen", "2").Expect(0);
        Assert.That(Text("AV/receipts/findings.csv"), Does.Contain("JaneQDoe"));

        _site.Run("purge", $"{personal}", "--yes").Expect(0);
        _site.Run("reconcile").Expect(0);
        Assert.That(_site.Findings("--accepted"), Is.EqualTo([$"gap|AV|{At(24)}|{At(48)}|6"]));
        _site.AssertBalanced();
        _site.Disconnect();
        var kept = _site.Files.Files("").Where(path => !path.StartsWith("given", StringComparison.Ordinal));
        Assert.That(kept.Select(Text), Has.None.Contain("JaneQ"));
    }

    [Test]
    public void Sources_that_share_an_inbox_have_a_folder_each_and_one_that_cannot_be_told_stops_no_other()
    {
        _site.AddSource("LV");
        _site.AddSource("AV")["Include"] = "AV-*";
        var other = _site.AddSource("FH");
        (other["Inbox"], other["Include"]) = (_site.Files.PathOf("AV"), "FH-*");
        _site.Files.Write("LV/receipts", "not a folder");
        _site.Load(Streams(1, "S01")).Expect(0);

        var run = _site.Run("reconcile").Expect(3);

        Assert.That(run.Error, Does.Contain("could not be written to the receipts of LV"));
        Assert.That(run.Output, Does.Contain("1 of the sources could not be told."));
        Assert.That(
            _site.Files.Files("AV/receipts"),
            Is.EqualTo(["AV/findings.csv", "AV/findings.html", "FH/findings.csv", "FH/findings.html"])
        );
    }

    private string Text(string path) => File.ReadAllText(_site.Files.PathOf(path));

    private DateTime[] Times(string folder) =>
        [.. _site.Files.Files(folder).Select(name => File.GetLastWriteTimeUtc(_site.Files.PathOf($"{folder}/{name}")))];
}

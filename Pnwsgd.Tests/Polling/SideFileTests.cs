using System.Text;
using Microsoft.Extensions.Time.Testing;
using Pnwsgd.Loader.Polling;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Polling;

/// <summary>Markers and checksums.</summary>
public sealed class SideFileTests : OddServerFixture
{
    private static readonly TestFile Whole = Streams(1, "S01", "S02");
    private static readonly TestFile Stalled = Streams(1, "S01");
    private static readonly string Stem = Path.GetFileNameWithoutExtension(Whole.Name);

    [Test]
    public void A_stalled_upload_waits_for_its_marker_which_then_leaves_with_it(
        [Values("{name}.done", "{stem}.ok", ".ready-{name}", "_SUCCESS")] string pattern,
        [Values("Move", "Delete")] string after
    )
    {
        (Source["DoneFile"], Source["AfterIntake"]) = (pattern, after);
        var marker = pattern.Replace("{name}", Whole.Name, StringComparison.Ordinal).Replace("{stem}", Stem, StringComparison.Ordinal);
        DropOld(Stalled);
        Assert.That(Site.RunOnce().Expect(0).Outcomes, Is.Empty);
        Assert.That(Findings(), Has.One.Contains($"waits for its marker, {marker},"));

        DropOld(Whole);
        DropOld(new TestFile(marker, "2 rows"));

        Assert.That(Site.RunOnce().Expect(0).Outcomes, Is.EqualTo(["loaded"]));
        Assert.That((Loaded.Length, Site.Inbox("AV").Length), Is.EqualTo((2, 0)));
        Assert.That(Site.Files.Files("AV/processed"), after == "Move" ? Is.EquivalentTo([Whole.Name, marker]) : Is.Empty);
        Assert.That(Findings(), Is.Empty);
        Assert.That(Site.Run("check").Expect(0).Output, Does.Not.Contain("Warning"));
    }

    [Test]
    public void A_marker_for_several_files_stays_until_the_last_has_gone()
    {
        Source["DoneFile"] = "batch.end";
        Server.Has(new { denied = new List<string> { $"open {Whole.Name}" } });
        Array.ForEach([Whole, Streams(2, "S03"), new TestFile("batch.end", "")], file => DropOld(file));
        Site.RunOnce().Expect(3);
        Assert.That(Site.Inbox("AV"), Is.EqualTo([Whole.Name, "batch.end"]));

        Server.Reset();
        Site.RunOnce().Expect(0);

        Assert.That(Site.Inbox("AV"), Is.Empty);
    }

    [Test]
    public void A_kept_marker_does_not_vouch_for_a_later_version()
    {
        (Source["DoneFile"], Source["AfterIntake"]) = ("{name}.done", "Keep");
        Array.ForEach([Stalled, Side(".done", "")], file => DropOld(file));
        Site.RunOnce();
        DropOld(Whole, minute: 5);
        Assert.That(Site.RunOnce().Outcomes, Is.Empty);

        DropOld(Side(".done", ""), minute: 6);

        Assert.That(Site.RunOnce().Outcomes, Is.EqualTo(["loaded"]));
    }

    [TestCase(".sha256", "sha256sum \"$0\"")]
    [TestCase(".SHA256", "sha256sum -b \"$0\" | tr a-f A-F | cut -c1-64 | iconv -t utf-16")]
    [TestCase(".sha256", "sha256sum --tag \"$0\"")]
    [TestCase(".sha256", "sha256sum /dev/null \"$0\"")]
    [TestCase(".sha512", "openssl dgst -sha512 \"$0\"")]
    [TestCase(".sha1", "echo \"SHA1 hash of $0:\"; sha1sum <\"$0\" | cut -c1-40 | sed 's/../& /g; s/$/\\r/'; echo CertUtil: done.")]
    [TestCase(".md5", "md5sum <\"$0\" | cut -c1-32 | tr -d '\\n'")]
    [TestCase(".md5", "openssl dgst -md5 -binary \"$0\" | base64")]
    public void A_checksum_in_any_usual_form_admits_its_file_and_no_other(string ending, string command)
    {
        var path = Site.Keep(Whole);
        Child.Run("sh", "-c", $"({command}) >\"$0.sum\"", path).Expect(0);
        var checksum = new TestFile(Whole.Name + ending, File.ReadAllBytes($"{path}.sum"));
        Array.ForEach([Stalled, checksum], file => DropOld(file));

        var refused = Site.RunOnce().Expect(1);
        Array.ForEach([Whole, checksum], file => DropOld(file));

        Assert.That(refused.Codes, Is.EqualTo(["checksum-mismatch"]));
        Assert.That(refused.Messages, Has.One.Contains($"but {checksum.Name} gives"));
        Assert.That(Site.RunOnce().Expect(0).Outcomes, Is.EqualTo(["loaded"]));
        Assert.That(Site.Inbox("AV"), Is.Empty);
        Site.AssertBalanced();
    }

    [Test]
    public void A_mismatch_waits_without_downloads_and_is_quarantined_only_if_both_hold_still([Values] bool resumes)
    {
        Site.Settings["SettleTime"] = "00:01:00";
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        var poller = Site.Worker(clock).Get<Pollers>()[0];
        void Poll(int times) => Enumerable.Range(0, times).ToList().ForEach(_ =>
        {
            poller.Poll(CancellationToken.None);
            clock.Advance(TimeSpan.FromSeconds(20));
        });

        Array.ForEach([Stalled, Whole.Checksum()], file => DropOld(file));
        Poll(6);
        Assert.That((Site.Count("Files"), Server.Count("download")), Is.EqualTo((0, 2)));
        DropOld(resumes ? Whole : Stalled);
        Poll(4);

        Assert.That(Site.Query("SELECT Outcome FROM pnwsgd.Files"), Is.EqualTo([resumes ? "loaded" : "quarantined"]));
    }

    [TestCase("")]
    [TestCase("d41d8cd98f00b204e9800998ecf8427e")]
    public void A_checksum_that_cannot_be_read_admits_nothing_and_nor_does_a_retry(string text)
    {
        Array.ForEach([Whole, Side(".sha256", text)], file => DropOld(file));

        Assert.That(Site.RunOnce().Expect(1).Messages, Has.One.Contains("holds no SHA256 checksum"));
        Assert.That(Site.Run("quarantine", "retry", "--all", "--json").Codes, Is.EqualTo(["checksum-mismatch"]));
    }

    [Test]
    public void A_mailbox_gives_its_checksum_once_too()
    {
        Server.Has(new { mailbox = true });
        Array.ForEach([Stalled, Whole.Checksum()], file => DropOld(file));

        Assert.That(Site.RunOnce().Expect(1).Codes, Is.EqualTo(["checksum-mismatch"]));
    }

    [Test]
    public void A_checksum_named_after_the_stem_speaks_of_the_file_that_it_names()
    {
        var other = EveryField.Of("Customer").Xml with { Name = $"{Stem}.xml" };
        Array.ForEach([Stalled, other, Whole.Checksum() with { Name = $"{Stem}.sha256" }], file => DropOld(file));

        Assert.That(Site.RunOnce().Codes, Has.One.EqualTo("checksum-mismatch"));
        Assert.That(Site.Inbox("AV"), Is.Empty);
    }

    [Test]
    public void A_checksum_that_comes_late_beside_a_kept_file_is_still_checked()
    {
        Source["AfterIntake"] = "Keep";
        string[] After(TestFile file, int minute)
        {
            DropOld(file, minute);
            return [.. Site.RunOnce().Outcomes, .. Site.RunOnce().Outcomes];
        }

        Assert.That(After(Whole, 0), Is.EqualTo(["loaded"]));
        Assert.That(After(Whole.Checksum(), 1), Is.Empty);
        Assert.That(After(Stalled.Checksum(), 2), Is.EqualTo(["quarantined"]));
        Assert.That(After(Whole.Checksum(), 3), Is.EqualTo(["duplicate"]));
    }

    [Test]
    public void Side_files_and_system_files_are_never_data_and_only_a_side_file_without_its_file_is_a_finding()
    {
        string[] untouched =
            ["Thumbs.db", "DESKTOP.INI", ".DS_Store", "_SUCCESS", "gone.csv.md5", "gone.done", "x.csv.writing", "x.csv._COPYING_"];
        Array.ForEach(
            [Whole, Side(".done", ""), Whole.Checksum(), .. untouched.Select(name => new TestFile(name, "x"))], file => DropOld(file)
        );

        Assert.That(Site.Run("validate", "--json", Site.Files.PathOf("AV")).Outcomes, Is.EqualTo(["valid"]));
        Assert.That(Site.RunOnce().Expect(0).Outcomes, Is.EqualTo(["loaded"]));
        Assert.That(Site.Inbox("AV"), Is.EquivalentTo(untouched));
        Assert.That(Findings().Select(finding => finding.Split('|')[0]), Is.EquivalentTo(untouched[4..]));
    }

    [Test]
    public void Data_that_its_sender_has_renamed_to_a_markers_ending_is_not_passed_over()
    {
        DropOld(Backups.FeedOf(1, 5, 0, 1) with { Name = "usage.xml.ready" });

        Assert.That(Site.RunOnce().Outcomes, Is.EqualTo(["loaded"]));
    }

    private static TestFile Side(string ending, string text) => new(Whole.Name + ending, Encoding.ASCII.GetBytes(text));

    private string[] Findings() =>
        [
            .. Site.Run("reconcile", "--json")
                .Lines.Where(line => (string)line["check"] == "stuck-in-inbox")
                .Select(line => $"{line["subject"]}|{line["message"]}"),
        ];
}

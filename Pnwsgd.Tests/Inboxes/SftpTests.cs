using System.Text.Json.Nodes;
using Pnwsgd.Loader.Storage.Ledger;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Inboxes;

/// <summary>The real executable against a real sshd, with the network and the server misbehaving.</summary>
public sealed class SftpTests
{
    private const int Rows = 40_000;
    private const int Midway = 1_000_000;

    private static readonly TestFile Large = ManyMeasurements(Rows);

    private Sshd _sshd;
    private Site _site;

    [SetUp]
    public void Open() => (_sshd, _site) = (new Sshd(), new Site());

    [TearDown]
    public void Close()
    {
        _sshd.Dispose();
        _site.Dispose();
    }

    [Test]
    public void Uploads_reach_the_views_or_the_quarantine_and_move_to_processed()
    {
        _site.AddSource("AV", _sshd.Start().Settings());
        TestFile[] files = [Streams(1, "S09"), EveryField.Of("Measurement").Xml, Streams(2, "x")];
        _site.Settings["SettleTime"] = "00:00:01";
        using var worker = _site.Start("run");

        _sshd.Upload(_site.Files.PathOf("AV"), [.. files.Select(_site.Keep)]);
        worker.Until(() => _site.Files.Files("AV/processed").Length == files.Length);

        worker.Terminate().Expect(0);
        Assert.That(_site.View("Measurements"), Has.Length.EqualTo(2).And.Some.Contains("|P1M|16777217.1|kW·h|Edited Reading|"));
        Assert.That(
            _site.Files.Files("data/quarantine/AV"),
            Is.EqualTo([files[2].Name, $"{files[2].Name}.report.json", $"{files[2].Name}.report.txt"])
        );
        Assert.That(_site.Inbox("AV"), Is.Empty);
        _site.AssertBalanced();
    }

    [Test]
    public void A_host_key_that_is_not_pinned_is_refused_and_check_prints_it_ready_to_paste([Values] bool hasWrongPin)
    {
        var sftp = _sshd.Start().Settings();
        _site.AddSource("AV", sftp);
        sftp["HostKeys"] = hasWrongPin ? new JsonArray($"SHA256:{new string('A', 43)}") : [];
        _site.Drop("AV", Streams(1, "S01"));

        Assert.That(_site.RunOnce().Expect(3).Error, Does.Contain("offered a host key that is not pinned"));
        Assert.That((_site.Count("Files"), _site.Inbox("AV").Length), Is.EqualTo((0, 1)));

        sftp["HostKeys"].AsArray().Add(JsonNode.Parse(_site.Run("check").Expect(3).Output.TrimEnd().Split(' ')[^1]));
        Assert.That(_site.Run("check").Expect(0).Output, Does.Contain(_sshd.HostKey));
        Assert.That(_site.RunOnce().Outcomes, Is.EqualTo(["loaded"]));
    }

    [Test]
    public void A_password_logs_in_and_a_wrong_one_is_reported_but_not_shown()
    {
        if (!Environment.IsPrivilegedProcess || Child.Run("unshare", "--mount", "true").ExitCode != 0)
        {
            Assert.Ignore("Only root, in a mount namespace, can give sshd a throwaway password to check.");
        }

        var sftp = _sshd.Start(password: "right-sesame").Settings();
        sftp.Remove("PrivateKeyFile");
        _site.AddSource("AV", sftp);
        _site.Drop("AV", Streams(1, "S01"));

        _site.Environment["PNWSGD_Sources__AV__Sftp__Password"] = "wrong-sesame";
        Assert.That(_site.RunOnce().Expect(3).Error, Does.Contain("refused the login").And.Not.Contain("sesame"));
        _site.Environment["PNWSGD_Sources__AV__Sftp__Password"] = "right-sesame";
        Assert.That(_site.RunOnce().Outcomes, Is.EqualTo(["loaded"]));
    }

    [Test]
    public void A_server_restarted_during_a_download_costs_only_time()
    {
        using var proxy = new Proxy("127.0.0.1", _sshd.Start().Port);
        var isMidway = false;
        proxy.FromServer = bytes => bytes > Midway && !isMidway && (isMidway = true) && Stopped() ? Proxy.Fate.Cut : Proxy.Fate.Forward;
        bool Stopped()
        {
            _sshd.Stop();
            return true;
        }

        using var worker = StartWorker(_sshd.Settings(proxy.Port));
        worker.WaitFor("AV: the poll failed");
        _sshd.Start();

        worker.WaitFor("AV: recovered");
        AssertLoadedOnce(worker);
    }

    [Test]
    public void A_stalled_source_times_out_and_delays_no_other()
    {
        using var proxy = new Proxy("127.0.0.1", _sshd.Start().Port)
        {
            FromServer = bytes => bytes > Midway ? Proxy.Fate.Stall : Proxy.Fate.Forward,
        };
        using var mute = new Proxy("127.0.0.1", _sshd.Port) { FromServer = _ => Proxy.Fate.Stall };
        var (stalling, silent) = (_sshd.Settings(proxy.Port), _sshd.Settings(mute.Port));
        (stalling["Timeout"], silent["Timeout"]) = ("00:00:02", "01:00:00");
        _site.AddSource("MF", silent);
        _site.AddSource("FH", _sshd.Settings());

        using var worker = StartWorker(stalling);
        worker.WaitFor("made no progress for 2 s");
        _site.Drop("FH", Csv("Customer", ["C,,L,,"], utility: "FH"));
        worker.Until(() => _site.Inbox("FH").Length == 0);
        Assert.That(_site.Inbox("AV"), Has.Length.EqualTo(1));
        proxy.FromServer = _ => Proxy.Fate.Forward;

        AssertLoadedOnce(worker);
    }

    [Test]
    public void A_source_that_keeps_failing_is_paused_and_logged_once_until_it_recovers()
    {
        _site.AddSource("AV");
        Directory.Delete(_site.Files.PathOf("AV"));
        using var worker = _site.Start("run");
        worker.WaitFor("keeps failing, so polling is paused");

        _site.Drop("AV", Large);

        worker.WaitFor("AV: recovered");
        Assert.That(worker.Log.Split("the poll failed"), Has.Length.EqualTo(2));
        AssertLoadedOnce(worker);
    }

    [Test]
    public void A_slow_upload_under_its_final_name_is_taken_whole()
    {
        _site.AddSource("AV", _sshd.Start().Settings());
        _site.Settings["SettleTime"] = "00:00:02";
        using var worker = _site.Start("run");
        worker.WaitFor("Watching");

        using var upload = _sshd.Sftp($"put {_site.Keep(Large)} {_site.Files.PathOf("AV")}/", "-l", "6000", "-R", "1");

        upload.Finish().Expect(0);
        AssertLoadedOnce(worker);
    }

    [Test]
    public void A_file_that_changes_during_its_download_is_taken_later_whole()
    {
        using var proxy = new Proxy("127.0.0.1", _sshd.Start().Port);
        _site.AddSource("AV", _sshd.Settings(proxy.Port));
        var path = _site.Drop("AV", ManyMeasurements(Rows - 1));
        var hasGrown = false;
        proxy.FromServer = bytes =>
        {
            if (bytes > Midway && !hasGrown)
            {
                hasGrown = true;
                File.AppendAllText(path, Large.Text.Split('\n')[^2] + "\n");
            }

            return Proxy.Fate.Forward;
        };

        using var worker = _site.Start("run");

        worker.WaitFor("changed while it was read");
        AssertLoadedOnce(worker);
    }

    [Test]
    public void A_read_only_inbox_loads_the_file_once_and_is_tidied_when_it_can_be()
    {
        using var worker = StartWorker(_sshd.Start("-R").Settings());
        worker.WaitFor("could not be cleared from the inbox");
        Assert.That(worker.Log, Does.Contain("the receipt for"));
        _sshd.Stop();
        _sshd.Start();

        worker.Until(() => _site.Files.Files("AV/receipts").Length == 2);
        AssertLoadedOnce(worker);
    }

    [Test]
    public void A_keep_inbox_of_ten_thousand_seen_files_is_polled_without_a_download()
    {
        using var proxy = new Proxy("127.0.0.1", _sshd.Start().Port);
        _site.AddSource("AV", _sshd.Settings(proxy.Port))["AfterIntake"] = "Keep";
        var modified = DateTime.UnixEpoch.AddYears(42);
        using (var session = _site.OpenStore())
        {
            using var transaction = session.Begin("AV");
            var uploads = new UploadLedger(session);
            foreach (var name in Enumerable.Range(0, 10_000).Select(i => $"seen{i}.csv"))
            {
                File.WriteAllBytes(_site.Files.PathOf($"AV/{name}"), new byte[2000]);
                File.SetLastWriteTimeUtc(_site.Files.PathOf($"AV/{name}"), modified);
                var upload = new Upload
                {
                    Source = "AV",
                    Name = name,
                    Bytes = 2000,
                    ModifiedDateTime = modified,
                    Sha256 = "",
                    ReceivedDateTime = modified,
                };
                uploads.Attempt(upload);
                uploads.Finish(upload with { RereadDateTime = DateTime.UtcNow.AddDays(1) });
            }

            transaction.Commit();
        }

        var received = 0L;
        proxy.FromServer = bytes => (received = bytes) > 0 ? Proxy.Fate.Forward : Proxy.Fate.Cut;
        _site.Drop("AV", Streams(1, "S01"));

        Assert.That(_site.RunOnce().Expect(0).Outcomes, Is.EqualTo(["loaded"]));
        Assert.That(received, Is.LessThan(10_000 * 200), "no more than the listing");
    }

    private Child StartWorker(JsonObject sftp)
    {
        _site.AddSource("AV", sftp);
        _site.Drop("AV", Large);
        return _site.Start("run");
    }

    private void AssertLoadedOnce(Child worker)
    {
        worker.Until(() => _site.Inbox("AV").Length == 0);
        worker.Terminate().Expect(0);
        Assert.That(_site.Query("SELECT Outcome, RowsRead FROM pnwsgd.Files WHERE Source = 'AV'"), Is.EqualTo([$"loaded|{Rows}"]));
        Assert.That(_site.Files.Files("AV/processed"), Is.EqualTo([Large.Name]));
        _site.AssertBalanced();
    }
}

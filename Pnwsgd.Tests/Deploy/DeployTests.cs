using System.Net.Sockets;
using System.Text;
using System.Text.RegularExpressions;
using Pnwsgd.Loader.Configuration;

namespace Pnwsgd.Tests.Deploy;

public sealed class DeployTests
{
    [Test]
    public async Task The_units_command_with_the_shipped_settings_tells_systemd_when_it_is_ready_and_when_it_stops()
    {
        using var files = new Scratch();
        using var systemd = new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified);
        systemd.Bind(new UnixDomainSocketEndPoint(files.PathOf("notify")));
        var command = Regex
            .Match(Read("deploy/pnwsgd.service"), "(?m)^ExecStart=(.*)")
            .Groups[1]
            .Value.Replace("/etc/pnwsgd", Repository.PathOf("deploy"), StringComparison.Ordinal)
            .Split(" --config ");
        var environment = new Dictionary<string, string>
        {
            ["NOTIFY_SOCKET"] = files.PathOf("notify"),
            ["PNWSGD_DataDirectory"] = files.PathOf("data"),
            ["PNWSGD_Monitoring__Url"] = "http://127.0.0.1:0",
        };
        async Task<string> Notice()
        {
            var buffer = new byte[256];
            return Encoding.ASCII.GetString(buffer, 0, await systemd.ReceiveAsync(buffer).WaitAsync(Wait.Patience));
        }

        using var worker = new Child(Child.Pnwsgd, [.. command[0].Split(' ')[1..], "--config", command[1]], environment);

        Assert.That(await Notice(), Is.EqualTo("READY=1"));
        using var scraper = Scraper.Of(worker);
        scraper.Health(200);
        worker.Terminate().Expect(0);
        Assert.That(await Notice(), Is.EqualTo("STOPPING=1"));
    }

    [Test]
    public void The_production_settings_take_every_secret_from_a_file()
    {
        using var files = new Scratch();
        files.Write("secrets/database", "Server=db.example.org;Database=pnwsgd;User ID=loader;Password=database-secret\n");
        files.Write("secrets/monitoring", $"{Scraper.Token}\n");

        var settings = SettingsReader.Read(
            files.Write("pnwsgd.json", Read("deploy/pnwsgd.production.json")),
            null,
            new Dictionary<string, string>()
        );

        Assert.That(settings.Secrets, Is.EquivalentTo(["database-secret", Scraper.Token]));
        Assert.That(settings.Monitoring.Address.ToString(), Is.EqualTo("127.0.0.1:9470"));
        Assert.That(
            settings.Sources.Select(source => source.Sftp.PrivateKeyFile),
            Is.Not.Empty.And.All.EqualTo(files.PathOf("secrets/worker.key"))
        );
    }

    [Test]
    public void OpenSSH_accepts_the_example_and_it_leaves_other_accounts_alone()
    {
        using var files = new Scratch();
        Child.Run("ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", files.PathOf("host")).Expect(0);
        var config = files.Write(
            "sshd_config",
            $"Include \"{Repository.PathOf("deploy/sshd-pnwsgd.conf")}\"\nHostKey {files.PathOf("host")}\n"
        );
        if (Environment.IsPrivilegedProcess)
        {
            Directory.CreateDirectory("/run/sshd");
        }

        var inForce = Child.Run("/usr/sbin/sshd", "-T", "-f", config, "-C", "user=root,host=localhost,addr=127.0.0.1").Expect(0).Output;

        Assert.That(inForce, Does.Contain("chrootdirectory none").And.Contain("forcecommand none"));
    }

    [Test]
    public void The_manual_says_what_to_do_for_every_alert() =>
        Assert.That(
            Regex.Matches(Read("docs/monitoring.md"), @"(?m)^\| `(Pnwsgd\w+)`").Select(row => row.Groups[1].Value),
            Is.Not.Empty.And.EquivalentTo(Regex.Matches(Read("deploy/alerts.yaml"), @"- alert: (\w+)").Select(rule => rule.Groups[1].Value))
        );

    private static string Read(string path) => File.ReadAllText(Repository.PathOf(path));
}

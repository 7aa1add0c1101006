using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using static Pnwsgd.Tests.Support.TestFile;

namespace Pnwsgd.Tests.Inboxes;

/// <summary>The ways to reach and to trust a server, against OpenSSH, rclone, Tinyproxy and MicroSocks.</summary>
public sealed class ConnectionTests
{
    private Sshd _sshd;
    private Site _site;
    private JsonObject _sftp;

    private string Address => $"[127.0.0.1]:{Text(_sshd.Port)}";

    [SetUp]
    public void Open()
    {
        (_sshd, _site) = (new Sshd(), new Site());
        _site.AddSource("AV", _sftp = _sshd.Settings());
        _site.Drop("AV", Streams(1, "S01"));
    }

    [TearDown]
    public void Close()
    {
        _sshd.Dispose();
        _site.Dispose();
    }

    [Test]
    public void A_host_with_several_keys_is_trusted_by_any_one([Values("rsa", "ecdsa")] string pinned, [Values] bool byKnownHosts)
    {
        _sshd.Start(config: $"HostKey {NewKey("rsa", "rsa")}\nHostKey {NewKey("ecdsa", "ecdsa")}");
        _sftp["HostKeys"] = byKnownHosts
            ? null
            : Child.Run("ssh-keygen", "-l", "-f", _site.Files.PathOf($"{pinned}.pub")).Output.Split(' ')[1];
        _sftp["KnownHostsFile"] = byKnownHosts ? _site.Files.Write("known_hosts", $"{Address} {Public(pinned)}") : null;

        AssertLoads();
    }

    [TestCase("{0} {1}", false, true)]
    [TestCase("{0} {1}", true, true)]
    [TestCase("other,[127.0.0.?]:*\t{1}", false, true)]
    [TestCase("127.0.0.1 {1}", true, true)]
    [TestCase("127.0.0.1 {1}{0} {2}", false, false)]
    [TestCase("[127.0.0.1]:1 {1}", true, false)]
    [TestCase("[*]:*,!{0} {1}", false, false)]
    [TestCase("#{0} {1}", false, false)]
    [TestCase("{0} {1}@revoked * {1}", false, false)]
    [TestCase("@cert-authority {0} {1}", false, false)]
    public void A_known_hosts_file_is_read_as_OpenSSH_reads_it(string lines, bool isHashed, bool isTrusted)
    {
        var (key, another) = (File.ReadAllText(_sshd.Start().PathOf("host.pub")), File.ReadAllText(_sshd.PathOf("client.pub")));
        var file = _site.Files.Write("known_hosts", string.Format(CultureInfo.InvariantCulture, lines, Address, key, another));
        (_sftp["HostKeys"], _sftp["KnownHostsFile"]) = (null, file);
        if (isHashed)
        {
            Child.Run("ssh-keygen", "-H", "-f", file).Expect(0);
        }

        using var openSsh = _sshd.Sftp("pwd", "-o", "StrictHostKeyChecking=yes", "-o", $"UserKnownHostsFile={file}");

        Assert.That((_site.RunOnce().ExitCode == 0, openSsh.Finish().ExitCode == 0), Is.EqualTo((isTrusted, isTrusted)));
    }

    [TestCase("127.0.0.1", "always:forever", 0)]
    [TestCase("other", "always:forever", 3)]
    [TestCase("127.0.0.1", "20100101:20110101", 3)]
    public void A_host_certificate_counts_if_a_known_authority_gave_it_to_this_host(string principal, string validity, int exitCode)
    {
        Child.Run("ssh-keygen", "-s", NewKey("ca"), "-I", "host", "-h", "-n", principal, "-V", validity, _sshd.PathOf("host.pub"))
            .Expect(0);
        _sshd.Start(config: $"HostCertificate {_sshd.PathOf("host-cert.pub")}");
        (_sftp["HostKeys"], _sftp["KnownHostsFile"]) = (null, _site.Files.Write("known_hosts", $"@cert-authority * {Public("ca")}"));

        _site.RunOnce().Expect(exitCode);
    }

    [Test]
    public void A_certificate_signs_in_where_its_key_alone_does_not()
    {
        Child.Run("ssh-keygen", "-s", NewKey("ca"), "-I", "loader", "-n", Environment.UserName, $"{NewKey("user")}.pub").Expect(0);
        _sshd.Start(config: $"TrustedUserCAKeys {_site.Files.PathOf("ca.pub")}");
        _sftp["PrivateKeyFile"] = "user";
        Assert.That(_site.RunOnce().Expect(3).Error, Does.Contain("refused the login"));

        _sftp["CertificateFile"] = "user-cert.pub";

        AssertLoads();
    }

    [Test]
    public void A_proxy_carries_the_connection_and_its_password_is_never_shown([Values("http", "socks5")] string scheme)
    {
        var port = Sshd.FreePort();
        var config = $"Port {Text(port)}\nListen 127.0.0.1\nBasicAuth loader right-sesame\nConnectPort {Text(_sshd.Start().Port)}\n";
        using var proxy = scheme == "http"
            ? new Child("tinyproxy", ["-d", "-c", _site.Files.Write("tinyproxy.conf", config)])
            : new Child("microsocks", ["-i", "127.0.0.1", "-p", Text(port), "-u", "loader", "-P", "right-sesame"]);
        proxy.Until(() => IsListening(port));

        _sftp["Proxy"] = $"{scheme}://loader:wrong-sesame@127.0.0.1:{Text(port)}";
        Assert.That(_site.Run("check").Expect(3).Output, Does.Contain("through the proxy 127.0.0.1").And.Not.Contain("sesame"));

        _sftp["Proxy"] = $"{scheme}://loader:right%2Dsesame@127.0.0.1:{Text(port)}";
        AssertLoads();
    }

    [Test]
    public void The_ordinary_path_works_with_rclones_server()
    {
        var port = Sshd.FreePort();
        string[] keys = ["--key", _sshd.PathOf("host"), "--authorized-keys", _sshd.PathOf("client.pub")];
        using var server = new Child(
            "rclone",
            ["serve", "sftp", _site.Files.Root, "--config", "", "--dir-cache-time", "0", "--addr", $"127.0.0.1:{Text(port)}", .. keys]
        );
        server.Until(() => IsListening(port));
        (_sftp["Port"], _site.Settings["Sources"]["AV"]["Inbox"]) = (port, "/AV");

        _site.Run("check").Expect(0);
        AssertLoads();
        _site.Drop("AV", Streams(1, "S01", "S02"));
        AssertLoads();

        Assert.That((_site.Files.Files("AV/processed").Length, _site.Files.Files("AV/receipts").Length), Is.EqualTo((2, 2)));
    }

    private static string Text(int number) => number.ToString(CultureInfo.InvariantCulture);

    private static bool IsListening(int port)
    {
        try
        {
            using var client = new TcpClient();
            client.Connect(IPAddress.Loopback, port);
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }

    private string NewKey(string name, string type = "ed25519")
    {
        Child.Run("ssh-keygen", "-q", "-t", type, "-N", "", "-f", _site.Files.PathOf(name)).Expect(0);
        return _site.Files.PathOf(name);
    }

    private string Public(string name) => File.ReadAllText(_site.Files.PathOf($"{name}.pub"));

    private void AssertLoads()
    {
        Assert.That(_site.RunOnce().Expect(0).Outcomes, Is.EqualTo(["loaded"]));
        Assert.That(_site.Inbox("AV"), Is.Empty);
    }
}

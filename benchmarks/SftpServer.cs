using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;

namespace Pnwsgd.Benchmarks;

/// <summary>OpenSSH's server on a free loopback port, with throwaway keys.</summary>
internal sealed class SftpServer : IDisposable
{
    private readonly Bench _bench;
    private readonly Process _sshd;
    private readonly int _port;

    public SftpServer(Bench bench)
    {
        _bench = bench;
        using (var listener = new TcpListener(IPAddress.Loopback, 0))
        {
            listener.Start();
            _port = ((IPEndPoint)listener.LocalEndpoint).Port;
        }

        Array.ForEach(["host", "client"], key => Shell.Run("ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", bench.PathOf(key)));
        if (Environment.IsPrivilegedProcess)
        {
            Directory.CreateDirectory("/run/sshd");
        }

        string[] settings =
        [
            $"ListenAddress=127.0.0.1:{_port}",
            $"HostKey={bench.PathOf("host")}",
            $"AuthorizedKeysFile={bench.PathOf("client.pub")}",
            "PidFile=none",
            "StrictModes=no",
            "Subsystem=sftp internal-sftp",
        ];
        _sshd = Process.Start(
            new ProcessStartInfo("/usr/sbin/sshd", ["-D", "-e", "-f", "/dev/null", .. settings.Select(setting => $"-o{setting}")])
            {
                RedirectStandardError = true,
            }
        )!;
        if (_sshd.StandardError.ReadLine() is var line && line?.StartsWith("Server listening", StringComparison.Ordinal) != true)
        {
            throw new InvalidOperationException($"sshd did not start: {line}");
        }
    }

    /// <summary>Writes settings with one source on this server, and gives their path.</summary>
    public string Settings(string inbox, string afterIntake)
    {
        var sftp = new JsonObject
        {
            ["Host"] = "127.0.0.1",
            ["Port"] = _port,
            ["User"] = Environment.UserName,
            ["PrivateKeyFile"] = _bench.PathOf("client"),
            ["HostKeys"] = new JsonArray(Shell.Run("ssh-keygen", "-l", "-f", _bench.PathOf("host.pub")).Output.Split(' ')[1]),
        };
        var sources = new JsonObject
        {
            ["AV"] = new JsonObject
            {
                ["Inbox"] = inbox,
                ["AfterIntake"] = afterIntake,
                ["Sftp"] = sftp,
            },
        };
        File.WriteAllText(
            _bench.PathOf("pnwsgd.json"),
            new JsonObject { ["SettleTime"] = "00:00:00", ["Sources"] = sources }.ToJsonString()
        );
        return _bench.PathOf("pnwsgd.json");
    }

    public Timing Get(string path, string target) =>
        Bench.Time(
            "sftp",
            "-q",
            "-F",
            "none",
            "-P",
            $"{_port}",
            "-i",
            _bench.PathOf("client"),
            "-o",
            "StrictHostKeyChecking=no",
            "-o",
            $"UserKnownHostsFile={_bench.PathOf("known_hosts")}",
            $"{Environment.UserName}@127.0.0.1:{path}",
            target
        );

    public void Dispose()
    {
        _sshd.Kill(entireProcessTree: true);
        _sshd.Dispose();
    }
}

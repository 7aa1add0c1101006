using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;

namespace Pnwsgd.Tests.Support;

/// <summary>A real OpenSSH server on a free loopback port, with throwaway keys, for the user who runs the tests.</summary>
internal sealed class Sshd : IDisposable
{
    private readonly Scratch _files = new();
    private Child _server;

    public Sshd()
    {
        foreach (var key in new[] { "host", "client" })
        {
            Child.Run("ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", _files.PathOf(key)).Expect(0);
        }

        HostKey = Child.Run("ssh-keygen", "-l", "-f", _files.PathOf("host.pub")).Output.Split(' ')[1];
        if (Environment.IsPrivilegedProcess)
        {
            Directory.CreateDirectory("/run/sshd");
        }
    }

    public int Port { get; } = FreePort();

    public string HostKey { get; }

    /// <summary>The keys are "host" and "client".</summary>
    public string PathOf(string name) => _files.PathOf(name);

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    /// <param name="sftpFlags">For internal-sftp, such as -R for a read-only server.</param>
    /// <param name="password">Lets root log in with it. The server then runs in a mount namespace with a shadow file of its own.</param>
    /// <param name="config">More lines for its configuration.</param>
    public Sshd Start(string sftpFlags = "", string password = null, string config = "")
    {
        var file = _files.Write(
            "sshd_config",
            FormattableString.Invariant(
                $"""
                ListenAddress 127.0.0.1:{Port}
                HostKey {_files.PathOf("host")}
                AuthorizedKeysFile {_files.PathOf("client.pub")}
                PidFile none
                StrictModes no
                UsePAM no
                PermitRootLogin yes
                PasswordAuthentication {(password is null ? "no" : "yes")}
                KbdInteractiveAuthentication no
                Subsystem sftp internal-sftp {sftpFlags}
                {config}
                """
            )
        );
        string[] command = ["/usr/sbin/sshd", "-D", "-e", "-f", file];
        if (password is not null)
        {
            var shadow = _files.Write(
                "shadow",
                $"root:{Child.Run("openssl", "passwd", "-6", password).Output.Trim()}:20000:0:99999:7:::\n"
            );
            command = ["unshare", "--mount", "sh", "-c", "mount --bind \"$0\" /etc/shadow && exec \"$@\"", shadow, .. command];
        }

        _server = new Child(command[0], command[1..]);
        _server.WaitFor("Server listening");
        return this;
    }

    /// <summary>Ends the server and every connection to it.</summary>
    public void Stop()
    {
        _server?.Dispose();
        _server = null;
    }

    public JsonObject Settings(int? port = null) =>
        new()
        {
            ["Host"] = "127.0.0.1",
            [nameof(Port)] = port ?? Port,
            ["User"] = Environment.UserName,
            ["PrivateKeyFile"] = _files.PathOf("client"),
            ["HostKeys"] = new JsonArray(HostKey),
        };

    /// <summary>Starts OpenSSH's own client on a batch of commands.</summary>
    public Child Sftp(string commands, params string[] flags) =>
        new(
            "sftp",
            [
                .. flags,
                "-F",
                "none",
                "-b",
                "-",
                "-P",
                Port.ToString(CultureInfo.InvariantCulture),
                "-i",
                _files.PathOf("client"),
                "-o",
                "IdentitiesOnly=yes",
                "-o",
                "StrictHostKeyChecking=no",
                "-o",
                $"UserKnownHostsFile={_files.PathOf("known_hosts")}",
                $"{Environment.UserName}@127.0.0.1",
            ],
            input: commands
        );

    public void Upload(string folder, params string[] paths)
    {
        using var client = Sftp(string.Concat(paths.Select(path => $"put \"{path}\" \"{folder}/\"\n")));
        client.Finish().Expect(0);
    }

    public void Dispose()
    {
        Stop();
        _files.Dispose();
    }
}

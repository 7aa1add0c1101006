using System.Net.Sockets;
using Pnwsgd.Loader.Faults;
using Renci.SshNet;
using Renci.SshNet.Common;

namespace Pnwsgd.Loader.Inboxes;

/// <summary>Logs in to a server whose host key is pinned.</summary>
internal sealed class SftpConnection : IDisposable
{
    private readonly List<IDisposable> _credentials = [];

    private SftpConnection(SftpSettings settings)
    {
        var connection = new ConnectionInfo(settings.Host, settings.Port, settings.User, [.. Methods(settings)])
        {
            Timeout = settings.Timeout,
        };

        // The processor does GCM in one pass, where the library's first choice needs a second for the MAC.
        foreach (
            var cipher in connection.Encryptions.Where(cipher => cipher.Key.Contains("-gcm", StringComparison.Ordinal)).Reverse().ToList()
        )
        {
            connection.Encryptions.SetPosition(cipher.Key, 0);
        }

        // The largest read that the library makes. Its default of half that makes a download a third slower.
        Client = new SftpClient(connection) { OperationTimeout = settings.Timeout, BufferSize = 64 << 10 };
        Client.HostKeyReceived += (_, key) =>
        {
            HostKey = $"SHA256:{key.FingerPrintSHA256}";
            key.CanTrust = settings.HostKeys.Contains(HostKey);
        };
    }

    public SftpClient Client { get; }

    /// <summary>The fingerprint of the key that the server offered.</summary>
    public string? HostKey { get; private set; }

    public static SftpConnection Open(SftpSettings settings, CancellationToken cancellation)
    {
        var connection = new SftpConnection(settings);
        try
        {
            using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            deadline.CancelAfter(settings.Timeout);
            connection.Client.ConnectAsync(deadline.Token).WaitAsync(deadline.Token).GetAwaiter().GetResult();
            return connection;
        }
        catch (Exception e)
            when (e is SshException or SocketException or IOException or OperationCanceledException or ObjectDisposedException)
        {
            connection.Dispose();
            cancellation.ThrowIfCancellationRequested();
            throw connection.HostKey is { } offered && !settings.HostKeys.Contains(offered)
                ? new FaultException(
                    FaultKind.Operator,
                    $"{settings} offered a host key that is not pinned. If the server's owner confirms it, add it to the source's Sftp:HostKeys: \"{offered}\""
                )
            : e is SshAuthenticationException ? new FaultException(FaultKind.Operator, $"{settings} refused the login: {e.Message}", e)
            : new FaultException(
                FaultKind.Passing,
                $"{settings} cannot be reached: {(e is OperationCanceledException ? "it did not answer in time." : e.Message)}",
                e
            );
        }
    }

    /// <summary>A polite goodbye to a stalled server takes as long as the timeout, so nobody waits for it.</summary>
    public void Dispose() =>
        new Thread(() =>
        {
            try
            {
                Client.Dispose();
            }
            catch (Exception e) when (e is SshException or SocketException or InvalidOperationException)
            {
                // The connection was already broken.
            }

            _credentials.ForEach(credential => credential.Dispose());
        })
        {
            IsBackground = true,
        }.Start();

    private IEnumerable<AuthenticationMethod> Methods(SftpSettings settings)
    {
        if (settings.PrivateKeyFile is { } path)
        {
            yield return Keep(new PrivateKeyAuthenticationMethod(settings.User, Keep(ReadKey(path, settings.Passphrase))));
        }

        if (settings.Password is { } password)
        {
            yield return Keep(new PasswordAuthenticationMethod(settings.User, password));

            // Servers that use PAM ask for the password as a prompt.
            var prompted = Keep(new KeyboardInteractiveAuthenticationMethod(settings.User));
            prompted.AuthenticationPrompt += (_, request) =>
                request.Prompts.ToList().ForEach(prompt => prompt.Response = prompt.IsEchoed ? "" : password);
            yield return prompted;
        }
    }

    private static PrivateKeyFile ReadKey(string path, string? passphrase)
    {
        try
        {
            return new PrivateKeyFile(path, passphrase);
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            // Each key format has its own exceptions for a damaged file or a wrong passphrase.
            throw new FaultException(FaultKind.Operator, $"The private key {path} cannot be used: {e.Message}", e);
        }
    }

    private T Keep<T>(T credential)
        where T : IDisposable
    {
        _credentials.Add(credential);
        return credential;
    }
}

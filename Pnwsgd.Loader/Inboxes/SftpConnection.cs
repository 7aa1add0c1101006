using System.Net.Sockets;
using Pnwsgd.Loader.Faults;
using Renci.SshNet;
using Renci.SshNet.Common;

namespace Pnwsgd.Loader.Inboxes;

/// <summary>A session with a server whose host key is trusted. No credential is sent before that is known.</summary>
internal sealed class SftpConnection : IDisposable
{
    private readonly SftpSettings _settings;
    private readonly SftpCredentials _credentials;
    private readonly ConnectionInfo _info;
    private string? _untrustedAlgorithm;

    private SftpConnection(SftpSettings settings, HostTrust trust, HashSet<string> passedOver)
    {
        (_settings, _credentials) = (settings, new SftpCredentials(settings));
        _info = InfoFor(settings, _credentials.Methods);
        _info.AuthenticationBanner += (_, banner) => _credentials.Heard(banner.BannerMessage);
        foreach (var name in _info.HostKeyAlgorithms.Keys.Where(name => passedOver.Contains(KeyTypeOf(name))).ToList())
        {
            _info.HostKeyAlgorithms.Remove(name);
        }


        // The processor does GCM in one pass, where the library's first choice needs a second for the MAC.
        foreach (var cipher in _info.Encryptions.Keys.Where(name => name.Contains("-gcm", StringComparison.Ordinal)).Reverse().ToList())
        {
            _info.Encryptions.SetPosition(cipher, 0);
        }

        // The largest read that the library makes. Its default of half that makes a download a third slower.
        Client = new SftpClient(_info) { OperationTimeout = settings.Timeout, BufferSize = 64 << 10 };
        Client.HostKeyReceived += (_, key) =>
        {
            HostKey = $"SHA256:{key.FingerPrintSHA256}";
            key.CanTrust = trust.Accepts(key);
            _untrustedAlgorithm = key.CanTrust ? null : _info.CurrentHostKeyAlgorithm ?? key.HostKeyName;
        };
    }

    public SftpClient Client { get; }

    /// <summary>The fingerprint of the key that the server offered.</summary>
    public string? HostKey { get; private set; }

    /// <summary>A server shows one key at a time, so each type of key is asked for in turn until one is trusted.</summary>
    /// <param name="settings">The server and the account.</param>
    /// <param name="passedOver">The types that were not trusted on the way to one that was. They are not asked for again.</param>
    /// <param name="cancellation">Stops the attempt.</param>
    /// <exception cref="SignInRefusedException">The server would not have the account.</exception>
    public static SftpConnection Open(SftpSettings settings, HashSet<string> passedOver, CancellationToken cancellation)
    {
        var (trust, untrusted) = (new HostTrust(settings), (string?)null);
        while (true)
        {
            var connection = new SftpConnection(settings, trust, passedOver);
            if (connection.Connect(cancellation) is not { } failure)
            {
                return connection;
            }

            var fault = connection.FaultOf(failure);
            connection.Dispose();
            cancellation.ThrowIfCancellationRequested();
            untrusted ??= connection._untrustedAlgorithm is null ? null : connection.HostKey;
            if (connection._untrustedAlgorithm is { } algorithm && passedOver.Add(KeyTypeOf(algorithm)))
            {
                continue;
            }

            var isTrusted = connection is { HostKey: not null, _untrustedAlgorithm: null };
            passedOver.RemoveWhere(_ => !isTrusted);
            throw isTrusted || untrusted is null ? fault : trust.Refusal(untrusted);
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

            _credentials.Dispose();
        })
        {
            IsBackground = true,
        }.Start();

    /// <summary>One RSA key signs under three names.</summary>
    private static string KeyTypeOf(string algorithm) =>
        algorithm.StartsWith("rsa-sha2-", StringComparison.Ordinal) ? $"ssh-rsa{algorithm["rsa-sha2-256".Length..]}" : algorithm;

    private static ConnectionInfo InfoFor(SftpSettings settings, AuthenticationMethod[] methods)
    {
        var proxy = settings.Proxy;
        var type = proxy?.Scheme switch
        {
            null => ProxyTypes.None,
            "http" => ProxyTypes.Http,
            "socks4" => ProxyTypes.Socks4,
            _ => ProxyTypes.Socks5,
        };
        string Part(int index) => Uri.UnescapeDataString(proxy?.UserInfo.Split(':', 2).ElementAtOrDefault(index) ?? "");

        return new ConnectionInfo(
            settings.Host, settings.Port, settings.User, type, proxy?.IdnHost, proxy?.Port ?? 0, Part(0), Part(1), methods
        )
        {
            Timeout = settings.Timeout,
        };
    }

    /// <summary>Gives what went wrong, if anything.</summary>
    private Exception? Connect(CancellationToken cancellation)
    {
        try
        {
            using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            deadline.CancelAfter(_settings.Timeout);
            Client.ConnectAsync(deadline.Token).WaitAsync(deadline.Token).GetAwaiter().GetResult();
            return null;
        }
        catch (Exception e)
            when (
                e is SshException or SocketException or IOException or OperationCanceledException
                    or InvalidOperationException or NotSupportedException
            )
        {
            return e;
        }
    }

    private FaultException FaultOf(Exception e)
    {
        var route = _settings.Proxy is { } proxy ? $" through the proxy {proxy.Host}:{Wording.Id(proxy.Port)}" : "";
        var isBroken = e is SshConnectionException or SshOperationTimeoutException or OperationCanceledException or SocketException;
        return (_info.IsAuthenticated, e) switch
        {
            (false, _) when e is SshAuthenticationException || _credentials.PasswordsSent > 0 => _credentials.Refusal(e),
            (true, SftpException or NotSupportedException) =>
                new FaultException(FaultKind.Operator, $"{_settings} cannot start an SFTP session: {e.Message}", e),

            // This is all that OpenSSH shows of an expired password, when it has no terminal to ask for a new one on.
            (true, _) when !isBroken => new SignInRefusedException(
                $"{_settings} took the login but did not start SFTP. The password may have expired, or the account may not use SFTP.",
                tries: 1
            ),
            _ => new FaultException(
                FaultKind.Passing,
                $"{_settings} cannot be reached{route}: {(e is OperationCanceledException ? "it did not answer in time." : e.Message)}",
                e
            ),
        };
    }
}

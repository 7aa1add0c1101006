using System.IO.Enumeration;
using System.Security.Cryptography;
using System.Text;
using Pnwsgd.Loader.Faults;
using Renci.SshNet.Common;
using Renci.SshNet.Security;

namespace Pnwsgd.Loader.Inboxes;

/// <summary>Which keys a server may have: the pinned ones, and those that OpenSSH's known_hosts file gives for it.</summary>
internal sealed class HostTrust
{
    private const string Authority = "@cert-authority";
    private const string Revoked = "@revoked";

    private readonly SftpSettings _settings;
    private readonly string _host;
    private readonly HashSet<(string Marker, string Key)> _known;

    public HostTrust(SftpSettings settings)
    {
        (_settings, _host) = (settings, settings.Host.ToLowerInvariant());
        var lines = Lines(settings.KnownHostsFile);
        _known = settings.Port == 22 ? [] : [.. KeysOf($"[{_host}]:{Wording.Id(settings.Port)}", lines)];

        // As in OpenSSH, the bare name stands for any port that has no key of its own.
        var hasOwnKey = _known.Any(line => line.Marker != Revoked);
        _known.UnionWith(KeysOf(_host, lines).Where(line => !hasOwnKey || line.Marker == Revoked));
    }

    /// <remarks>The library has checked a certificate's signature and dates before it asks.</remarks>
    public bool Accepts(HostKeyEventArgs offered)
    {
        var key = Convert.ToBase64String(offered.HostKey);
        var signer = offered.Certificate is { Type: Certificate.CertificateType.Host } certificate
            && certificate.ValidPrincipals.Any(principal => FileSystemName.MatchesSimpleExpression(principal, _host))
                ? Convert.ToBase64String(certificate.CertificateAuthorityKey)
                : "";
        return !_known.Contains((Revoked, key))
            && !_known.Contains((Revoked, signer))
            && (
                _settings.HostKeys.Contains($"SHA256:{offered.FingerPrintSHA256}")
                    || _known.Contains(("", key))
                    || _known.Contains((Authority, signer))
            );
    }

    public FaultException Refusal(string fingerprint)
    {
        var file = _settings.KnownHostsFile is { } path ? $", nor trusted for it in {path}" : "";
        return new(
            FaultKind.Operator,
            $"{_settings} offered a host key that is not pinned{file}. "
                + $"If the server's owner confirms it, add it to the source's Sftp:HostKeys: \"{fingerprint}\""
        );
    }

    private static string[] Lines(string? path)
    {
        try
        {
            return path is null ? [] : File.ReadAllLines(path);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new FaultException(FaultKind.Operator, $"Sftp:KnownHostsFile cannot be read: {e.Message}", e);
        }
    }

    private static IEnumerable<(string Marker, string Key)> KeysOf(string name, string[] lines)
    {
        foreach (var words in lines.Select(line => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)))
        {
            var marked = words is [['@', ..], ..] ? words : ["", .. words];
            if (marked is [var marker, [not '#', ..] hosts, _, var key, ..] && Names(hosts, name))
            {
                yield return (marker, key);
            }
        }
    }

    private static bool Names(string hosts, string name)
    {
        if (hosts.Split('|') is ["", "1", var salt, var hash])
        {
            var key = new byte[salt.Length];
            return Convert.TryFromBase64String(salt, key, out var length)
                && hash == Convert.ToBase64String(
                    CryptographicOperations.HmacData(HashAlgorithmName.SHA1, key[..length], Encoding.UTF8.GetBytes(name))
                );
        }

        var matching = hosts.Split(',').Where(pattern => FileSystemName.MatchesSimpleExpression(pattern.TrimStart('!'), name)).ToList();
        return matching.Count > 0 && !matching.Exists(pattern => pattern.StartsWith('!'));
    }
}

using System.Net;
using System.Security.Cryptography;
using System.Text;

namespace Pnwsgd.Loader.Monitoring;

/// <summary>Who may read the monitoring routes.</summary>
internal static class Access
{
    /// <summary>A page from elsewhere can reach loopback through a name that it resolves there, but it cannot choose the Host header.</summary>
    public static bool IsLocalHost(string host) => MonitoringSettings.AddressOf(host) is { } address && IPAddress.IsLoopback(address);

    /// <summary>Hashes are compared, so that the time gives away neither the token's content nor its length.</summary>
    public static bool HasToken(string? authorization, string token) =>
        CryptographicOperations.FixedTimeEquals(SHA256.HashData(Offered(authorization)), SHA256.HashData(Encoding.UTF8.GetBytes(token)));

    private static ReadOnlySpan<byte> Offered(string? authorization) =>
        authorization?.Split(' ', 2, StringSplitOptions.TrimEntries) switch
        {
            [var scheme, var token] when scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase) => Encoding.UTF8.GetBytes(token),
            [var scheme, var pair] when scheme.Equals("Basic", StringComparison.OrdinalIgnoreCase) => PasswordIn(pair),
            _ => [],
        };

    private static ReadOnlySpan<byte> PasswordIn(string base64)
    {
        var pair = new byte[base64.Length];
        return Convert.TryFromBase64String(base64, pair, out var length) && Array.IndexOf(pair, (byte)':') is var colon and >= 0
            ? pair.AsSpan((colon + 1)..length)
            : [];
    }
}

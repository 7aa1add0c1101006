using System.Net;

namespace Pnwsgd.Loader.Configuration;

/// <summary>Where the worker answers questions about itself, and to whom.</summary>
internal sealed record MonitoringSettings(IPEndPoint Address, string? Token)
{
    private const int ShortestToken = 16;

    /// <summary>Null if there is no Url.</summary>
    public static MonitoringSettings? Read(SettingsSection section, Secrets secrets)
    {
        var (url, token) = (section.Text("Url"), secrets.Remember(section.Secret("Token")));
        if (token is not null && (token.Length < ShortestToken || token.AsSpan().ContainsAnyExceptInRange('!', '~')))
        {
            section.Problem(
                "Token",
                $"must be at least {ShortestToken} ASCII characters without spaces. `openssl rand -hex 24` makes one."
            );
        }

        return url is null ? null : At(url, token, section);
    }

    /// <summary>Null for any name but localhost: what a name resolves to can change after it has been checked.</summary>
    public static IPAddress? AddressOf(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase) ? IPAddress.Loopback
        : IPAddress.TryParse(host, out var address) ? address
        : null;

    public override string ToString() => $"http://{Address}/";

    private static MonitoringSettings? At(string text, string? token, SettingsSection section)
    {
        if (
            !Uri.TryCreate(text, UriKind.Absolute, out var url)
            || url is not { Scheme: "http", PathAndQuery: "/", UserInfo: "", Fragment: "" }
            || AddressOf(url.Host) is not { } address
        )
        {
            // The value is not quoted, because somebody may have put the token in it.
            section.Problem("Url", "must be http://, an IP address or localhost, and a port, such as http://127.0.0.1:9470.");
            return null;
        }

        if (token is null && !IPAddress.IsLoopback(address))
        {
            section.Problem("Token", "or TokenFile is needed, because Monitoring:Url is not a loopback address.");
        }

        return new MonitoringSettings(new IPEndPoint(address, url.Port), token);
    }
}

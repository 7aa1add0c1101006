using System.Text;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Reading.Clocks;

namespace Pnwsgd.Loader.Configuration;

internal sealed record SourceSettings(string Name, string Inbox)
{
    /// <summary>Stands for the command line: files given to it may be any utility's.</summary>
    public static readonly SourceSettings CommandLine = new("load", "");

    /// <summary>Null allows all.</summary>
    public IReadOnlyList<string>? Utilities { get; init; }

    public AfterIntake AfterIntake { get; init; }

    public ReceiptPlace Receipts { get; init; }

    public FileChoice Choice { get; init; } = new([], []);

    public bool Subfolders { get; init; }

    /// <summary>The folders below the inbox that are another source's inbox or the data directory.</summary>
    public IReadOnlyList<string> ForeignFolders { get; init; } = [];

    /// <summary>Another source takes other files from the same folder.</summary>
    public bool SharesInbox { get; init; }

    /// <summary>Null if a file waits for no marker.</summary>
    public DoneFile? DoneFile { get; init; }

    /// <summary>Null for a local folder.</summary>
    public SftpSettings? Sftp { get; init; }

    public PgpSettings Pgp { get; init; } = new(null, null, null);

    public bool Strict { get; init; }

    public decimal BadRowsPercent { get; init; }

    public Encoding? Encoding { get; init; }

    public DateOrder? DateOrder { get; init; }

    public ZoneClock? TimeZone { get; init; }

    /// <summary>Only the default inbox is made if it is missing. Any other is more likely a disk that is not mounted.</summary>
    public bool CreatesInbox { get; init; }
}

internal enum AfterIntake
{
    Move,
    Delete,
    Keep,
}

internal enum ReceiptPlace
{
    Inbox,
    Local,
    Off,
}

internal sealed record PgpSettings(string? PrivateKeyFile, string? Passphrase, string? SignerKeyFile)
{
    public override string ToString() => nameof(PgpSettings);
}

internal sealed record SftpSettings(string Host, int Port, string User)
{
    public string? Password { get; init; }

    /// <summary>Where the password came from, if from a file. It is read again at each sign-in, so a new one needs no restart.</summary>
    public string? PasswordFile { get; init; }

    public string? PrivateKeyFile { get; init; }

    public string? Passphrase { get; init; }

    public string? CertificateFile { get; init; }

    /// <summary>SHA-256 fingerprints as OpenSSH prints them.</summary>
    public required IReadOnlyList<string> HostKeys { get; init; }

    public string? KnownHostsFile { get; init; }

    /// <summary>Its scheme is http, socks4 or socks5, and it may hold a user and a password.</summary>
    public Uri? Proxy { get; init; }

    /// <summary>How long the server may be silent: in connecting, in any request, and within a download.</summary>
    public required TimeSpan Timeout { get; init; }

    /// <summary>How long no sign-in is tried once the server has refused too many.</summary>
    public required TimeSpan SignInPause { get; init; }

    public string? PresentPassword()
    {
        try
        {
            return PasswordFile is { } path ? File.ReadAllText(path).TrimEnd('\r', '\n') : Password;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // The file could be read at the start, and may have been there only for that.
            return Password;
        }
    }

    public override string ToString() => FormattableString.Invariant($"{User}@{Host}:{Port}");
}

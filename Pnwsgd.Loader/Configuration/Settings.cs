using System.Text;
using Pnwsgd.Core.Reading;

namespace Pnwsgd.Loader.Configuration;

/// <summary>Checked settings, with every path absolute. docs/settings.md describes each.</summary>
internal sealed record Settings
{
    /// <summary>The file that they came from, if any.</summary>
    public string? File { get; init; }

    /// <summary>The names of all the settings that there are for these sources, whether they are set or not.</summary>
    public IEnumerable<string> Keys { get; init; } = [];

    public required string DataDirectory { get; init; }

    public required string SchemaDirectory { get; init; }

    public required DatabaseSettings Database { get; init; }

    public required PollingSettings Polling { get; init; }

    public required DateTime DefaultOutServiceDateTime { get; init; }

    public required Limits Limits { get; init; }

    public required ArchiveSettings Archive { get; init; }

    public required ReconciliationSettings Reconciliation { get; init; }

    /// <summary>Null if monitoring is off.</summary>
    public MonitoringSettings? Monitoring { get; init; }

    public required SourceList Sources { get; init; }

    public required Secrets Secrets { get; init; }
}

internal sealed record DataDirectory(string Root)
{
    public string Folder(string name) => Path.Combine(Root, name);
}

/// <param name="CompressAfter">Null if originals stay as they came.</param>
internal sealed record ArchiveSettings(TimeSpan? CompressAfter);

internal sealed record PollingSettings(TimeSpan Interval, TimeSpan SettleTime);

internal sealed class SourceList : List<SourceSettings>
{
    public SourceSettings? Find(string name) => Find(source => source.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public SourceSettings Named(string name) =>
        Find(name)
        ?? throw new UsageException($"There is no source \"{name}\". The settings have: {string.Join(", ", this.Select(s => s.Name))}.");
}

/// <param name="Provider">The kind of database.</param>
/// <param name="ConnectionString">For SQLite, just the path of its file.</param>
internal sealed record DatabaseSettings(DatabaseProvider Provider, string ConnectionString)
{
    public override string ToString() => Provider.ToString();
}

internal enum DatabaseProvider
{
    Sqlite,
    SqlServer,
}

internal sealed record SourceSettings(string Name, string Inbox)
{
    /// <summary>Stands for the command line: files given to it may be any utility's.</summary>
    public static readonly SourceSettings CommandLine = new("load", "");

    /// <summary>Null allows all.</summary>
    public IReadOnlyList<string>? Utilities { get; init; }

    public AfterIntake AfterIntake { get; init; }

    /// <summary>Null for a local folder.</summary>
    public SftpSettings? Sftp { get; init; }

    public bool Strict { get; init; }

    public Encoding? Encoding { get; init; }

    public DateOrder? DateOrder { get; init; }

    /// <summary>Only the default inbox is made if it is missing. Any other is more likely a disk that is not mounted.</summary>
    public bool CreatesInbox { get; init; }
}

internal enum AfterIntake
{
    Move,
    Delete,
    Keep,
}

internal sealed record SftpSettings(string Host, int Port, string User)
{
    public string? Password { get; init; }

    public string? PrivateKeyFile { get; init; }

    public string? Passphrase { get; init; }

    /// <summary>SHA-256 fingerprints as OpenSSH prints them. With none, no server is trusted.</summary>
    public required IReadOnlyList<string> HostKeys { get; init; }

    /// <summary>How long the server may be silent: in connecting, in any request, and within a download.</summary>
    public required TimeSpan Timeout { get; init; }

    public override string ToString() => FormattableString.Invariant($"{User}@{Host}:{Port}");
}

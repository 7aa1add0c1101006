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

    public required LakeSettings Lake { get; init; }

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

/// <param name="Directory">Null if the worker keeps no lake.</param>
internal sealed record LakeSettings(string? Directory);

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

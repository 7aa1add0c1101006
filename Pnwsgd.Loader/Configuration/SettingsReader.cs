using System.Data.Common;
using Microsoft.Extensions.Configuration;
using Pnwsgd.Core.Reading;
using Pnwsgd.Core.Schemas;

namespace Pnwsgd.Loader.Configuration;

/// <summary>Reads the JSON file and the environment, and reports everything that is wrong with them at once.</summary>
internal sealed class SettingsReader
{
    private const string Prefix = "PNWSGD_";

    private readonly List<string> _problems = [];
    private readonly Secrets _secrets = [];

    /// <param name="file">The settings file, if there is one.</param>
    /// <param name="dataDirectory">Overrides the setting.</param>
    /// <param name="environment">All environment variables.</param>
    /// <exception cref="UsageException">A key is unknown or a value is wrong.</exception>
    public static Settings Read(string? file, string? dataDirectory, IReadOnlyDictionary<string, string> environment)
    {
        file = file is null ? null : Path.GetFullPath(file);
        var reader = new SettingsReader();
        var root = new SettingsSection(
            Merge(file, environment),
            Path.GetDirectoryName(file) ?? Environment.CurrentDirectory,
            reader._problems
        );
        var settings = reader.ReadAll(root, dataDirectory is null ? null : Path.GetFullPath(dataDirectory)) with
        {
            File = file,
            Keys = root.Keys,
        };
        root.ReportUnknownKeys();
        var variables = environment.Keys.Where(IsSetting).Order(StringComparer.Ordinal).ToList();
        var origin = variables.Count == 0 ? "" : $" The environment sets {Wording.List(variables, "and")}.";
        return reader._problems.Count == 0
            ? settings
            : throw new UsageException($"The settings are wrong. {string.Join(" ", reader._problems)}{origin}");
    }

    /// <summary>PNWSGD_TEST_ variables belong to the test suite.</summary>
    private static bool IsSetting(string variable) =>
        variable.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase)
        && !variable.StartsWith($"{Prefix}TEST_", StringComparison.OrdinalIgnoreCase);

    private static IConfiguration Merge(string? file, IReadOnlyDictionary<string, string> environment)
    {
        var overrides = environment
            .Where(pair => IsSetting(pair.Key))
            .Select(pair =>
                KeyValuePair.Create(pair.Key[Prefix.Length..].Replace("__", ":", StringComparison.Ordinal), (string?)pair.Value)
            )
            .DistinctBy(pair => pair.Key, StringComparer.OrdinalIgnoreCase);
        try
        {
            using var json = file is null ? null : File.OpenRead(file);
            return (json is null ? new ConfigurationBuilder() : new ConfigurationBuilder().AddJsonStream(json))
                .AddInMemoryCollection(overrides)
                .Build();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or FormatException or System.Text.Json.JsonException)
        {
            throw new UsageException($"The settings file {file} cannot be read: {e.Message}");
        }
    }

    private static Limits ReadLimits(SettingsSection section)
    {
        var standard = new Limits();
        return new Limits
        {
            FileBytes = section.Number(nameof(Limits.FileBytes), 1) ?? standard.FileBytes,
            ExpansionRatio = section.Number(nameof(Limits.ExpansionRatio), 1) ?? standard.ExpansionRatio,
            ExpansionThresholdBytes = section.Number(nameof(Limits.ExpansionThresholdBytes), 0) ?? standard.ExpansionThresholdBytes,
            ArchiveEntries = section.Number(nameof(Limits.ArchiveEntries), 1) ?? standard.ArchiveEntries,
            RowLength = section.Number(nameof(Limits.RowLength), 1000, 15 << 20) ?? standard.RowLength,
            PayloadBytes = section.Number(nameof(Limits.PayloadBytes), 1000, 512 << 20) ?? standard.PayloadBytes,
            PartsInMemory = section.Number(nameof(Limits.PartsInMemory), 100) ?? standard.PartsInMemory,
            XmlDepth = section.Number(nameof(Limits.XmlDepth), 5, 500) ?? standard.XmlDepth,
        };
    }

    private Settings ReadAll(SettingsSection root, string? dataOverride)
    {
        var configured = root.FullPath("DataDirectory");
        var data = dataOverride ?? configured ?? root.Resolve("data");
        var sources = new SourceReader(_secrets).ReadAll(root, data);
        return new Settings
        {
            DataDirectory = data,
            SchemaDirectory = root.FullPath("SchemaDirectory") ?? SchemaCatalog.InstalledFolder,
            Database = ReadDatabase(root.Section("Database"), data),
            Polling = new(root.Duration("PollInterval") ?? TimeSpan.FromSeconds(30), root.Age("SettleTime") ?? TimeSpan.FromMinutes(1)),
            DefaultOutServiceDateTime = root.Time("DefaultOutServiceDateTime") ?? ReadOptions.EndOfDemonstration,
            Limits = ReadLimits(root.Section("Limits")),
            Archive = new(root.Section("Archive").Age("CompressAfter")),
            Reconciliation = new ReconciliationSettings(root.Section("Reconciliation")),
            Lake = new(root.Section("Lake").FullPath("Directory")),
            Monitoring = MonitoringSettings.Read(root.Section("Monitoring"), _secrets),
            Sources = sources,
            Secrets = _secrets,
        };
    }

    private DatabaseSettings ReadDatabase(SettingsSection section, string data)
    {
        const string Key = "ConnectionString";
        var (provider, text) = (section.Choice<DatabaseProvider>("Provider") ?? DatabaseProvider.Sqlite, section.Secret(Key));
        var parts = new DbConnectionStringBuilder();
        try
        {
            parts.ConnectionString = text;
        }
        catch (ArgumentException)
        {
            section.Problem(Key, "is not a list of key=value pairs.");
        }

        string? Part(params string[] keys) => keys.Where(parts.ContainsKey).Select(key => parts[key] as string).FirstOrDefault();

        _secrets.Remember(Part("Password", "PWD"));
        if (provider == DatabaseProvider.SqlServer)
        {
            if (Part("Database", "Initial Catalog") is null)
            {
                section.Problem(Key, "must name the server and the database, such as Server=db;Database=pnwsgd;Integrated Security=true.");
            }

            return new DatabaseSettings(provider, text ?? "");
        }

        var file = Part("Data Source", "DataSource", "Filename");
        if (parts.Count > (file is null or ":memory:" ? 0 : 1))
        {
            section.Problem(Key, "can only be Data Source=PATH for SQLite. For SQL Server, set Database:Provider to SqlServer.");
        }

        return new DatabaseSettings(provider, file is null ? Path.Combine(data, "pnwsgd.db") : section.Resolve(file));
    }
}

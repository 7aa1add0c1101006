using System.CommandLine;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Pnwsgd.Core.Reading;
using Pnwsgd.Loader.Configuration;
using Pnwsgd.Loader.Logging;

namespace Pnwsgd.Loader.Commands;

/// <summary>One run of one command: its arguments, and the installation that the shared options name.</summary>
internal sealed class Invocation(ParseResult arguments, Terminal terminal, CancellationToken stop) : IDisposable
{
    private Settings? _settings;

    public Terminal Terminal => terminal;

    public CancellationToken Stop => stop;

    public bool WantsJson => Value<bool>("--json");

    public Settings Settings => _settings ??= SettingsReader.Read(Value<string>("--config"), Value<string>("--data"), terminal.Environment);

    /// <summary>Null until <see cref="Site"/> has opened the log.</summary>
    public ILoggerProvider? Logs { get; private set; }

    /// <summary>For a command that does work worth logging.</summary>
    public Installation Site =>
        field ??= new Installation(Settings, (Logs = LogSinks.Open(Settings, terminal.Error)).CreateLogger("pnwsgd"), TimeProvider.System);

    /// <summary>For a command that only looks, and so must not even create a log file.</summary>
    public Installation QuietSite => field ??= new Installation(Settings, NullLogger.Instance, TimeProvider.System);

    /// <summary>For a command that makes no sense on a new database, so that wrong settings do not quietly make one.</summary>
    public Installation ExistingSite => QuietSite.Store.Exists ? QuietSite : throw new UsageException(NoDatabase);

    public string NoDatabase => $"There is no database at {QuietSite.Store.Location}. Give the worker's settings with --config.";

    /// <summary>The source that --source names. Without one, any sender is allowed.</summary>
    public SourceSettings Source => Value<string>("--source") is { } name ? Settings.Source(name) : SourceSettings.CommandLine;

    /// <summary>The source as --utility and --strict narrow it.</summary>
    public SourceSettings Sender =>
        Source with
        {
            Strict = Source.Strict || Value<bool>("--strict"),
            Utilities = Value<string>("--utility")?.ToUpperInvariant() switch
            {
                null => Source.Utilities,
                var id when !UtilityId.IsValid(id) => throw new UsageException($"--utility must be {UtilityId.Form}."),
                var id when Source.Utilities?.Contains(id) == false => throw new UsageException(
                    $"The source {Source.Name} does not allow the utility {id}."
                ),
                var id => [id],
            },
        };

    public IReadOnlyList<string> Secrets => _settings?.Secrets ?? [];

    public T? Value<T>(string name) => arguments.GetValue<T>(name);

    public void Dispose() => Logs?.Dispose();
}

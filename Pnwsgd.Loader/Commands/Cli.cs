using System.CommandLine;
using Pnwsgd.Core.Formats;
using Pnwsgd.Core.Schemas;
using Pnwsgd.Loader.Export;
using Pnwsgd.Loader.Faults;

namespace Pnwsgd.Loader.Commands;

/// <summary>The command line: it picks a command, has the host make its handler, and says what each kind of failure exits with.</summary>
internal sealed class Cli(HostApplicationBuilder builder)
{
    public int Run(string[] args, Terminal terminal, CancellationToken stop)
    {
        var root = Root();
        foreach (var verb in VerbsIn(root))
        {
            verb.SetAction(arguments => Invoke(verb, new Invocation(arguments, terminal, stop)));
        }

        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (args.Length > 0 && UsageErrors.Of(parsed) is { } errors)
        {
            terminal.Error.WriteLine(Wording.OneLine($"pnwsgd: {errors} See pnwsgd --help."));
            return ExitCodes.Usage;
        }

        using var help = new StringWriter();
        var exitCode = parsed.Invoke(
            new() { Output = help, Error = terminal.Error, EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null }
        );
        terminal.Write(help.ToString());
        return args.Length == 0 ? ExitCodes.Usage : exitCode;
    }

    public static IEnumerable<Verb> VerbsIn(Command command) => command is Verb verb ? [verb] : command.Subcommands.SelectMany(VerbsIn);

    public Command Root()
    {
        var formats = Wording.List([.. Registered<IFileFormat>().Select(format => format.Name)], "and");
        var exports = builder.Services.Where(s => s.ServiceType == typeof(IExportFormat)).Select(export => $"{export.ServiceKey}");
        var root = new RootCommand($"Loads utilities' {formats} files from their inboxes into SQLite or SQL Server.")
        {
            new Option<string>("--config") { Description = "The settings file.", HelpName = "FILE", Recursive = true },
            new Option<string>("--data")
            {
                Description = "The data directory, in place of the one in the settings.",
                HelpName = "DIR",
                Recursive = true,
            },
            new Option<bool>("--json") { Description = "Print results as one JSON object to a line.", Recursive = true },
        };
        Command[] commands =
        [
            RunCommand.Define(),
            LoadCommand.Define(),
            ValidateCommand.Define(),
            ConvertCommand.Define(),
            StatusCommand.Define(),
            QuarantineCommand.Define(),
            WithdrawCommand.Define(),
            ReloadCommand.Define(),
            PurgeCommand.Define(),
            RebuildCommand.Define(),
            ReconcileCommand.Define(),
            FindingsCommand.Define(),
            ExportCommand.Define(exports, Registered<ExportFilter>()),
            LakeCommand.Define(),
            .. Registered<Command>(),
            CheckCommand.Define(),
            MigrateCommand.Define(),
            TakeUploadCommand.Define(),
        ];
        Array.ForEach(commands, root.Add);
        return root;
    }

    public IHost Build(Verb verb, Invocation call)
    {
        Settings Read() => SettingsReader.Read(call.Value<string>("--config"), call.Value<string>("--data"), call.Terminal.Environment);

        builder.Services.AddSettings(Read).AddSingleton(call).AddSingleton(verb.Handler);
        verb.Setup(builder.Services, call.Terminal);
        return builder.Build();
    }

    /// <summary>The command line is made before the host, from what was registered ready-made.</summary>
    private IEnumerable<T> Registered<T>() =>
        builder.Services.Where(service => service.ServiceType == typeof(T)).Select(service => (T)service.ImplementationInstance!);

    private int Invoke(Verb verb, Invocation call)
    {
        Secrets secrets = [];
        try
        {
            using var host = Build(verb, call);
            host.Services.GetRequiredService<IStartupValidator>().Validate();
            secrets = host.Services.GetRequiredService<Secrets>();
            return verb.Run(host.Services.GetRequiredService(verb.Handler));
        }
        catch (Exception e) when (e is UsageException or SchemaException or OperationCanceledException || FaultClassifier.IsOutage(e))
        {
            var message = e is OperationCanceledException ? "Stopped. What was not committed has been rolled back." : e.Message;
            call.Terminal.Error.WriteLine($"pnwsgd: {Wording.OneLine(secrets.Redact(message))}");
            return e is OperationCanceledException ? ExitCodes.Stopped
                : FaultClassifier.IsOutage(e) ? ExitCodes.Outage
                : ExitCodes.Usage;
        }
    }
}

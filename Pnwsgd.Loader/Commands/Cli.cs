using System.CommandLine;
using Pnwsgd.Core.Schemas;
using Pnwsgd.Loader.Configuration;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Logging;

namespace Pnwsgd.Loader.Commands;

/// <summary>The command line: the commands, their shared options, and what each kind of failure exits with.</summary>
internal sealed class Cli(Terminal terminal, CancellationToken stop)
{
    public static int Run(string[] args, Terminal terminal, CancellationToken stop)
    {
        var parsed = new Cli(terminal, stop).Root().Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (args.Length > 0 && UsageErrors.Of(parsed) is { } errors)
        {
            terminal.Error.WriteLine(Wording.OneLine($"pnwsgd: {errors} See pnwsgd --help."));
            return ExitCodes.Usage;
        }

        using var help = new StringWriter();
        var exitCode = parsed.Invoke(
            new InvocationConfiguration
            {
                Output = help,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            }
        );
        terminal.Write(help.ToString());
        return args.Length == 0 ? ExitCodes.Usage : exitCode;
    }

    public static Option<string> SourceOption() =>
        new("--source") { Description = "Read as this source does, and allow only its utilities.", HelpName = "NAME" };

    public static Option<string> UtilityOption() =>
        new("--utility")
        {
            Description = "Whose files they are. A Green Button feed does not say, and any other file must agree.",
            HelpName = "ID",
        };

    public static Option<bool> StrictOption() => new("--strict") { Description = "Make no repairs; XML must pass the unmodified schema." };

    public Command Root()
    {
        var root = new RootCommand("Loads utilities' PNWSGD, Green Button and aseXML files from their inboxes into SQLite or SQL Server.")
        {
            new Option<string>("--config")
            {
                Description = "The settings file.",
                HelpName = "FILE",
                Recursive = true,
            },
            new Option<string>("--data")
            {
                Description = "The data directory, in place of the one in the settings.",
                HelpName = "DIR",
                Recursive = true,
            },
            new Option<bool>("--json") { Description = "Print results as one JSON object to a line.", Recursive = true },
        };
        Func<Cli, Command>[] commands =
        [
            RunCommand.Define,
            LoadCommand.Define,
            ValidateCommand.Define,
            ConvertCommand.Define,
            StatusCommand.Define,
            QuarantineCommand.Define,
            WithdrawCommand.Define,
            ReconcileCommand.Define,
            ExportCommand.Define,
            cli => new Command("hsm", "Ask for and export High Speed Monitoring data.")
            {
                HsmRequestCommand.Define(cli),
                HsmExportCommand.Define(cli),
            },
            CheckCommand.Define,
            MigrateCommand.Define,
            TakeUploadCommand.Define,
        ];
        Array.ForEach(commands, define => root.Add(define(this)));
        return root;
    }

    public Command Command(string name, string description, Func<Invocation, int> run, params Symbol[] symbols)
    {
        var command = new Command(name, description);
        symbols.OfType<Argument>().ToList().ForEach(command.Add);
        symbols.OfType<Option>().ToList().ForEach(command.Add);
        command.SetAction(arguments => Invoke(arguments, run));
        return command;
    }

    private int Invoke(ParseResult arguments, Func<Invocation, int> run)
    {
        using var invocation = new Invocation(arguments, terminal, stop);
        try
        {
            return run(invocation);
        }
        catch (Exception e) when (e is UsageException or SchemaException or OperationCanceledException || Faults.IsOutage(e))
        {
            var message = e is OperationCanceledException ? "Stopped. What was not committed has been rolled back." : e.Message;
            terminal.Error.WriteLine($"pnwsgd: {Wording.OneLine(LineFormatter.Redact(message, invocation.Secrets))}");
            return e is OperationCanceledException ? ExitCodes.Stopped
                : Faults.IsOutage(e) ? ExitCodes.Outage
                : ExitCodes.Usage;
        }
    }
}

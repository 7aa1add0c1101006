using System.CommandLine;
using System.Text.Json;
using Pnwsgd.Loader.Configuration;
using Pnwsgd.Loader.Inboxes;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Logging;
using Pnwsgd.Loader.Polling;
using Pnwsgd.Loader.Storage;

namespace Pnwsgd.Loader.Commands;

internal static class CheckCommand
{
    public static Command Define(Cli cli) =>
        cli.Command("check", "Try the settings, the data directory, the database and each inbox. Takes no file.", Run);

    private static int Run(Invocation call)
    {
        var site = call.QuietSite;
        var utilities = site.Schemas.Current.Utility.Vocabulary!;
        (string Subject, Func<string> Try)[] checks =
        [
            ("settings", () => site.Settings.File ?? "the defaults"),
            ("schemas", () => site.Settings.SchemaDirectory),
            ("data directory", () => DataDirectory(site)),
            ("database", () => Database(site, call.Stop)),
            .. site.Settings.Sources.Select(source =>
                ($"source {source.Name}", (Func<string>)(() => Source(source, utilities.Lists, call.Stop)))
            ),
        ];
        var results = checks
            .Select(check => IntakeWorker.OnOwnThread(() => Attempt(check.Subject, check.Try, site.Settings.Secrets), call.Stop))
            .ToList();
        foreach (var result in results.Select(task => task.GetAwaiter().GetResult()))
        {
            if (call.WantsJson)
            {
                call.Terminal.Write(JsonSerializer.Serialize(result, Json.Line.CheckResult) + "\n");
            }
            else
            {
                call.Terminal.Line($"{(result.Ok ? "ok" : "FAILED"),-8}{result.Subject}: {result.Message}");
            }
        }

        return results.TrueForAll(task => task.Result.Ok) ? ExitCodes.Done : ExitCodes.Outage;
    }

    private static CheckResult Attempt(string subject, Func<string> attempt, IReadOnlyList<string> secrets)
    {
        try
        {
            return new CheckResult(subject, Ok: true, attempt());
        }
        catch (Exception e) when (Faults.IsOutage(e))
        {
            return new CheckResult(subject, Ok: false, LineFormatter.Redact(e.Message, secrets));
        }
    }

    private static string DataDirectory(Installation site)
    {
        using var trial = site.Spool.Create();
        trial.Fill(stream => stream.WriteByte(0));
        return $"{site.Settings.DataDirectory}, {Wording.Number(site.Spool.FreeBytes() >> 20)} MiB free";
    }

    private static string Database(Installation site, CancellationToken stop)
    {
        using var session = site.Store.Exists ? site.Store.Open(stop) : null;
        var pending = session is null ? site.Store.Migrations : new Migrator(site.Store).Pending(session);
        return $"{site.Store.Location}, {(pending.Count == 0 ? "up to date" : $"{Wording.Count(pending.Count, "migration")} to run")}. {session?.Advice()}".TrimEnd(
            ' ',
            '.'
        );
    }

    private static string Source(SourceSettings source, Func<string, bool> isUtility, CancellationToken stop)
    {
        using var inbox = Inbox.Open(source, stop);
        var waiting = inbox.List().Count(entry => !entry.IsIgnored);
        var hostKey = inbox is SftpInbox sftp ? $" at {source.Sftp}, host key \"{sftp.HostKey}\"" : "";
        var note =
            source.Utilities?.Any(isUtility) == false
                ? $". Its Utilities ({string.Join(", ", source.Utilities)}) name no PNWSGD utility, so every PNWSGD file there would be refused"
                : "";
        return $"{Wording.Count(waiting, "file")} in {source.Inbox}{hostKey}{note}";
    }
}

internal sealed record CheckResult(string Subject, bool Ok, string Message);

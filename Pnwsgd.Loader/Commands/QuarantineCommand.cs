using System.CommandLine;
using System.Globalization;
using Pnwsgd.Loader.Configuration;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Commands;

internal static class QuarantineCommand
{
    private const string Files = "FILE";

    public static Command Define(Cli cli) =>
        new("quarantine", "Work the refused files.")
        {
            cli.Command("list", "List the quarantined files, each with its first error.", List),
            cli.Command("show", "Print the report on a quarantined file.", Show, Selection()),
            cli.Command("retry", "Read the original again, with today's vocabularies and settings.", Retry, Selection()),
            cli.Command("discard", "Close the case. The ledger records it, and the archive keeps the bytes.", Discard, Selection()),
        };

    private static Symbol[] Selection() =>
        [
            new Argument<string[]>(Files) { Description = "File ids, or names, as the list shows them.", Arity = ArgumentArity.ZeroOrMore },
            new Option<bool>("--all") { Description = "Every quarantined file." },
        ];

    private static int List(Invocation call)
    {
        var reports = Quarantined(call).Select(FileReport.Of).ToList();
        if (call.WantsJson)
        {
            reports.ForEach(report => call.Terminal.Write(report.ToJson() + "\n"));
        }
        else if (reports.Count == 0)
        {
            call.Terminal.Line(call.QuietSite.Store.Exists ? "The quarantine is empty." : call.NoDatabase);
        }
        else
        {
            call.Terminal.Table(
                ["Id", "Source", "Received", "File", "First error"],
                reports.Select(r =>
                    new[] { Wording.Id(r.FileId!.Value), r.Source!, r.Received!.Value.ToSecond().Iso(), r.Title(), $"{r.Diagnostics[0]}" }
                )
            );
        }

        return ExitCodes.Done;
    }

    private static int Show(Invocation call)
    {
        foreach (var file in Selected(call))
        {
            var (report, site) = (FileReport.Of(file), call.QuietSite);
            call.Terminal.Write(call.WantsJson ? report.ToJson() + "\n" : report.ToText() + "\n");
            if (!call.WantsJson)
            {
                call.Terminal.Line($"The file is {site.Quarantine.Find(file) ?? site.Archive.FullPath(file.ArchivePath)}");
            }
        }

        return ExitCodes.Done;
    }

    private static int Retry(Invocation call) => Change(call, (corrections, file) => corrections.Retry(file.FileID));

    private static int Discard(Invocation call) => Change(call, (corrections, file) => [corrections.Discard(file.FileID)]);

    private static int Change(Invocation call, Func<Corrections, LedgerEntry, List<LedgerEntry>> change)
    {
        var verdicts = new Verdicts(call);
        var files = Selected(call);
        using var store = new RetryingSession(call.Site, "quarantine", call.Stop);
        foreach (var file in files)
        {
            var changed = store.Run(session => change(new Corrections(call.Site, session), file));
            changed.ForEach(verdicts.Add);
            if (
                changed.Exists(now => now.FileID == file.FileID && now.Outcome != Outcomes.Quarantined)
                && call.Site.Quarantine.Remove(file) is { } edited
            )
            {
                call.Terminal.Error.WriteLine(
                    Wording.OneLine(
                        $"{edited} differs from the original, so it was not read and not removed. To load it, give it to pnwsgd load."
                    )
                );
            }
        }

        return verdicts.ExitCode;
    }

    private static List<LedgerEntry> Quarantined(Invocation call)
    {
        using var session = call.QuietSite.Store.Exists ? call.QuietSite.OpenStore(call.Stop) : null;
        return session is null ? [] : new FileLedger(session).Quarantined();
    }

    private static List<LedgerEntry> Selected(Invocation call)
    {
        var (names, all) = (call.Value<string[]>(Files) ?? [], call.Value<bool>("--all"));
        if (all == names.Length > 0)
        {
            throw new UsageException("Give the ids of quarantined files, or --all. `pnwsgd quarantine list` shows them.");
        }

        var quarantined = Quarantined(call);
        return all ? quarantined : [.. names.Select(name => One(quarantined, name)).Distinct()];
    }

    private static LedgerEntry One(List<LedgerEntry> quarantined, string name) =>
        quarantined.FindAll(file =>
            long.TryParse(name, CultureInfo.InvariantCulture, out var id)
                ? file.FileID == id
                : file.FileName == name || file.FileName == Path.GetFileName(name)
        ) switch
        {
            [var file] => file,
            [] => throw new UsageException($"{Wording.Quote(name)} is not in the quarantine. `pnwsgd quarantine list` shows what is."),
            var files => throw new UsageException(
                $"{Wording.Quote(name)} is in the quarantine more than once. Give its id: {Wording.List([.. files.Select(f => Wording.Id(f.FileID))], "or")}."
            ),
        };
}

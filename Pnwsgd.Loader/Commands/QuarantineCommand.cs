using System.CommandLine;
using Pnwsgd.Loader.Archive;
using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Recovery;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Commands;

internal sealed class QuarantineCommand(
    Invocation call,
    GivenSource given,
    Database database,
    RetryingSession store,
    Corrections corrections,
    Quarantine quarantine,
    BadRowFiles badRows,
    LostBadRows lostRows,
    Originals originals,
    Verdicts verdicts
)
{
    private const string Files = "FILE";

    public static Command Define() =>
        new("quarantine", "Work the refused files, and the bad rows of loaded ones.")
        {
            Verb.Of<QuarantineCommand>("list", "List the quarantined files, each with its first error.", q => q.List()),
            Verb.Of<QuarantineCommand>("show", "Print the report on a quarantined file.", q => q.Show(), Selection()),
            Change("retry", "Read the original again, with today's vocabularies and settings.", q => q.Retry(), GivenSource.ZoneOption()),
            Change("discard", "Close the case. The ledger records it, and the archive keeps the bytes.", q => q.Discard()),
        };

    private static Verb Change(string name, string description, Func<QuarantineCommand, int> run, params Symbol[] own) =>
        Verb.Of(name, description, run, [.. Selection(), .. own]).Logged();

    private static Symbol[] Selection() =>
        [
            new Argument<string[]>(Files) { Description = "File ids, or names, as the list shows them.", Arity = ArgumentArity.ZeroOrMore },
            new Option<bool>("--all") { Description = "Every quarantined file." },
        ];

    private int List()
    {
        var reports = Quarantined().Select(FileReport.Of).ToList();
        if (call.WantsJson)
        {
            reports.ForEach(report => call.Terminal.Write(report.ToJson() + "\n"));
        }
        else if (reports.Count == 0)
        {
            call.Terminal.Line(database.Absence ?? "The quarantine is empty.");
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

    private int Show()
    {
        var files = Selected();
        lostRows.Restore(files, call.Stop);
        foreach (var file in files)
        {
            var report = FileReport.Of(file);
            call.Terminal.Write(call.WantsJson ? report.ToJson() + "\n" : report.ToText() + "\n");
            if (!call.WantsJson)
            {
                call.Terminal.Line(
                    badRows.PathOf(file) is { } rows
                        ? $"The bad rows are {(File.Exists(rows) ? $"in {rows}" : "missing, and could not be had from the archive.")}"
                        : $"The file is {quarantine.Find(file) ?? originals.FormsOf(file.ArchivePath).FirstOrDefault() ?? "missing."}"
                );
            }
        }

        return ExitCodes.Done;
    }

    private int Retry()
    {
        var files = Selected().ToLookup(file => file.Outcome == Outcomes.Quarantined);
        foreach (var id in files[false].Select(file => Wording.Id(file.FileID)))
        {
            var advice = $"File {id} is loaded, and only its bad rows are in the quarantine. To read them again, run: pnwsgd reload {id}";
            call.Terminal.Error.WriteLine(call.Value<bool>("--all") ? advice : throw new UsageException(advice));
        }

        var zone = given.Zone;
        return Change(files[true], (session, id) => corrections.Retry(session, id, zone));
    }

    private int Discard() => Change(Selected(), (session, id) => [corrections.Discard(session, id)]);

    private int Change(IEnumerable<LedgerEntry> files, Func<StoreSession, long, List<LedgerEntry>> change)
    {
        foreach (var file in files)
        {
            var changed = store.Run("quarantine", session => change(session, file.FileID), call.Stop);
            changed.ForEach(verdicts.Add);
            if (badRows.PathOf(file) is not null)
            {
                call.Terminal.Error.WriteLine(
                    badRows.NoteOnEdited(file) ?? $"The bad rows of file {Wording.Id(file.FileID)} are discarded. The others stay loaded."
                );
            }
            else if (
                changed.Exists(now => now.FileID == file.FileID && now.Outcome != Outcomes.Quarantined)
                && quarantine.Remove(file) is { } edited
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

    private List<LedgerEntry> Quarantined()
    {
        using var session = database.OpenIfExists(call.Stop);
        return session is null ? [] : new FileLedger(session).Quarantined();
    }

    private List<LedgerEntry> Selected()
    {
        var (names, all) = (call.Value<string[]>(Files) ?? [], call.Value<bool>("--all"));
        if (all == names.Length > 0)
        {
            throw new UsageException("Give the ids of quarantined files, or --all. `pnwsgd quarantine list` shows them.");
        }

        var quarantined = Quarantined();
        return all ? quarantined : [.. names.Select(name => One(quarantined, name)).Distinct()];
    }

    private static LedgerEntry One(List<LedgerEntry> quarantined, string name) =>
        quarantined.FindAll(file =>
            long.TryParse(name, CultureInfo.InvariantCulture, out var id)
                ? file.FileID == id
                : file.FileName == name || file.FileName == Path.GetFileName(name) || file.RejectedFile == Path.GetFileName(name)
        ) switch
        {
            [var file] => file,
            [] => throw new UsageException($"{Wording.Quote(name)} is not in the quarantine. `pnwsgd quarantine list` shows what is."),
            var files => throw new UsageException(
                $"{Wording.Quote(name)} is in the quarantine more than once. Give its id: {Wording.List([.. files.Select(f => Wording.Id(f.FileID))], "or")}."
            ),
        };
}

using System.CommandLine;
using Pnwsgd.Loader.Archive;
using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Intake;
using Pnwsgd.Loader.Purging;
using Pnwsgd.Loader.Reconciliation;
using Pnwsgd.Loader.Recovery;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Commands;

internal sealed class PurgeCommand(
    Invocation call,
    Bookkeeper books,
    PurgePlanner planner,
    Purge purge,
    PurgedLake lake,
    Originals originals,
    Quarantine quarantine,
    BadRowFiles badRows
)
{
    private const string FileId = "FILE-ID";

    public static Command Define() =>
        Verb.Of<PurgeCommand>(
                "purge",
                "Erase a file that should never have come, with all that it held. This cannot be undone.",
                command => command.Run(),
                new Argument<long>(FileId) { Description = "As in the log, the file's receipt and the Files view." },
                new Option<bool>("--yes") { Description = "Do it. Without this, only list what would go." }
            )
            .Logged()
            .With((services, _) => Purge.AddTo(services));

    private int Run()
    {
        books.RequireDatabase();
        var (id, isMeant) = (call.Value<long>(FileId), call.Value<bool>("--yes"));
        using var session = books.Open(call.Stop);
        if (isMeant)
        {
            session.Claim(Reconciler.Claim);
        }

        var plan = planner.For(session, id);
        var (going, beyond) = (Going(session, plan).ToList(), Beyond(session, plan).ToList());
        var (left, isLakeClean) = isMeant ? purge.Run(session, plan) : ([], true);
        going.AddRange(isLakeClean && lake.Directory is { } directory ? [$"What the lake {directory} has of all this."] : []);
        beyond.AddRange(lake.Absence is { } absence ? [absence] : []);
        var result = new PurgeResult(id, isMeant, going, [.. beyond, .. left]);
        var exitCode = isLakeClean ? ExitCodes.Done : ExitCodes.Outage;
        if (call.WantsJson)
        {
            call.Terminal.Write(Json<CommandJson>.Line(result) + "\n");
            return exitCode;
        }

        call.Terminal.Line(isMeant ? $"Purged file {Wording.Id(id)}. These are gone:" : $"Purging file {Wording.Id(id)} would remove:");
        result.Removes.ToList().ForEach(line => call.Terminal.Line($"  {line}"));
        call.Terminal.Line("A purge cannot reach:");
        result.CannotReach.ToList().ForEach(line => call.Terminal.Line($"  {line}"));
        call.Terminal.Line(
            $"The ledger and the log keep the file's name, size, hash and times.{(isMeant ? "" : " Nothing was changed. Add --yes to purge it.")}"
        );
        return exitCode;
    }

    private static IEnumerable<string> Beyond(StoreSession session, PurgePlan plan) =>
        [
            "Backups of the database and the data directory, exports, and logs that were collected elsewhere.",
            "Any lake but that of Lake:Directory, until pnwsgd lake is run on it.",
            .. plan.Files.Where(file => Corrections.CameFromInbox(session, file))
                .Select(file =>
                    $"The sender's upload {file.UploadName}, if it is still in the inbox of {file.Source} or its processed folder."
                )
                .Distinct(),
            .. plan.LoadedCopies.Select(copy => $"File {Wording.Id(copy.FileID)}, which is loaded and has the same content. Purge it too."),
            .. plan.Files.Where(file => file.RowsRejected > 0)
                .Select(file => $"Any file in which the bad rows of file {Wording.Id(file.FileID)} were sent again. Purge it too."),
        ];

    private IEnumerable<string> Going(StoreSession session, PurgePlan plan)
    {
        foreach (var file in plan.Files)
        {
            var stored = file.RowsRead - file.RowsRejected;
            var rows = file.Outcome == Outcomes.Loaded ? $"{Wording.Count(stored, "row")}, current or superseded, and the " : "the ";
            yield return $"File {Wording.Id(file.FileID)}, {FileReport.Of(file).Title()}, {file.Outcome}: {rows}diagnostics in the ledger, "
                + "the journal, the logs and its receipt.";
            var others = new FileLedger(session)
                .Sharing(file)
                .ExceptBy(plan.Files.Select(copy => copy.FileID), other => other.FileID)
                .Count();
            foreach (var path in originals.FormsOf(file.ArchivePath))
            {
                yield return others == 0 ? path : $"Its part of {path}, which is kept for {Wording.Count(others, "other file")}.";
            }

            if (quarantine.Find(file) is { } copy)
            {
                yield return $"{copy}, with its reports.";
            }

            foreach (var path in badRows.AllOf(session, file))
            {
                yield return $"{path}, which holds its bad rows.";
            }
        }

        foreach (
            var line in plan.Reports.Concat(plan.Findings > 0 ? [$"{Wording.Count(plan.Findings, "finding")} that may repeat it."] : [])
        )
        {
            yield return line;
        }
    }
}

/// <summary>Its JSON is a public contract.</summary>
internal sealed record PurgeResult(long FileId, bool Purged, IReadOnlyList<string> Removes, IReadOnlyList<string> CannotReach);

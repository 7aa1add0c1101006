using Pnwsgd.Loader.Archive;
using Pnwsgd.Loader.Faults;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Commands;

/// <summary>Prints each file's verdict as it comes, from any thread, and sums them up.</summary>
internal sealed class Verdicts(Invocation call, IStore store, Quarantine quarantine)
{
    private readonly Lock _lock = new();
    private readonly HashSet<long> _seen = [];
    private readonly SortedDictionary<string, (long Files, long Rows)> _totals = new(StringComparer.Ordinal);
    private long _rejectedRows;

    /// <summary>False where the log already shows each file, and text output needs only the sum.</summary>
    public bool ShowsEach { get; set; } = true;

    public int ExitCode { get; private set; } = ExitCodes.Done;

    public void Add(LedgerEntry file) => Add(FileReport.Of(file));

    public void Add(FileReport report)
    {
        lock (_lock)
        {
            // A pass that is retried comes upon its own files again.
            if (report.FileId is { } id && !_seen.Add(id))
            {
                return;
            }

            var (files, rows) = _totals.GetValueOrDefault(report.Outcome);
            _totals[report.Outcome] = (files + 1, rows + report.Rows - report.RejectedRows);
            _rejectedRows += report.RejectedRows;
            ExitCode = report.IsRefusal() ? ExitCodes.Refused : ExitCode;
            Print(report);
        }
    }

    public void Summarise(bool isComplete = true)
    {
        if (call.WantsJson)
        {
            return;
        }

        var (loaded, rows) = _totals.GetValueOrDefault(Outcomes.Loaded);
        var duplicates = _totals.GetValueOrDefault(Outcomes.Duplicate).Files;
        var quarantined = _totals.GetValueOrDefault(Outcomes.Quarantined).Files;
        if (_totals.Count > 0)
        {
            call.Terminal.Line(
                $"Loaded {Wording.Count(loaded, "file")} with {Wording.Count(rows, "row")}; {Wording.Count(duplicates, "duplicate")}, {Wording.Number(quarantined)} quarantined."
            );
        }

        if (_rejectedRows > 0)
        {
            call.Terminal.Line($"Rejected {Wording.Count(_rejectedRows, "bad row")}.");
        }

        if (_totals.Count == 0 || !isComplete)
        {
            call.Terminal.Line(isComplete ? "No new files." : "A source failed, so files may still be waiting. The log says why.");
        }

        if (quarantined + _rejectedRows > 0)
        {
            call.Terminal.Line($"Quarantine: {quarantine.Folder}");
        }

        call.Terminal.Line($"Database: {store.Location}");
    }

    private void Print(FileReport report)
    {
        if (call.WantsJson)
        {
            call.Terminal.Write(report.ToJson() + "\n");
        }
        else if (ShowsEach)
        {
            var id = report.FileId is { } fileId ? $" as file {Wording.Id(fileId)}" : "";
            call.Terminal.Line($"{report.Title()}: {report.Outcome}{id}, {report.RowsInWords()}");
            foreach (var diagnostic in report.Diagnostics)
            {
                call.Terminal.Line($"  {diagnostic.Labelled()}");
            }
        }
    }
}

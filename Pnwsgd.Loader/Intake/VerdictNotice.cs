using Pnwsgd.Core.Reading;
using Pnwsgd.Loader.Archive;
using Pnwsgd.Loader.Logging;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Intake;

/// <summary>Tells the operator of a verdict: in the log, and for a refusal in the quarantine folder.</summary>
internal sealed class VerdictNotice(Quarantine quarantine, BadRowFiles badRows, TimeProvider clock, ILogger<VerdictNotice> log)
{
    public LedgerEntry Give(LedgerEntry entry, InputFile file, long started)
    {
        var report = FileReport.Of(entry);
        var warnings = report.Diagnostics.Select(diagnostic => diagnostic.Code).Distinct().ToList();
        var detail = report switch
        {
            { Outcome: Outcomes.Quarantined, Diagnostics: [var first, ..] } => $": {first}",
            { DuplicateOf: { } original } => $": the same as file {Wording.Id(original)}",
            _ => warnings.Count > 0 ? $", with warnings: {string.Join(", ", warnings)}" : "",
        };
        var (title, rows, seconds) = (report.Title(), report.RowsInWords(), clock.GetElapsedTime(started).TotalSeconds);
        var level = report.IsRefusal() || entry.RowsRejected > 0 ? LogLevel.Warning : LogLevel.Information;
        log.FileSettled(level, entry.Source, title, entry.Outcome, entry.FileID, rows, seconds, detail);
        if (report.IsRefusal())
        {
            quarantine.Put(entry, entry is { Entry: > 0, Sha256: not null } ? file : null);
        }
        else if (badRows.PathOf(entry) is { } path)
        {
            log.RowsRejected(entry.Source, entry.FileID, path);
        }

        return entry;
    }
}

using Pnwsgd.Loader.Polling;
using Pnwsgd.Loader.Reports;
using Pnwsgd.Loader.Storage;
using Pnwsgd.Loader.Storage.Ledger;

namespace Pnwsgd.Loader.Monitoring;

/// <summary>The page that an operator keeps open. It shows what is known already, and asks the database nothing.</summary>
internal sealed class StatusPage(Pollers pollers, LedgerFigures ledger, ReportFiles reports, IStore store, TimeProvider clock)
{
    private const int MostFiles = LedgerFigures.MostFiles;
    private const string Unknown = "–";

    public string Render(Health health)
    {
        var (latest, findings) = (ledger.Latest.Last, ledger.OpenFindings.Last);
        var refused = latest?.Where(file => file.Outcome == Outcomes.Quarantined).Take(MostFiles).ToList() ?? [];
        var quarantined = Math.Max(refused.Count, ledger.Files.Last?.Values.Sum(source => source.Quarantined) ?? 0);
        var errors = findings?.GetValueOrDefault(Severity.Error.Name()) ?? 0;
        var warnings = findings?.GetValueOrDefault(Severity.Warning.Name()) ?? 0;
        var model = new
        {
            Health = health,
            Level = !health.Ok || errors > 0 ? "error"
            : quarantined > 0 ? "warning"
            : "good",
            Verdict = health.Ok ? Working(quarantined, errors) : Unwell(health),
            Now = Time(clock.Now()),
            Database = store.Location,
            Sources = pollers
                .Select(poller => Source(poller.Activity.Source, health.Sources[poller.Activity.Source], poller.Activity.State))
                .Concat(OtherSources(health).Select(name => Source(name, null, null)))
                .ToList(),
            LastReconciliation = Time(health.Reconciliation.LastSuccess),
            Findings = findings is null ? null
            : errors + warnings == 0 ? "No finding is open."
            : $"{Wording.Count(errors, "error")} and {Wording.Count(warnings, "warning")} are open.",
            FindingsLevel = errors > 0 ? "error"
            : warnings > 0 ? "warning"
            : "good",
            HasReport = reports.Latest() is not null,
            KnowsFiles = latest is not null,
            Quarantine = refused.Select(Row).ToList(),
            MoreQuarantined = latest is not null && quarantined > MostFiles ? Wording.Number(quarantined - MostFiles) : null,
            Recent = latest?.Take(MostFiles).Select(Row).ToList() ?? [],
        };

        return HtmlTemplate.Render("Monitoring/Status", model);
    }

    private static string Working(long quarantined, long errors) =>
        errors > 0 ? "The worker is running, but the books do not match what was sent."
        : quarantined > 0
            ? $"The worker is well, and {Wording.Count(quarantined, "file")} {(quarantined == 1 ? "is" : "are")} in the quarantine."
        : "The worker is well.";

    private static string Unwell(Health health) =>
        health.Sources.Where(source => !source.Value.Ok).Select(source => source.Key).ToList() switch
        {
            _ when !health.Database.Ok => "The database cannot be used.",
            [] => "The reconciliation is overdue.",
            var failing => $"{Wording.List(failing, "and")} {(failing.Count == 1 ? "is" : "are")} failing.",
        };

    private static string? Time(DateTime? time) => time?.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);

    private static string Number(long? number) => number is { } known ? Wording.Number(known) : Unknown;

    private static object Row(LedgerEntry file)
    {
        var report = FileReport.Of(file);
        return new
        {
            Id = Wording.Id(file.FileID),
            Name = Wording.OneLine(Wording.Shorten(report.Title(), 200)),
            file.Source,
            file.Outcome,
            Rejected = file.RowsRejected > 0 ? Wording.Count(file.RowsRejected, "bad row") : null,
            Received = Time(file.ReceivedDateTime),
            Rows = Wording.Number(file.RowsRead),
            FirstError = report.Diagnostics is [var first, ..] ? Wording.OneLine(Wording.Shorten(first.ToString(), 400)) : null,
        };
    }

    /// <summary>The command line, and sources that have left the settings, can still have files that need attention.</summary>
    private IEnumerable<string> OtherSources(Health health) =>
        ledger.Files.Last?.Keys.Except(health.Sources.Keys).Order(StringComparer.Ordinal).AsEnumerable() ?? [];

    private object Source(string name, PartHealth? check, SourceState? state)
    {
        var counts = ledger.Files.Last is { } files ? files.GetValueOrDefault(name) ?? new SourceCounts { Source = name } : null;
        return new
        {
            Name = name,
            Check = check,
            LastGoodPoll = Time(check?.LastSuccess) ?? Unknown,
            Backlog = Number(state?.Backlog),
            Loaded = Number(counts?.Loaded),
            Quarantined = Number(counts?.Quarantined),
            HeldRows = Number(ledger.HeldRows.Last?.GetValueOrDefault(name)),
        };
    }
}

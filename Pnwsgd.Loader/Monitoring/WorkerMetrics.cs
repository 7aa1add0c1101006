using Pnwsgd.Loader.Inboxes;
using Pnwsgd.Loader.Polling;
using Pnwsgd.Loader.Storage.Ledger;
using Prometheus;

namespace Pnwsgd.Loader.Monitoring;

/// <summary>The answer to /metrics. Its names and labels are a public contract. No label holds text that a sender chose.</summary>
internal sealed class WorkerMetrics
{
    private static readonly string[] IntakeOutcomes = [Outcomes.Loaded, Outcomes.Duplicate, Outcomes.Quarantined];

    private readonly CollectorRegistry _registry = Metrics.NewCustomRegistry();
    private readonly MetricFactory _factory;
    private readonly List<SourceActivity> _sources;
    private readonly LedgerFigures _ledger;
    private readonly EarlyWarnings _warnings;
    private readonly Predicate<string> _isRefused;

    public WorkerMetrics(Pollers pollers, LedgerFigures ledger, EarlyWarnings warnings, SourceList settings, SignIns signIns)
    {
        _warnings = warnings;
        _isRefused = name => settings.Named(name).Sftp is { } account && signIns.IsRefused(account);
        (_sources, _ledger, _factory) = (pollers.ConvertAll(poller => poller.Activity), ledger, Metrics.WithCustomRegistry(_registry));
        var files = _factory.CreateCounter("pnwsgd_files_total", "Files that this worker has given a verdict.", "source", "outcome");
        var rows = _factory.CreateCounter("pnwsgd_rows_total", "Rows read from those files.", "source", "outcome");
        var seconds = _factory.CreateHistogram(
            "pnwsgd_load_duration_seconds",
            "Time from the start of a file's download to its verdict.",
            ["source"],
            new HistogramConfiguration { Buckets = [0.1, 0.5, 2, 10, 60, 300, 1800] }
        );
        foreach (var source in _sources)
        {
            // Prometheus sees no increase in a series that starts at one, so each starts at zero.
            var counters = IntakeOutcomes.ToDictionary(
                outcome => outcome,
                outcome => (Files: files.WithLabels(source.Source, outcome), Rows: rows.WithLabels(source.Source, outcome))
            );
            var durations = seconds.WithLabels(source.Source);
            source.FileSettled += (file, took) =>
            {
                if (counters.TryGetValue(file.Outcome, out var counter))
                {
                    counter.Files.Inc();
                    counter.Rows.Inc(file.RowsRead);
                    durations.Observe(took.TotalSeconds);
                }
            };
        }
    }

    public Task Write(Health health, Stream output, CancellationToken cancellation)
    {
        SetHealth(health);
        SetCounts();
        SetWarnings();
        return _registry.CollectAndExportAsTextAsync(output, cancellation);
    }

    private static double? Seconds(DateTime? time) => (time - DateTime.UnixEpoch)?.TotalSeconds;

    private static long? Less(long? count, CachedQuery<Dictionary<string, long>> accepted, string source) =>
        count is { } known ? Math.Max(0, known - (accepted.Last?.GetValueOrDefault(source) ?? 0)) : null;

    private void SetHealth(Health health)
    {
        Set("pnwsgd_database_up", "1 if the database answers.", health.Database.Ok ? 1 : 0);
        Set("pnwsgd_reconciliation_overdue", "1 if a scheduled reconciliation is hours late.", health.Reconciliation.Ok ? 0 : 1);
        Set(
            "pnwsgd_last_reconciliation_timestamp_seconds",
            "When the last finished reconciliation began.",
            Seconds(health.Reconciliation.LastSuccess)
        );
        foreach (var source in _sources)
        {
            var (check, label) = (health.Sources[source.Source], ("source", source.Source));
            Set("pnwsgd_source_up", "1 if the source's polls work.", check.Ok ? 1 : 0, label);
            Set("pnwsgd_last_good_poll_timestamp_seconds", "When a poll last got through the inbox.", Seconds(check.LastSuccess), label);
            Set("pnwsgd_sign_in_refused", "1 if the server refused the last sign-in.", _isRefused(source.Source) ? 1 : 0, label);
            Set("pnwsgd_backlog_files", "Uploads in the inbox that have no verdict yet.", source.State.Backlog, label);
        }
    }

    private void SetCounts()
    {
        var (files, held, findings) = (_ledger.Files.Last, _ledger.HeldRows.Last, _ledger.OpenFindings.Last);
        foreach (var name in _sources.Select(source => source.Source).Union(files?.Keys.AsEnumerable() ?? []))
        {
            Set(
                "pnwsgd_quarantined_files",
                "Files in the quarantine, less those whose finding is accepted.",
                Less(files is null ? null : files.GetValueOrDefault(name)?.Quarantined ?? 0, _ledger.AcceptedFiles, name),
                ("source", name)
            );
            Set(
                "pnwsgd_rejected_rows",
                "Bad rows of loaded files that are in the quarantine.",
                files is null ? null : files.GetValueOrDefault(name)?.RejectedRows ?? 0,
                ("source", name)
            );
            Set(
                "pnwsgd_held_rows",
                "Rows that wait for their stream or device to be defined, less those whose finding is accepted.",
                Less(held?.GetValueOrDefault(name), _ledger.AcceptedRows, name),
                ("source", name)
            );
        }

        foreach (var severity in Enum.GetValues<Severity>().Select(severity => severity.Name()))
        {
            Set(
                "pnwsgd_open_findings",
                "Open findings of the reconciliation.",
                findings?.GetValueOrDefault(severity),
                ("severity", severity)
            );
        }
    }

    private void SetWarnings()
    {
        var (utilities, space, lake) = (_warnings.Utilities(), _warnings.Space(), _warnings.Lake());
        SetEach(
            "pnwsgd_utility_last_file_timestamp_seconds",
            "When a file last came from the utility.",
            utilities.ToDictionary(row => row.Utility, row => Seconds(row.LastHeard)!.Value)
        );
        SetEach(
            "pnwsgd_utility_silent",
            "1 if no file has come from the utility for longer than its threshold.",
            utilities.ToDictionary(row => row.Utility, row => row.IsSilent ? 1.0 : 0)
        );
        SetOne("pnwsgd_data_free_bytes", "The space that is left for the data directory.", space?.Free);
        SetOne("pnwsgd_data_size_bytes", "The size of the data directory's disk.", space?.Size);
        SetOne("pnwsgd_journal_lag_acts", "Acts that the database has and the journal lacks.", _warnings.JournalActs());
        SetOne("pnwsgd_lake_last_update_timestamp_seconds", "When the last whole update of the lake began.", Seconds(lake?.Updated));
        SetOne("pnwsgd_lake_lag_seconds", "The age of the oldest change that the lake lacks.", lake?.Lag.TotalSeconds);
        SetOne("pnwsgd_lake_overdue", "1 if the lake is hours late with a change.", lake is null ? null : lake.Value.IsOverdue ? 1 : 0);
    }

    /// <summary>A utility that is no longer expected loses its series, which would otherwise stay silent for ever.</summary>
    private void SetEach(string name, string help, Dictionary<string, double> byUtility)
    {
        var gauge = _factory.CreateGauge(name, help, "utility");
        var gone = gauge.GetAllLabelValues().Select(labels => labels[0]).Except(byUtility.Keys).ToList();
        gone.ForEach(utility => gauge.RemoveLabelled(utility));
        foreach (var (utility, value) in byUtility)
        {
            gauge.WithLabels(utility).Set(value);
        }
    }

    /// <summary>For a figure that can cease to be known, and then goes away.</summary>
    private void SetOne(string name, string help, double? value)
    {
        var gauge = _factory.CreateGauge(name, help, new GaugeConfiguration { SuppressInitialValue = true });
        if (value is { } known)
        {
            gauge.Set(known);
        }
        else
        {
            gauge.Unpublish();
        }
    }

    /// <summary>A figure that is not known yet is left out, because zero would be a claim.</summary>
    private void Set(string name, string help, double? value, params (string Name, string Value)[] labels)
    {
        if (value is { } known)
        {
            _factory
                .CreateGauge(name, help, [.. labels.Select(label => label.Name)])
                .WithLabels(labels.Select(label => label.Value).ToArray())
                .Set(known);
        }
    }
}

# Prometheus alert rules for a scrape job named pnwsgd. docs/monitoring.md says what to do about each.
# Workers that share a database report the same figures from it, so those are folded into one alert.
groups:
  - name: pnwsgd
    rules:
      - alert: PnwsgdDown
        expr: up{job="pnwsgd"} == 0 or absent(up{job="pnwsgd"})
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: The worker does not answer.

      - alert: PnwsgdDatabaseDown
        expr: pnwsgd_database_up == 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: The worker cannot use its database.

      - alert: PnwsgdBooksDoNotMatch
        expr: max by (job) (pnwsgd_open_findings{severity="error"}) > 0
        labels: { severity: critical }
        annotations:
          summary: The reconciliation has {{ $value }} open errors.

      - alert: PnwsgdSourceFailing
        expr: pnwsgd_source_up == 0 and on (job, instance) pnwsgd_database_up == 1
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: The polls of {{ $labels.source }} fail.

      - alert: PnwsgdSignInRefused
        expr: max by (job, source) (pnwsgd_sign_in_refused) == 1
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: The server of {{ $labels.source }} refuses our sign-in.

      - alert: PnwsgdSourceStuck
        expr: |
          time() - max by (job, source) (pnwsgd_last_good_poll_timestamp_seconds) > 3 * 3600
          and on (job, source) pnwsgd_source_up == 1
          unless on (job, source) increase(pnwsgd_files_total[3h]) > 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.source }} has finished neither a poll nor a file for three hours."

      - alert: PnwsgdBacklog
        expr: max by (job, source) (pnwsgd_backlog_files) > 100
        for: 1h
        labels: { severity: warning }
        annotations:
          summary: "{{ $value }} uploads wait in the inbox of {{ $labels.source }}."

      - alert: PnwsgdFilesQuarantined
        expr: max by (job, source) (pnwsgd_quarantined_files) > 0
        labels: { severity: warning }
        annotations:
          summary: The quarantine holds {{ $value }} of the files from {{ $labels.source }}.

      - alert: PnwsgdRowsHeld
        expr: max by (job, source) (pnwsgd_held_rows) > 0
        for: 1d
        labels: { severity: warning }
        annotations:
          summary: Rows from {{ $labels.source }} have waited a day for their stream or device.

      - alert: PnwsgdReconciliationOverdue
        expr: max by (job) (pnwsgd_reconciliation_overdue) == 1
        for: 30m
        labels: { severity: warning }
        annotations:
          summary: The reconciliation is more than six hours late.

      - alert: PnwsgdRowsRejected
        expr: max by (job, source) (pnwsgd_rejected_rows) > 0
        labels: { severity: warning }
        annotations:
          summary: The quarantine holds {{ $value }} of the rows from {{ $labels.source }}.

      - alert: PnwsgdUtilitySilent
        expr: min by (job, utility) (pnwsgd_utility_silent and on (job, instance) pnwsgd_database_up == 1) == 1
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: No file has come from {{ $labels.utility }} for too long.

      - alert: PnwsgdDiskAlmostFull
        expr: pnwsgd_data_free_bytes < 1024 ^ 3 or pnwsgd_data_free_bytes < 0.02 * pnwsgd_data_size_bytes
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: The data directory has {{ $value | humanize1024 }}B left.

      - alert: PnwsgdDiskFilling
        expr: |
          (
            pnwsgd_data_free_bytes < 0.1 * pnwsgd_data_size_bytes
            or pnwsgd_data_free_bytes < 0.4 * pnwsgd_data_size_bytes and predict_linear(pnwsgd_data_free_bytes[6h], 24 * 3600) < 0
          )
          unless on (job, instance) ALERTS{alertname="PnwsgdDiskAlmostFull", alertstate="firing"}
        for: 30m
        labels: { severity: warning }
        annotations:
          summary: The data directory has {{ $value | humanize1024 }}B left, which is little or is going fast.

      - alert: PnwsgdJournalLags
        expr: max by (job) (pnwsgd_journal_lag_acts and on (job, instance) pnwsgd_database_up == 1) > 0
        for: 15m
        labels: { severity: critical }
        annotations:
          summary: The journal lacks {{ $value }} of the database's acts, so a backup would not bring them back.

      - alert: PnwsgdLakeLags
        expr: max by (job) (pnwsgd_lake_lag_seconds and pnwsgd_lake_overdue == 1 and on (job, instance) pnwsgd_database_up == 1)
        for: 1h
        labels: { severity: warning }
        annotations:
          summary: The lake is {{ $value | humanizeDuration }} behind the database.

# promtool test rules deploy/alerts.test.yaml
rule_files: [alerts.yaml]
evaluation_interval: 5m
tests:
  - name: A dead database raises one alert, and not one more for each source
    interval: 5m
    input_series:
      - { series: 'up{job="pnwsgd",instance="a"}', values: 1x60 }
      - { series: 'pnwsgd_database_up{job="pnwsgd",instance="a"}', values: 0x60 }
      - { series: 'pnwsgd_source_up{job="pnwsgd",instance="a",source="AV"}', values: 0x60 }
      - { series: 'pnwsgd_last_good_poll_timestamp_seconds{job="pnwsgd",instance="a",source="AV"}', values: 0x60 }
      - { series: 'pnwsgd_utility_silent{job="pnwsgd",instance="a",utility="AV"}', values: 1x60 }
      - { series: 'pnwsgd_journal_lag_acts{job="pnwsgd",instance="a"}', values: 1x60 }
      - { series: 'pnwsgd_lake_lag_seconds{job="pnwsgd",instance="a"}', values: 200000x60 }
      - { series: 'pnwsgd_lake_overdue{job="pnwsgd",instance="a"}', values: 1x60 }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS)
        eval_time: 4h
        exp_samples:
          - { labels: '{alertname="PnwsgdDatabaseDown"}', value: 1 }

  - name: A source that works through a backlog is not stuck, but one that finishes nothing is
    interval: 5m
    input_series:
      - { series: 'up{job="pnwsgd",instance="a"}', values: 1x60 }
      - { series: 'pnwsgd_database_up{job="pnwsgd",instance="a"}', values: 1x60 }
      - { series: 'pnwsgd_source_up{job="pnwsgd",instance="a",source="AV"}', values: 1x60 }
      - { series: 'pnwsgd_source_up{job="pnwsgd",instance="a",source="FH"}', values: 1x60 }
      - { series: 'pnwsgd_source_up{job="pnwsgd",instance="a",source="MF"}', values: 0x60 }
      - { series: 'pnwsgd_last_good_poll_timestamp_seconds{job="pnwsgd",instance="a",source="AV"}', values: 0x60 }
      - { series: 'pnwsgd_last_good_poll_timestamp_seconds{job="pnwsgd",instance="a",source="FH"}', values: 0x60 }
      - { series: 'pnwsgd_files_total{job="pnwsgd",instance="a",source="AV",outcome="loaded"}', values: 0+5x60 }
      - { series: 'pnwsgd_files_total{job="pnwsgd",instance="a",source="FH",outcome="loaded"}', values: 7x60 }
      - { series: 'pnwsgd_backlog_files{job="pnwsgd",instance="a",source="AV"}', values: 900-5x60 }
    promql_expr_test:
      - expr: count by (alertname, source) (ALERTS{alertstate="firing"})
        eval_time: 4h
        exp_samples:
          - { labels: '{alertname="PnwsgdBacklog",source="AV"}', value: 1 }
          - { labels: '{alertname="PnwsgdSourceStuck",source="FH"}', value: 1 }
          - { labels: '{alertname="PnwsgdSourceFailing",source="MF"}', value: 1 }

  - name: A refused sign-in is told of before the source has failed for long
    interval: 5m
    input_series:
      - { series: 'up{job="pnwsgd",instance="a"}', values: 1x4 }
      - { series: 'pnwsgd_sign_in_refused{job="pnwsgd",instance="a",source="AV"}', values: 1x4 }
      - { series: 'pnwsgd_sign_in_refused{job="pnwsgd",instance="a",source="FH"}', values: 0x4 }
    promql_expr_test:
      - expr: count by (alertname, source) (ALERTS{alertstate="firing"})
        eval_time: 5m
        exp_samples:
          - { labels: '{alertname="PnwsgdSignInRefused",source="AV"}', value: 1 }

  - name: A worker that Prometheus does not know is down
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 10m
        exp_samples:
          - { labels: '{alertname="PnwsgdDown"}', value: 1 }

  - name: A silent utility is named once by two workers, until it sends
    interval: 5m
    input_series:
      - { series: 'pnwsgd_database_up{job="pnwsgd",instance="a"}', values: 1x60 }
      - { series: 'pnwsgd_database_up{job="pnwsgd",instance="b"}', values: 1x60 }
      - { series: 'pnwsgd_utility_silent{job="pnwsgd",instance="a",utility="AV"}', values: 0 1x9 0x9 }
      - { series: 'pnwsgd_utility_silent{job="pnwsgd",instance="b",utility="AV"}', values: 0 1x9 0x9 }
      - { series: 'pnwsgd_utility_silent{job="pnwsgd",instance="a",utility="FH"}', values: 0x20 }
    alert_rule_test:
      - { eval_time: 10m, alertname: PnwsgdUtilitySilent, exp_alerts: [] }
      - eval_time: 30m
        alertname: PnwsgdUtilitySilent
        exp_alerts:
          - exp_labels: { job: pnwsgd, utility: AV, severity: warning }
            exp_annotations: { summary: "No file has come from AV for too long." }
      - { eval_time: 1h, alertname: PnwsgdUtilitySilent, exp_alerts: [] }

  - name: A disk that is low or going fast is a warning, one that is almost full is critical alone, and one large load is nothing
    interval: 5m
    input_series:
      - { series: 'pnwsgd_data_size_bytes{job="pnwsgd",instance="low"}', values: 107374182400x60 }
      - { series: 'pnwsgd_data_free_bytes{job="pnwsgd",instance="low"}', values: 8589934592x60 }
      - { series: 'pnwsgd_data_size_bytes{job="pnwsgd",instance="fast"}', values: 107374182400x60 }
      - { series: 'pnwsgd_data_free_bytes{job="pnwsgd",instance="fast"}', values: 40802189312-268435456x60 }
      - { series: 'pnwsgd_data_size_bytes{job="pnwsgd",instance="full"}', values: 107374182400x60 }
      - { series: 'pnwsgd_data_free_bytes{job="pnwsgd",instance="full"}', values: 536870912x60 }
      - { series: 'pnwsgd_data_size_bytes{job="pnwsgd",instance="roomy"}', values: 107374182400x60 }
      - { series: 'pnwsgd_data_free_bytes{job="pnwsgd",instance="roomy"}', values: 96636764160x6 75161927680x53 }
      - { series: 'pnwsgd_data_size_bytes{job="pnwsgd",instance="steady"}', values: 107374182400x60 }
      - { series: 'pnwsgd_data_free_bytes{job="pnwsgd",instance="steady"}', values: 32212254720x60 }
    alert_rule_test:
      - eval_time: 1h
        alertname: PnwsgdDiskAlmostFull
        exp_alerts:
          - exp_labels: { job: pnwsgd, instance: full, severity: critical }
            exp_annotations: { summary: "The data directory has 512MiB left." }
      - eval_time: 1h
        alertname: PnwsgdDiskFilling
        exp_alerts:
          - exp_labels: { job: pnwsgd, instance: low, severity: warning }
            exp_annotations: { summary: "The data directory has 8GiB left, which is little or is going fast." }
          - exp_labels: { job: pnwsgd, instance: fast, severity: warning }
            exp_annotations: { summary: "The data directory has 35GiB left, which is little or is going fast." }

  - name: A journal that is an act behind for a moment does not lag, but one that stays behind does
    interval: 5m
    input_series:
      - { series: 'pnwsgd_database_up{job="pnwsgd",instance="a"}', values: 1x60 }
      - { series: 'pnwsgd_journal_lag_acts{job="pnwsgd",instance="a"}', values: 0 1 0 1 1 0 3x10 }
    alert_rule_test:
      - { eval_time: 20m, alertname: PnwsgdJournalLags, exp_alerts: [] }
      - eval_time: 50m
        alertname: PnwsgdJournalLags
        exp_alerts:
          - exp_labels: { job: pnwsgd, severity: critical }
            exp_annotations: { summary: "The journal lacks 3 of the database's acts, so a backup would not bring them back." }

  - name: A lake that waits for the night does not lag, but one that has missed it does
    interval: 5m
    input_series:
      - { series: 'pnwsgd_database_up{job="pnwsgd",instance="a"}', values: 1x60 }
      - { series: 'pnwsgd_lake_lag_seconds{job="pnwsgd",instance="a"}', values: 97200+300x60 }
      - { series: 'pnwsgd_lake_overdue{job="pnwsgd",instance="a"}', values: 0x23 1x36 }
    alert_rule_test:
      - { eval_time: 110m, alertname: PnwsgdLakeLags, exp_alerts: [] }
      - eval_time: 4h
        alertname: PnwsgdLakeLags
        exp_alerts:
          - exp_labels: { job: pnwsgd, severity: warning }
            exp_annotations: { summary: "The lake is 1d 7h 0m 0s behind the database." }

  - name: Bad rows are told of until they are discarded
    interval: 5m
    input_series:
      - { series: 'pnwsgd_rejected_rows{job="pnwsgd",instance="a",source="AV"}', values: 0 2x4 0x4 }
    alert_rule_test:
      - eval_time: 10m
        alertname: PnwsgdRowsRejected
        exp_alerts:
          - exp_labels: { job: pnwsgd, source: AV, severity: warning }
            exp_annotations: { summary: "The quarantine holds 2 of the rows from AV." }
      - { eval_time: 40m, alertname: PnwsgdRowsRejected, exp_alerts: [] }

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

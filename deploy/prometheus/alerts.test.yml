# Run with: promtool test rules deploy/prometheus/alerts.test.yml
rule_files: [alerts.yml]
evaluation_interval: 1m

tests:
  - name: a healthy instance raises nothing, even with an idle shop
    interval: 1m
    input_series:
      - { series: 'up{job="salpa"}', values: 1+0x30 }
      - { series: salpa_ready, values: 1 0 1+0x28 }
      - { series: 'salpa_plan_age_seconds{shop="idle"}', values: 7200+60x30 }
      - { series: 'salpa_wip_lots{shop="idle"}', values: 0+0x30 }
      - { series: kafka_consumer_fetch_manager_records_lag_max, values: 50+0x30 }
      - { series: salpa_queued_searches, values: 0+0x15 3+0x14 }
      - { series: salpa_solver_failures_total, values: 2+0x30 }
      - { series: salpa_set_aside, values: 0+0x30 }
      - { series: salpa_invalid_plans_total, values: 1+0x30 }
      - { series: salpa_dead_letters_total, values: 7+0x30 }
      - { series: salpa_parked_records, values: 0+0x28 4 4 }
      - { series: salpa_waiting_events, values: 0+0x20 1+0x9 }
      - { series: jvm_gc_live_data_size_bytes, values: 50+0x30 }
      - { series: jvm_gc_max_data_size_bytes, values: 100+0x30 }
    promql_expr_test:
      - { expr: 'ALERTS{alertstate="firing"}', eval_time: 30m, exp_samples: [] }

  - name: every alert fires on its trouble
    interval: 1m
    input_series:
      - { series: 'up{job="salpa"}', values: 0+0x30 }
      - { series: salpa_ready, values: 0+0x30 }
      - { series: 'salpa_plan_age_seconds{shop="busy"}', values: 7200+60x30 }
      - { series: 'salpa_wip_lots{shop="busy"}', values: 60+0x30 }
      - { series: kafka_consumer_fetch_manager_records_lag_max, values: 0+1000x30 }
      - { series: salpa_queued_searches, values: 3+0x30 }
      - { series: salpa_solver_failures_total, values: 0+0x25 1+0x4 }
      - { series: salpa_set_aside, values: 0+0x25 1+0x4 }
      - { series: salpa_invalid_plans_total, values: 0+0x25 1+0x4 }
      - { series: salpa_dead_letters_total, values: 0+0x25 1+0x4 }
      - { series: salpa_parked_records, values: 4+0x30 }
      - { series: salpa_waiting_events, values: 1+0x30 }
      - { series: jvm_gc_live_data_size_bytes, values: 90+0x30 }
      - { series: jvm_gc_max_data_size_bytes, values: 100+0x30 }
    promql_expr_test:
      - expr: count(count by (alertname) (ALERTS{alertstate="firing"}))
        eval_time: 30m
        exp_samples: [{ labels: "{}", value: 12 }]

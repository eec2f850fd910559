# docs/operations.md says what to do for each alert. The scrape job must be named salpa.
groups:
  - name: salpa
    rules:
      - alert: SalpaDown
        expr: up{job="salpa"} == 0 or absent(up{job="salpa"})
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: An instance cannot be scraped.

      - alert: SalpaNotReady
        expr: salpa_ready == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: An instance runs, but cannot plan.

      - alert: SalpaPlanStale
        expr: salpa_plan_age_seconds > 7200 and salpa_wip_lots > 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: A shop with lots in process has had no new plan for two hours.

      - alert: SalpaFallingBehind
        expr: max by (instance) (kafka_consumer_fetch_manager_records_lag_max) > 10000
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: Events come faster than an instance reads them.

      - alert: SalpaSearchesQueue
        expr: min_over_time(salpa_queued_searches[10m]) > 0
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: Searches keep waiting for a core.

      - alert: SalpaSolverFailing
        expr: increase(salpa_solver_failures_total[15m]) > 0
        labels: { severity: warning }
        annotations:
          summary: A repair, a search or a chore threw or hung.

      - alert: SalpaShopSetAside
        expr: salpa_set_aside > 0
        labels: { severity: critical }
        annotations:
          summary: A shop cannot be planned, so its lists are out of date.

      - alert: SalpaInvalidPlans
        expr: increase(salpa_invalid_plans_total[15m]) > 0
        labels: { severity: warning }
        annotations:
          summary: A plan failed the check, and was replaced.

      - alert: SalpaDeadLetters
        expr: increase(salpa_dead_letters_total[15m]) > 0
        labels: { severity: warning }
        annotations:
          summary: Inputs went to the dead-letter topic.

      - alert: SalpaRecordsParked
        expr: salpa_parked_records > 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: Inputs wait for a schema that the registry does not give.

      - alert: SalpaEventsWaiting
        expr: salpa_waiting_events > 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: Events wait for their shop's model or their lot's arrival.

      - alert: SalpaHeapFull
        expr: jvm_gc_live_data_size_bytes / (jvm_gc_max_data_size_bytes > 0) > 0.85
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: Live data takes more than 85% of the heap.

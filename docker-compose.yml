# Salpa on Kafka and Confluent Schema Registry, with a simulated MES, Prometheus and Grafana.
# For trying it out: nothing here asks for a password. See docs/operations.md.
# "docker compose up --build salpa" leaves out the MES and the monitoring.
# "docker compose down --volumes" deletes the topics.

x-salpa: &salpa
  image: salpa:0.1.0
  read_only: true
  # Kafka's compression libraries unpack native code into /tmp.
  tmpfs: ["/tmp:exec,mode=1777"]
  cap_drop: [ALL]
  restart: unless-stopped

x-cluster: &cluster
  SALPA_BOOTSTRAP_SERVERS: kafka:19092
  SALPA_SCHEMA_REGISTRY_URL: http://schema-registry:8081

x-patience: &patience
  interval: 5s
  timeout: 15s
  retries: 24

services:
  kafka:
    image: apache/kafka:4.1.0
    ports: ["127.0.0.1:9092:9092"]
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: HOST://:9092,CONTAINERS://:19092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: HOST://127.0.0.1:9092,CONTAINERS://kafka:19092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: HOST:PLAINTEXT,CONTAINERS:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: CONTAINERS
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0"
      # A takeover waits until the broker has noticed the dead instance's open transaction.
      KAFKA_TRANSACTION_ABORT_TIMED_OUT_TRANSACTION_CLEANUP_INTERVAL_MS: "1000"
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck:
      <<: *patience
      test: /opt/kafka/bin/kafka-topics.sh --bootstrap-server kafka:19092 --list
      interval: 15s

  schema-registry:
    image: confluentinc/cp-schema-registry:8.0.0
    depends_on:
      kafka: { condition: service_healthy }
    ports: ["127.0.0.1:8081:8081"]
    environment:
      SCHEMA_REGISTRY_HOST_NAME: schema-registry
      SCHEMA_REGISTRY_LISTENERS: http://0.0.0.0:8081
      SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS: kafka:19092
    healthcheck:
      <<: *patience
      test: [CMD, bash, -c, "</dev/tcp/127.0.0.1/8081"]

  salpa:
    <<: *salpa
    build: { context: ., dockerfile: deploy/Dockerfile }
    depends_on:
      schema-registry: { condition: service_healthy }
    ports: ["127.0.0.1:8080:8080"]
    environment:
      <<: *cluster
      SALPA_INSTANCE_ID: compose
      SALPA_HTTP_ALLOW_UNAUTHENTICATED: "true"
      SALPA_HTTP_ALLOWED_HOSTS: salpa,localhost,127.0.0.1
    mem_limit: 2g
    stop_grace_period: 45s
    healthcheck:
      <<: *patience
      test:
        - CMD
        - bash
        - -c
        - >-
          exec 3<>/dev/tcp/127.0.0.1/8080 &&
          printf 'GET /health/ready HTTP/1.0\r\nHost: localhost\r\n\r\n' >&3 &&
          head -n 1 <&3 | grep -q ' 200'

  mes:
    <<: *salpa
    build: { context: ., dockerfile: deploy/Dockerfile }
    image: salpa-mes:0.1.0
    command: [mes]
    depends_on:
      salpa: { condition: service_healthy }
    environment: *cluster
    mem_limit: 512m

  prometheus:
    image: prom/prometheus:v3.5.0
    ports: ["127.0.0.1:9090:9090"]
    volumes: ["./deploy/prometheus:/etc/prometheus:ro"]
    healthcheck:
      <<: *patience
      test: wget -q --spider http://127.0.0.1:9090/-/ready

  grafana:
    image: grafana/grafana:12.1.0
    depends_on:
      prometheus: { condition: service_healthy }
    ports: ["127.0.0.1:3000:3000"]
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/salpa.json
    volumes:
      - ./deploy/grafana/provisioning:/etc/grafana/provisioning:ro
      - ./deploy/grafana/dashboards:/etc/grafana/dashboards:ro
    healthcheck:
      <<: *patience
      test: wget -q --spider http://127.0.0.1:3000/api/health

volumes:
  kafka:

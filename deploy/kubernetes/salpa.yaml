# Two instances of Salpa on a Kafka cluster and a schema registry that you run.
# docs/operations.md says what to fill in, and how to make the secret.
apiVersion: v1
kind: ConfigMap
metadata:
  name: salpa
data:
  SALPA_BOOTSTRAP_SERVERS: kafka:9092
  SALPA_SCHEMA_REGISTRY_URL: http://schema-registry:8081
  SALPA_STARTUP_TIMEOUT: 60s
  SALPA_LOG_FORMAT: json
---
apiVersion: v1
kind: Service
metadata:
  name: salpa-instances
spec:
  clusterIP: None
  selector: { app.kubernetes.io/name: salpa }
  # Prometheus must reach an instance that is not ready, too.
  publishNotReadyAddresses: true
  ports:
    - { name: http, port: 8080, targetPort: http }
---
apiVersion: v1
kind: Service
metadata:
  name: salpa
spec:
  selector: { app.kubernetes.io/name: salpa }
  ports:
    - { name: http, port: 8080, targetPort: http }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: salpa
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/name: salpa }
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: salpa
spec:
  serviceName: salpa-instances
  replicas: 2
  podManagementPolicy: Parallel
  selector:
    matchLabels: { app.kubernetes.io/name: salpa }
  template:
    metadata:
      labels: { app.kubernetes.io/name: salpa }
    spec:
      # Kubernetes would describe the services in SALPA_* variables, which Salpa reads as settings.
      enableServiceLinks: false
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 45
      securityContext:
        runAsNonRoot: true
        seccompProfile: { type: RuntimeDefault }
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: { app.kubernetes.io/name: salpa }
      containers:
        - name: salpa
          image: salpa:0.1.0
          args: [serve]
          ports:
            - { name: http, containerPort: 8080 }
          envFrom:
            - configMapRef: { name: salpa }
            - secretRef: { name: salpa }
          env:
            # A pod that restarts under the same name takes its shops back at once.
            - name: SALPA_INSTANCE_ID
              valueFrom:
                fieldRef: { fieldPath: metadata.name }
            # Without a CPU limit the JVM sees all of the node's cores.
            - name: SALPA_SOLVER_THREADS
              value: "2"
          resources:
            requests: { cpu: "2", memory: 2Gi }
            limits: { memory: 2Gi }
          startupProbe:
            httpGet: { path: /health/live, port: http }
            periodSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: { path: /health/live, port: http }
            periodSeconds: 10
            timeoutSeconds: 5
          readinessProbe:
            httpGet: { path: /health/ready, port: http }
            periodSeconds: 5
            timeoutSeconds: 5
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: scratch, mountPath: /tmp }
      # The state lives in Kafka, so a pod needs no lasting volume.
      volumes:
        - name: scratch
          emptyDir: { sizeLimit: 256Mi }

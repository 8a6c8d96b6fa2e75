# No image is published: build the Dockerfile, push it, and name it here.
image:
  repository: millrace
  # Empty is the chart's appVersion.
  tag: ""
  pullPolicy: IfNotPresent
  pullSecrets: []

# What is left empty is made at the first install, and kept through upgrades and an uninstall.
secrets:
  adminPassword: ""
  # What the services show each other. While it is being replaced, both, with a comma between.
  clusterSecret: ""
  # Encrypts stored aliases and globals. A backup of the database is incomplete without it.
  secretKey: ""
  # A Secret of yours with admin-password, cluster-secret and secret-key, in place of the above.
  existingSecret: ""

postgres:
  url: ""
  # A Secret of yours with the key url, in place of the above.
  existingSecret: ""
  # Runs if neither is given. It is for a trial: one pod, and no backups.
  bundled:
    image: postgres:18-alpine
    storage: 2Gi
    storageClass: ""
    resources:
      requests: { cpu: 100m, memory: 256Mi }
      limits: { memory: 1Gi }

# The same three choices. NATS needs JetStream.
nats:
  url: ""
  existingSecret: ""
  bundled:
    image: nats:2.12-alpine
    storage: 1Gi
    storageClass: ""
    resources:
      requests: { cpu: 50m, memory: 64Mi }
      limits: { memory: 512Mi }

# Mutual TLS between the services.
clusterTls:
  # A Secret with tls.crt, tls.key and ca.crt. The certificate is used by servers and clients alike.
  secretName: ""
  # A name in that certificate.
  serverName: millrace

# Folders of packages, in your image or in a volume. `millrace deploy` needs none.
packages: []

# How long calls get to finish when a pod stops.
drainSeconds: 20

# For every service. Each may add to these, or replace them, under `services`.
defaults:
  # Used only without autoscaling.
  replicas: 1
  autoscaling:
    enabled: true
    minReplicas: 1
    maxReplicas: 4
    cpuPercent: 70
  disruptionBudget:
    enabled: true
    maxUnavailable: 1
  # No limit on CPU: throttling would stall every call in the process.
  resources:
    requests: { cpu: 100m, memory: 192Mi }
    limits: { memory: 1Gi }
  # Any variable of `millrace serve --help`, such as MILLRACE_OTLP_ENDPOINT.
  env: {}
  # Secrets whose keys become variables, such as MILLRACE_DB_ORDERS.
  envFromSecrets: []
  volumes: []
  volumeMounts: []
  podAnnotations: {}
  nodeSelector: {}
  tolerations: []
  affinity: {}

services:
  gateway:
    replicas: 2
    autoscaling: { minReplicas: 2, maxReplicas: 8 }
    resources:
      requests: { cpu: 250m }
      limits: { memory: 2Gi }
  engine:
    replicas: 2
    autoscaling: { minReplicas: 2, maxReplicas: 16 }
    resources:
      requests: { cpu: 500m, memory: 256Mi }
      limits: { memory: 2Gi }
  registry:
    autoscaling: { enabled: false }
  worker:
    resources:
      requests: { memory: 384Mi }
      limits: { memory: 2Gi }
  renderer: {}
  jobs:
    replicas: 2
    autoscaling: { enabled: false }

# The gateway's Service.
service:
  type: ClusterIP
  httpPort: 5555
  grpcPort: 5556
  # For other listeners, such as FTP: { name: ftp, port: 2121 }.
  extraPorts: []
  annotations: {}

ingress:
  enabled: false
  className: ""
  host: millrace.example.com
  annotations: {}
  # A Secret with the certificate for the hosts.
  tlsSecret: ""
  # With a host, gRPC gets an Ingress too. Its annotations must tell your controller the protocol.
  grpcHost: ""
  grpcAnnotations: {}

# A service takes calls only from the services that need it. These lists are of NetworkPolicy peers.
networkPolicy:
  enabled: true
  # Empty is anyone.
  gatewayFrom: []
  metricsFrom:
    - namespaceSelector: {}
  # Who else may reach the bundled NATS, to submit jobs.
  natsFrom: []

{{- range $role, $settings := include "millrace.services" . | fromYaml }}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- include "millrace.metadata" (list $ $role) | nindent 2 }}
spec:
  {{- if not .autoscaling.enabled }}
  replicas: {{ .replicas }}
  {{- end }}
  # Long enough for callers to find a new pod in DNS before an old one leaves.
  minReadySeconds: 35
  strategy:
    rollingUpdate:
      maxUnavailable: 0
  selector:
    matchLabels:
      {{- include "millrace.selector" (list $ $role) | nindent 6 }}
  template:
    metadata:
      labels:
        {{- include "millrace.selector" (list $ $role) | nindent 8 }}
      annotations:
        {{- $given := list $.Values.secrets $.Values.postgres.url $.Values.nats.url | toJson | sha256sum }}
        {{- $own := dict "checksum/secrets" $given "prometheus.io/scrape" "true" "prometheus.io/port" "5555" }}
        {{- mergeOverwrite $own .podAnnotations | toYaml | nindent 8 }}
    spec:
      {{- include "millrace.restrictedPod" 1000 | nindent 6 }}
      terminationGracePeriodSeconds: {{ add $.Values.drainSeconds 20 }}
      {{- with $.Values.image.pullSecrets }}
      imagePullSecrets: {{ toJson . }}
      {{- end }}
      {{- range $field, $value := pick . "nodeSelector" "tolerations" "affinity" }}
      {{- if $value }}
      {{ $field }}: {{ toJson $value }}
      {{- end }}
      {{- end }}
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              {{- include "millrace.selector" (list $ $role) | nindent 14 }}
      containers:
        - name: {{ $role }}
          image: {{ include "millrace.image" $ | quote }}
          imagePullPolicy: {{ $.Values.image.pullPolicy }}
          args:
            - serve
            - --role
            - {{ $role }}
            {{- range $.Values.packages }}
            - --packages
            - {{ quote . }}
            {{- end }}
          env:
            {{- include "millrace.environment" (list $ $role .) | trim | nindent 12 }}
          {{- with .envFromSecrets }}
          envFrom:
            {{- range . }}
            - secretRef:
                name: {{ quote . }}
            {{- end }}
          {{- end }}
          ports:
            - name: http
              containerPort: 5555
            - name: grpc
              containerPort: 5556
          # The gateway opens its port only once it has heard from the registry.
          startupProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 2
            failureThreshold: 300
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: { path: /readyz, port: http }
            periodSeconds: 5
            timeoutSeconds: 5
          {{- if eq $role "gateway" }}
          # Load balancers go on sending for a moment after a pod is told to stop.
          lifecycle:
            preStop:
              exec:
                command: [sleep, "5"]
          {{- end }}
          resources:
            {{- toYaml .resources | nindent 12 }}
          {{- include "millrace.restrictedContainer" . | nindent 10 }}
          volumeMounts:
            - name: tmp
              mountPath: /tmp
            {{- if $.Values.clusterTls.secretName }}
            - name: cluster-tls
              mountPath: /etc/millrace/cluster-tls
              readOnly: true
            {{- end }}
            {{- range .volumeMounts }}
            - {{ toJson . }}
            {{- end }}
      volumes:
        - name: tmp
          emptyDir: {}
        {{- with $.Values.clusterTls.secretName }}
        - name: cluster-tls
          secret:
            secretName: {{ quote . }}
        {{- end }}
        {{- range .volumes }}
        - {{ toJson . }}
        {{- end }}
{{- end }}

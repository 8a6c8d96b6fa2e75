{{- if include "millrace.isBundled" .Values.nats }}
{{- $bundled := .Values.nats.bundled }}
apiVersion: v1
kind: Service
metadata:
  {{- include "millrace.metadata" (list $ "nats") | nindent 2 }}
spec:
  clusterIP: None
  selector:
    {{- include "millrace.selector" (list $ "nats") | nindent 4 }}
  ports:
    - name: nats
      port: 4222
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  {{- include "millrace.metadata" (list $ "nats") | nindent 2 }}
spec:
  serviceName: {{ include "millrace.name" . }}-nats
  replicas: 1
  selector:
    matchLabels:
      {{- include "millrace.selector" (list $ "nats") | nindent 6 }}
  {{- include "millrace.dataClaim" $bundled | nindent 2 }}
  template:
    metadata:
      labels:
        {{- include "millrace.selector" (list $ "nats") | nindent 8 }}
    spec:
      {{- include "millrace.restrictedPod" 1000 | nindent 6 }}
      containers:
        - name: nats
          image: {{ quote $bundled.image }}
          ports:
            - name: nats
              containerPort: 4222
          resources:
            {{- toYaml $bundled.resources | nindent 12 }}
          {{- include "millrace.restrictedContainer" . | nindent 10 }}
          args: [--config, /etc/nats/login.conf, --jetstream, --store_dir, /data, --http_port, "8222"]
          readinessProbe:
            httpGet: { path: /healthz, port: 8222 }
            periodSeconds: 5
          volumeMounts:
            - name: data
              mountPath: /data
            - name: login
              mountPath: /etc/nats
              readOnly: true
      volumes:
        - name: login
          secret:
            secretName: {{ include "millrace.name" . }}-nats
{{- end }}

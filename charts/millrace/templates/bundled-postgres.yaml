{{- if include "millrace.isBundled" .Values.postgres }}
{{- $bundled := .Values.postgres.bundled }}
apiVersion: v1
kind: Service
metadata:
  {{- include "millrace.metadata" (list $ "postgres") | nindent 2 }}
spec:
  clusterIP: None
  selector:
    {{- include "millrace.selector" (list $ "postgres") | nindent 4 }}
  ports:
    - name: postgres
      port: 5432
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  {{- include "millrace.metadata" (list $ "postgres") | nindent 2 }}
spec:
  serviceName: {{ include "millrace.name" . }}-postgres
  replicas: 1
  selector:
    matchLabels:
      {{- include "millrace.selector" (list $ "postgres") | nindent 6 }}
  {{- include "millrace.dataClaim" $bundled | nindent 2 }}
  template:
    metadata:
      labels:
        {{- include "millrace.selector" (list $ "postgres") | nindent 8 }}
    spec:
      {{- include "millrace.restrictedPod" 70 | nindent 6 }}
      containers:
        - name: postgres
          image: {{ quote $bundled.image }}
          ports:
            - name: postgres
              containerPort: 5432
          resources:
            {{- toYaml $bundled.resources | nindent 12 }}
          {{- include "millrace.restrictedContainer" . | nindent 10 }}
          env:
            - name: POSTGRES_USER
              value: millrace
            - name: PGDATA
              value: /var/lib/postgresql/cluster
            {{- include "millrace.secretVariable" (list $ "POSTGRES_PASSWORD" "postgres" "password") | nindent 12 }}
          readinessProbe:
            exec:
              command: [pg_isready, --host, 127.0.0.1, --username, millrace]
            periodSeconds: 5
          volumeMounts:
            - name: data
              mountPath: /var/lib/postgresql
            - name: run
              mountPath: /var/run/postgresql
            - name: tmp
              mountPath: /tmp
      volumes:
        - name: run
          emptyDir: {}
        - name: tmp
          emptyDir: {}
{{- end }}

apiVersion: v1
kind: Service
metadata:
  {{- include "millrace.metadata" (list $ "gateway") | nindent 2 }}
  {{- with .Values.service.annotations }}
  annotations: {{ toJson . }}
  {{- end }}
spec:
  type: {{ .Values.service.type }}
  selector:
    {{- include "millrace.selector" (list $ "gateway") | nindent 4 }}
  ports:
    - name: http
      port: {{ .Values.service.httpPort }}
      targetPort: http
    - name: grpc
      port: {{ .Values.service.grpcPort }}
      targetPort: grpc
      appProtocol: kubernetes.io/h2c
    {{- range .Values.service.extraPorts }}
    - {{ toJson . }}
    {{- end }}
{{- range $role, $_ := include "millrace.callers" . | fromYaml }}
---
apiVersion: v1
kind: Service
metadata:
  {{- include "millrace.metadata" (list $ $role) | nindent 2 }}
spec:
  # Headless: a caller connects to every pod, and balances its calls itself.
  clusterIP: None
  selector:
    {{- include "millrace.selector" (list $ $role) | nindent 4 }}
  ports:
    - name: http
      port: 5555
    - name: grpc
      port: 5556
{{- end }}

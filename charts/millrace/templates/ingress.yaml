{{- if .Values.ingress.enabled }}
{{- $ingress := .Values.ingress }}
{{- $http := dict "host" $ingress.host "annotations" $ingress.annotations }}
{{- $grpc := dict "host" $ingress.grpcHost "annotations" $ingress.grpcAnnotations }}
{{- range $port, $way := dict "http" $http "grpc" $grpc }}
{{- if .host }}
---
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  {{- include "millrace.metadata" (list $ $port) | nindent 2 }}
  {{- with .annotations }}
  annotations: {{ toJson . }}
  {{- end }}
spec:
  {{- with $ingress.className }}
  ingressClassName: {{ quote . }}
  {{- end }}
  {{- with $ingress.tlsSecret }}
  tls:
    - hosts: [{{ quote $way.host }}]
      secretName: {{ quote . }}
  {{- end }}
  rules:
    - host: {{ quote .host }}
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service:
                name: {{ include "millrace.name" $ }}-gateway
                port:
                  name: {{ $port }}
{{- end }}
{{- end }}
{{- end }}

{{- if .Values.networkPolicy.enabled }}
{{- $policy := .Values.networkPolicy }}
{{- $rules := dict }}
{{- range $role, $callers := include "millrace.callers" . | fromYaml }}
  {{- $_ := set $rules $role (dict "port" 5556 "callers" $callers "scrapers" $policy.metricsFrom) }}
{{- end }}
{{- if include "millrace.isBundled" .Values.postgres }}
  {{- $_ := set $rules "postgres" (dict "port" 5432 "callers" (list "registry" "jobs")) }}
{{- end }}
{{- if include "millrace.isBundled" .Values.nats }}
  {{- $everyRole := include "millrace.services" . | fromYaml | keys | sortAlpha }}
  {{- $_ := set $rules "nats" (dict "port" 4222 "callers" $everyRole "others" $policy.natsFrom) }}
{{- end }}
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "millrace.metadata" (list $ "gateway") | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "millrace.selector" (list $ "gateway") | nindent 6 }}
  policyTypes: [Ingress]
  ingress:
    {{- with $policy.gatewayFrom }}
    - from:
        - podSelector:
            matchLabels:
              {{- include "millrace.selector" (list $ "test") | nindent 14 }}
        {{- range . }}
        - {{ toJson . }}
        {{- end }}
    {{- else }}
    - {}
    {{- end }}
{{- range $component, $rule := $rules }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "millrace.metadata" (list $ $component) | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "millrace.selector" (list $ $component) | nindent 6 }}
  policyTypes: [Ingress]
  ingress:
    - ports:
        - port: {{ .port }}
      from:
        {{- range .callers }}
        - podSelector:
            matchLabels:
              {{- include "millrace.selector" (list $ .) | nindent 14 }}
        {{- end }}
        {{- range .others }}
        - {{ toJson . }}
        {{- end }}
    {{- with .scrapers }}
    - ports:
        - port: 5555
      from: {{ toJson . }}
    {{- end }}
{{- end }}
{{- end }}

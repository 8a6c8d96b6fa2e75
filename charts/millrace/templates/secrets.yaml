{{- $name := include "millrace.name" . }}
{{- $all := dict }}

{{- with .Values.secrets }}
  {{- if not .existingSecret }}
    {{- $data := dict }}
    {{- range $key, $given := dict "admin-password" .adminPassword "cluster-secret" .clusterSecret "secret-key" .secretKey }}
      {{- $_ := set $data $key ($given | default (include "millrace.keptSecret" (list $ "secrets" $key))) }}
    {{- end }}
    {{- $_ := set $all "secrets" $data }}
  {{- end }}
{{- end }}

{{- range $server, $form := dict "postgres" "postgres://millrace:%s@%s-postgres:5432/millrace" "nats" "nats://millrace:%s@%s-nats:4222" }}
  {{- $values := get $.Values $server }}
  {{- if include "millrace.isBundled" $values }}
    {{- $password := include "millrace.keptSecret" (list $ $server "password") }}
    {{- $data := dict "password" $password "url" (printf $form $password $name) }}
    {{- if eq $server "nats" }}
      {{- $_ := set $data "login.conf" (dict "authorization" (dict "user" "millrace" "password" $password) | toJson) }}
    {{- end }}
    {{- $_ := set $all $server $data }}
  {{- else if not $values.existingSecret }}
    {{- $_ := set $all $server (dict "url" $values.url) }}
  {{- end }}
{{- end }}

{{- range $section, $data := $all }}
---
apiVersion: v1
kind: Secret
metadata:
  {{- include "millrace.metadata" (list $ $section) | nindent 2 }}
  annotations:
    # The data that these open outlives the release.
    helm.sh/resource-policy: keep
data:
  {{- range $key, $value := $data }}
  {{ $key }}: {{ b64enc $value }}
  {{- end }}
{{- end }}

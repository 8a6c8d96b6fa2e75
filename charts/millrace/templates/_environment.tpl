{{/* Takes (list $ role settings). A service gets only the secrets that it uses. */}}
{{- define "millrace.environment" -}}
{{- $root := first . -}}
{{- $role := index . 1 -}}
{{- $values := $root.Values -}}
{{- $plain := dict "MILLRACE_HOST" "0.0.0.0" "MILLRACE_PORT" "5555" "MILLRACE_DATA" "/tmp/millrace" -}}
{{- $_ := set $plain "MILLRACE_DRAIN_SECONDS" $values.drainSeconds -}}
{{- range $callee, $callers := include "millrace.callers" $root | fromYaml -}}
  {{- if has $role $callers -}}
    {{- $address := printf "%s-%s:5556" (include "millrace.name" $root) $callee -}}
    {{- $_ = set $plain (printf "MILLRACE_%s_ADDRESS" (upper $callee)) $address -}}
  {{- end -}}
{{- end -}}
{{- if and (eq $role "gateway") $values.ingress.enabled -}}
  {{- $_ = set $plain "MILLRACE_PROXY_HOPS" "1" -}}
{{- end -}}
{{- if $values.clusterTls.secretName -}}
  {{- $_ = set $plain "MILLRACE_CLUSTER_CERT" "/etc/millrace/cluster-tls/tls.crt" -}}
  {{- $_ = set $plain "MILLRACE_CLUSTER_KEY" "/etc/millrace/cluster-tls/tls.key" -}}
  {{- $_ = set $plain "MILLRACE_CLUSTER_CA" "/etc/millrace/cluster-tls/ca.crt" -}}
  {{- $_ = set $plain "MILLRACE_CLUSTER_SERVER_NAME" $values.clusterTls.serverName -}}
  {{- $_ = set $plain "MILLRACE_CLUSTER_MUTUAL_TLS" "true" -}}
{{- end -}}
{{- range $name, $value := mergeOverwrite $plain (last .).env }}
- name: {{ $name }}
  {{- /* Helm would print a large number with an exponent; JSON does not. */}}
  value: {{ kindIs "string" $value | ternary $value (toJson $value) | quote }}
{{- end }}
{{ include "millrace.secretVariable" (list $root "MILLRACE_CLUSTER_SECRET" "secrets" "cluster-secret") }}
{{ include "millrace.secretVariable" (list $root "MILLRACE_NATS_URL" "nats" "url") }}
{{- if has $role (list "registry" "jobs") }}
{{ include "millrace.secretVariable" (list $root "MILLRACE_DATABASE_URL" "postgres" "url") }}
{{- end }}
{{- if eq $role "registry" }}
{{ include "millrace.secretVariable" (list $root "MILLRACE_SECRET_KEY" "secrets" "secret-key") }}
{{ include "millrace.secretVariable" (list $root "MILLRACE_ADMIN_PASSWORD" "secrets" "admin-password") }}
{{- end }}
{{- end }}

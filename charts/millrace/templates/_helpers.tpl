{{/* Short enough for the longest suffix, and for the hash that a StatefulSet adds to a label. */}}
{{- define "millrace.name" -}}
{{- $name := ternary .Release.Name (printf "%s-millrace" .Release.Name) (contains "millrace" .Release.Name) -}}
{{- $name | trunc 40 | trimSuffix "-" -}}
{{- end }}

{{- define "millrace.image" -}}
{{- printf "%s:%s" .Values.image.repository (.Values.image.tag | default .Chart.AppVersion | toString) -}}
{{- end }}

{{/* Who calls each service: CALLEES in services/cli/src/compose/roles.ts, the other way round. */}}
{{- define "millrace.callers" -}}
registry: [gateway, engine, worker, renderer, jobs]
engine: [gateway, worker, renderer, jobs]
worker: [gateway, engine]
renderer: [gateway, engine, worker]
jobs: [gateway, engine]
{{- end }}

{{/* The settings of each service, laid over the defaults. */}}
{{- define "millrace.services" -}}
{{- $all := dict -}}
{{- range $role := list "gateway" "engine" "registry" "worker" "renderer" "jobs" -}}
  {{- $own := get $.Values.services $role | default dict -}}
  {{- $_ := set $all $role (mergeOverwrite (deepCopy $.Values.defaults) (deepCopy $own)) -}}
{{- end -}}
{{- toYaml $all -}}
{{- end }}

{{/* These two take (list $ component). */}}
{{- define "millrace.selector" -}}
app.kubernetes.io/name: millrace
app.kubernetes.io/instance: {{ (first .).Release.Name | quote }}
app.kubernetes.io/component: {{ last . }}
{{- end }}

{{- define "millrace.metadata" -}}
{{- $root := first . -}}
name: {{ include "millrace.name" $root }}-{{ last . }}
namespace: {{ $root.Release.Namespace | quote }}
labels:
  {{- include "millrace.selector" . | nindent 2 }}
  app.kubernetes.io/version: {{ $root.Chart.AppVersion | quote }}
  app.kubernetes.io/managed-by: {{ $root.Release.Service }}
{{- end }}

{{/* Takes .Values.postgres or .Values.nats, and is empty for an external one. */}}
{{- define "millrace.isBundled" -}}
{{- if not (or .url .existingSecret) }}true{{ end -}}
{{- end }}

{{/* Takes (list $ variable section key). The section of the values may name a Secret of the user's. */}}
{{- define "millrace.secretVariable" -}}
{{- $root := first . -}}
{{- $section := index . 2 -}}
- name: {{ index . 1 }}
  valueFrom:
    secretKeyRef:
      name: {{ (get $root.Values $section).existingSecret | default (printf "%s-%s" (include "millrace.name" $root) $section) }}
      key: {{ last . }}
{{- end }}

{{/* Takes (list $ section key): what that Secret holds now, or else a new random value. */}}
{{- define "millrace.keptSecret" -}}
{{- $root := first . -}}
{{- $name := printf "%s-%s" (include "millrace.name" $root) (index . 1) -}}
{{- $data := (lookup "v1" "Secret" $root.Release.Namespace $name).data | default dict -}}
{{- get $data (last .) | b64dec | default (randAlphaNum 40) -}}
{{- end }}

{{/* Takes the id of the image's user. */}}
{{- define "millrace.restrictedPod" -}}
automountServiceAccountToken: false
# Kubernetes would otherwise set variables that start with MILLRACE_, after the names of the Services.
enableServiceLinks: false
securityContext:
  runAsNonRoot: true
  runAsUser: {{ . }}
  runAsGroup: {{ . }}
  fsGroup: {{ . }}
  seccompProfile:
    type: RuntimeDefault
{{- end }}

{{- define "millrace.restrictedContainer" -}}
securityContext:
  runAsNonRoot: true
  readOnlyRootFilesystem: true
  allowPrivilegeEscalation: false
  capabilities:
    drop: [ALL]
{{- end }}

{{/* Takes the `bundled` section of the values. */}}
{{- define "millrace.dataClaim" -}}
volumeClaimTemplates:
  - metadata:
      name: data
    spec:
      accessModes: [ReadWriteOnce]
      {{- with .storageClass }}
      storageClassName: {{ . | quote }}
      {{- end }}
      resources:
        requests:
          storage: {{ .storage }}
{{- end }}

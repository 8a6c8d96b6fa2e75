{{- range $role, $settings := include "millrace.services" . | fromYaml }}
{{- if .autoscaling.enabled }}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  {{- include "millrace.metadata" (list $ $role) | nindent 2 }}
spec:
  scaleTargetRef:
    apiVersion: apps/v1
    kind: Deployment
    name: {{ include "millrace.name" $ }}-{{ $role }}
  minReplicas: {{ .autoscaling.minReplicas }}
  maxReplicas: {{ max .autoscaling.minReplicas .autoscaling.maxReplicas }}
  metrics:
    - type: Resource
      resource:
        name: cpu
        target:
          type: Utilization
          averageUtilization: {{ .autoscaling.cpuPercent }}
{{- end }}
{{- if .disruptionBudget.enabled }}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  {{- include "millrace.metadata" (list $ $role) | nindent 2 }}
spec:
  maxUnavailable: {{ .disruptionBudget.maxUnavailable }}
  selector:
    matchLabels:
      {{- include "millrace.selector" (list $ $role) | nindent 6 }}
{{- end }}
{{- end }}

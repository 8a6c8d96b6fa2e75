# Logs in at the gateway, and has an engine run a service that needs the renderer.
apiVersion: v1
kind: Pod
metadata:
  {{- include "millrace.metadata" (list $ "test") | nindent 2 }}
  annotations:
    helm.sh/hook: test
    helm.sh/hook-delete-policy: before-hook-creation
spec:
  {{- include "millrace.restrictedPod" 1000 | nindent 2 }}
  restartPolicy: Never
  {{- with .Values.image.pullSecrets }}
  imagePullSecrets: {{ toJson . }}
  {{- end }}
  containers:
    - name: test
      image: {{ include "millrace.image" . | quote }}
      imagePullPolicy: {{ .Values.image.pullPolicy }}
      args: [invoke, "pub.report:runStringTemplateOnPipe", "$template=Millrace answers"]
      env:
        - name: MILLRACE_URL
          value: http://{{ include "millrace.name" . }}-gateway:{{ .Values.service.httpPort }}
        {{- include "millrace.secretVariable" (list $ "MILLRACE_ADMIN_PASSWORD" "secrets" "admin-password") | nindent 8 }}
      resources:
        requests: { cpu: 50m, memory: 128Mi }
        limits: { memory: 512Mi }
      {{- include "millrace.restrictedContainer" . | nindent 6 }}

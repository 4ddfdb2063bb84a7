# Backs up the existing claim 'app-data' every hour. The catalog stays on a small claim of its own.

apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: pugps-instance
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests:
      storage: 2Gi
---
apiVersion: batch/v1
kind: CronJob
metadata:
  name: pugps
spec:
  schedule: "17 * * * *"
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      backoffLimit: 1
      template:
        spec:
          restartPolicy: Never
          automountServiceAccountToken: false
          # Give every container the user that owns the files: only root can restore another's.
          securityContext:
            runAsNonRoot: true
            runAsUser: 1654
            runAsGroup: 1654
            fsGroup: 1654
            fsGroupChangePolicy: OnRootMismatch
            seccompProfile:
              type: RuntimeDefault
          containers:
            - name: backup
              image: pugps:1.0.0
              args: ["Start-PugService -Path /data -Once"]
              envFrom:
                - configMapRef:
                    name: pugps
                - secretRef:
                    name: pugps-store
              env:
                - { name: PUG_PREFIX, value: app-data }
              volumeMounts:
                - { name: data, mountPath: /data, readOnly: true }
                - { name: instance, mountPath: /pug }
                - { name: keys, mountPath: /keys, readOnly: true }
                - { name: tmp, mountPath: /tmp }
              resources:
                requests: { cpu: 100m, memory: 256Mi }
              securityContext:
                allowPrivilegeEscalation: false
                readOnlyRootFilesystem: true
                capabilities:
                  drop: [ALL]
          volumes:
            - name: data
              persistentVolumeClaim:
                claimName: app-data
                readOnly: true
            - name: instance
              persistentVolumeClaim:
                claimName: pugps-instance
            - name: keys
              secret:
                secretName: pugps-keys
                defaultMode: 0440
            - name: tmp
              emptyDir: {}

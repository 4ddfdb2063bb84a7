# An application whose volume follows it to any node. An init container fills the volume, and a sidecar backs it up.
# It is a StatefulSet of one, since that ends the old pod, and its last backup, before it starts the new one.

apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: app
spec:
  replicas: 1
  serviceName: app
  selector:
    matchLabels:
      app: app
  template:
    metadata:
      labels:
        app: app
    spec:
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
      # The time for the application to end, and then for the last backup.
      terminationGracePeriodSeconds: 120
      initContainers:
        # After the first backup, add -RequireBackup: a wrong prefix then stops the pod, and does not start it empty.
        - name: restore
          image: pugps:1.0.0
          args: ["Start-PugService -Path /data -RestoreFirst -SetupOnly"]
          envFrom:
            - configMapRef:
                name: pugps
            - secretRef:
                name: pugps-store
          volumeMounts:
            - { name: data, mountPath: /data }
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
        # No probe asks /healthz: a pod with a failing container is taken out of its Service. Alert on the metrics.
        - name: backup
          image: pugps:1.0.0
          args: ["Start-PugService -Path /data -Watch -Listen :9464"]
          # This makes it a sidecar, which is stopped after the application.
          restartPolicy: Always
          ports:
            - { name: metrics, containerPort: 9464 }
          startupProbe:
            httpGet: { path: /readyz, port: metrics }
            periodSeconds: 5
            failureThreshold: 720
          envFrom:
            - configMapRef:
                name: pugps
            - secretRef:
                name: pugps-store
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
      containers:
        # Your application goes here.
        - name: app
          image: docker.io/library/busybox:1.37
          command: [sh, -c, "trap exit TERM; while date >> /data/diary; do sleep 60 & wait; done"]
          volumeMounts:
            - { name: data, mountPath: /data }
      volumes:
        - name: data
          emptyDir: {}
        - name: instance
          emptyDir: {}
        - name: keys
          secret:
            secretName: pugps-keys
            defaultMode: 0440
        - name: tmp
          emptyDir: {}

# Read-only copies of the volume in sidecar.yaml. They need no right to write to the bucket.

apiVersion: apps/v1
kind: Deployment
metadata:
  name: app-replica
spec:
  replicas: 2
  selector:
    matchLabels:
      app: app-replica
  template:
    metadata:
      labels:
        app: app-replica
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
      initContainers:
        - name: follow
          image: pugps:1.0.0
          args: ["Start-PugService -Path /data -RestoreOnly -Schedule '@every 1m' -Listen :9464"]
          # A sidecar, whose probe holds the application back until the files are there.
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
      containers:
        # Your application goes here.
        - name: app
          image: docker.io/library/busybox:1.37
          command: [sh, -c, "trap exit TERM; while ls -l /data; do sleep 60 & wait; done"]
          volumeMounts:
            - { name: data, mountPath: /data, readOnly: true }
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

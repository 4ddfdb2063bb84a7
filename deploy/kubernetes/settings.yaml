# The settings that the other manifests share. They also need two secrets:
#   kubectl create secret generic pugps-keys --from-file=pug.key
#   kubectl create secret generic pugps-store --from-env-file=store.env    (PUG_AWS_ACCESS_KEY_ID and PUG_AWS_SECRET_KEY)

apiVersion: v1
kind: ConfigMap
metadata:
  name: pugps
data:
  PUG_STORAGE: s3://backups
  PUG_REGION: eu-west-1
  # Each application needs a prefix of its own, unless they share a MySQL catalog.
  PUG_PREFIX: app
  PUG_HOST_NAME: app

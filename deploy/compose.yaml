# Backs up the volume 'data' to S3, with the catalog in MariaDB. docs/service.md says what .env and keys/ must hold.

name: pugps

services:
  pugps:
    build:
      context: ..
      dockerfile: deploy/Containerfile
    image: pugps
    command: ["Start-PugService -Path /data -RestoreFirst -Watch -Listen :9464"]
    environment:
      PUG_HOST_NAME: compose
      PUG_STORAGE: ${PUG_STORAGE:?}
      PUG_ENDPOINT: ${PUG_ENDPOINT:-}
      PUG_REGION: ${PUG_REGION:-}
      PUG_AWS_ACCESS_KEY_ID: ${PUG_AWS_ACCESS_KEY_ID:-}
      PUG_AWS_SECRET_KEY: ${PUG_AWS_SECRET_KEY:-}
      PUG_DATABASE: mysql://pug@mariadb/pug
      PUG_DATABASE_PASSWORD: ${PUG_DATABASE_PASSWORD:?}
    volumes:
      - data:/data
      - instance:/pug
      - ./keys:/keys:ro
    ports:
      - 127.0.0.1:9464:9464
    depends_on:
      mariadb:
        condition: service_healthy
    # Healthy once the volume is filled, so that an application can wait for it. The image has no curl.
    healthcheck:
      test: ["CMD", "bash", "-c", "for page in readyz healthz; do exec 3<>/dev/tcp/127.0.0.1/9464 && printf 'GET /%s HTTP/1.0\\r\\n\\r\\n' $$page >&3 && grep -q '^HTTP/1.1 200' <&3 || exit 1; done"]
      interval: 10s
      start_period: 1h
    # The time for the last backup.
    stop_grace_period: 2m
    restart: unless-stopped
    read_only: true
    tmpfs:
      - /tmp
    cap_drop:
      - ALL

  mariadb:
    image: docker.io/library/mariadb:11.4
    environment:
      MARIADB_DATABASE: pug
      MARIADB_USER: pug
      MARIADB_PASSWORD: ${PUG_DATABASE_PASSWORD:?}
      MARIADB_RANDOM_ROOT_PASSWORD: "1"
    volumes:
      - catalog:/var/lib/mysql
    healthcheck:
      test: ["CMD", "healthcheck.sh", "--connect", "--innodb_initialized"]
      interval: 10s
      start_period: 2m
    restart: unless-stopped

volumes:
  data:
  instance:
  catalog:

# Untried: never started. Copy sismica.env to .env, fill it in, and run in this folder:
#   docker compose up --detach --build
#   docker compose exec web sismica adduser you@example.org --admin
name: sismica

x-sismica: &sismica
  build: {context: ../.., dockerfile: docs/deploy/Dockerfile}
  env_file: .env
  environment:
    DATABASE_URL: postgres://sismica:${POSTGRES_PASSWORD:?}@postgres/sismica
    REDIS_URL: redis://:${REDIS_PASSWORD:?}@redis/0
    SISMICA_TRUSTED_PROXY: 172.30.0.2
  init: true
  restart: unless-stopped
  cap_drop: [ALL]
  depends_on:
    web: {condition: service_healthy}

services:
  web:
    <<: *sismica
    command: [serve, --only, web]
    networks: [default, front]
    depends_on:
      postgres: {condition: service_healthy}
      redis: {condition: service_started}
    healthcheck:
      test: [CMD, python, -c, "import urllib.request; urllib.request.urlopen('http://127.0.0.1:8000/readyz')"]
      interval: 15s
      start_period: 5m

  analyses:
    <<: *sismica
    command: [serve, --only, worker, --queue, analyses]
    cpu_shares: 128  # pages come first

  documents:
    <<: *sismica
    command: [serve, --only, worker, --queue, documents, --processes, "2"]
    cpu_shares: 128

  proxy:
    image: caddy:2
    restart: unless-stopped
    environment:
      SISMICA_PUBLIC_URL: ${SISMICA_PUBLIC_URL:?}
      SISMICA_UPSTREAMS: web:8000
    ports: ["80:80", "443:443"]
    volumes: ["./Caddyfile:/etc/caddy/Caddyfile:ro", "certificates:/data"]
    networks:
      front: {ipv4_address: 172.30.0.2}

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: sismica
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, sismica]
      interval: 5s
      start_period: 1m

  redis:  # it holds nothing that must be kept
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --save, "", --requirepass, "${REDIS_PASSWORD:?}"]

networks:
  front:
    ipam:
      config: [{subnet: 172.30.0.0/24, ip_range: 172.30.0.128/25}]

volumes:
  certificates:
  database:

# Untried: never built. From the top of the repository: docker build -f docs/deploy/Dockerfile -t sismica .
FROM python:3.11-slim-bookworm AS build
COPY . /source
RUN python -m venv /opt/sismica \
    && /opt/sismica/bin/pip install --no-cache-dir --constraint /source/requirements.lock /source

FROM python:3.11-slim-bookworm
RUN apt-get update \
    && apt-get install -y --no-install-recommends libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --create-home --home-dir /var/lib/sismica sismica
COPY --from=build /opt/sismica /opt/sismica
ENV PATH=/opt/sismica/bin:$PATH SISMICA_HOME=/var/lib/sismica SISMICA_PRODUCTION=1 SISMICA_HOST=0.0.0.0
USER sismica
WORKDIR /var/lib/sismica
EXPOSE 8000
ENTRYPOINT ["sismica"]
CMD ["serve", "--only", "web"]

"""A throw-away PostgreSQL and Redis on loopback. `python -m tests.backends COMMAND...` runs a command beside them."""

import os
import secrets
import shutil
import subprocess
import sys
import tempfile
from contextlib import contextmanager, suppress
from pathlib import Path

import psycopg
import redis

from tests.serving import free_port, wait_until


class Postgres:
    def __init__(self, folder):
        self.folder, self.port, self.password = folder, free_port(), secrets.token_hex(16)
        self.owner = "postgres" if os.geteuid() == 0 else None  # it refuses to run as root
        (folder / "password").write_text(self.password)
        if self.owner:
            shutil.chown(folder, self.owner)
        options = ["--auth=scram-sha-256", "--encoding=UTF8", "--locale=C.UTF-8", "--no-sync"]
        self._run("initdb", "--username=sismica", "--pwfile=password", *options)

    def _run(self, program, *arguments):
        debian = sorted(Path("/usr/lib/postgresql").glob(f"*/bin/{program}"))
        command = [debian[-1] if debian else program, "--pgdata=data", *arguments]
        subprocess.run(command, cwd=self.folder, user=self.owner, stdout=subprocess.DEVNULL, check=True)

    def start(self):
        options = f"-h 127.0.0.1 -p {self.port} -k {self.folder} -c fsync=off"
        self._run("pg_ctl", "--log=postgres.log", "--timeout=300", "--options", options, "start")

    def stop(self):
        """As in a crash: connections are cut, and the next start replays the log."""
        self._run("pg_ctl", "--mode=immediate", "stop")

    def _url(self, name):
        return f"postgres://sismica:{self.password}@127.0.0.1:{self.port}/{name}"

    def new_database(self, name="sismica"):
        """Gives its URL."""
        with psycopg.connect(self._url("postgres"), autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name}")
        return self._url(name)


class Redis:
    def __init__(self, folder):
        self.folder, self.port, self.password = folder, free_port(), secrets.token_hex(16)
        self.url = f"redis://:{self.password}@127.0.0.1:{self.port}/0"
        self.client = redis.Redis.from_url(self.url)

    def _answers(self):
        with suppress(redis.ConnectionError):
            return self.client.ping()

    def start(self):
        """Always empty."""
        options = ["--bind", "127.0.0.1", "--port", str(self.port), "--requirepass", self.password, "--save", ""]
        self.process = subprocess.Popen(["redis-server", *options], cwd=self.folder, stdout=subprocess.DEVNULL)
        wait_until(self._answers, "Redis")

    def stop(self):
        self.process.kill()
        self.process.wait()


@contextmanager
def running(kind):
    """`with running(Postgres) as postgres:`"""
    with tempfile.TemporaryDirectory(prefix="sismica-backend-") as folder:
        server = kind(Path(folder))
        server.start()
        try:
            yield server
        finally:
            server.stop()


def main(command):
    with running(Postgres) as postgres, running(Redis) as broker:
        urls = {"SISMICA_TEST_DATABASE_URL": postgres.new_database(), "SISMICA_TEST_REDIS_URL": broker.url}
        return subprocess.run(command, env=os.environ | urls, check=False).returncode


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

"""Starts the real `sismica serve` for a test, and makes sure that nothing of it is left."""

import json
import os
import re
import socket
import subprocess
import sys
import sysconfig
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import psutil

ROOT = Path(__file__).resolve().parent.parent
# tests/test_install.py points this at a copy installed elsewhere.
SISMICA = Path(os.environ.get("SISMICA_UNDER_TEST") or Path(sysconfig.get_path("scripts")) / "sismica")


def wait_until(condition, what, timeout_s=120):
    """Poll until `condition` gives something true, and return that. The timeout only ends a hang."""
    deadline = time.monotonic() + timeout_s
    while not (value := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.05)
    return value


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def user_environment(home, **variables):
    """The environment of a user's shell: the default installation in `home`, without the tests' settings."""
    ours = {"DJANGO_SETTINGS_MODULE", "DATABASE_URL", "REDIS_URL", "PYTHONPATH"}
    inherited = {name: value for name, value in os.environ.items() if name not in ours and "SISMICA_" not in name}
    return {**inherited, "SISMICA_HOME": str(home), **variables}


def has_ended(process):
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def sismica(*arguments, home, **variables):
    """Run a command to its end, as an operator would."""
    environment = user_environment(home, **variables)
    return subprocess.run([SISMICA, *arguments], env=environment, capture_output=True, text=True, check=False)


def script_output(module, *arguments, home, **variables):
    """Run a module of the tests on the product's own settings, and read the JSON that it prints."""
    environment = user_environment(home, DJANGO_SETTINGS_MODULE="sismica_web.settings", **variables)
    starter = f"import django, runpy; django.setup(); runpy.run_module({module!r}, run_name='__main__')"
    command = [sys.executable, "-c", starter, *map(str, arguments)]
    return json.loads(subprocess.run(command, cwd=ROOT, env=environment, stdout=subprocess.PIPE, check=True).stdout)


@dataclass
class Server:
    process: subprocess.Popen
    home: Path
    log_file: Path

    @property
    def log(self):
        return self.log_file.read_text()

    @property
    def url(self):
        """With no slash at the end."""
        return re.search(r"http://127\.0\.0\.1:\d+", self.log)[0]

    @property
    def passwords(self):
        """By e-mail address, read as a user reads them: from what the command printed."""
        return dict(re.findall(r"^ +(\S+@example\.org) +(\S+)", self.log, re.MULTILINE))

    def descendants(self):
        return psutil.Process(self.process.pid).children(recursive=True)

    def is_ready(self):
        assert self.process.poll() is None, f"sismica serve ended:\n{self.log}"
        return "Ctrl+C" in self.log


@contextmanager
def serve(folder, *options, command=SISMICA, **variables):
    """Run `sismica serve` on a free port, with its data and its log in `folder`."""
    home, log_file = folder / "home", folder / "serve.log"
    folder.mkdir(exist_ok=True)
    with log_file.open("w") as log:
        process = subprocess.Popen(
            [command, "serve", "--port", "0", "--processes", "2", *options],
            cwd=folder,
            env=user_environment(home, **{"SISMICA_JOB_NICE": "0"} | variables),  # or other tests could starve its jobs
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=subprocess.STDOUT,
        )
    try:
        server = Server(process, home, log_file)
        wait_until(server.is_ready, "sismica serve to start")
        yield server
    finally:
        process.terminate()
        try:
            process.wait(30)
        finally:
            process.kill()

"""The Celery worker as the supervisor starts it: `python -m sismica_web.jobs.worker NAME PROCESSES`."""

import os
import signal
import sys
import threading

from sismica_web.celery import app


def _die_with_supervisor() -> None:
    """Standard input is a pipe from the supervisor, which closes even if that is killed outright."""
    os.read(sys.stdin.fileno(), 1)
    os.killpg(os.getpid(), signal.SIGKILL)


def main(name: str, processes: str) -> None:
    threading.Thread(target=_die_with_supervisor, daemon=True).start()
    options = [f"--hostname={name}", f"--concurrency={processes}", "--pool=prefork", "--loglevel=WARNING"]
    app.start(["--quiet", "worker", *options, "--without-gossip", "--without-mingle", "--without-heartbeat"])


if __name__ == "__main__":
    main(*sys.argv[1:])

"""The time and the memory that a job may take in a worker's process."""

import faulthandler
import resource
import signal
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta
from typing import NoReturn

from celery.exceptions import SoftTimeLimitExceeded

KILL_GRACE_S = 10  # between the exception at the time limit and the end of a process that ignores it
_STDERR = 2


def _interrupt(*_: object) -> NoReturn:
    raise SoftTimeLimitExceeded


@contextmanager
def time_limit(limit: timedelta) -> Iterator[None]:
    """Celery's own limits travel with the message, which does not know the job that it will run."""
    seconds = limit.total_seconds()
    signal.signal(signal.SIGALRM, _interrupt)
    signal.setitimer(signal.ITIMER_REAL, seconds)
    faulthandler.dump_traceback_later(seconds + KILL_GRACE_S, exit=True, file=_STDERR)  # works inside C code too
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        faulthandler.cancel_dump_traceback_later()


def limit_memory(megabytes: int) -> None:
    """Beyond this, on Linux, this process and each of its children gets a MemoryError."""
    with suppress(ValueError):  # the system's own limit is lower
        resource.setrlimit(resource.RLIMIT_DATA, (megabytes * 2**20, resource.getrlimit(resource.RLIMIT_DATA)[1]))

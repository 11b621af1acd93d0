"""Passing the engine's progress on to a job's row."""

import time
from collections.abc import Callable

# The solver reports at every step, far more often than a page polls.
REPORT_EVERY_S = 0.3

Report = Callable[[float, str], None]


def throttled(report: Report) -> Report:
    reported = time.monotonic()

    def now_and_then(fraction: float, message: str) -> None:
        nonlocal reported
        if time.monotonic() - reported >= REPORT_EVERY_S:
            report(fraction, message)
            reported = time.monotonic()

    return now_and_then

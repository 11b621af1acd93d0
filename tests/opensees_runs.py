"""Runs an exported OpenSeesPy script as a user would, in a process of its own, and times it."""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, NamedTuple

ONE_CORE = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1", "MKL_NUM_THREADS": "1"}
# The clock starts once OpenSees is loaded, as ours does once Sismica is.
TIMED = """
import runpy, sys, time
import openseespy.opensees
del sys.argv[0]
start = time.process_time()
runpy.run_path(sys.argv[0], run_name="__main__")
print(time.process_time() - start)
"""


class OpenSeesRun(NamedTuple):
    printed: str
    cpu_seconds: float

    @property
    def json(self) -> Any:
        """Of a script whose last line is a JSON document."""
        return json.loads(self.printed.splitlines()[-1])


def run_script(script, *arguments):
    """`script` is the text. It runs in an empty folder, on one core."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "model.py"
        path.write_text(script, encoding="utf-8")
        command = [sys.executable, "-I", "-c", TIMED, str(path), *map(str, arguments)]
        done = subprocess.run(command, cwd=folder, env=os.environ | ONE_CORE, capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(f"The OpenSeesPy script ended with status {done.returncode}:\n{done.stderr[-2000:]}")
    printed, _, seconds = done.stdout.rstrip().rpartition("\n")
    return OpenSeesRun(printed, float(seconds))

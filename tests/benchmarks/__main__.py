"""Runs every bench_<subject>.py here, or the subjects named, each in a fresh process."""

import subprocess
import sys
from pathlib import Path


def main(wanted):
    known = sorted(path.stem.removeprefix("bench_") for path in Path(__file__).parent.glob("bench_*.py"))
    if unknown := set(wanted) - set(known):
        return f"No benchmark for {', '.join(sorted(unknown))}. There are: {', '.join(known)}."
    failed = []
    for subject in wanted or known:
        print(f"\n== {subject}", flush=True)
        if subprocess.run([sys.executable, "-m", f"{__package__}.bench_{subject}"], check=False).returncode:
            failed.append(subject)
    return f"Failed: {', '.join(failed)}." if failed else 0


sys.exit(main(sys.argv[1:]))

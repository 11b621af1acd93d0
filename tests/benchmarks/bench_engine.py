"""Engine time of the cantilever method: python -m tests.benchmarks.bench_engine"""

import time

from tests.assessments.engine.samples import assessed, example


def main():
    for label in ("first run, loading the hazard tables", "a later run"):
        start = time.process_time()
        result = assessed(example("school"))
        checks = sum(len(table.element) for table in result.checks)
        print(f"school.json, {checks} checks, {label}: {time.process_time() - start:.2f} s of CPU (target: under 1 s)")


if __name__ == "__main__":
    main()

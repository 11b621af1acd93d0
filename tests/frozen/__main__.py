"""`python -m tests.frozen` writes this version's sample. Once a version is released, its sample never changes."""

import json
import secrets
import shutil
import sys
import tempfile
from importlib.metadata import version
from pathlib import Path

from tests.serving import script_output, sismica

folder = Path(__file__).parent / version("sismica")
if folder.exists():
    sys.exit(f"{folder} exists. If this version is not yet released, delete it and run this again.")

with tempfile.TemporaryDirectory() as work:
    sample, home = Path(work) / "sample", Path(work) / "home"
    sample.mkdir()
    key = {"SISMICA_SECRET_KEY": secrets.token_hex(32)}  # a key from the environment stays out of the backup
    expected = script_output("tests.frozen.filling", sample, home=home, **key)
    (sample / "expected.json").write_text(json.dumps(expected, indent=1) + "\n")
    sismica("backup", sample / "backup.zip", home=home, **key).check_returncode()
    (sample / "backup.zip").chmod(0o644)
    shutil.copytree(sample, folder)
print(f"Wrote {folder}: {sum(file.stat().st_size for file in folder.iterdir()) // 1000} kB")

"""Finds the system's Chromium. `python -m tests.chromium` exits with 1, and says what to install, if there is none."""

import os
import shutil
import sys

ADVICE = """\
The browser tests need Chromium. Install it, or give its path in SISMICA_CHROMIUM:
  Debian:  sudo apt-get install chromium
  Fedora:  sudo dnf install chromium"""

_MACOS_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"
_NAMES = ("chromium", "chromium-browser", "google-chrome", _MACOS_CHROME)


def find_chromium():
    names = [os.environ["SISMICA_CHROMIUM"]] if os.environ.get("SISMICA_CHROMIUM") else _NAMES
    return next(filter(None, map(shutil.which, names)), None)


if __name__ == "__main__":
    sys.exit(0 if find_chromium() else ADVICE)

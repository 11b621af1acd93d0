"""Chromium on a server of its own, for the scripts that run outside pytest."""

import tempfile
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

from tests.chromium import find_chromium
from tests.serving import serve

ENGINEER = "ingegnere@example.org"  # importing it from the product would start Django
TIMEOUT_MS = 120_000


@contextmanager
def signed_in_page(width, height):
    """Gives the page, signed in as the demo's engineer, and the server."""
    with tempfile.TemporaryDirectory() as folder, serve(Path(folder), "--demo") as server, sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=find_chromium(), args=["--disable-gpu"])
        page = browser.new_page(base_url=server.url, viewport={"width": width, "height": height}, locale="it-IT")
        page.set_default_timeout(TIMEOUT_MS)
        expect.set_options(timeout=TIMEOUT_MS)
        page.goto("/")
        page.get_by_label("E-mail").fill(ENGINEER)
        page.get_by_label("Password").fill(server.passwords[ENGINEER])
        with page.expect_navigation():
            page.get_by_role("button", name="Accedi").click()
        yield page, server

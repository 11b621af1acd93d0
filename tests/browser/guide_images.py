"""Remakes the pictures of docs/engineer/guide.md: python -m tests.browser.guide_images"""

import tempfile
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

from tests.browser.drawing_board import NEXT_FRAME
from tests.browser.house_drawing import draw_house
from tests.browser.screenshot import ENGINEER
from tests.chromium import find_chromium
from tests.serving import ROOT, serve


@contextmanager
def signed_in_page(width, height):
    """On a server of its own."""
    with tempfile.TemporaryDirectory() as folder, serve(Path(folder), "--demo") as server, sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=find_chromium(), args=["--disable-gpu"])
        page = browser.new_page(base_url=server.url, viewport={"width": width, "height": height}, locale="it-IT")
        page.goto("/")
        page.get_by_label("E-mail").fill(ENGINEER)
        page.get_by_label("Password").fill(server.passwords[ENGINEER])
        with page.expect_navigation():
            page.get_by_role("button", name="Accedi").click()
        yield page


def main():
    with signed_in_page(1280, 760) as page:

        def look(name):
            expect(page.locator("#editor-status[data-state=saving]")).to_have_count(0)
            page.wait_for_timeout(1000)  # for the list of problems
            page.evaluate(NEXT_FRAME)
            page.screenshot(path=ROOT / "docs" / "images" / f"guide_{name}.png")

        board = draw_house(page, look)
        board.keys("x")
        look("axonometry")
        board.keys("Escape")
        page.get_by_role("link", name="Vai all'analisi").click()
        page.get_by_role("button", name="Avvia l'analisi").click()
        page.locator("#risk-class").wait_for(timeout=120_000)
        look("class")


if __name__ == "__main__":
    main()

"""Remakes docs/images/results.png from the example school: python -m tests.browser.screenshot"""

import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.chromium import find_chromium
from tests.serving import ROOT, serve

TARGET = ROOT / "docs" / "images" / "results.png"
ENGINEER = "ingegnere@example.org"  # importing it from the product would start Django


def main():
    with tempfile.TemporaryDirectory() as folder, serve(Path(folder), "--demo") as server, sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=find_chromium())
        page = browser.new_page(viewport={"width": 1360, "height": 900}, locale="it-IT")
        page.goto(server.url)
        page.get_by_label("E-mail").fill(ENGINEER)
        page.get_by_label("Password").fill(server.passwords[ENGINEER])
        page.get_by_role("button", name="Accedi").click()
        page.get_by_role("link", name="Scuola in mattoni").click()
        page.get_by_role("link", name="Risultati").click()
        page.get_by_role("button", name="Avvia l'analisi").click()
        last = page.locator("section", has_text="Che cosa cede per primo").bounding_box()
        page.wait_for_load_state("networkidle")
        clip = {"x": 0, "y": 0, "width": 1360, "height": last["y"] + last["height"] + 14}
        page.screenshot(path=TARGET, full_page=True, clip=clip)


if __name__ == "__main__":
    main()

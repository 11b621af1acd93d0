"""Remakes docs/images/results.png and pushover.png from the example school: python -m tests.browser.screenshot"""

import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.chromium import find_chromium
from tests.serving import ROOT, serve

IMAGES = ROOT / "docs" / "images"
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
        page.get_by_role("link", name="Analisi").first.click()
        page.get_by_role("radio", name="Statica non lineare").check()
        page.get_by_role("button", name="Avvia l'analisi").click()
        page.locator("#risk-class").wait_for(timeout=300_000)
        last = page.locator("section", has_text="Che cosa cede per primo").bounding_box()
        page.wait_for_load_state("networkidle")
        clip = {"x": 0, "y": 0, "width": 1360, "height": last["y"] + last["height"] + 14}
        page.screenshot(path=IMAGES / "results.png", full_page=True, clip=clip)

        page.get_by_role("link", name="Curve", exact=True).click()
        page.get_by_role("button", name="Fine").click()
        page.evaluate("scrollTo({top: 0, behavior: 'instant'})")
        top = page.locator("section", has_text="dalla peggiore").bounding_box()["y"] - 11
        last = page.locator(".elevation").first.bounding_box()
        clip = {"x": 0, "y": top, "width": 1360, "height": last["y"] + last["height"] - top}
        page.screenshot(path=IMAGES / "pushover.png", full_page=True, clip=clip)


if __name__ == "__main__":
    main()

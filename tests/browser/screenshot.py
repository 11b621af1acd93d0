"""Remakes the pictures of the example school in docs/images: python -m tests.browser.screenshot"""

from tests.browser.own_server import signed_in_page
from tests.serving import ROOT

IMAGES = ROOT / "docs" / "images"


def main():
    with signed_in_page(1360, 900) as (page, _):
        page.get_by_role("link", name="Scuola in mattoni").click()
        page.get_by_role("link", name="Struttura").first.click()
        page.locator("table").get_by_role("link", name="S-1", exact=True).click()
        page.wait_for_load_state("networkidle")
        page.screenshot(path=IMAGES / "wall_form.png")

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

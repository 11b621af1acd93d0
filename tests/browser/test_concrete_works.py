"""Works on a concrete frame, from their forms to the comparison, in Chromium."""

import pytest
from playwright.sync_api import expect

from tests.assessments.engine.retrofit.small_frames import old_frame
from tests.browser.accessibility import faults
from tests.browser.drawing_board import upload_building

pytestmark = pytest.mark.slow
ANALYSIS_MS = 180_000


def test_jackets_braces_and_isolators_that_are_only_a_sizing(page):
    upload_building(page, old_frame("modal", infills=True) | {"name": "Telaio", "retrofits": [{"name": "Prova"}]})
    page.get_by_role("link", name="Interventi", exact=True).click()
    page.get_by_role("link", name="Prova").click()

    for label in ("Camicie in acciaio", "Controventi in acciaio", "Isolamento alla base"):
        page.get_by_label("Tipo di intervento").select_option(label=label)
        page.get_by_role("button", name="Aggiungi").click()
        if label.startswith("Controventi"):
            page.locator("[name=bays-first]").first.select_option("P1A-1")
            page.locator("[name=bays-second]").first.select_option("P2A-1")
        assert not faults(page)
        page.get_by_role("button", name="Salva l'intervento").click()
        expect(page.locator("#interventions")).to_contain_text(label)
    page.get_by_role("button", name="Analizza lo scenario").click()

    expect(page.locator("#filing-refusal")).to_contain_text("solo un predimensionamento", timeout=ANALYSIS_MS)
    expect(page.locator("main")).to_contain_text("Instabilità o rottura della diagonale")

"""The main job, against the real server and worker."""

import json
import re
from contextlib import contextmanager

from playwright.sync_api import expect

from sismica_web.accounts.demo import ENGINEER
from tests.browser.conftest import sign_in
from tests.browser.school_entry import enter_school, follow, press
from tests.finished_runs import pdf_pages


@contextmanager
def worker_paused(server):
    """Hold the idle pool processes, or a small run might end before its page has loaded."""
    pool = [process for process in server.descendants() if process.ppid() != server.process.pid]
    for process in pool:
        process.suspend()
    try:
        yield
    finally:
        for process in pool:
            process.resume()


def download(page, link):
    with page.expect_download() as started:
        page.get_by_role("link", name=link).click()
    return started.value.path().read_bytes()


def test_from_sign_in_to_the_certificate(anonymous_page, server):
    page = anonymous_page
    page.goto("/")
    with page.expect_navigation():
        sign_in(page, ENGINEER, server.passwords[ENGINEER])
    enter_school(page)
    page.get_by_role("radio", name="Statica lineare").check()

    with worker_paused(server):
        press(page, "Avvia l'analisi")
        expect(page.get_by_role("progressbar")).to_be_visible()
        press(page, "Annulla l'analisi")
        expect(page.get_by_role("heading", name="Analisi annullata")).to_be_visible()
        press(page, "Avvia una nuova analisi")
        expect(page.locator("#run-progress")).to_contain_text("In coda")

    expect(page.locator("#risk-class")).to_be_visible()
    result = json.loads(download(page, "Risultato (JSON)"))
    zeta, pam = page.locator("#zeta-e").inner_text(), page.locator("#pam").inner_text()
    expect(page.locator("#risk-class")).to_have_text(result["risk_class"])
    assert abs(float(zeta.replace(",", ".")) - result["zeta_E"]) <= 0.0005
    assert pam == result["rating"]["pam_text"]
    expect(page.get_by_text(result["rating"]["reason"])).to_be_visible()

    follow(page, "Piante")
    with page.expect_navigation():
        page.locator(".index-plan a[href*='element=E-1.1']").click()
    rows = page.locator(".check-toggle")
    assert set(rows.all_inner_texts()) == {"E-1.1"}
    rows.first.click()
    formula = page.locator(".explanation")
    expect(formula).to_contain_text(re.compile("NTC 2018|Circolare"))
    expect(formula.locator(".step sub").first).to_be_visible()
    rows.first.click()
    expect(formula).to_be_hidden()

    press(page, "Prepara l'attestato")
    pages = pdf_pages(download(page, "Scarica il PDF"))
    for expected in (f"Classe di rischio {result['risk_class']}", zeta, pam, result["input_sha256"], "BOZZA"):
        assert expected in pages[0]


def test_declared_capacities_give_a_class_on_a_phone(page):
    page.set_viewport_size({"width": 390, "height": 800})
    page.goto("/capacita-dichiarate/")
    follow(page, "Nuova dichiarazione")
    typed = {"Nome dell'edificio": "Municipio", "Indirizzo": "Via Roma 1", "Latitudine": "42,35", "Longitudine": "13,4"}
    typed |= {"PGA allo SLD": "0,08", "PGA allo SLV": "15", "Programma": "Calcolo manuale", "Metodo": "Pushover"}
    for label, value in typed.items():
        page.get_by_label(label).fill(value)
    page.get_by_label("Classe d'uso").select_option("II")
    page.get_by_label("Categoria di sottosuolo").select_option("A")

    press(page, "Calcola la classe")
    expect(page.get_by_text("Il valore non può superare 2 g.")).to_be_visible()
    page.get_by_label("PGA allo SLV").fill("0,15")
    press(page, "Calcola la classe")

    expect(page.locator("#risk-class")).to_have_text("C")  # as in tests/assessments/test_declared.py
    assert page.evaluate("document.documentElement.scrollWidth") == 390

"""From the frame generator to the formula of the joint that governs a pushover."""

import json

import pytest
from playwright.sync_api import expect

from tests.browser.accessibility import PHONE, faults
from tests.browser.school_entry import follow, press
from tests.browser.test_journey import download


def generate_frame(page):
    page.goto("/")
    follow(page, "Nuovo edificio")
    page.get_by_label("Denominazione").fill("Portale in c.a.")
    page.get_by_label("Classe d'uso").select_option("II")
    page.get_by_label("Livello di conoscenza").select_option("LC3")
    press(page, "Crea l'edificio")
    page.get_by_label("Latitudine").fill("42,35")
    page.get_by_label("Longitudine").fill("13,4")
    page.get_by_label("Categoria di sottosuolo").select_option("B")
    press(page, "Salva e continua")
    follow(page, "il generatore di telai")
    typed = {"Luci lungo x": "4", "Luci lungo y": "4", "Altezze dei piani": "3", "Resistenza media fcm": "16"}
    typed |= dict.fromkeys(("Spessore", "Peso specifico", "Compressione f", "Modulo elastico E"), "")  # no infills
    for label, value in typed.items():
        page.get_by_label(label).fill(value)
    page.get_by_label("Tipo di acciaio").select_option("FeB44k")
    press(page, "Genera il telaio")


@pytest.mark.slow
def test_a_generated_frame_is_pushed_over_and_its_governing_joint_explained(page):
    generate_frame(page)
    with page.expect_navigation():
        page.get_by_role("link", name="Analisi").first.click()
    page.get_by_role("radio", name="Statica non lineare").check()
    press(page, "Avvia l'analisi")
    expect(page.locator("#risk-class")).to_be_visible(timeout=120_000)
    result = json.loads(download(page, "Risultato (JSON)"))
    joint = result["governing"]["SLV"]
    assert (result["method"], joint["mechanism"]) == ("pushover", "joint_tension")
    zeta = page.locator("#zeta-e").inner_text()

    follow(page, f"Apri la verifica, con la formula: Nodo {joint['element']}")
    formula = page.locator(".explanation")
    expect(formula.locator(".clause")).to_contain_text("C8.7.2")
    expect(formula).to_contain_text(f"= {zeta}")

    follow(page, "vedi la curva")
    broken = page.locator(".elevation [data-from]:not([display]) title", has_text="del nodo")
    page.get_by_role("slider").press("Home")
    expect(broken).to_have_count(0)
    page.get_by_role("button", name="Primo nodo").click()
    expect(broken.filter(has_text=joint["wall"])).not_to_have_count(0)
    assert not faults(page, PHONE)

    follow(page, "Confronto a taglio")
    page.get_by_label("Elemento").select_option("P2B-1")
    press(page, "Mostra")
    expect(page.locator("#shear-chart")).to_contain_text("passo attuale, 20 cm")

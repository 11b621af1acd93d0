"""A generated frame is refined through its forms, in Chromium."""

import json

import pytest
from playwright.sync_api import expect

from tests.browser.school_entry import follow, press
from tests.browser.test_imports import downloaded, new_building


@pytest.mark.slow
def test_sections_ends_storeys_and_cores_of_a_generated_frame(page):
    new_building(page, "Telaio da rifinire")
    follow(page, "Struttura")
    follow(page, "Genera un telaio in c.a.")
    page.get_by_label("Resistenza media fcm").fill("20")
    page.get_by_label("Tipo di acciaio").select_option("FeB38k")
    press(page, "Genera il telaio")

    page.get_by_label("Scegli tutti i pilastri").check()
    page.locator("#id_section").select_option("Trave tipo")
    press(page, "Assegna")

    page.get_by_role("table").get_by_role("link", name="X1A-1", exact=True).click()
    page.get_by_label("Inizio dell'asse, x").fill("-0,25")
    press(page, "Salva")
    expect(page.locator("#blockers")).to_contain_text("X1A-1")
    press(page, "Unisci gli estremi")
    expect(page.locator("#blockers")).to_have_count(0)
    press(page, "Copia in sommità")

    follow(page, "Materiali")
    follow(page, "Cls")
    page.get_by_label("Resistenza media fcm").fill("")
    page.locator("[name=cores-strength]").first.fill("19,4")
    page.locator("[name=cores-slenderness]").first.fill("2")
    press(page, "Salva")

    document = json.loads(downloaded(page, "Scarica il file"))
    sections = {(column["storey"], column["section"]) for column in document["columns"]}
    assert sections == {(1, "Trave tipo"), (2, "Pilastro tipo"), (3, "Pilastro tipo"), (4, "Trave tipo")}
    assert document["beams"][0]["start"] == [0, 0]
    assert document["materials"]["Cls"] == {"kind": "concrete", "cores": [{"strength": 19.4, "slenderness": 2}]}

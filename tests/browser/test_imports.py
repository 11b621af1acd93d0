"""A spreadsheet and a drawing become buildings, in Chromium."""

import json
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.assessments.exchange.files import CASES, HOUSE, WALLS, house_dxf


def new_building(page, name):
    page.goto("/edifici/nuovo/")
    page.get_by_label("Denominazione").fill(name)
    page.get_by_label("Classe d'uso").select_option("II")
    page.get_by_label("Livello di conoscenza").select_option("LC1")
    page.get_by_role("button", name="Crea l'edificio").click()
    page.get_by_role("link", name="Struttura", exact=True).click()
    page.get_by_role("link", name="Importa ed esporta").click()


def complete_and_import(page, material):
    page.get_by_label("Altezza del piano 1").fill("3,1")
    page.get_by_label("Impalcato del piano 1").select_option("flexible")
    page.get_by_label(f"Materiale «{material}»").select_option(label="Nuova muratura: Pietrame disordinata")
    confirm(page)


def confirm(page):
    expect(page.get_by_text("Pronto per l'importazione")).to_be_visible()
    expect(page.get_by_role("img", name="Piano 1 dopo l'importazione")).to_be_visible()
    page.get_by_role("button", name="Importa", exact=True).click()
    expect(page.get_by_text("Importazione eseguita")).to_be_visible()


def downloaded(page, link):
    with page.expect_download() as download:
        page.get_by_role("link", name=link).click()
    return Path(download.value.path()).read_bytes()


def test_a_spreadsheet_then_pasted_openings_then_a_preset_floor(page):
    new_building(page, "Casa dalla tabella")
    page.get_by_label("File CSV").set_input_files(CASES / "muri.csv")
    page.get_by_role("button", name="Leggi le tabelle").click()
    complete_and_import(page, "pietra")
    assert json.loads(downloaded(page, "Scarica il file"))["walls"] == WALLS

    page.get_by_role("link", name="Importa ed esporta").click()
    pasted = "Muro\tDistanza\tLarghezza\tDavanzale\tAltezza\nS-1\t{}\t1,2\t0\t2,2"
    page.get_by_label("Oppure incolla").fill(pasted.format("01-mag"))
    page.get_by_role("button", name="Leggi le tabelle").click()
    expect(page.locator("#import-problems")).to_contain_text("riga 2, colonna B «Distanza»: il foglio di calcolo")
    page.get_by_label("Oppure incolla").fill(pasted.format("1,5"))
    page.get_by_role("button", name="Leggi le tabelle").click()
    confirm(page)
    assert json.loads(downloaded(page, "Scarica il file"))["walls"][0]["openings"][0]["offset"] == 1.5

    page.get_by_role("link", name="Aggiungi un solaio").click()
    page.get_by_label("Variabile Qk").fill("2")
    page.get_by_label("Stratigrafia tipica").select_option(label="Tetto in legno con tavolato e coppi")
    expect(page.get_by_label("Peso proprio G1")).to_have_value("0,42")
    expect(page.get_by_label("Categoria d'uso")).to_have_value("H")
    expect(page.get_by_label("Variabile Qk")).to_have_value("")  # so that it follows a change of category
    expect(page.get_by_text("coppi 0,80")).to_be_visible()


@pytest.mark.slow
def test_a_drawing_with_its_layers_and_unit_confirmed(page):
    new_building(page, "Casa dal disegno")
    page.get_by_label("File DXF").set_input_files(
        {"name": "casa.dxf", "mimeType": "image/vnd.dxf", "buffer": house_dxf()}
    )
    page.get_by_role("button", name="Leggi il disegno").click()

    expect(page.get_by_label("Contenuto di MURI")).to_have_value("faces")
    expect(page.get_by_label("Contenuto di QUOTE")).to_have_value("")
    page.get_by_label("Unità del disegno").select_option("m")
    expect(page.locator("#import-problems")).to_contain_text("controllare l'unità del disegno")
    page.get_by_label("Unità del disegno").select_option("cm")
    expect(page.locator("#preview")).to_contain_text("Pianta di 10,00 × 6,00 m tra gli assi · pareti 5 · aperture 3")
    page.get_by_role("button", name="Conferma layer e unità").click()
    complete_and_import(page, "MURI")

    walls = json.loads(downloaded(page, "Scarica il file"))["walls"]
    assert [(tuple(wall["start"]), tuple(wall["end"]), wall["thickness"]) for wall in walls] == HOUSE


@pytest.mark.slow
def test_an_example_is_copied_archived_and_restored(page):
    page.goto("/")
    page.get_by_role("link", name="Parti da un esempio").click()
    page.get_by_role("button", name="Crea una copia di Vano unico").click()
    page.get_by_role("button", name="Duplica l'edificio").click()
    page.get_by_role("button", name="Archivia").click()

    expect(page.get_by_role("link", name="Vano unico (copia)")).to_have_count(0)
    page.get_by_role("link", name="Archivio").click()
    page.get_by_role("link", name="Vano unico (copia)").click()
    page.get_by_role("button", name="Ripristina").click()
    expect(page.get_by_text("è di nuovo nell'elenco")).to_be_visible()

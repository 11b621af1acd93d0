"""The site page in Chromium. The figures for L'Aquila are those that SismaSite publishes."""

import re

from playwright.sync_api import expect


def row(page, symbol):
    return (
        page.get_by_role("table", name="Parametri dei quattro stati limite")
        .get_by_role("row")
        .filter(has=page.get_by_role("rowheader", name=re.compile(rf"^{symbol}")))
    )


def calculate(page):
    with page.expect_navigation():
        page.get_by_role("button", name="Calcola").click()


def test_from_a_municipality_to_the_spectra_and_their_download(page):
    page.goto("/sito/")
    page.get_by_label("Comune", exact=True).press_sequentially("l'aqui")
    page.get_by_role("button", name="L'Aquila (AQ)").click()
    expect(page.get_by_label("Latitudine")).to_have_value("42,35055")
    page.get_by_label("Categoria di sottosuolo").select_option("B")
    calculate(page)
    expect(page.get_by_text("per una verifica usa quelle dell'edificio")).to_be_visible()

    page.get_by_label("Latitudine").fill("42,3499")
    page.get_by_label("Longitudine").fill("13.3995")
    page.get_by_label("PGA di capacità").fill("0,18")
    expect(page.get_by_text("I dati sono cambiati")).to_be_visible()
    calculate(page)

    expect(row(page, r"a\s?g")).to_contain_text("0,2607")
    expect(page.locator("#hazard-capacity")).to_contain_text("114 anni")
    expect(page.get_by_role("img", name=re.compile("^Spettri"))).to_have_count(5)
    expect(page.get_by_role("img", name="Il sito nella maglia del reticolo")).to_contain_text("26528")
    with page.expect_download() as download:
        page.get_by_role("link", name="Spettri (CSV)").click()
    assert download.value.path().read_text(encoding="utf-8-sig").startswith("T (s);Se SLO (g);")


def test_choosing_a_municipality_by_keyboard_keeps_typed_coordinates(page):
    page.goto("/sito/?lat=38,271&lon=16,297")
    municipality = page.get_by_label("Comune", exact=True)
    municipality.fill("sidern")
    expect(page.get_by_role("button", name="Siderno (RC)")).to_be_visible()
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")

    expect(municipality).to_have_value("Siderno (RC)")
    expect(page.get_by_label("Latitudine")).to_have_value("38,271")
    expect(page.get_by_role("list", name="Comuni trovati")).to_have_count(0)


def test_utm_and_a_soil_profile(page):
    page.goto("/sito/")
    page.get_by_label("Coordinate", exact=True).select_option("utm")
    expect(page.get_by_label("Latitudine")).to_be_hidden()
    page.get_by_label("Datum").select_option("ED50")
    page.get_by_label("Est (m)").fill("368249")
    page.get_by_label("Nord (m)").fill("4690057")
    page.get_by_label("Fuso").select_option("33")
    page.get_by_text("Stratigrafia", exact=True).click()
    page.get_by_role("button", name="Aggiungi strato").click()
    for number, (thickness, vs) in enumerate([("4,5", "200"), ("5,5", "200"), ("10", "400"), ("10", "400")], 1):
        page.get_by_label(f"Spessore dello strato {number}").fill(thickness)
        page.get_by_label(f"Vs dello strato {number}").fill(vs)
    calculate(page)

    expect(page.get_by_text("La stratigrafia dà la categoria C: Vs,eq = 300,0 m/s")).to_be_visible()
    expect(row(page, r"a\s?g")).to_contain_text("0,2607")
    expect(page.get_by_label("Vs dello strato 4")).to_have_value("400")


def test_swapped_coordinates_are_explained_and_kept(page):
    page.goto("/sito/?lat=13,3995&lon=42,3499")

    expect(page.get_by_label("Latitudine")).to_have_accessible_description(re.compile("scambiate"))
    expect(page.get_by_label("Latitudine")).to_have_value("13,3995")
    expect(page.get_by_role("link", name="Spettri (CSV)")).to_have_count(0)

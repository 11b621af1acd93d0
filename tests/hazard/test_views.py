import csv
import io

import pytest
from django.urls import reverse

from tests.hazard.sites import LAQUILA


@pytest.fixture
def get(client, engineer):
    client.force_login(engineer)
    return lambda name, **query: client.get(reverse(f"hazard:{name}"), query)


def test_the_blank_page_has_no_results_and_no_errors(get):
    response = get("site")

    assert (response.status_code, response.context["report"], response.context["form"].errors) == (200, None, {})


def test_a_link_needs_only_the_position(get):
    report = get("site", lat="42,3499", lon="13.3995").context["report"]

    assert (report.hazard.site.soil, report.location.reference_period, report.edition) == ("A", 50, "NTC 2018")


def test_a_link_carries_the_building_s_life_and_use(get):
    page = get("site", **LAQUILA, nominal_life="100", use_class="IV", edition="NTC2008").text

    assert all(words in page for words in ("1898", "NTC 2008;", "26528", "INGV-DPC", "GeoNames"))


@pytest.mark.parametrize(
    ("pga", "words"), [("0,18", "114 anni"), ("0,06", "estrapolato"), ("0", "0,0 anni"), ("1", "≥ 2475 anni")]
)
def test_the_return_period_of_a_capacity(get, pga, words):
    assert words in get("site", **LAQUILA, pga_capacity=pga).text


def test_an_island_names_its_table_in_place_of_nodes(get):
    page = get("site", lat=38.80, lon=15.235).text

    assert "Panarea, Stromboli, Lipari, Vulcano e Salina" in page
    assert "Nodi del reticolo" not in page


@pytest.mark.parametrize("query", [{"q": "0"}, {"damping": "0,05"}, {"nominal_life": "inf"}, {"soil": "Z"}])
def test_bad_options_give_no_results(get, query):
    response = get("site", **LAQUILA | query)

    assert (response.context["report"], list(response.context["form"].errors)) == (None, list(query))


@pytest.mark.parametrize(("decimal", "delimiter", "one_second"), [("", ";", "1,000000"), ("point", ",", "1.000000")])
def test_the_spectra_download(get, decimal, delimiter, one_second):
    response = get("spectra_csv", **LAQUILA, decimal=decimal)
    rows = csv.DictReader(io.StringIO(response.content.decode("utf-8-sig")), delimiter=delimiter)
    row = next(row for row in rows if row["T (s)"] == one_second)

    assert response["Content-Disposition"] == 'attachment; filename="spettri_42.34990_13.39950.csv"'
    assert len(row) == 21
    assert float(row["Sd SLV (g)"].replace(",", ".")) == pytest.approx(0.2232, abs=1e-4)  # published by SismaSite


def test_the_parameters_download(get):
    assert "\r\nTR;anni;30,107" in get("parameters_csv", **LAQUILA).text


def test_a_download_of_a_bad_site_shows_the_form(get):
    response = get("spectra_csv", lat=13.4, lon=42.3)

    assert (response.status_code, "scambiate" in response.text) == (400, True)


def test_the_search_reads_the_field_it_is_told(get):
    assert "Siderno (RC)" in get("municipalities", field="site-municipality", **{"site-municipality": "sider"}).text
    assert "Nessun comune" in get("municipalities", municipality="xyzzy").text

from urllib.parse import urlencode

import pytest
from django.http import QueryDict
from django.template.loader import render_to_string

from hazard.engine.site import Site
from hazard.forms import SiteForm

TYPED = {"lat": "42,3499", "lon": "13.3995", "datum": "WGS84", "soil": "B", "topography": "T1"}
UTM = {"coordinates": "utm", "datum": "ED50", "utm_zone": "33", "utm_east": "368249", "utm_north": "4690057"}


def filled(edition="NTC2018", **typed):
    return SiteForm(QueryDict(urlencode(TYPED | typed, doseq=True)), edition=edition)


def site_of(form):
    assert form.is_valid(), form.errors
    return form.site


def test_commas_and_points_are_the_same():
    assert site_of(filled()) == Site(lat=42.3499, lon=13.3995, soil="B")


def test_utm_becomes_degrees_in_the_same_datum():
    site = site_of(filled(**UTM))

    assert (site.datum, site.lat, site.lon) == ("ED50", pytest.approx(42.350873, abs=1e-5), pytest.approx(13.400412))


def test_the_hidden_kind_of_coordinates_is_not_checked():
    assert filled(utm_east="abc").is_valid()
    assert filled(**UTM, lat="abc").is_valid()


def test_a_blank_category_comes_from_the_profile():
    site = site_of(filled(soil="", soil_profile_thickness=["10", "", "20,0"], soil_profile_vs=["200", "", "400"]))

    assert (site.soil, [layer.vs for layer in site.soil_profile]) == ("C", [200, 400])


def test_the_edition_decides_whether_blow_counts_classify():
    sand = {"soil": "", "soil_profile_thickness": "30", "soil_profile_nspt": "20"}

    assert site_of(filled("NTC2008", **sand)).soil == "C"
    assert "manca Vs" in filled("NTC2018", **sand).errors["soil_profile"][0]


@pytest.mark.parametrize(
    ("typed", "field", "words"),
    [
        ({"lat": "13,3995", "lon": "42,3499"}, "lat", "scambiate"),
        ({"lat": "40", "lon": "12"}, "lat", "fuori dal reticolo"),
        ({"lat": "4690057"}, "lat", "gradi"),
        ({"lat": "NaN"}, "lat", "numero"),
        ({"lon": ""}, "lon", "obbligatorio"),
        (UTM | {"utm_zone": ""}, "utm_zone", "obbligatorio"),
        (UTM | {"utm_east": "4690057"}, "utm_east", "non può superare"),
        (UTM | {"utm_north": "4400000"}, "utm_north", "fuori dal reticolo"),
        ({"soil": ""}, "soil", "stratigrafia"),
        ({"soil_profile_thickness": "30", "soil_profile_vs": "200"}, "soil", "categoria C"),
        ({"soil_profile_thickness": ["5", "25"], "soil_profile_vs": ["200", "0,4"]}, "soil_profile", "Strato 2, Vs"),
        ({"soil_profile_vs": "200"}, "soil_profile", "Strato 1, Spessore"),
        ({"municipality": "Samone"}, "municipality", "Samone (TO) e Samone (TN)"),
        ({"municipality": "Sidern"}, "municipality", "Siderno (RC)"),
        ({"municipality": "Cagliari"}, "municipality", "reticolo"),
        ({"altitude": "7140"}, "altitude", "unità di misura"),
        ({"height_on_relief": "10"}, "relief_height", "altezza del rilievo"),
    ],
)
def test_a_mistake_is_shown_at_its_field(typed, field, words):
    form = filled(**typed)

    assert list(form.errors) == [field]
    assert words in form.errors[field][0]
    assert not hasattr(form, "site")


def test_what_was_typed_is_kept():
    form = filled(lat="42,x", soil_profile_thickness="tre", utm_east="12")

    page = render_to_string("hazard/_site_fields.html", {"form": form})

    assert all(f'value="{text}"' in page for text in ("42,x", "tre", "12"))


def test_a_stored_site_survives_being_shown_and_saved_again():
    layers = [{"thickness": 4.5, "vs": 210}, {"thickness": 30, "vs": 340, "nspt": 30}]
    details = {"municipality": "066049", "altitude": 714, "relief_height": 80, "height_on_relief": 0}
    site = Site(lat=42.3499123, lon=13.3995, datum="ED50", soil="C", topography="T2", soil_profile=layers, **details)
    shown = SiteForm(initial=SiteForm.initial_from(site))
    typed = {field.name: field.value() or "" for field in shown}
    typed |= {f"soil_profile_{column}": [row[column] for row in typed["soil_profile"]] for column in layers[1]}

    assert typed["municipality"] == "L'Aquila (AQ)"
    assert site_of(filled(**typed)) == site

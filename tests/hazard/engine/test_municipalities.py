import pytest

from hazard.engine.municipalities import all_municipalities, by_code, named, search


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("forli", "Forlì (FC)"),
        ("FORLI'", "Forlì (FC)"),
        ("l’aquila", "L'Aquila (AQ)"),
        ("laquila", "L'Aquila (AQ)"),
        ("Bozen", "Bolzano (BZ)"),
        ("none", "None (TO)"),
        ("napoli na", "Napoli (NA)"),
        ("roma", "Roma (RM)"),
        ("reggio cal", "Reggio di Calabria (RC)"),
        ("H501", "Roma (RM)"),
        ("1001", "Agliè (TO)"),
    ],
)
def test_search_finds_a_name_as_people_type_it(text, first):
    assert search(text)[0].label == first


@pytest.mark.parametrize("text", ["", "  ", "'", "xyzzy"])
def test_search_can_find_nothing(text):
    assert search(text) == []


def test_the_province_tells_homonyms_apart():
    assert {one.label for one in named("Samone")} == {"Samone (TO)", "Samone (TN)"}
    assert [one.province for one in named("Samone (TN)")] == ["Trento"]


def test_labels_are_unique():
    assert len({one.label for one in all_municipalities()}) == 7896


def test_look_up_by_code():
    naples = by_code("063049")

    assert (naples.province_code, naples.region, naples.snow_zone) == ("NA", "Campania", "III")
    assert by_code("63049") == naples
    assert by_code("000000") is None

"""Expected values are those of OPCM 3274/2003 art. 2 c. 5, DPCM 3685/2003 annexes 1 and 2, and OPCM 3362/2004."""

from collections import Counter

import pytest

from reports.inventory.duty import Status, duty
from reports.inventory.lists import ENTRIES, UNLISTED
from reports.inventory.priority import Group, rank, risk_indicator

PLAIN = {"regular": "yes", "stepped": "no", "soft_soil": "no", "morphology": "D", "landslides": "E"}


def designed(year, category, zone, listed="", **more):
    facts = {"design_year": year, "design_category": category, "zone": zone}
    return duty("relevant", facts | more, listed_zone=listed)


@pytest.mark.parametrize(
    ("year", "category", "zone", "expected"),
    [
        (1983, "1", "1", Status.DUE),
        (1984, "1", "1", Status.TO_CHECK),
        (1985, "1", "1", Status.EXEMPT),
        (1985, "2", "2", Status.EXEMPT),
        (1985, "3", "3", Status.EXEMPT),
        pytest.param(1995, "2", "1", Status.DUE, id="moved to a severer zone"),
        pytest.param(1984, "2", "1", Status.DUE, id="1984 cannot exempt a milder category"),
        pytest.param(1995, "1", "2", Status.TO_CHECK, id="moved to a milder zone"),
        (1995, "none", "3", Status.DUE),
        (1995, "none", "4", Status.TO_CHECK),
        (1950, "none", "4", Status.TO_CHECK),
        (None, "1", "1", Status.TO_CHECK),
        (1995, "", "1", Status.TO_CHECK),
        (1950, "", "1", Status.DUE),
        (1995, "1", "", Status.TO_CHECK),
    ],
)
def test_who_must_verify(year, category, zone, expected):
    assert designed(year, category, zone).status is expected


@pytest.mark.parametrize(
    ("year", "category", "expected"),
    [(1999, "2", Status.EXEMPT), (1999, "3", Status.DUE), (1982, "2", Status.DUE), (1999, None, Status.TO_CHECK)],
)
def test_an_upgrade_exempts_as_a_design_does(year, category, expected):
    assert designed(1950, "none", "2", upgrade_year=year, upgrade_category=category).status is expected


@pytest.mark.parametrize(
    ("given", "listed", "applied"),
    [("2", "1", 1), ("1", "2", 1), ("3", "2A-3A-3B", 3), ("", "2A-3A-3B", 2), ("4", "2A-3A", 2), ("", "3S", 3)],
)
def test_a_zone_milder_than_the_official_one_does_not_count(given, listed, applied):
    assert designed(1995, "2", given, listed).zone == applied


@pytest.mark.parametrize(
    ("changes", "level"),
    [
        ({}, "1"),
        ({"regular": "no"}, "2"),
        ({"stepped": "yes"}, "2"),
        ({"soft_soil": "yes"}, "2"),
        ({"morphology": "A"}, "2"),
        ({"landslides": "F", "regular": None}, "2"),
        ({"soft_soil": None}, "1 o 2"),
    ],
)
def test_level_1_needs_every_condition(changes, level):
    assert designed(1960, "none", "2", **PLAIN | changes).level == level


def test_zone_3_has_no_level_and_an_unlisted_work_no_duty():
    assert designed(1960, "none", "3", **PLAIN).summary == "Verifica obbligatoria"
    assert duty(UNLISTED, {"zone": "1", "design_year": 1900}).status is Status.UNLISTED


def test_the_lists_have_the_decrees_items():
    found = Counter((entry.code[:2], entry.strategic) for entry in ENTRIES.values() if entry.code)

    assert found == {("A1", True): 16, ("A2", True): 3, ("B1", False): 3, ("B2", False): 2}


@pytest.mark.parametrize(
    ("strategic", "alpha_e", "expected"), [(False, 0.1, 0.5), (True, 0.1, 0.1), (True, 0.9, 0.5), (True, None, None)]
)
def test_the_risk_indicator(strategic, alpha_e, expected):
    assert risk_indicator(strategic=strategic, alpha_u=0.5, alpha_e=alpha_e) == expected


@pytest.mark.parametrize(
    ("indicator", "group"),
    [(0.0, Group.GRAVE), (0.1999, Group.GRAVE), (0.2, Group.DEFICIENT), (0.9999, Group.DEFICIENT), (1, Group.ADEQUATE)],
)
def test_a_verification_outweighs_an_exemption(indicator, group):
    assert rank(designed(1995, "1", "1"), strategic=False, indicator=indicator, occupants=1).group == group

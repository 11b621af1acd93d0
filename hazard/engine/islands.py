"""The islands that the grid leaves out, DM 14/01/2008 Allegato B, Tabella 2."""

import csv
from dataclasses import dataclass
from functools import cache

import numpy as np

from hazard.engine.grid import DATA, TABLE_SHAPE
from hazard.engine.municipalities import Municipality

# How far from a municipal centre an island site can be. The limits are ours: Alicudi and Montecristo lie 53 km from
# their own town halls and under 50 km from another island's, and no part of Sardinia is 25 km from one.
_REACH_OF_GIVEN_KM = 60.0
_REACH_OF_NEAREST_KM = 50.0
_REACH_IN_SARDINIA_KM = 25.0
_SARDINIA = "20"
_LIPARI, _LIVORNO, _GROSSETO = "083041", "049009", "053011"


@dataclass(frozen=True)
class IslandGroup:
    number: int
    islands: tuple[str, ...]
    table: np.ndarray


@cache
def island_groups() -> dict[int, IslandGroup]:
    with (DATA / "ntc_islands.csv").open(encoding="utf-8", newline="") as file:
        _, *rows = csv.reader(file)
    return {
        int(number): IslandGroup(int(number), tuple(names.split("|")), np.array(values, float).reshape(TABLE_SHAPE))
        for number, names, *values in rows
    }


def island_group(lat: float, lon: float, *, nearest: Municipality, given: Municipality | None) -> IslandGroup | None:
    """The group of a WGS84 point off the grid, or None if it cannot be on one of these islands."""
    municipality = given or nearest
    reach_km = _REACH_OF_GIVEN_KM if given else _REACH_OF_NEAREST_KM
    if _near_corsica(lat, lon) or municipality.distance_km(lat, lon) > reach_km:
        return None
    if municipality.region_code == _SARDINIA and nearest.distance_km(lat, lon) > _REACH_IN_SARDINIA_KM:
        return None
    number = _group_number(municipality, lat, lon)
    return None if number is None else island_groups()[number]


def _group_number(municipality: Municipality, lat: float, lon: float) -> int | None:
    if municipality.istat_code == _LIVORNO:  # Gorgona
        return 1 if lon < 10.0 else None
    if municipality.istat_code == _GROSSETO:  # the Formiche rocks
        return 1 if lat < 42.60 else None
    if municipality.istat_code == _LIPARI or municipality.hazard_table == "5":  # Alicudi and Filicudi are to the west
        return 4 if lon < 14.7 else 5
    return None if municipality.hazard_table == "grid" else int(municipality.hazard_table)


def _near_corsica(lat: float, lon: float) -> bool:
    """Corsica is within reach of Sardinia and of Capraia, and has no place in the Italian tables."""
    return 41.32 < lat < 43.1 and 8.4 < lon < 9.65

"""A region's provinces, sketched from the municipalities' centres: each point goes to the nearest centre."""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np
import shapely

from hazard.engine.coordinates import EARTH_RADIUS_KM
from hazard.engine.municipalities import all_municipalities

# Land reaches so far from a centre, and fills any gap narrower than twice the second.
_REACH_KM, _GAP_KM = 5.0, 16.0
_DETAIL_KM = 0.4


@dataclass(frozen=True)
class Outline:
    """In km east and south of the north-west corner."""

    width: float
    height: float
    # The rings of each province.
    provinces: list[list[np.ndarray]]
    # By ISTAT code.
    centres: dict[str, tuple[float, float]]


@cache
def outline(region: str) -> Outline:
    towns = all_municipalities()
    own = np.array([town.region_code == region for town in towns])
    points = np.radians([(town.lon, -town.lat) for town in towns]) * EARTH_RADIUS_KM
    points[:, 0] *= math.cos(points[own, 1].mean() / EARTH_RADIUS_KM)
    points -= points[own].min(axis=0) - 2 * _REACH_KM
    size = points[own].max(axis=0) + 2 * _REACH_KM
    near = np.flatnonzero(((points > -2 * _GAP_KM) & (points < size + 2 * _GAP_KM)).all(axis=1))
    near = near[np.unique(points[near], axis=0, return_index=True)[1]]
    sites = shapely.multipoints(points[near])
    discs = shapely.buffer(shapely.points(points[near]), _REACH_KM + _GAP_KM, quad_segs=6)
    land = shapely.union_all(discs).buffer(-_GAP_KM).intersection(shapely.box(0, 0, *size))
    cells = shapely.get_parts(shapely.voronoi_polygons(sites, ordered=True))
    province = np.array([towns[index].province_code for index in near])
    shapes = (
        shapely.union_all(cells[province == code]).intersection(land).simplify(_DETAIL_KM)
        for code in np.unique(province[own[near]])
    )
    return Outline(
        float(size[0]),
        float(size[1]),
        [[shapely.get_coordinates(ring) for ring in shapely.get_rings(shapely.get_parts(one))] for one in shapes],
        {towns[index].istat_code: (float(points[index, 0]), float(points[index, 1])) for index in np.flatnonzero(own)},
    )

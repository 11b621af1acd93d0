"""The national hazard grid and its interpolation in space, DM 14/01/2008 Allegati A and B."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from hazard.engine.coordinates import distance_km, nearest, unit_vectors
from hazard.engine.return_periods import TABLE_PERIODS

DATA = Path(__file__).resolve().parent.parent / "data"
TABLE_SHAPE = (len(TABLE_PERIODS), 3)  # ag in g, F0, Tc* in s

ROW_LENGTH = 222  # node n has n + 1 to its east and n + 222 to its south
ON_NODE_KM = 0.001
ABSENT = -1
_CLOCKWISE_VERTICES = np.array([0, 1, ROW_LENGTH + 1, ROW_LENGTH])  # from the north-west one
_CELLS_AROUND = np.array([-ROW_LENGTH - 1, -ROW_LENGTH, -1, 0])  # lowest first, which settles shared edges
_ON_EDGE_DEG2 = 1e-12


@dataclass(frozen=True)
class Grid:
    """The nodes, one a row, in ED50."""

    ids: np.ndarray
    lat: np.ndarray
    lon: np.ndarray
    tables: np.ndarray
    vectors: np.ndarray
    row_of_id: np.ndarray


@dataclass(frozen=True)
class Cells:
    """For each site, the four vertices of its cell: grid rows (or ``ABSENT``), distances and weights."""

    rows: np.ndarray
    distances_km: np.ndarray
    weights: np.ndarray

    @property
    def on_grid(self) -> np.ndarray:
        return (self.rows != ABSENT).any(axis=1)

    def tables(self) -> np.ndarray:
        """Each site's hazard table; NaN off the grid."""
        tables = np.einsum("sv,svpk->spk", self.weights, national_grid().tables[self.rows])
        tables[~self.on_grid] = np.nan
        return tables


@cache
def national_grid() -> Grid:
    values = np.loadtxt(DATA / "ntc_grid.csv", delimiter=",", skiprows=1, encoding="utf-8")
    ids, lon, lat = values[:, 0].astype(int), values[:, 1], values[:, 2]
    row_of_id = np.full(ids.max() + ROW_LENGTH + 2, ABSENT)
    row_of_id[ids] = np.arange(len(ids))
    return Grid(ids, lat, lon, values[:, 3:].reshape(-1, *TABLE_SHAPE), unit_vectors(lat, lon), row_of_id)


def find_cells(lat_ed50: np.ndarray, lon_ed50: np.ndarray) -> Cells:
    """The cell that holds each site, with the inverse-distance weights of Allegato A.

    Its vertices are often not the four nearest nodes. A site on a node takes that node alone.
    """
    grid = national_grid()
    closest = nearest(lat_ed50, lon_ed50, grid.vectors)
    candidates = grid.row_of_id[grid.ids[closest, None, None] + _CELLS_AROUND[:, None] + _CLOCKWISE_VERTICES]
    holds = _holds(candidates, lat_ed50[:, None, None], lon_ed50[:, None, None])
    rows = candidates[np.arange(len(closest)), holds.argmax(axis=1)]
    rows[~holds.any(axis=1)] = ABSENT

    on_node = distance_km(lat_ed50, lon_ed50, grid.lat[closest], grid.lon[closest]) < ON_NODE_KM
    rows[on_node] = ABSENT
    rows[on_node, 0] = closest[on_node]

    distances_km = distance_km(lat_ed50[:, None], lon_ed50[:, None], grid.lat[rows], grid.lon[rows])
    inverse = np.where(rows == ABSENT, 0.0, 1 / np.maximum(distances_km, ON_NODE_KM))
    total = inverse.sum(axis=1, keepdims=True)
    return Cells(rows, distances_km, inverse / np.where(total > 0, total, 1.0))


def _holds(cells: np.ndarray, lat: np.ndarray, lon: np.ndarray) -> np.ndarray:
    """Whether the site lies in each cell; a cell that lacks one vertex is the triangle of the other three."""
    grid = national_grid()
    present = cells != ABSENT
    start = np.where(present, cells, np.roll(cells, 1, axis=-1))
    end = np.roll(start, -1, axis=-1)
    east, north = grid.lon[end] - grid.lon[start], grid.lat[end] - grid.lat[start]
    leftward = east * (lat - grid.lat[start]) - north * (lon - grid.lon[start])
    return (leftward <= _ON_EDGE_DEG2).all(axis=-1) & (present.sum(axis=-1) >= 3)

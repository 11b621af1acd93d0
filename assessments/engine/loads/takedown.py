"""The take-down (*scarico dei pesi*): floors onto walls, round the openings into piers, and so to the ground."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np
import shapely

from assessments.engine.building.mechanisms import Gable
from assessments.engine.building.naming import element_at, problem_at
from assessments.engine.geometry import GAP_M, NOISE_M, unit_vector
from assessments.engine.layout import Layout
from assessments.engine.loads import tributary
from assessments.engine.loads.combinations import CASES, case_vector
from assessments.engine.loads.floor_loads import LoadedFloor
from assessments.engine.loads.line_loads import LineLoads
from assessments.engine.loads.self_weight import carried_area_m2, gable_volume_m3, parapets
from assessments.engine.loads.tributary import Shares
from assessments.engine.masonry.piers import Piers
from assessments.engine.notes import Notes
from assessments.engine.units import Array
from hazard.engine.errors import InputError
from hazard.engine.italian import number

MOST_UNSUPPORTED_SHARE = 0.05  # of a floor; slivers up to this go to the nearest wall
LONG_OVERHANG_M = 2.505
STUB_M = 0.3505  # a wall may stand this far past the one below, as when one is drawn to a face and one to a centre line
SECTIONS = ("sommità", "mezzeria", "base")
SECTION_LEVELS = np.array([1.0, 0.5, 0.0])  # of the storey's height


@dataclass(frozen=True, eq=False)
class TakeDown:
    """Loads in kN, with the load case as last axis."""

    # For each wall: what floors put on its top, walls that stand on those floors included.
    from_floors: list[LineLoads]
    # For each wall: what the walls and gables standing on it put on its top.
    from_above: list[LineLoads]
    # For each pier, at each of `SECTIONS`.
    axial: Array
    # At each pier's top: moments about its mid-plane (positive to the wall's left), and in its own plane.
    moment_across: Array
    moment_along: Array
    # What reaches the foundations.
    ground: Array


class _Descent:
    """Carries the loads down, one storey at a time."""

    def __init__(self, piers: Piers, floors: list[LoadedFloor], unit_weight: Array, notes: Notes) -> None:
        self.piers, self.layout, self.floors, self.notes = piers, piers.layout, floors, notes
        self.building, self.unit_weight = piers.layout.building, unit_weight
        self.from_floors: defaultdict[int, list[LineLoads]] = defaultdict(list)
        self.from_above: defaultdict[int, list[LineLoads]] = defaultdict(list)
        self.axial = np.zeros((len(piers), len(SECTIONS), len(CASES)))
        self.moment_across, self.moment_along = np.zeros((2, len(piers), len(CASES)))
        self.ground = np.zeros(len(CASES))

    def bear(self, shares: Shares, storey: int, pressure: Array) -> None:
        """Joists press on their seating as a triangle, so their load is a third of the seating from the face."""
        for support in np.unique(shares.support):
            index = int(self.layout.on_storey(storey)[support])
            wall, mine = self.building.walls[index], (shares.support == support) & (shares.area > 0)
            offset = shares.side[mine] * (wall.thickness / 2 - (wall.seating or wall.thickness) / 3)
            load = np.outer(shares.area[mine], pressure)
            self.from_floors[index].append(LineLoads(shares.start[mine], shares.end[mine], offset, load))

    def rest_floor(self, floor: LoadedFloor) -> None:
        walls, angle = self.layout.lines_on_storey(floor.storey), floor.floor.span_angle
        among = tributary.bearing_on(floor.polygon, walls)
        if not among.size:
            message = "il solaio non tocca alcuna parete del suo piano"
            raise InputError(problem_at(self.building, (*floor.path, "outline"), message))
        if angle is None:
            self.bear(tributary.two_way(floor.polygon, self.layout.axes, walls, among), floor.storey, floor.pressure)
            return
        spanned = tributary.one_way(floor.polygon, unit_vector(angle), walls, among, within_outline=True)
        if spanned.unsupported_area > MOST_UNSUPPORTED_SHARE * floor.polygon.area:
            message = f"con questa orditura {number(spanned.unsupported_area, 1)} m² di solaio non poggiano su pareti"
            raise InputError(problem_at(self.building, (*floor.path, "span_angle"), message))
        if spanned.overhang > LONG_OVERHANG_M:
            self.notes.warning(
                f"{element_at(self.building, floor.path)}: i travetti sporgono di {number(spanned.overhang, 1)} m "
                "oltre l'ultima parete, che ne prende tutto il carico; controllare contorno e orditura."
            )
        self.bear(spanned.shares, floor.storey, floor.pressure)

    def rest_gable(self, gable: Gable) -> None:
        index = self.layout.index_of[gable.wall]
        wall = self.building.walls[index]
        margin = max(wall.length - (gable.base or wall.length), 0.0) / 2
        load = case_vector("G1", gable_volume_m3(gable, wall) * self.unit_weight[index])
        self.from_above[index].append(_patch(margin, wall.length - margin, 0.0, load))

    def load_piers(self, index: int) -> LineLoads:
        """Fills in the wall's piers, and returns what the wall puts on whatever is below it."""
        wall, piers, mine = self.building.walls[index], self.piers, self.piers.of_wall(index)
        start, end, height = piers.strip_start[mine], piers.strip_end[mine], self.layout.height[index]
        floors = LineLoads.joined(self.from_floors[index])
        top = LineLoads.joined([floors, *self.from_above[index]])
        per_area = case_vector("G1", wall.thickness * self.unit_weight[index])
        own = carried_area_m2(wall, start[:, None], end[:, None], SECTION_LEVELS * height, height)
        self.axial[mine] = top.between(start, end)[:, None] + own[..., None] * per_area
        self.moment_across[mine] = top.moment_between(start, end)
        self.moment_along[mine] = floors.moment_along(start, end) * (piers.length[mine] / (end - start))[:, None]
        feet = LineLoads(piers.start[mine], piers.end[mine], np.zeros(len(mine)), self.axial[mine, -1])
        under_windows = [_patch(w.offset, w.far_jamb, 0.0, w.width * w.sill * per_area) for w in parapets(wall)]
        return LineLoads.joined([feet, *under_windows])

    def pass_down(self, index: int, foot: LineLoads) -> None:
        lines, storey = self.layout.lines, int(self.layout.storey[index])
        below = self.layout.in_line(index, storey - 1)
        cuts = np.unique([0.0, lines.length[index], *(s for _, low, high in below for s in (low, high))])
        for low, high in zip(cuts.tolist(), cuts[1:].tolist(), strict=False):
            carriers = [other for other, start, end in below if start <= low and high <= end]
            for other in carriers:
                self.stand_on_wall(index, other, foot, low, high, 1 / len(carriers))
            if not carriers and high - low > NOISE_M / 100:
                self.stand_on_floor(index, low, high, foot.between(low, high))

    def stand_on_wall(self, index: int, other: int, foot: LineLoads, low: float, high: float, share: float) -> None:
        lines, fraction = self.layout.lines, foot.shares(low, high)
        kept = fraction > 0
        ends = lines.point(index, np.clip([foot.start[kept], foot.end[kept]], low, high))
        s = np.clip(np.sort(lines.along(other, ends), axis=0), 0, lines.length[other])
        start = np.minimum(s[0], lines.length[other] - NOISE_M)
        load = foot.load[kept] * fraction[kept, None] * share
        offset = lines.across(other, ends.mean(axis=0))
        self.from_above[other].append(LineLoads(start, np.maximum(s[1], start + NOISE_M), offset, load))

    def stand_on_floor(self, index: int, low: float, high: float, load: Array) -> None:
        """A stretch of wall with no wall under it (*in falso*) loads the floor, which takes it to its own supports."""
        wall, layout = self.building.walls[index], self.layout
        walls, middle = layout.lines_on_storey(wall.storey - 1), layout.lines.point(index, (low + high) / 2)
        everywhere = np.arange(len(walls))
        if high - low <= STUB_M:
            shares = tributary.to_nearest(middle[None], np.ones(1), high - low, walls, everywhere)
            self.bear(shares, wall.storey - 1, load)
            return
        footprint = layout.lines.footprint(index, low, high)
        pieces = [
            (floor, piece)
            for floor in self.floors
            if floor.storey == wall.storey - 1
            for piece in shapely.get_parts(floor.polygon.intersection(footprint))
            if piece.area > GAP_M**2
        ]
        if not pieces:
            message = f"per {number(high - low, 2)} m non poggia né su una parete né su un solaio del piano inferiore"
            raise InputError(problem_at(self.building, ("walls", index, "start"), message))
        self.notes.warning(
            f"Parete {wall.id}: per {number(high - low, 2)} m poggia in falso sul solaio, che non è verificato."
        )
        pressure = load / sum(piece.area for _, piece in pieces)
        for floor, piece in pieces:
            among, angle = tributary.bearing_on(floor.polygon, walls), floor.floor.span_angle
            if angle is None:
                shares = tributary.two_way(piece, layout.axes, walls, among)
            else:
                shares = tributary.one_way(piece, unit_vector(angle), walls, among, within_outline=False).shares
            self.bear(shares, floor.storey, pressure)


def _patch(start: float, end: float, offset: float, load: Array) -> LineLoads:
    return LineLoads(np.array([start]), np.array([end]), np.array([offset]), load[None])


def take_down(piers: Piers, floors: list[LoadedFloor], unit_weight_kN_m3: Array, notes: Notes) -> TakeDown:
    """`unit_weight_kN_m3` is each wall's. Raises `InputError` for a floor or a wall that rests on nothing."""
    layout: Layout = piers.layout
    descent = _Descent(piers, floors, unit_weight_kN_m3, notes)
    for floor in floors:
        descent.rest_floor(floor)
    for mechanism in layout.building.local_mechanisms:
        if isinstance(mechanism, Gable):
            descent.rest_gable(mechanism)
    for storey in reversed(layout.storey_numbers):
        for index in layout.on_storey(storey).tolist():
            foot = descent.load_piers(index)
            if storey > 1:
                descent.pass_down(index, foot)
            else:
                descent.ground += foot.load.sum(axis=0)
    walls = range(len(layout.lines))
    return TakeDown(
        [LineLoads.joined(descent.from_floors[index]) for index in walls],
        [LineLoads.joined(descent.from_above[index]) for index in walls],
        descent.axial,
        descent.moment_across,
        descent.moment_along,
        descent.ground,
    )

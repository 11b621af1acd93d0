"""Where a storey declared rigid has no floor to make it so: every model still moves all its walls together."""

import numpy as np
import shapely

from assessments.engine.geometry import GAP_M
from assessments.engine.layout import Layout
from assessments.engine.loads.tributary import bearing_on
from assessments.engine.notes import Notes
from hazard.engine.italian import listing

_OVERRATED = "gli indici possono essere sovrastimati"


def _out_of_reach(layout: Layout, storey: int) -> list[str]:
    """The walls that no floor touches, either directly or through a wall that continues them."""
    lines = layout.lines_on_storey(storey)
    groups = lines.collinear_groups(GAP_M)
    reached = np.isin(groups, groups[bearing_on(layout.floor_plans[storey - 1], lines)])
    return sorted(layout.building.walls[wall].id for wall in layout.on_storey(storey)[~reached])


def note_rigid_floors(layout: Layout, notes: Notes) -> None:
    for number, storey in enumerate(layout.building.storeys, 1):
        if storey.diaphragm != "rigid" or not layout.on_storey(number).size:
            continue
        if not storey.floors:
            notes.warning(
                f"Piano {number}: è dichiarato rigido ma non ha solai. Le pareti si ripartiscono il sisma come se ne "
                f"avessero uno, e {_OVERRATED}: dichiararlo deformabile."
            )
            continue
        if names := listing(_out_of_reach(layout, number)):
            notes.warning(
                f"Piano {number}: il solaio rigido non tocca alcune pareti ({names}), che nel modello resistono "
                f"comunque al sisma insieme alle altre; {_OVERRATED}. Estendere il solaio o togliere quelle pareti."
            )
        # Floors drawn to the faces of a wall are joined through it.
        reach = float(layout.lines_on_storey(number).thickness.max()) / 2 + GAP_M
        if (count := shapely.get_num_geometries(layout.floor_plans[number - 1].buffer(reach))) > 1:
            notes.warning(
                f"Piano {number}: i solai formano {count} parti separate, che il modello muove come un solo piano "
                f"rigido; {_OVERRATED}. Valutare a parte i corpi indipendenti."
            )

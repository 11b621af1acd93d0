"""From a result to the names of the elements that need works, such as "all that fail in shear"."""

from typing import NamedTuple

from assessments.engine.result import Result


class Selector(NamedTuple):
    label: str
    mechanisms: tuple[str, ...]


SELECTORS = {
    "shear": Selector("Tutti quelli in crisi a taglio", ("pier_shear", "spandrel_shear", "beam_shear", "column_shear")),
    "bending": Selector(
        "Tutti quelli in crisi a flessione",
        ("pier_bending", "spandrel_bending", "beam_bending", "column_bending", "beam_rotation", "column_rotation"),
    ),
    "overturning": Selector(
        "Tutte le pareti che si ribaltano", ("local_overturning", "local_composite", "local_corner", "local_gable")
    ),
    "out_of_plane": Selector(
        "Tutti quelli in crisi per flessione fuori piano",
        ("pier_out_of_plane", "local_vertical_bending", "local_horizontal_bending", "infill_out_of_plane"),
    ),
    "joints": Selector("Tutti i nodi in crisi", ("joint_tension", "joint_compression")),
}
# How a pier of a pushover gives way, as the mechanism that a linear analysis would name.
_PUSHOVER_MODES = {"sliding": "pier_shear", "diagonal": "pier_shear", "bending": "pier_bending"}


def failing(result: Result, *mechanisms: str, below: float = 1.0) -> tuple[str, ...]:
    """What has ζ < `below` at SLV by those mechanisms, worst first: the wall for masonry, else the check's element."""
    checks = [
        check
        for table in result.checks
        if table.limit_state == "SLV" and table.mechanism in mechanisms
        for check in table.rows()
        if check.index < below
    ]
    walls = {pier.wall for pier in result.piers}
    names = [c.wall if c.wall in walls else c.element for c in sorted(checks, key=lambda check: check.index)]
    return tuple(dict.fromkeys(names))


def select(result: Result, selector: str, *, below: float = 1.0) -> tuple[str, ...]:
    """`failing`, for a key of `SELECTORS`."""
    return failing(result, *SELECTORS[selector].mechanisms, below=below)

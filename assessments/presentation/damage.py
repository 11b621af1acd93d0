"""The states of an element along a pushover, and their colours.

The damaged states are one hue that darkens, unlike any of the safety index, so their order survives colour blindness
and a grey printer.
"""

from collections.abc import Iterable
from typing import NamedTuple

from assessments.engine.frame.results import FAILURE_MODES, Curve, Damage, FailureMode


class Look(NamedTuple):
    """How an element is filled, and what that means."""

    label: str
    colour: str
    lettering: str = "#111"


INTACT = Look("elastico", "#d5ecd9")
YIELDED = Look("plasticizzato", "#b3a2e0")
WEAKENED = Look("a resistenza residua", "#7451b8", "#fff")
FAILED = Look("oltre lo spostamento ultimo", "#2b0f54", "#fff")
LEGEND = (INTACT, YIELDED, WEAKENED, FAILED)
OUTSIDE = Look("non resistente", "#faf3df")


def stages(damage: Damage) -> list[tuple[int, Look]]:
    """Each state that the element reaches, with the first point of the curve that shows it."""
    reached = ((damage.yielded, YIELDED), (damage.weakened, WEAKENED), (damage.failed, FAILED))
    return [(point, look) for point, look in reached if point is not None]


def with_mode(look: Look, mode: FailureMode) -> Look:
    return look._replace(label=f"{look.label}, per {FAILURE_MODES[mode]}")


def looks_at(damages: Iterable[Damage], point: float) -> dict[int, Look]:
    """By element, for those that are damaged at that point of their curve."""
    return {
        damage.element: with_mode(look, damage.mode)
        for damage in damages
        for first, look in stages(damage)
        if first <= point
    }


def point_at(curve: Curve, displacement: float) -> float:
    """Where the curve passes a displacement, counted in points: 2.5 is halfway from the third to the fourth.

    At a sudden loss of strength it is the point after the loss.
    """
    along = [point[0] for point in curve.curve]
    after = next((k for k, value in enumerate(along) if k and value > displacement + 1e-9), None)
    if after is None:
        return len(along) - 1
    past = displacement - along[after - 1]
    return after - 1 + (past / (along[after] - along[after - 1]) if past > 1e-9 else 0.0)

"""The coloured plans of a result."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from django.utils.safestring import SafeString

from assessments.drawings.index_plan import Link, index_plan
from assessments.engine.building.file import Building
from assessments.engine.result import Result
from assessments.presentation.checks import CheckRow, find_checks


@dataclass(frozen=True)
class StoreyPlan:
    storey: int
    title: str
    svg: SafeString
    worst: CheckRow | None


def storey_title(building: Building, storey: int) -> str:
    """ "Piano 2", followed by the engineer's name for it if that says more."""
    plain, name = f"Piano {storey}", building.storeys[storey - 1].name
    return plain if name in ("", plain) else f"{plain} ({name})"


def storey_plans(
    result: Result,
    building: Building,
    checks: Sequence[CheckRow],
    *,
    storeys: Iterable[int] | None = None,
    marked: CheckRow | None = None,
    link: Link | None = None,
) -> list[StoreyPlan]:
    """A plan for each of `storeys` (default: all), coloured by `checks`, which come worst first."""
    piers = {pier.id for pier in result.piers}
    of_piers: dict[str, CheckRow] = {}
    of_walls: dict[str, CheckRow] = {}
    of_storeys: dict[int, CheckRow] = {}
    for item in checks:
        of_storeys.setdefault(item.check.storey, item)
        if item.check.element in piers and not item.check.mechanism.startswith("local_"):
            of_piers.setdefault(item.check.element, item)
        else:
            of_walls.setdefault(item.check.wall, item)
    return [
        StoreyPlan(
            storey,
            storey_title(building, storey),
            index_plan(building, result.piers, storey, of_piers=of_piers, of_walls=of_walls, marked=marked, link=link),
            of_storeys.get(storey),
        )
        for storey in (range(1, len(building.storeys) + 1) if storeys is None else storeys)
    ]


def plan_of_check(result: Result, building: Building, check: CheckRow, link: Link | None = None) -> StoreyPlan | None:
    """The plan of a check's storey and limit state, with its element ringed. None if it belongs to no one storey."""
    storey = check.check.storey
    if not 1 <= storey <= len(building.storeys):
        return None
    checks = find_checks(result, limit_state=check.check.limit_state, storey=storey)
    return storey_plans(result, building, checks, storeys=[storey], marked=check, link=link)[0]

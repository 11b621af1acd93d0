"""From a JSON document to a `Building` whose parts agree."""

from typing import Any

from assessments.engine.building import consistency
from assessments.engine.building.file import Building
from assessments.engine.building.naming import element_at
from hazard.engine.errors import InputError, Problem
from hazard.engine.schema import parse

_CONCRETE_KEYS = ("sections", "columns", "beams")


def read_building(document: Any) -> Building:
    """Validate a building file, or raise `InputError` with every problem found.

    What takes the code's tables or statics to find (a site off the grid, a floor that rests on nothing) is raised by
    `assessments.engine.survey.survey`.
    """
    for key in _CONCRETE_KEYS:
        if isinstance(document, dict) and key in document:
            raise InputError(Problem("Edificio", key, "questa versione analizza solo edifici in muratura", (key,)))
    building = parse(Building, document, element_at)
    problems = [
        *consistency.wall_problems(building.walls, building.storeys, building.materials),
        *consistency.floor_problems(building.storeys),
        *consistency.tie_problems(building.ties, building.storeys, building.walls),
        *consistency.mechanism_problems(building.local_mechanisms, building.walls),
    ]
    problems = problems or list(consistency.completeness_problems(building.storeys, building.walls))
    if problems:
        raise InputError(*problems)
    return building

"""A building in the making, as the engine's objects, for drawing it and checking each change."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from assessments import models
from assessments.building_rows import Entry, Rows
from assessments.engine.building.file import Building
from assessments.engine.building.materials import Masonry
from assessments.engine.building.storeys import Floor, Storey
from assessments.engine.building.walls import Tie, Wall
from assessments.engine.masonry.materials import MasonryProperties, masonry_properties
from assessments.engine.notes import Notes

Part = TypeVar("Part", bound=BaseModel)


def readable(schema: type[Part], entry: Any) -> Part | None:
    try:
        return schema.model_validate(entry)
    except ValidationError:
        return None


def _by_key(schema: type[Part], rows: Iterable[Any], entries: Iterable[Entry]) -> Iterator[tuple[int, Part]]:
    for row, entry in zip(rows, entries, strict=True):
        if part := readable(schema, entry):
            yield row.pk, part


class Draft:
    """Elements are found by their row's key.

    One that a later release's rules refuse is left out here, so that its form still opens; `readiness` reports it.
    """

    def __init__(self, building: models.Building) -> None:
        self.building = building
        self.rows = Rows.of(building)
        self.document = self.rows.as_file()

    @cached_property
    def materials(self) -> dict[int, Masonry]:
        return dict(_by_key(Masonry, self.rows.materials, self.document.get("materials", {}).values()))

    @cached_property
    def walls(self) -> dict[int, Wall]:
        return dict(_by_key(Wall, self.rows.walls, self.document.get("walls", [])))

    @cached_property
    def ties(self) -> dict[int, Tie]:
        return dict(_by_key(Tie, self.rows.ties, self.document.get("ties", [])))

    @cached_property
    def floor_rows(self) -> list[models.Floor]:
        return [floor for storey in self.rows.storeys for floor in storey.floors.all()]

    @cached_property
    def floors(self) -> dict[int, Floor]:
        return dict(_by_key(Floor, self.floor_rows, (floor.own_keys() for floor in self.floor_rows)))

    @cached_property
    def storeys(self) -> list[Storey]:
        return [
            Storey.model_construct(**storey.own_keys() | {"floors": tuple(self.floors_on(storey.number))})
            for storey in self.rows.storeys
        ]

    @property
    def masonry_names(self) -> list[str]:
        return [material.name for material in self.rows.materials if material.kind == "masonry"]

    @property
    def edition(self) -> Any:
        return self.building.edition or Building.model_fields["edition"].default

    def walls_on(self, storey: int, *, without: int | None = None) -> list[Wall]:
        return [wall for key, wall in self.walls.items() if wall.storey == storey and key != without]

    def ties_on(self, storey: int, *, without: int | None = None) -> list[Tie]:
        return [tie for key, tie in self.ties.items() if tie.storey == storey and key != without]

    def floors_on(self, storey: int, *, without: int | None = None) -> list[Floor]:
        keys = [floor.pk for floor in self.rows.storeys[storey - 1].floors.all()]
        return [self.floors[key] for key in keys if key in self.floors and key != without]

    def properties(self, name: str, material: Masonry, notes: Notes) -> MasonryProperties:
        """A material's values under this building's edition and knowledge level. Raises `InputError`."""
        level: Any = self.building.knowledge_level
        return masonry_properties(name, material, edition=self.edition, level=level, notes=notes)

"""From a building's rows to its file, and back."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, TypeVar

from django.db import transaction

from assessments.engine.building import file, storeys, walls
from assessments.engine.building.reading import read_building
from assessments.models import Building, Floor, LocalMechanism, Material, Opening, Storey, Tie, Wall
from assessments.models.file_row import FileRow
from hazard.engine.schema import Schema
from sismica_web.accounts.models import User

Entry = dict[str, Any]
Row = TypeVar("Row", bound=FileRow)


def _entry(schema: type[Schema], row: FileRow, **relations: Any) -> Entry:
    """A row and its relations, with the keys in the schema's order."""
    keys = row.own_keys() | {key: value for key, value in relations.items() if value}
    return {key: keys[key] for key in schema.model_fields if key in keys} | keys


def storey_entry(storey: Storey) -> Entry:
    return _entry(storeys.Storey, storey, floors=[_entry(storeys.Floor, floor) for floor in storey.floors.all()])


def wall_entry(wall: Wall) -> Entry:
    openings = [opening.own_keys() for opening in wall.openings.all()]
    return _entry(walls.Wall, wall, storey=wall.storey.number, material=wall.material.name, openings=openings)


def tie_entry(tie: Tie) -> Entry:
    return _entry(walls.Tie, tie, storey=tie.storey.number)


def mechanism_entry(mechanism: LocalMechanism) -> Entry:
    other = {"other_wall": mechanism.other_wall.name} if mechanism.other_wall else {}
    return {"kind": mechanism.kind, "id": mechanism.name, "wall": mechanism.wall.name} | other | mechanism.own_keys()


@dataclass(frozen=True)
class Rows:
    """All the rows of a building, in the file's order. Reading them takes the same queries whatever its size."""

    building: Building
    materials: list[Material]
    storeys: list[Storey]
    walls: list[Wall]
    ties: list[Tie]
    local_mechanisms: list[LocalMechanism]

    @classmethod
    def of(cls, building: Building) -> "Rows":
        return cls(
            building,
            list(building.materials.all()),
            list(building.storeys.prefetch_related("floors")),
            list(building.walls.select_related("storey", "material").prefetch_related("openings")),
            list(building.ties.select_related("storey")),
            list(building.local_mechanisms.select_related("wall", "other_wall")),
        )

    def as_file(self) -> Entry:
        return _entry(
            file.Building,
            self.building,
            format=file.FORMAT,
            materials={material.name: {"kind": material.kind} | material.own_keys() for material in self.materials},
            storeys=[storey_entry(storey) for storey in self.storeys],
            walls=[wall_entry(wall) for wall in self.walls],
            ties=[tie_entry(tie) for tie in self.ties],
            local_mechanisms=[mechanism_entry(mechanism) for mechanism in self.local_mechanisms],
        )


@contextmanager
def locked(building: Building) -> Iterator[Building]:
    """The building as it is now, in a transaction in which nobody else changes it or its rows.

    Every change is made under this lock, so that it is checked against the rows that it joins.
    """
    with transaction.atomic():
        yield Building.objects.select_for_update().get(pk=building.pk)


def to_file(building: Building) -> Entry:
    """The building file, as of one instant. That of a draft may lack keys that an analysis needs."""
    with locked(building) as current:
        return Rows.of(current).as_file()


def freeze(building: Building) -> file.Building:
    """The building for the engine. Raises `InputError` if it is incomplete."""
    return read_building(to_file(building))


def new_row(model: type[Row], entry: Mapping[str, Any], **columns: Any) -> Row:
    """An unsaved row that holds `entry`."""
    row = model(**columns)
    row.set_keys(entry)
    return row


def create_openings(walls_with_entries: Iterable[tuple[Wall, Entry]]) -> None:
    Opening.objects.bulk_create(
        new_row(Opening, opening, wall=wall, position=position)
        for wall, entry in walls_with_entries
        for position, opening in enumerate(entry.get("openings", []))
    )


def create_from_file(document: Any, *, owner: User) -> Building:
    """Store a building file for the owner's firm, or raise `InputError` and store nothing."""
    entries = read_building(document).as_file()
    del entries["format"]
    with transaction.atomic():
        building = new_row(Building, entries, firm=owner.firm, created_by=owner)
        building.save()
        materials = Material.objects.bulk_create(
            new_row(Material, entry, building=building, position=position, name=name)
            for position, (name, entry) in enumerate(entries["materials"].items())
        )
        levels = _create_storeys(building, entries["storeys"])
        wall_rows = _create_walls(building, entries.get("walls", []), levels, materials)
        Tie.objects.bulk_create(
            new_row(Tie, entry, building=building, position=position, storey=levels[entry["storey"] - 1])
            for position, entry in enumerate(entries.get("ties", []))
        )
        _create_mechanisms(building, entries.get("local_mechanisms", []), wall_rows)
    return building


def _create_storeys(building: Building, entries: list[Entry]) -> list[Storey]:
    rows = Storey.objects.bulk_create(
        new_row(Storey, entry, building=building, number=number) for number, entry in enumerate(entries, 1)
    )
    Floor.objects.bulk_create(
        new_row(Floor, floor, storey=storey, position=position)
        for storey, entry in zip(rows, entries, strict=True)
        for position, floor in enumerate(entry.get("floors", []))
    )
    return rows


def _create_walls(
    building: Building, entries: list[Entry], levels: list[Storey], materials: list[Material]
) -> list[Wall]:
    named = {material.name: material for material in materials}
    rows = Wall.objects.bulk_create(
        new_row(
            Wall,
            entry,
            building=building,
            position=position,
            storey=levels[entry["storey"] - 1],
            material=named[entry["material"]],
        )
        for position, entry in enumerate(entries)
    )
    create_openings(zip(rows, entries, strict=True))
    return rows


def _create_mechanisms(building: Building, entries: list[Entry], wall_rows: list[Wall]) -> None:
    named = {wall.name: wall for wall in wall_rows}
    LocalMechanism.objects.bulk_create(
        new_row(
            LocalMechanism,
            entry,
            building=building,
            position=position,
            wall=named[entry["wall"]],
            other_wall=named.get(entry.get("other_wall", "")),
        )
        for position, entry in enumerate(entries)
    )

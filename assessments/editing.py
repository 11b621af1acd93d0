"""Changes to a building's rows. Each takes entries that were checked against the draft, under `changing`."""

import itertools
import re
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from assessments.building_rows import Entry, create_openings, locked, new_row, tie_entry, wall_entry
from assessments.draft import Draft
from assessments.engine.building.file import MAX_STOREYS
from assessments.models import Building, Floor, LocalMechanism, Material, Storey, Tie, Wall
from hazard.engine.italian import listing

NAME_LENGTH = 60


class Refused(Exception):
    """A change that would damage the building. The message is for the user."""


@contextmanager
def changing(building: Building) -> Iterator[Draft]:
    """The building's draft, which nobody else can change until the block ends."""
    with locked(building) as current:
        yield Draft(current)


def touch(draft: Draft) -> None:
    draft.building.save(update_fields=["updated_at"])


def _after(rows: Iterable[Any]) -> int:
    return max((row.position for row in rows), default=-1) + 1


def _named(rows: Iterable[Any], name: str | None) -> Any:
    return next((row for row in rows if row.name == name), None)


def _save(draft: Draft, row: Any, entry: Entry) -> Any:
    row.set_keys(entry)
    row.save()
    touch(draft)
    return row


def save_keys(draft: Draft, keys: Iterable[str], entry: Entry) -> None:
    """Replace some of the file's top-level keys; those that `entry` lacks are removed."""
    kept = {key: value for key, value in draft.building.own_keys().items() if key not in keys}
    draft.building.set_keys(kept | entry)
    draft.building.save()


def save_group(draft: Draft, key: str, group: Entry) -> None:
    """Replace a group of options, such as `loads`."""
    if group != draft.document.get(key, {}):
        save_keys(draft, [key], {key: group} if group else {})


def save_material(draft: Draft, row: Material | None, name: str, entry: Entry) -> Material:
    row = row or Material(building=draft.building, position=_after(draft.rows.materials))
    row.name = name
    return _save(draft, row, entry)


def save_storey(draft: Draft, row: Storey | None, entry: Entry) -> Storey:
    return _save(draft, row or _storey_on_top(draft), entry)


def save_floor(draft: Draft, row: Floor | None, storey_number: int, entry: Entry) -> Floor:
    storey = draft.rows.storeys[storey_number - 1]
    row = row or Floor()
    if row.storey_id != storey.pk:
        row.storey, row.position = storey, _after(storey.floors.all())
    return _save(draft, row, entry)


def save_floor_loads(draft: Draft, changes: Iterable[tuple[Floor, Entry]]) -> None:
    for row, entry in changes:
        if entry != row.own_keys():
            _save(draft, row, entry)


def save_wall(draft: Draft, row: Wall | None, entry: Entry) -> Wall:
    if row:
        _follow_renaming(draft, row.name, entry["id"])
        row.openings.all().delete()
    row = row or Wall(building=draft.building, position=_after(draft.rows.walls))
    row.storey = draft.rows.storeys[entry["storey"] - 1]
    row.material = _named(draft.rows.materials, entry["material"])
    _save(draft, row, entry)
    create_openings([(row, entry)])
    return row


def _follow_renaming(draft: Draft, old: str, new: str) -> None:
    for mechanism in draft.rows.local_mechanisms:
        names = mechanism.options.get("cross_walls", [])
        if old in names and old != new:
            mechanism.options["cross_walls"] = [new if name == old else name for name in names]
            mechanism.save()


def save_tie(draft: Draft, row: Tie | None, entry: Entry) -> Tie:
    row = row or Tie(building=draft.building, position=_after(draft.rows.ties))
    row.storey = draft.rows.storeys[entry["storey"] - 1]
    return _save(draft, row, entry)


def save_mechanism(draft: Draft, row: LocalMechanism | None, entry: Entry) -> LocalMechanism:
    row = row or LocalMechanism(building=draft.building, position=_after(draft.rows.local_mechanisms))
    row.wall = _named(draft.rows.walls, entry["wall"])
    row.other_wall = _named(draft.rows.walls, entry.get("other_wall"))
    return _save(draft, row, entry)


def _storey_on_top(draft: Draft) -> Storey:
    if len(draft.rows.storeys) >= MAX_STOREYS:
        raise Refused(f"Un edificio può avere al massimo {MAX_STOREYS} piani.")
    return Storey(building=draft.building, number=len(draft.rows.storeys) + 1)


def free_name(pattern: str, taken: Collection[str]) -> str:
    """The first of `pattern` with 1, 2, 3... in its braces that is not taken."""
    return next(name for count in itertools.count(1) if (name := pattern.format(count)) not in taken)


def _name_upstairs(name: str, source: int, target: int, taken: set[str]) -> str:
    """S-1 becomes S-2, and Nord becomes Nord-2. The name returned is added to `taken`."""
    stem = re.sub(f"-{source}$", "", name)[: NAME_LENGTH - 12]
    candidates = itertools.chain([f"{stem}-{target}"], (f"{stem}({count})-{target}" for count in itertools.count(2)))
    found = next(candidate for candidate in candidates if candidate not in taken)
    taken.add(found)
    return found


def copy_storey(draft: Draft, source: Storey) -> Storey:
    """A new top storey with the source's walls, openings, floors and ties."""
    storey = _save(draft, _storey_on_top(draft), {"height": source.height, "diaphragm": source.diaphragm})
    Floor.objects.bulk_create(
        new_row(Floor, floor.own_keys(), storey=storey, position=floor.position) for floor in source.floors.all()
    )

    def copies(rows: list[Any], entry_of: Any) -> Iterator[tuple[Any, Entry, dict[str, Any]]]:
        taken = {row.name for row in rows}
        for position, row in enumerate((row for row in rows if row.storey_id == source.pk), _after(rows)):
            entry = entry_of(row) | {"id": _name_upstairs(row.name, source.number, storey.number, taken)}
            yield row, entry, {"building": draft.building, "storey": storey, "position": position}

    walls = [
        (new_row(Wall, entry, material=row.material, **place), entry)
        for row, entry, place in copies(draft.rows.walls, wall_entry)
    ]
    Wall.objects.bulk_create(wall for wall, _ in walls)
    create_openings(walls)
    Tie.objects.bulk_create(new_row(Tie, entry, **place) for _, entry, place in copies(draft.rows.ties, tie_entry))
    return storey


def _walls_lost_with(draft: Draft, row: Any) -> set[str]:
    return {wall.name for wall in draft.rows.walls if row in (wall, wall.storey)}


def why_kept(draft: Draft, row: Any) -> str:
    """Why `row` cannot be deleted, or nothing if it can."""
    if users := [wall.name for wall in draft.rows.walls if wall.material == row]:
        return f"È il materiale di queste pareti: {listing(users)}. Assegnarne loro un altro, prima di eliminarlo."
    lost = _walls_lost_with(draft, row)
    if users := [item.name for item in draft.rows.local_mechanisms if lost.intersection(item.wall_names())]:
        return f"Questi meccanismi locali resterebbero senza parete: {listing(users)}. Modificarli o eliminarli prima."
    return ""


def delete(draft: Draft, row: Any) -> None:
    """Delete an element. A storey takes its walls, floors and ties with it, and those above it move down."""
    if reason := why_kept(draft, row):
        raise Refused(reason)
    above = draft.rows.storeys[row.number :] if isinstance(row, Storey) else []
    row.delete()
    for storey in above:
        storey.number -= 1
        storey.save(update_fields=["number"])
    touch(draft)

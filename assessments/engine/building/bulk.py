"""A first look at a JSON document, for what would take minutes to refuse in detail."""

from collections import Counter
from typing import Any

from assessments.engine.building.file import MAX_MEMBERS, MAX_WALLS
from hazard.engine.errors import InputError, Problem

LONGEST_LIST = max(MAX_WALLS, MAX_MEMBERS)
MOST_OBJECTS = 50_000
# Every pair of elements in one place would be compared and reported.
MOST_IN_ONE_PLACE = 20


def _refusal(key: str, message: str) -> InputError:
    return InputError(Problem("Edificio", key[:60], message))


def _check_text(text: str, key: str) -> None:
    try:
        text.encode()
    except UnicodeEncodeError as error:
        raise _refusal(key, "contiene un carattere Unicode non valido") from error


def _check_places(items: list[Any], key: str) -> None:
    placed = (item for item in items if isinstance(item, dict) and ("at" in item or "start" in item))
    places = Counter(repr([item.get(part) for part in ("storey", "at", "start", "end")]) for item in placed)
    if (most := max(places.values(), default=0)) > MOST_IN_ONE_PLACE:
        raise _refusal(key, f"{most} elementi hanno lo stesso piano e le stesse coordinate")


def check_bulk(document: Any) -> None:
    """Raises `InputError`. A document that passes is still to be read by `read_building`."""
    pending, objects = [("", document)], 0
    while pending:
        key, node = pending.pop()
        if isinstance(node, str):
            _check_text(node, key)
        elif isinstance(node, list | dict) and len(node) > LONGEST_LIST:
            raise _refusal(key, f"ha {len(node)} elementi: nessun elenco può averne più di {LONGEST_LIST}")
        elif isinstance(node, list):
            _check_places(node, key)
            pending += [(key, item) for item in node if not isinstance(item, int | float)]
        elif isinstance(node, dict):
            if (objects := objects + 1) > MOST_OBJECTS:
                raise _refusal("", f"il file ha più di {MOST_OBJECTS} oggetti")
            _check_text("".join(node), key)
            pending += node.items()

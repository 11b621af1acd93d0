"""The inventory as XLSX and GeoJSON, and the empty spreadsheet to fill in."""

import json
from collections.abc import Iterable, Iterator
from typing import Any

from assessments.exchange.cells import Choice
from assessments.exchange.tables import Column
from assessments.exchange.xlsx import Heading, Page, write_xlsx
from reports.inventory.columns import COLUMNS, DERIVED, TABLE
from reports.inventory.importing import INSTRUCTIONS
from reports.inventory.lists import ENTRIES
from reports.inventory.models import Work
from reports.inventory.priority import Group

_WIDTHS = {"name": 45, "istat_code": 26, "address": 30, "owner": 30, "export_group": 24, "export_duty": 38}
_GROUPS = dict(Group.choices)


def _headings(columns: Iterable[Column]) -> list[Heading]:
    return [
        Heading(column.heading, column.help, "" if column.kind.numeric else "@", _WIDTHS.get(column.key, 0))
        for column in columns
    ]


def _origin(work: Work) -> str:
    if work.filing:
        return f"{work.filing}. {work.caveat}".strip()
    return "" if work.alpha_u is None else "Indicatori inseriti dall'ufficio"


def _values(position: int, work: Work) -> dict[str, Any]:
    """By column. What is not known is None."""
    own = {column.key: getattr(work, column.key) for column in COLUMNS} | {"istat_code": work.municipality.label}
    written = {column.key: None if own[column.key] == "" else column.kind.write(own[column.key]) for column in COLUMNS}
    derived = (position, _GROUPS[work.group], work.duty.summary, work.indicator, _origin(work) or None)
    return written | {column.key: value for column, value in zip(DERIVED, derived, strict=True)}


def workbook(works: Iterable[Work]) -> bytes:
    columns = (*COLUMNS[:4], *DERIVED, *COLUMNS[4:])
    values = (_values(position, work) for position, work in enumerate(works, 1))
    return write_xlsx([Page(TABLE.title, _headings(columns), ([row[one.key] for one in columns] for row in values))])


def _feature(position: int, work: Work) -> dict[str, Any]:
    values, town, located = _values(position, work), work.municipality, work.lat is not None
    properties = {column.heading: values[column.key] for column in TABLE.columns if column.key not in ("lat", "lon")}
    properties |= {"Codice ISTAT": town.istat_code, "Posizione": "opera" if located else "centro del comune"}
    point = [work.lon, work.lat] if located else [town.lon, town.lat]
    return {"type": "Feature", "geometry": {"type": "Point", "coordinates": point}, "properties": properties}


def geojson(works: Iterable[Work]) -> bytes:
    """RFC 7946: WGS84, longitude first. A work without coordinates stands at its municipality's centre, and says so."""
    features = (json.dumps(_feature(position, work), ensure_ascii=False) for position, work in enumerate(works, 1))
    return ('{"type": "FeatureCollection", "features": [\n' + ",\n".join(features) + "\n]}\n").encode()


def _instructions() -> Iterator[list[str]]:
    for column in COLUMNS:
        words = [one[0] for one in column.kind.words.values()] if isinstance(column.kind, Choice) else []
        allowed = "Una delle voci in fondo a questo foglio." if column.key == "entry" else "; ".join(words)
        yield [column.heading, "obbligatoria" if column.required else "", f"{column.help} {allowed}".strip()]
    yield []
    entries = next(column.kind for column in COLUMNS if column.key == "entry")
    for key, entry in ENTRIES.items():
        yield [str(entries.write(key)), "voce di elenco", f"{entry.group}: {entry.label}"]


def template() -> bytes:
    headings = [Heading("Colonna o voce", width=34), Heading("Uso", width=16), Heading("Che cosa scrivere", width=120)]
    return write_xlsx([Page(TABLE.title, _headings(COLUMNS), []), Page(INSTRUCTIONS, headings, _instructions())])

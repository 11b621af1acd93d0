"""The inventory's spreadsheet: a column for each field that an officer can edit, with the field's own limits."""

import re
import unicodedata
from dataclasses import dataclass, replace
from typing import Any

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.text import capfirst

from assessments.exchange.cells import ANGLE, Choice, Kind, Measure, Notation, Whole, shown
from assessments.exchange.sheet import Cell
from assessments.exchange.tables import Column, Table
from hazard.engine.zones import zone_text
from reports.inventory.lists import ENTRIES, REGIONAL_RELEVANT, REGIONAL_STRATEGIC
from reports.inventory.models import Work

FIELDS = {field.name: field for field in Work._meta.fields if field.editable and not field.primary_key}
_ALIASES = {
    "code": "codice opera,id opera",
    "kind": "tipo opera",
    "name": "nome,denominazione edificio,denominazione opera",
    "istat_code": "codice istat",
    "owner_tax_code": "codice fiscale",
    "lon": "long",
    "zone": "zona",
    "occupants": "persone,occupanti",
    "alpha_u": "αu,alfa u,indicatore alfa u,indicatore au,indicatore u",  # Windows-1252 writes a or ? for α
    "alpha_e": "αe,alfa e,indicatore alfa e,indicatore ae,indicatore e",
    "risk_class": "classe",
}
_UNITS = {
    "lat": ANGLE,
    "lon": ANGLE,
    "floor_area": Measure("m²", {"mq": "1"}, large=True),
    "alpha_u": Measure("", {"%": "0.01"}),
    "alpha_e": Measure("", {"%": "0.01"}),
}
_YES_NO = {"yes": ("sì", "s", "x", "vero", "true", "1"), "no": ("no", "n", "falso", "false", "0")}
_CATEGORIES = {
    **{digit: (roman, digit, f"{roman} categoria") for digit, roman in (("1", "I"), ("2", "II"), ("3", "III"))},
    "none": ("non sismica", "nc", "non classificato", "nessuna"),
}


def _checked(key: str, value: Any, cell: Cell) -> Any:
    try:
        FIELDS[key].run_validators(value)
    except ValidationError as error:
        raise ValueError(f"{shown(cell)} non è ammesso. {error.messages[0].rstrip('.')}") from None
    return value


@dataclass(frozen=True)
class _Text(Kind):
    key: str

    def read(self, cell: Cell, notation: Notation) -> Any:
        text = " ".join(super().read(cell, notation).split())
        if any(unicodedata.category(letter) in ("Cc", "Cs") for letter in text):
            raise ValueError(f"{shown(cell)} contiene caratteri di controllo")
        if self.key == "owner_tax_code":
            # A spreadsheet drops the leading zeros of a body's code.
            text = text.zfill(11) if text.isdecimal() else text.replace(" ", "").upper()
        # The municipality is written by name, and only stored as a code.
        return text if self.key == "istat_code" else _checked(self.key, text, cell)


@dataclass(frozen=True)
class _Number(Measure):
    key: str = ""

    def read(self, cell: Cell, notation: Notation) -> Any:
        return _checked(self.key, super().read(cell, notation), cell)


@dataclass(frozen=True)
class _Count(Whole):
    key: str = ""

    def read(self, cell: Cell, notation: Notation) -> Any:
        """Without the table's decimal marks, by which 1.000 people could be one."""
        return _checked(self.key, super().read(cell, replace(notation, marks=frozenset())), cell)


class _Exact(Choice):
    """For words that `Choice` would confuse or refuse by their punctuation: A+ and A, or A.1.3."""

    def read(self, cell: Cell, notation: Notation) -> Any:
        text = re.sub(r"[\s.]", "", str(cell)).upper()
        if text in self.words:
            return text
        if text[:-1] in self.words or text[:1] in self.words:
            raise ValueError(f"{shown(cell)} non è un valore ammesso: vedi il foglio «Istruzioni» del modello")
        return super().read(cell, notation)


class _Zone(Choice):
    def read(self, cell: Cell, notation: Notation) -> Any:
        """A sub-zone, as 3S, belongs to the zone of its digit."""
        text = zone_text(re.sub(r"[.,]0+$", "", str(cell)))
        return text[0] if text and "-" not in text else super().read(cell, notation)


def _choice(key: str, options: dict[str, str]) -> Choice:
    if key == "entry":
        regional = {REGIONAL_STRATEGIC: ("strategica", "strategico"), REGIONAL_RELEVANT: ("rilevante",)}
        return _Exact({entry: regional.get(entry, (entry,)) for entry in ENTRIES})
    if key == "risk_class":
        return _Exact({name: (name,) for name in options})
    if key == "zone":
        return _Zone({zone: (zone, label) for zone, label in options.items()})
    for known in (_YES_NO, _CATEGORIES):
        if known.keys() == options.keys():
            return Choice(known)
    # "A) Cemento armato" is written by its words, and read by its letter too.
    parts = {value: label.rpartition(") ") for value, label in options.items()}
    return Choice({value: (words, letter or words, options[value]) for value, (letter, _, words) in parts.items()})


def _kind(field: Any) -> Kind:
    if field.choices:
        return _choice(field.name, dict(field.flatchoices))
    if isinstance(field, models.IntegerField):
        return _Count(large=True, key=field.name)
    if unit := _UNITS.get(field.name):
        return _Number(unit.unit, unit.others, unit.large, key=field.name)
    return _Text(field.name)


COLUMNS = tuple(
    Column(
        key,
        str(capfirst(field.verbose_name)),
        _kind(field),
        _ALIASES.get(key, ""),
        not field.blank,
        str(field.help_text),
    )
    for key, field in FIELDS.items()
)
# What an export adds. Read and dropped, so that an export can be imported again.
DERIVED = (
    Column("export_order", "Priorità"),
    Column("export_group", "Stato"),
    Column("export_duty", "Obbligo OPCM 3274"),
    Column("export_indicator", "Indicatore di graduatoria", Measure()),
    Column("export_origin", "Origine della verifica"),
)
TABLE = Table("works", "Opere", COLUMNS + DERIVED)

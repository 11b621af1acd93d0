"""The tables of a building's elements: their columns, and how a row becomes an entry of the building file."""

import re
from dataclasses import dataclass
from typing import Any

from assessments.engine.loads.categories import CATEGORIES
from assessments.exchange.cells import (
    ANGLE,
    AREA_LOAD,
    FLAG,
    FORCE,
    LENGTH,
    LINE_LOAD,
    TEXT,
    Choice,
    Measure,
    Notation,
    Whole,
    plain,
    shown,
)
from assessments.exchange.sheet import Cell
from assessments.exchange.tables import Column, Table

TWO_WAY = "bidirezionale"
# The keys of the building file that take two columns.
POINTS = {"start": ("x1", "y1"), "end": ("x2", "y2"), "at": ("x", "y")}


@dataclass(frozen=True)
class _Span(Measure):
    def read(self, cell: Cell, notation: Notation) -> Any:
        words = {TWO_WAY: None, "twoway": None, "x": 0.0, "y": 90.0}
        return words[word] if (word := plain(str(cell))) in words else super().read(cell, notation)

    def write(self, value: Any) -> Cell | None:
        return TWO_WAY if value is None else value


@dataclass(frozen=True)
class _Outline(Measure):
    def read(self, cell: Cell, notation: Notation) -> Any:
        pairs = [vertex.split() for vertex in re.split(r"[|;\n]", str(cell)) if vertex.strip()]
        if any(len(pair) != 2 for pair in pairs):
            raise ValueError(f"{shown(cell)} non è un elenco di vertici come «0 0 | 6,5 0 | 6,5 4 | 0 4»")
        return [[LENGTH.read(word, notation) for word in pair] for pair in pairs]

    def write(self, value: Any) -> Cell | None:
        vertices = (" ".join(repr(float(part)).removesuffix(".0") for part in point) for point in value)
        return " | ".join(vertices).replace(".", ",")


def _name(title: str, aliases: str, *, required: bool = True) -> Column:
    return Column("id", title, TEXT, f"nome,name,codice,sigla,{aliases}", required, "Il nome dell'elemento.")


def _ends(*, required: bool = True, of: str = "dell'asse") -> tuple[Column, ...]:
    return tuple(
        Column(
            f"{axis}{index}",
            f"{axis.upper()}{index}",
            LENGTH,
            ",".join(f"{axis} {word},{word} {axis}" for word in words.split()) + f",{axis}{letter}",
            required,
            f"Coordinata {axis} del {ordinal} estremo {of}.",
        )
        for index, ordinal, letter, words in (
            (1, "primo", "i", "inizio iniziale start"),
            (2, "secondo", "f", "fine finale end"),
        )
        for axis in "xy"
    )


_NUMBERING = ": i piani si numerano dal basso, e il più basso è 1"
_STOREY = Column(
    "storey", "Piano", Whole(least=1, advice=_NUMBERING), "livello,story,level,floor", True, "1 è il più basso."
)
_WALL = Column("wall", "Muro", TEXT, "parete,id muro,id parete,wall id", True, "Il nome della parete.")
_SECTION = Column("section", "Sezione", TEXT, "", True, "Il nome di una sezione dell'edificio.")
_SECONDARY = Column("secondary", "Secondario", FLAG, "secondaria", help="Sì se non resiste al sisma.")
_LINTELS = Choice(
    {
        "rc_or_steel": ("c.a. o acciaio", "c.a.", "acciaio", "rc_or_steel", "steel"),
        "timber": ("legno", "timber"),
        "arch": ("arco", "piattabanda", "arch"),
        "none": ("nessuno", "assente", "none"),
    }
)

WALLS = Table(
    "walls",
    "Pareti",
    (
        _name("Muro", "parete,wall,id muro,id parete,wall id"),
        _STOREY,
        *_ends(),
        Column("thickness", "Spessore", LENGTH, "sp,s,t", True, "Senza intonaco."),
        Column("material", "Materiale", TEXT, "muratura,masonry", True, "Un nome nuovo si abbina nell'anteprima."),
        Column("ring_beam", "Cordolo", FLAG, help="Sì se un cordolo trattiene la sommità."),
        Column("held_by_floors", "Trattenuta dai solai", FLAG, help="Sì se solai ancorati trattengono la sommità."),
        Column("core_thickness", "Nucleo", LENGTH, "spessore nucleo", help="Spessore che pesa ma non resiste."),
        Column("seating", "Appoggio", LENGTH, "appoggio solaio", help="Di quanto il solaio entra nella parete."),
        Column("friction", "Attrito", FLAG, help="Sì se è ammorsata alle pareti trasversali."),
        Column("lintel", "Architrave", _LINTELS, "architravi", help="C.a. o acciaio, legno, arco, nessuno."),
        Column("toothed_spandrels", "Fasce ammorsate", FLAG, help="Sì se le fasce sono ammorsate ai maschi."),
        Column("ring_beam_capacity", "Resistenza del cordolo", FORCE, help="A trazione."),
    ),
)
OPENINGS = Table(
    "openings",
    "Aperture",
    (
        _WALL,
        Column(
            "offset", "Distanza", LENGTH, "ascissa", True, "Dal primo estremo della parete allo stipite più vicino."
        ),
        Column("width", "Larghezza", LENGTH, "luce", True),
        Column(
            "sill", "Davanzale", LENGTH, "quota davanzale,altezza davanzale", True, "Dal pavimento: 0 per una porta."
        ),
        Column("height", "Altezza", LENGTH, "h", True, "Dal davanzale all'architrave."),
    ),
)
THRUSTS = Table(
    "thrusts",
    "Spinte",
    (
        _WALL,
        Column("force", "Spinta", FORCE, "thrust", True, "Totale, orizzontale, verso l'esterno."),
        Column("height", "Quota", LENGTH, "altezza", help="Dal pavimento. Se vuota, la sommità."),
    ),
)
PIER_HEIGHTS = Table(
    "pier_heights",
    "Altezze dei maschi",
    (
        _WALL,
        Column("pier", "Maschio", Whole(least=1), "", True, "Contato dal primo estremo della parete."),
        Column("height", "Altezza", LENGTH, "", True, "L'altezza deformabile nel telaio equivalente."),
    ),
)
FLOORS = Table(
    "floors",
    "Solai",
    (
        _name("Solaio", "slab,floor", required=False),
        Column("storey", "Piano", _STOREY.kind, "livello,story,level", True, "Il solaio sta in sommità al piano."),
        Column(
            "outline",
            "Contorno",
            _Outline(LENGTH.unit, LENGTH.others),
            "vertici",
            help="I vertici in ordine: 0 0 | 6,5 0 | 6,5 4 | 0 4. Per un rettangolo bastano X1, Y1, X2 e Y2.",
        ),
        *_ends(required=False, of="della diagonale, al posto del contorno"),
        Column(
            "span_angle",
            "Orditura",
            _Span(ANGLE.unit, ANGLE.others),
            "span",
            True,
            f"Direzione dei travetti: 0 lungo x, 90 lungo y, oppure «{TWO_WAY}».",
        ),
        Column("g1", "G1", AREA_LOAD, "g1k,peso proprio", True, "Peso proprio."),
        Column("g2", "G2", AREA_LOAD, "g2k,permanenti", True, "Permanenti portati, con i tramezzi."),
        Column("q", "Q", AREA_LOAD, "qk,variabile,variabili,accidentale", help="Se vuoto, quello della Tab. 3.1.II."),
        Column(
            "category",
            "Categoria",
            Choice({key: (key, f"cat. {key}") for key in CATEGORIES}),
            "categoria d'uso,cat",
            True,
            "Della Tab. 3.1.II: A, B1, C2, H…",
        ),
        Column("exposed", "Esposto alla neve", FLAG, help="Se vuoto, dove nessun altro solaio lo copre."),
        Column("pitch", "Pendenza", ANGLE, help="Della falda."),
        Column("parapet", "Parapetto", FLAG, help="Sì se una barriera trattiene la neve."),
    ),
)
COLUMNS = Table(
    "columns",
    "Pilastri",
    (
        _name("Pilastro", "colonna,column"),
        _STOREY,
        Column("x", "X", LENGTH, "", True, "Del centro della sezione."),
        Column("y", "Y", LENGTH, "", True, "Del centro della sezione."),
        _SECTION,
        Column("angle", "Angolo", ANGLE, "rotazione,rotation", help="Antiorario: a 0 il lato b è lungo x."),
        _SECONDARY,
    ),
)
BEAMS = Table(
    "beams",
    "Travi",
    (
        _name("Trave", "beam"),
        _STOREY,
        *_ends(),
        _SECTION,
        Column("start_section", "Sezione iniziale", help="Se al primo estremo l'armatura è diversa."),
        Column("end_section", "Sezione finale", help="Se al secondo estremo l'armatura è diversa."),
        Column("cantilever", "Sbalzo", FLAG, help="Sì se un estremo è libero."),
        _SECONDARY,
        Column("line_load", "Carico lineare", LINE_LOAD, help="Permanente, oltre a solai e tamponature."),
    ),
)

TABLES = {table.key: table for table in (WALLS, OPENINGS, FLOORS, COLUMNS, BEAMS, THRUSTS, PIER_HEIGHTS)}
# Tables whose rows belong to a wall, and name it.
WALL_PARTS = (OPENINGS.key, THRUSTS.key, PIER_HEIGHTS.key)


def file_key(table: Table, column_key: str) -> str:
    """The key of the building file that a column fills."""
    point = next((key for key, pair in POINTS.items() if column_key in pair), None)
    return "outline" if point and table is FLOORS else point or column_key


def entry_of(table: Table, values: dict[str, Any]) -> dict[str, Any]:
    """Raises `ValueError` for a floor that has neither an outline nor a whole rectangle, or has both."""
    entry: dict[str, Any] = {}
    for column in table.columns:
        if column.key in values:
            key = file_key(table, column.key)
            entry[key] = [values[part] for part in POINTS[key]] if key in POINTS else values[column.key]
    if table is FLOORS:
        corners = [values[key] for key in ("x1", "y1", "x2", "y2") if key in values]
        if len(corners) != (0 if "outline" in values else 4):
            raise ValueError("serve il contorno, oppure X1, Y1, X2 e Y2 di un rettangolo, ma non entrambi")
        if corners:
            x1, y1, x2, y2 = corners
            entry["outline"] = [[x1, y1], [x2, y1], [x2, y2], [x1, y2]]
    return entry


def written_columns(table: Table) -> list[Column]:
    return [column for column in table.columns if column.key == "outline" or file_key(table, column.key) != "outline"]


def row_of(table: Table, entry: dict[str, Any]) -> list[Cell | None]:
    """Under `written_columns`."""
    values = dict(entry)
    for key in POINTS.keys() & entry.keys():
        values |= dict(zip(POINTS[key], entry[key], strict=True))
    return [
        column.kind.write(values[column.key]) if column.key in values else None for column in written_columns(table)
    ]

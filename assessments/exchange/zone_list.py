"""The Civil Protection's *Classificazione sismica*, as CSV or spreadsheet, in its editions from 2022 on.

It is read here, and not in `hazard`, because the readers of tables are here.
"""

import re
from collections.abc import Iterator

from assessments.exchange.limits import refusal
from assessments.exchange.sheet import Cell, Sheet, Unreadable
from assessments.exchange.workbooks import read_sheets
from hazard.engine.municipalities import plain_name
from hazard.engine.zones import MatchedZones, ZoneRow, match_zones

# Without blanks, accents or punctuation.
_HEADINGS = {
    "code": re.compile(r"cod(ice)?istat(comune)?"),
    "name": re.compile(r"comune|denominazione"),
    "zone": re.compile(r"zonasismica|classificazione(sismica)?\d{0,4}"),
}
_WHOLE = re.compile(r"'?([0-9]+)([.,]0{1,2})?")


def _column(heading: str) -> str | None:
    plain = plain_name(heading).replace(" ", "")
    return next((key for key, pattern in _HEADINGS.items() if pattern.fullmatch(plain)), None)


def _text(cell: Cell) -> str:
    if isinstance(cell, Unreadable):
        return "una data o un errore di formula"
    text = " ".join(str(cell).split())
    return whole[1] if (whole := _WHOLE.fullmatch(text)) else text


def _rows(sheet: Sheet) -> Iterator[ZoneRow]:
    columns: dict[str | None, int] = {}
    for number, cells in enumerate(sheet.rows, 1):
        texts = [_text(cell) for cell in cells]
        place = f"Foglio «{sheet.name}», riga {number}" if sheet.name else f"Riga {number}"
        if not columns:
            keys = [_column(text) for text in texts]
            if {"code", "zone"} <= set(keys):
                if keys.count("code") > 1 or keys.count("zone") > 1:
                    raise refusal("il codice ISTAT o la zona compaiono in più colonne: lasciarne una sola", place)
                columns = {key: index for index, key in enumerate(keys) if key}
        elif any(texts):
            values = {key: texts[index] for key, index in columns.items() if index < len(texts)}
            yield ZoneRow(place, values.get("code", ""), values.get("name", ""), values.get("zone", ""))


def read_zone_list(content: bytes) -> MatchedZones:
    """Rows that cannot be used are reported in the result. A file with no usable row raises `InputError`."""
    sheets = read_sheets(content, lambda heading: _column(heading) is not None)
    found = match_zones(row for sheet in sheets if not sheet.hidden for row in _rows(sheet))
    if found.zones:
        return found
    if found.unmatched:
        raise refusal(f"nessuna riga è utilizzabile. {found.unmatched[0].rstrip('.')}")
    raise refusal(
        "non è l'elenco della classificazione sismica: servono le colonne COD_ISTAT_COMUNE e ZONA_SISMICA "
        "(nell'edizione 2022, CodiceIstat e Classificazione) e almeno un comune"
    )

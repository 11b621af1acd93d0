"""Writing XLSX files in which text stays text and numbers keep every digit."""

import io
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import xlsxwriter

from assessments.exchange.sheet import Cell

CONTENT_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


@dataclass(frozen=True)
class Heading:
    text: str
    help: str = ""
    # A spreadsheet's number format. "@" keeps what is typed as text, so that 1-2 does not become a date.
    format: str = ""
    width: int = 0


@dataclass(frozen=True)
class Page:
    name: str
    headings: Sequence[Heading]
    rows: Iterable[Sequence[Cell | None]]


class _Exact(float):
    """XlsxWriter prints 16 digits, and a float may need 17."""

    def __format__(self, spec: str) -> str:
        return float.__repr__(self)


def _write_cell(sheet: Any, row: int, column: int, cell: Cell | None) -> None:
    if isinstance(cell, int | float):
        if math.isfinite(cell):
            sheet.write_number(row, column, _Exact(cell))
        else:
            sheet.write_string(row, column, str(cell).replace("inf", "∞"))
    elif isinstance(cell, str) and cell.startswith("<r>"):
        # XlsxWriter would copy this into the file as markup of its own.
        sheet.write_rich_string(row, column, cell[0], cell[1], cell[2:])
    elif cell:
        sheet.write_string(row, column, cell)


def _write_page(book: Any, page: Page) -> None:
    sheet = book.add_worksheet(page.name)
    bold = book.add_format({"bold": True, "bg_color": "#e5ebf2", "bottom": 1})
    for column, heading in enumerate(page.headings):
        style = book.add_format({"num_format": heading.format}) if heading.format else None
        sheet.set_column(column, column, heading.width or max(len(heading.text) + 5, 11), style)
        sheet.write_string(0, column, heading.text, bold)
        if heading.help:
            sheet.data_validation(0, column, 0, column, {"validate": "any", "input_message": heading.help})
    row = 0
    for row, cells in enumerate(page.rows, 1):
        for column, cell in enumerate(cells):
            _write_cell(sheet, row, column, cell)
    sheet.freeze_panes(1, 1)
    sheet.autofilter(0, 0, row, len(page.headings) - 1)


def write_xlsx(pages: Iterable[Page]) -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        for page in pages:
            _write_page(book, page)
    return content.getvalue()

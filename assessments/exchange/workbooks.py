"""The sheets of a file. Its kind is told from its first bytes, never from its name."""

import datetime
import io
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from typing import Any
from xml.parsers.expat import ExpatError

import xlrd
from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from assessments.exchange.delimited import decode, read_text
from assessments.exchange.limits import (
    MAX_TABLE_BYTES,
    MAX_UNPACKED_BYTES,
    MEGABYTE,
    check_size,
    refusal,
    refusing_damage,
)
from assessments.exchange.sheet import DATE_CAUSE, ERROR, Cell, Sheet, Unreadable, check_extent, check_sheet_count
from assessments.exchange.workbook_scan import Merge, scan_ods, scan_xlsx

_DAMAGED = "non è un file XLSX, XLS o ODS, oppure è danneggiato o protetto da password"
_ERRORS = (
    CalamineError,
    xlrd.XLRDError,
    xlrd.compdoc.CompDocError,
    zipfile.BadZipFile,
    zlib.error,
    ExpatError,
    EOFError,
    OSError,
)
_OTHER_FORMATS = {
    "<": "è una pagina HTML o un file XML: aprirlo nel foglio di calcolo e salvarlo come XLSX",
    "{": "è un file JSON, non una tabella: un file di edificio si importa dall'elenco degli edifici",
    "%PDF": "è un PDF, non una tabella",
}
_MAX_MEMBERS = 2000


def _cell(value: Any) -> Cell:
    if isinstance(value, datetime.date):
        return Unreadable(DATE_CAUSE.format(f"{value:%d/%m/%Y}"))
    if isinstance(value, datetime.time | datetime.timedelta):
        return Unreadable(DATE_CAUSE.format(value))
    return value if isinstance(value, str | bool) else float(value)


def _put(rows: list[list[Cell]], row: int, column: int, cell: Cell) -> None:
    rows.extend([] for _ in range(row + 1 - len(rows)))
    rows[row].extend([""] * (column + 1 - len(rows[row])))
    rows[row][column] = cell


def _fill_merged(rows: list[list[Cell]], merges: Iterable[Merge]) -> None:
    """A cell merged down several rows speaks for each of them."""
    filled = 0
    for row, column, height in merges:
        if 0 <= row < len(rows) and column < len(rows[row]):
            below = range(row + 1, min(row + height, len(rows)))
            check_extent(0, 0, filled := filled + len(below))
            for other in below:
                _put(rows, other, column, rows[row][column])


def _zipped_sheets(content: bytes) -> Iterator[Sheet]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        members = archive.infolist()
        if sum(member.file_size for member in members) > MAX_UNPACKED_BYTES or len(members) > _MAX_MEMBERS:
            raise refusal(f"il file, decompresso, supera il limite di {MAX_UNPACKED_BYTES // MEGABYTE} MB")
        # zipfile stops at the declared size, so a member that is larger than it says fails its checksum here.
        if archive.testzip():
            raise zipfile.BadZipFile
        scan = scan_ods if "content.xml" in archive.namelist() else scan_xlsx
        findings = {found.name: found for found in scan(archive)}
    with CalamineWorkbook.from_filelike(io.BytesIO(content)) as book:
        for about in book.sheets_metadata:
            if about.typ == SheetTypeEnum.WorkSheet:
                found = findings[about.name]
                values = book.get_sheet_by_name(about.name).to_python(skip_empty_area=False)
                rows = [[_cell(value) for value in row] for row in values]
                for (row, column), cell in found.unreadable.items():
                    _put(rows, row, column, cell)
                _fill_merged(rows, found.merges)
                yield Sheet(about.name, rows, hidden=about.visible != SheetVisibleEnum.Visible)


def _xls_cell(cell: Any) -> Cell:
    if cell.ctype == xlrd.XL_CELL_DATE:
        return Unreadable(DATE_CAUSE.format("la cella ha un formato di data"))
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return ERROR
    return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else _cell(cell.value)


def _xls_sheets(content: bytes) -> Iterator[Sheet]:
    """Through xlrd, which unlike calamine tells an error from an empty cell."""
    options = {"ragged_rows": True, "on_demand": True, "formatting_info": True, "logfile": io.StringIO()}
    book = xlrd.open_workbook(file_contents=content, **options)
    check_sheet_count(book.nsheets)
    cells = 0
    for sheet in book:
        cells += sum(map(sheet.row_len, range(sheet.nrows)))
        check_extent(sheet.nrows, sheet.ncols, cells, sheet.name)
        rows = [[_xls_cell(cell) for cell in row] for row in sheet.get_rows()]
        _fill_merged(rows, ((row, column, end - row) for row, end, column, _ in sheet.merged_cells))
        yield Sheet(sheet.name, rows, hidden=bool(sheet.visibility))


def read_sheets(content: bytes, is_heading: Callable[[str], bool]) -> list[Sheet]:
    """Those of a CSV, XLSX, XLS or ODS file, or `InputError`. `is_heading` serves to find a CSV file's delimiter."""
    check_size(len(content), MAX_TABLE_BYTES)
    for start, reader in ((b"PK\3\4", _zipped_sheets), (b"\xd0\xcf\x11\xe0", _xls_sheets)):
        if content.startswith(start):
            with refusing_damage(_DAMAGED, *_ERRORS):
                return list(reader(content))
    text = decode(content)
    for opening, message in _OTHER_FORMATS.items():
        if text.lstrip().startswith(opening):
            raise refusal(message)
    return [read_text(text, is_heading)]

"""A first pass over the XML of an XLSX or ODS file, for what calamine cannot be asked.

Calamine lays a sheet out in full, so one far cell would exhaust the memory; and it reads an error, or a formula
that was never calculated, as an empty cell, which would then take a default.
"""

import posixpath
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from xml.parsers import expat
from zipfile import ZipFile

from assessments.exchange.sheet import ERROR, NOT_CALCULATED, Unreadable, check_extent, check_sheet_count

Attributes = dict[str, str]
# First row and column, from 0, and how many rows.
Merge = tuple[int, int, int]
_DEEPEST = 100
_ADDRESS = re.compile(r"\$?([A-Za-z]{1,7})\$?(\d{1,10})")


@dataclass
class Findings:
    """Of one sheet."""

    name: str
    cells_before: int
    rows: int = 0
    columns: int = 0
    unreadable: dict[tuple[int, int], Unreadable] = field(default_factory=dict)
    merges: list[Merge] = field(default_factory=list)

    @property
    def cells(self) -> int:
        return self.cells_before + self.rows * self.columns

    def reach(self, rows: int, columns: int) -> None:
        if rows > self.rows or columns > self.columns:
            self.rows, self.columns = max(self.rows, rows), max(self.columns, columns)
            check_extent(self.rows, self.columns, self.cells, self.name)


def _next_sheet(found: list[Findings], name: str) -> Findings:
    check_sheet_count(len(found) + 1)
    found.append(Findings(name, found[-1].cells if found else 0))
    return found[-1]


def _no_doctype(*_: object) -> None:
    raise ValueError("a workbook has no document type")


def _parse(
    archive: ZipFile,
    member: str,
    start: Callable[[str, Attributes], None],
    end: Callable[[str], None] | None = None,
    text: Callable[[str], None] | None = None,
) -> None:
    parser = expat.ParserCreate()
    parser.StartDoctypeDeclHandler = _no_doctype
    depth = 0

    def enter(tag: str, attributes: Attributes) -> None:
        nonlocal depth
        if (depth := depth + 1) > _DEEPEST:
            raise ValueError("no spreadsheet nests so deep")
        start(tag.rpartition(":")[2], attributes)

    def leave(tag: str) -> None:
        nonlocal depth
        depth -= 1
        if end:
            end(tag.rpartition(":")[2])

    parser.StartElementHandler, parser.EndElementHandler = enter, leave
    parser.CharacterDataHandler = text
    with archive.open(member) as stream:
        parser.ParseFile(stream)


def _elements(archive: ZipFile, member: str, wanted: str) -> list[Attributes]:
    found: list[Attributes] = []
    _parse(archive, member, lambda tag, attributes: found.append(attributes) if tag == wanted else None)
    return found


def _position(address: str) -> tuple[int, int]:
    if not (match := _ADDRESS.fullmatch(address)):
        raise ValueError(address)
    column = 0
    for letter in match[1].upper():
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(match[2]) - 1, column - 1


class _XlsxSheet:
    def __init__(self, findings: Findings) -> None:
        self.findings = findings
        self.row = self.column = -1
        self.kind = self.inside = ""

    def start(self, tag: str, attributes: Attributes) -> None:
        self.inside = tag
        if tag == "row":
            self.row, self.column = int(attributes.get("r", self.row + 2)) - 1, -1
        elif tag == "c":
            self.row, self.column = _position(attributes["r"]) if "r" in attributes else (self.row, self.column + 1)
            self.kind = attributes.get("t", "")
        elif tag in ("v", "is", "f"):
            self.findings.reach(self.row + 1, self.column + 1)
            if self.kind == "e" or tag == "f":
                self.findings.unreadable[self.row, self.column] = ERROR if self.kind == "e" else NOT_CALCULATED
            elif self.kind in ("str", "inlineStr"):  # a formula may rightly give an empty text
                self.findings.unreadable.pop((self.row, self.column), None)
        elif tag == "mergeCell":
            (row, column), (last, _) = map(_position, (attributes["ref"].split(":") * 2)[:2])
            self.findings.merges.append((row, column, last - row + 1))

    def text(self, text: str) -> None:
        if self.inside == "v" and self.kind != "e" and text.strip():
            self.findings.unreadable.pop((self.row, self.column), None)


def scan_xlsx(archive: ZipFile) -> list[Findings]:
    links = _elements(archive, "xl/_rels/workbook.xml.rels", "Relationship")
    targets = {link["Id"]: posixpath.normpath(posixpath.join("/xl", link["Target"])).lstrip("/") for link in links}
    found: list[Findings] = []
    for attributes in _elements(archive, "xl/workbook.xml", "sheet"):
        member = targets.pop({key.rpartition(":")[2]: value for key, value in attributes.items()}["id"])
        sheet = _XlsxSheet(_next_sheet(found, attributes["name"]))
        _parse(archive, member, sheet.start, text=sheet.text)
    # Calamine reserves room for as many texts as the file announces.
    if "xl/sharedStrings.xml" in archive.namelist():
        for table in _elements(archive, "xl/sharedStrings.xml", "sst"):
            check_extent(0, 0, int(table.get("uniqueCount", 0)))
    return found


class _OdsContent:
    def __init__(self) -> None:
        self.found: list[Findings] = []
        self.row = self.column = 0
        self.height = 1

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "table":
            _next_sheet(self.found, attributes.get("table:name", ""))
            self.row = 0
        elif tag == "table-row":
            self.column, self.height = 0, max(int(attributes.get("table:number-rows-repeated", 1)), 1)
        elif tag in ("table-cell", "covered-table-cell"):
            width = max(int(attributes.get("table:number-columns-repeated", 1)), 1)
            self._cell(attributes, width)
            self.column += width
        elif tag == "s" and int(attributes.get("text:c", 1)) > 1000:
            raise ValueError("a run of blanks that nobody typed")

    def _cell(self, attributes: Attributes, width: int) -> None:
        findings, formula = self.found[-1], "table:formula" in attributes
        valued = any(key.startswith("office:") for key in attributes)
        if not (valued or formula):
            return
        findings.reach(self.row + self.height, self.column + width)
        if (failed := attributes.get("calcext:value-type") == "error") or not valued:
            for row in range(self.row, self.row + self.height):
                for column in range(self.column, self.column + width):
                    findings.unreadable[row, column] = ERROR if failed else NOT_CALCULATED
        if span := attributes.get("table:number-rows-spanned"):
            findings.merges.append((self.row, self.column, int(span)))

    def end(self, tag: str) -> None:
        if tag == "table-row":
            self.row += self.height


def scan_ods(archive: ZipFile) -> list[Findings]:
    content = _OdsContent()
    _parse(archive, "content.xml", content.start, content.end)
    return content.found

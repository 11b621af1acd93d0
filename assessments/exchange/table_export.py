"""A building's elements as tables that import back unchanged. Those of an empty building are the templates."""

from collections.abc import Iterator

from assessments.exchange.delimited import write_csv
from assessments.exchange.element_tables import TABLES, WALL_PARTS, row_of, written_columns
from assessments.exchange.imported import Entry
from assessments.exchange.tables import Table
from assessments.exchange.xlsx import Heading, Page, write_xlsx


def entries(document: Entry, table: str) -> Iterator[Entry]:
    if table == "floors":
        for number, storey in enumerate(document.get("storeys", []), 1):
            yield from (floor | {"storey": number} for floor in storey.get("floors", []))
    elif table in WALL_PARTS:
        for wall in document.get("walls", []):
            yield from (part | {"wall": wall["id"]} for part in wall.get(table, []))
    else:
        yield from document.get(table, [])


def _page(document: Entry, table: Table) -> Page:
    headings = [
        Heading(column.heading, column.help, "" if column.kind.numeric else "@", 50 if column.key == "outline" else 0)
        for column in written_columns(table)
    ]
    return Page(table.title, headings, (row_of(table, entry) for entry in entries(document, table.key)))


def tables_as_xlsx(document: Entry) -> bytes:
    return write_xlsx(_page(document, table) for table in TABLES.values())


def table_as_csv(document: Entry, table: Table) -> bytes:
    page = _page(document, table)
    return write_csv([[heading.text for heading in page.headings], *page.rows])

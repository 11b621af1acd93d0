"""A grid of cells, whatever file it came from."""

from dataclasses import dataclass

from assessments.exchange.limits import MAX_CELLS, MAX_COLUMNS, MAX_ROWS, MAX_SHEETS, grouped, refusal


@dataclass(frozen=True)
class Unreadable:
    """A cell that holds a date, an error or a formula with no result. It is refused only if its column is read."""

    cause: str


Cell = str | float | bool | Unreadable

DATE_CAUSE = (
    "il foglio di calcolo ha trasformato il valore in una data o in un orario ({}): "
    "impostare la colonna come numero o come testo e riscriverlo"
)
ERROR = Unreadable("la cella contiene un errore di formula, come #RIF! o #DIV/0!")
NOT_CALCULATED = Unreadable("la formula non è stata calcolata: aprire il file nel foglio di calcolo e salvarlo")


@dataclass(frozen=True)
class Sheet:
    """`rows[0]` is row 1. Rows may differ in length; an empty cell is an empty text. A text file has no `name`."""

    name: str
    rows: list[list[Cell]]
    hidden: bool = False


def column_letters(index: int) -> str:
    """A for 0, AA for 26."""
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def check_sheet_count(count: int) -> None:
    if count > MAX_SHEETS:
        raise refusal(f"il file supera il limite di {MAX_SHEETS} fogli")


def check_extent(rows: int, columns: int, cells: int, sheet: str = "") -> None:
    """`cells` counts those of the file's earlier sheets too."""
    for count, limit, what in (
        (rows, MAX_ROWS, "righe"),
        (columns, MAX_COLUMNS, "colonne"),
        (cells, MAX_CELLS, "celle"),
    ):
        if count > limit:
            raise refusal(f"supera il limite di {grouped(limit)} {what}", sheet and f"Foglio «{sheet}»")

"""CSV files, and cells pasted from a spreadsheet."""

import codecs
import csv
import io
import re
from collections.abc import Callable, Iterable, Sequence
from itertools import islice

from assessments.exchange.limits import refusal
from assessments.exchange.sheet import ERROR, Cell, Sheet, check_extent

_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_DELIMITERS = ";\t,|"
_DECLARED = re.compile(r'\s*"?sep=(.)"?[;,\t ]*(?=[\r\n])', re.IGNORECASE)
_SAMPLE_CHARACTERS = 50_000
# A spreadsheet takes text that starts like this for a formula or an error, unless an apostrophe goes before it.
_FORMULA = re.compile(r"'*([=+\-@#]|Err:)")
_FORMULA_ERROR = re.compile(r"#(N/[AD]|[A-Z]+[!?]|DIV/0!)|Err:\d+")
_LIKE_THOUSANDS = re.compile(r"-?[1-9]\d{0,2},\d{3}")


def _encodings(content: bytes) -> Sequence[str]:
    for mark, encoding in _BOMS:
        if content.startswith(mark):
            return [encoding]
    start = content[:200]
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > len(high_bytes) / 2:
            return [encoding]
    return ["utf-8", "cp1252"]


def decode(content: bytes) -> str:
    for encoding in _encodings(content):
        try:
            return content.decode(encoding)
        except UnicodeDecodeError:
            continue
    raise refusal("non è un foglio di calcolo, né un testo in UTF-8, UTF-16 o Windows-1252: salvarlo come XLSX")


def _delimiter(text: str, is_heading: Callable[[str], bool]) -> str:
    """The one that yields most headings in a row. Counting signs would be misled by decimal commas."""
    lines = text[:_SAMPLE_CHARACTERS].splitlines()

    def headings(delimiter: str) -> int:
        rows = (next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), []) for line in lines)
        return max((sum(map(is_heading, row)) for row in islice(filter(any, rows), 100)), default=0)

    return max(_DELIMITERS, key=headings)


def _cell(text: str) -> Cell:
    if _FORMULA_ERROR.fullmatch(text.strip()):
        return ERROR
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def read_text(text: str, is_heading: Callable[[str], bool]) -> Sheet:
    """Rows are numbered as in a text editor, a `sep=` line included."""
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if "\0" in text:
        raise refusal("non è un foglio di calcolo né un file di testo")
    if declared := _DECLARED.match(text):
        text = text[declared.end() :]
    delimiter = declared[1] if declared and declared[1] in _DELIMITERS else _delimiter(text, is_heading)
    # Blanks between a closing quote and the delimiter would pass for a broken quote.
    if '" ' in text:
        text = re.sub(rf'(?<![^{re.escape(delimiter)}\r\n]) *("[^"]*(?:""[^"]*)*") *', r"\1", text)
    rows: list[list[Cell]] = []
    cells = 0
    try:
        for row in csv.reader(io.StringIO(text, newline=None), delimiter=delimiter, skipinitialspace=True, strict=True):
            cells += len(row)
            check_extent(len(rows) + 1, len(row), cells)
            rows.append([_cell(cell) for cell in row])
    except csv.Error as error:
        raise refusal("le virgolette non sono chiuse, o una cella è troppo lunga", f"Riga {len(rows) + 1}") from error
    return Sheet("", rows)


def _written(cell: Cell | None) -> str:
    if isinstance(cell, int | float):
        digits = repr(cell).removesuffix(".0").replace(".", ",")
        return f"{digits}0" if _LIKE_THOUSANDS.fullmatch(digits) else digits
    text = "" if cell is None else str(cell)
    return f"'{text}" if _FORMULA.match(text) else text


def write_csv(rows: Iterable[Sequence[Cell | None]]) -> bytes:
    """As an Italian spreadsheet opens it: semicolons, decimal commas, UTF-8 with its mark."""
    text = io.StringIO()
    csv.writer(text, delimiter=";").writerows([_written(cell) for cell in row] for row in rows)
    return text.getvalue().encode("utf-8-sig")

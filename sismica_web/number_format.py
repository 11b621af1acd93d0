"""Numbers as Italians type and read them. Needs no Django."""

import math
import re
from decimal import Decimal

MISSING = "–"
_NUMBER = re.compile(r"[+-]?(\d+([.,]\d*)?|[.,]\d+)([eE][+-]?\d+)?", re.ASCII)


def parse_number(text: str) -> float:
    """Read `0,45` and `0.45` alike. Raises ValueError for thousands separators, NaN and infinity."""
    text = text.strip().replace("−", "-")
    if not _NUMBER.fullmatch(text) or not math.isfinite(number := float(text.replace(",", "."))):
        raise ValueError(f"not a number: {text!r}")
    return number


def format_number(value: float | Decimal | None, decimals: int | None = None) -> str:
    """Write a number with a decimal comma; without `decimals`, with just the digits that read back the same.

    There is no thousands separator, so that any number on a page can be pasted into a field.
    """
    if value is None or math.isnan(value):
        return MISSING
    if math.isinf(value):
        return "∞" if value > 0 else "-∞"
    if decimals is None:
        return f"{Decimal(repr(float(value))).normalize():zf}".replace(".", ",")
    return f"{value:z.{decimals}f}".replace(".", ",")

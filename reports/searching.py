"""The offices' search, on a column `search_text` that holds all that a row can be found by."""

import unicodedata
from typing import Any

from django.db.models import Q, QuerySet

MOST_WORDS = 10


def searchable(text: str) -> str:
    """Without case or accents, which SQLite cannot ignore by itself."""
    letters = unicodedata.normalize("NFKD", text.casefold().replace("’", "'"))
    return "".join(letter for letter in letters if letter.isprintable() and not unicodedata.combining(letter))


def found_by(rows: QuerySet[Any], typed: str) -> QuerySet[Any]:
    return rows.filter(*(Q(search_text__contains=word) for word in searchable(typed).split()[:MOST_WORDS]))

"""`{% load figures %}` gives the filters `euros` and `index`."""

from django import template

from assessments.engine.rating.printing import index_text
from sismica_web.number_format import MISSING

register = template.Library()
register.filter("index", index_text)


@register.filter
def euros(amount: float | str | None) -> str:
    """Whole euros. Thousands are set apart by a space, since a point is read as the decimal sign in our forms."""
    if amount is None or isinstance(amount, str):
        return MISSING
    return f"{amount:z,.0f} €".replace(",", " ").replace(" ", "\N{NO-BREAK SPACE}")

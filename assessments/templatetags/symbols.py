"""`{% load symbols %}` gives the filter `typeset`, which sets subscripts."""

from django import template

from assessments.presentation.figures import typeset

register = template.Library()
register.filter("typeset", typeset)

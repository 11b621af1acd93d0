"""Holds what a check shows to what it computed."""

import math

import pytest

from assessments.engine.checks.explanation import FORMULAS

FUNCTIONS = {name: getattr(math, name) for name in ("sqrt", "sin", "cos", "tan", "atan", "pi")}
FUNCTIONS |= {"min": min, "max": max, "abs": abs, "__builtins__": {}}


def assert_formulas_hold(tables):
    """Every displayed expression, evaluated on the stored values before it, gives the stored value."""
    assert tables
    for table in tables:
        formula = FORMULAS[table.formula]
        for row, element in enumerate(table.element):
            known = {}
            for quantity in formula.quantities:
                stored = table.values[quantity.key][row]
                if quantity.expression:
                    shown = eval(quantity.expression, dict(FUNCTIONS), known)
                    assert shown == pytest.approx(stored, rel=1e-6, abs=1e-7), (formula.key, quantity.key, element)
                known[quantity.key] = stored

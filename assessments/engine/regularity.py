"""Regularity in height, NTC 2018 7.2.1."""

import numpy as np

from assessments.engine.survey import Survey
from assessments.engine.units import Array
from hazard.engine.italian import listing, number

MOST_MASS_CHANGE = 0.25
MOST_STIFFNESS_FALL = 0.30
MOST_STIFFNESS_RISE = 0.10
_NOISE = 1e-9


def _breaches(what: str, values: Array, fall: float, rise: float) -> list[str]:
    change = values[1:] / values[:-1] - 1
    return [
        f"{what} {'cresce' if change[level] > 0 else 'cala'} del {number(100 * abs(change[level]), 0)}% "
        f"dal piano {level + 1} al {level + 2}"
        for level in np.flatnonzero((change < -fall - _NOISE) | (change > rise + _NOISE))
    ]


def height_irregularities(*, weight_kN: Array, stiffness_kN_m: Array) -> list[str]:
    """The breaches of test e, in Italian. `stiffness_kN_m` has a row for each storey and a column for each axis."""
    found = _breaches("la massa", weight_kN, MOST_MASS_CHANGE, MOST_MASS_CHANGE)
    for axis, stiffness in zip("xy", stiffness_kN_m.T, strict=True):
        found += _breaches(f"la rigidezza in {axis}", stiffness, MOST_STIFFNESS_FALL, MOST_STIFFNESS_RISE)
    return found


def regular_in_height(survey: Survey, stiffness_kN_m: Array) -> bool:
    """The engineer's judgement if there is one, else the outcome of the tests; the notes say which."""
    breaches = listing(height_irregularities(weight_kN=survey.masses.weight, stiffness_kN_m=stiffness_kN_m), most=4)
    declared = survey.building.analysis.regular_in_height
    if declared and breaches:
        survey.notes.warning(f"Edificio dichiarato regolare in altezza, ma {breaches} (NTC §7.2.1).")
    if declared is None and breaches:
        survey.notes.default(f"Edificio considerato non regolare in altezza: {breaches} (NTC §7.2.1).")
    if declared is None and not breaches:
        survey.notes.default(
            "Edificio considerato regolare in altezza in base a masse e rigidezze; le altre condizioni di NTC §7.2.1 "
            "vanno giudicate dal tecnico."
        )
    return not breaches if declared is None else declared

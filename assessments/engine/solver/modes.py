"""Free vibration, and the combination of modal responses."""

from dataclasses import dataclass

import numpy as np
from scipy import linalg

from assessments.engine.solver.stiffness import Factor
from assessments.engine.solver.structure import Structure
from assessments.engine.units import Array

SAME_PERIOD = 1e-7


@dataclass(frozen=True)
class Modes:
    """Longest period first. Shapes are columns with unit generalised mass."""

    periods: Array
    shapes: Array
    # [mode, ground motion]: its square is the participating mass.
    participation: Array


def natural_modes(structure: Structure, inertia: Array, factor: Factor | None = None) -> Modes:
    """Every mode, exactly: degrees of freedom without mass are condensed through the flexibility matrix.

    `inertia` holds, in columns, the loads of a unit acceleration along each ground motion. `factor` replaces the
    elastic stiffness.
    """
    massive = np.flatnonzero(structure.mass.diagonal() > 0)
    loads = np.zeros((structure.size, len(massive)))
    loads[massive] = linalg.cholesky(structure.mass[massive][:, massive].toarray(), lower=True)
    deflections = (factor or structure.elastic_factor).solve(loads)
    values, vectors = linalg.eigh(loads[massive].T @ deflections[massive])
    values, vectors = values[::-1], vectors[:, ::-1]
    shapes = deflections @ vectors / values
    # Modes of equal period mix freely: turn them to follow the ground motions, so that they can be read.
    for group in np.split(np.arange(len(values)), np.flatnonzero(values[1:] < values[:-1] * (1 - SAME_PERIOD)) + 1):
        if len(group) > 1:
            shapes[:, group] = shapes[:, group] @ linalg.qr(shapes[:, group].T @ inertia)[0]
    return Modes(2 * np.pi * np.sqrt(values), shapes, shapes.T @ inertia)


def correlation(periods: Array, damping: float = 0.05) -> Array:
    """The coefficients of the complete quadratic combination, for equal damping in all modes."""
    ratio = periods[:, None] / periods
    return 8 * damping**2 * ratio**1.5 / ((1 + ratio) * ((1 - ratio) ** 2 + 4 * damping**2 * ratio))


def combine(responses: Array, coefficients: Array) -> Array:
    """The complete quadratic combination of signed modal responses, with the mode as last axis."""
    return np.sqrt(np.maximum(np.sum((responses @ coefficients) * responses, axis=-1), 0.0))

"""Buildings as rows, and their runs."""

from assessments.models.building import Building
from assessments.models.concrete import Beam, Column, ConcreteWall, Infill, Section
from assessments.models.curve_job import CurveJob
from assessments.models.declared import Declaration
from assessments.models.masonry import LocalMechanism, Opening, Tie, Wall
from assessments.models.run import Run
from assessments.models.structure import Floor, Material, Storey

__all__ = [
    "Beam",
    "Building",
    "Column",
    "ConcreteWall",
    "CurveJob",
    "Declaration",
    "Floor",
    "Infill",
    "LocalMechanism",
    "Material",
    "Opening",
    "Run",
    "Section",
    "Storey",
    "Tie",
    "Wall",
]

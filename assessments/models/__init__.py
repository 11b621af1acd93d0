"""Buildings as rows, and their runs."""

from assessments.models.building import Building
from assessments.models.masonry import LocalMechanism, Opening, Tie, Wall
from assessments.models.structure import Floor, Material, Storey

__all__ = ["Building", "Floor", "LocalMechanism", "Material", "Opening", "Storey", "Tie", "Wall"]

from reports.inventory.models.record import Level0Record
from reports.inventory.models.work import Work

__all__ = ["Level0Record", "Work"]

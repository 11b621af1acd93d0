"""What any structure has: materials, storeys and floors."""

from django.db import models

from assessments.models.building import Building
from assessments.models.file_row import ChildRows, FileRow


class Material(FileRow):
    """Its `name` is its key in the file's `materials`."""

    COLUMNS = {"kind": "kind"}

    building = models.ForeignKey(Building, models.CASCADE, related_name="materials")
    position = models.PositiveIntegerField()
    name = models.CharField(max_length=60)
    kind = models.CharField(max_length=20)

    class Meta:
        ordering = ["position", "id"]
        constraints = [models.UniqueConstraint(fields=["building", "name"], name="material_name_unique")]

    def __str__(self) -> str:
        return self.name


class Storey(FileRow):
    """Numbered from 1, bottom up, without gaps."""

    COLUMNS = {"name": "name", "height": "height", "diaphragm": "diaphragm"}
    RELATIONS = ("floors",)

    building = models.ForeignKey(Building, models.CASCADE, related_name="storeys")
    number = models.PositiveSmallIntegerField()
    name = models.CharField(max_length=200, blank=True)
    height = models.FloatField()
    diaphragm = models.CharField(max_length=20)

    floor_rows = ChildRows("floors")

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["building", "number"], name="storey_number_unique")]

    def __str__(self) -> str:
        numbered = f"Piano {self.number}"
        return numbered if self.name in ("", numbered) else f"{numbered} · {self.name}"


class Floor(FileRow):
    """A slab on top of its storey."""

    COLUMNS = {"id": "name", **{key: key for key in ("outline", "span_angle", "g1", "g2", "q", "category")}}

    storey = models.ForeignKey(Storey, models.CASCADE, related_name="floors")
    position = models.PositiveIntegerField()
    name = models.CharField(max_length=60, blank=True)
    outline = models.JSONField()
    span_angle = models.FloatField(null=True, blank=True)
    g1 = models.FloatField()
    g2 = models.FloatField()
    q = models.FloatField(null=True, blank=True)
    category = models.CharField(max_length=2)

    class Meta:
        ordering = ["position", "id"]

    def __str__(self) -> str:
        return self.name

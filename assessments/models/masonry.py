"""Masonry walls, and what belongs to them."""

from django.db import models

from assessments.models.building import Building
from assessments.models.file_row import ChildRows, FileRow, SegmentRow
from assessments.models.structure import Material, Storey


class Wall(SegmentRow):
    COLUMNS = {"id": "name", "start": "start", "end": "end", "thickness": "thickness", "ring_beam": "ring_beam"}
    RELATIONS = ("storey", "material", "openings")

    building = models.ForeignKey(Building, models.CASCADE, related_name="walls")
    storey = models.ForeignKey(Storey, models.CASCADE, related_name="walls")
    material = models.ForeignKey(Material, models.RESTRICT, related_name="walls")
    thickness = models.FloatField()
    ring_beam = models.BooleanField(null=True, blank=True)

    opening_rows = ChildRows("openings")

    class Meta:
        ordering = ["position", "id"]
        constraints = [models.UniqueConstraint(fields=["building", "name"], name="wall_name_unique")]


class Opening(FileRow):
    COLUMNS = {key: key for key in ("offset", "width", "sill", "height")}

    wall = models.ForeignKey(Wall, models.CASCADE, related_name="openings")
    position = models.PositiveIntegerField()
    offset = models.FloatField()
    width = models.FloatField()
    sill = models.FloatField()
    height = models.FloatField()

    class Meta:
        ordering = ["position", "id"]


class Tie(SegmentRow):
    COLUMNS = {"id": "name", **{key: key for key in ("start", "end", "capacity", "height")}}
    RELATIONS = ("storey",)

    building = models.ForeignKey(Building, models.CASCADE, related_name="ties")
    storey = models.ForeignKey(Storey, models.CASCADE, related_name="ties")
    capacity = models.FloatField()
    height = models.FloatField(null=True, blank=True)

    class Meta:
        ordering = ["position", "id"]
        constraints = [models.UniqueConstraint(fields=["building", "name"], name="tie_name_unique")]


class LocalMechanism(FileRow):
    """One that the engineer added. Its `cross_walls` are names in `options`, which follow a wall's renaming."""

    COLUMNS = {"id": "name", "kind": "kind"}
    RELATIONS = ("wall", "other_wall")

    building = models.ForeignKey(Building, models.CASCADE, related_name="local_mechanisms")
    position = models.PositiveIntegerField()
    name = models.CharField(max_length=60)
    kind = models.CharField(max_length=30)
    wall = models.ForeignKey(Wall, models.RESTRICT, related_name="+")
    other_wall = models.ForeignKey(Wall, models.RESTRICT, related_name="+", null=True, blank=True)

    class Meta:
        ordering = ["position", "id"]
        constraints = [models.UniqueConstraint(fields=["building", "name"], name="mechanism_name_unique")]

    def __str__(self) -> str:
        return self.name

    def wall_names(self) -> list[str]:
        """Every wall that it involves."""
        return [wall.name for wall in (self.wall, self.other_wall) if wall] + self.options.get("cross_walls", [])

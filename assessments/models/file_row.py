"""How a row holds one object of the building file."""

import math
from collections.abc import Mapping
from typing import Any, ClassVar

from django.db import models

BLANKS: tuple[Any, ...] = (None, "", [], {})


class ChildRows:
    """The rows of a relation as a list, read each time unless `building_rows.Rows` has set them on the row."""

    def __init__(self, relation: str) -> None:
        self.relation = relation

    def __get__(self, row: Any, owner: Any = None) -> Any:
        return self if row is None else list(getattr(row, self.relation).all())


class FileRow(models.Model):
    """The main keys of an object are columns; the others stay in `options`, as the file spells them.

    A key that was not given is nowhere, and one given as null or empty is in `options`. So a file reads back as it was
    written, and a default that was assumed stays distinct from the same value chosen by the engineer.
    """

    # File key -> column.
    COLUMNS: ClassVar[Mapping[str, str]] = {}
    # File keys that are other rows, or references to them.
    RELATIONS: ClassVar[tuple[str, ...]] = ()

    options = models.JSONField(default=dict, blank=True)

    class Meta:
        abstract = True

    def own_keys(self) -> dict[str, Any]:
        """This row's part of the file, without its relations."""
        columns = {key: getattr(self, column) for key, column in self.COLUMNS.items()}
        return {**self.options, **{key: value for key, value in columns.items() if value not in BLANKS}}

    def set_keys(self, entry: Mapping[str, Any]) -> None:
        """Replace this row's part of the file. Relations are left to the caller."""
        defaults = {field.name: field.get_default() for field in self._meta.fields}
        for key, column in self.COLUMNS.items():
            value = entry.get(key)
            setattr(self, column, defaults[column] if value in BLANKS else value)
        held_elsewhere = {*self.COLUMNS, *self.RELATIONS}
        self.options = {key: value for key, value in entry.items() if key not in held_elsewhere or value in BLANKS}


class SegmentRow(FileRow):
    """A named element that runs between two points of the plan."""

    name = models.CharField(max_length=60)
    position = models.PositiveIntegerField()
    start_x = models.FloatField()
    start_y = models.FloatField()
    end_x = models.FloatField()
    end_y = models.FloatField()

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.name

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def start(self) -> list[float]:
        return [self.start_x, self.start_y]

    @start.setter
    def start(self, point: list[float]) -> None:
        self.start_x, self.start_y = point

    @property
    def end(self) -> list[float]:
        return [self.end_x, self.end_y]

    @end.setter
    def end(self, point: list[float]) -> None:
        self.end_x, self.end_y = point

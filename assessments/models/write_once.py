"""Rows that someone may sign for: written once, and never edited."""

from typing import Any, NoReturn, TypeVar

from django.db import models

Row = TypeVar("Row", bound=models.Model)


class ImmutableError(TypeError):
    """Code tried to edit a record that must stay as it was written."""


class WriteOnceQuerySet(models.QuerySet[Row]):
    def update(self, **kwargs: Any) -> NoReturn:
        raise ImmutableError(f"{self.model.__name__} rows cannot be edited")


class WriteOnce(models.Model):
    """A job's worker is not held back by this: it writes through the base manager, and only until the job ends."""

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise ImmutableError(f"{type(self).__name__} rows cannot be edited")
        super().save(*args, **kwargs)

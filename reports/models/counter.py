"""Numbers given out in order, each once."""

from django.db import models, transaction


class Counter(models.Model):
    name = models.CharField(max_length=100, primary_key=True)
    last = models.PositiveIntegerField(default=0)

    def __str__(self) -> str:
        return self.name

    @classmethod
    def take(cls, name: str) -> int:
        """The next number, from 1. The row stays locked until the caller's transaction ends; a rollback returns it."""
        with transaction.atomic():
            cls.objects.get_or_create(name=name)
            cls.objects.filter(name=name).update(last=models.F("last") + 1)
            return cls.objects.get(name=name).last

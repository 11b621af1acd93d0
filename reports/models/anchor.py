"""Foreign keys to a row of any model, by way of its anchor."""

from django.contrib.contenttypes.fields import GenericForeignKey, GenericRelation
from django.contrib.contenttypes.models import ContentType
from django.db import models


def anchored(row: models.Model, path: str = "") -> dict[str, object]:
    """The filter for the anchor of `row`, or for what reaches it through the field `path`."""
    prefix = f"{path}__" if path else ""
    return {f"{prefix}content_type": ContentType.objects.get_for_model(row), f"{prefix}object_id": str(row.pk)}


class Anchor(models.Model):
    """Stands for one row and is deleted with it, so whatever protects the anchor protects the row."""

    content_type = models.ForeignKey(ContentType, models.PROTECT, related_name="+")
    object_id = models.CharField(max_length=64)
    row = GenericForeignKey()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["content_type", "object_id"], name="one_anchor_for_a_row")]

    def __str__(self) -> str:
        return f"{self.content_type.model} {self.object_id}"

    @classmethod
    def of(cls, row: models.Model) -> "Anchor":
        return cls.objects.get_or_create(defaults=None, **anchored(row))[0]


def tie_to_anchors(model: type[models.Model]) -> None:
    """From here, since the apps below this one know nothing of documents. It adds no column."""
    GenericRelation(Anchor).contribute_to_class(model, "document_anchors")


class Hold(models.Model):
    """Keeps an issued document, and one row that it rests on, from being deleted."""

    document = models.ForeignKey("reports.Document", models.PROTECT, related_name="holds")
    anchor = models.ForeignKey(Anchor, models.PROTECT, related_name="holds")

    class Meta:
        verbose_name = "documento emesso"
        verbose_name_plural = "documenti emessi"

    def __str__(self) -> str:
        return str(self.document)


class TopicAnswers(models.Model):
    """What the user said about a subject, where it differs from what the source suggested."""

    subject = models.ForeignKey(Anchor, models.CASCADE, related_name="answers")
    topic = models.CharField(max_length=60)
    values = models.JSONField(default=dict)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["subject", "topic"], name="one_row_for_a_topic")]

    def __str__(self) -> str:
        return self.topic

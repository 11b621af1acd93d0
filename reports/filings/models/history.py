"""What was submitted and what happened. No admin site lists these rows, and no code may edit or delete them."""

from typing import Any, NoReturn

from django.conf import settings
from django.db import models
from django.utils import timezone

from assessments.models.write_once import ImmutableError, Row, WriteOnce, WriteOnceQuerySet
from reports.filings.models.filing import Filing, Upload
from reports.filings.states import Action, Section, State


class KeptQuerySet(WriteOnceQuerySet[Row]):
    def delete(self) -> NoReturn:
        raise ImmutableError(f"{self.model.__name__} rows cannot be deleted")


class Kept(WriteOnce):
    objects = KeptQuerySet.as_manager()

    class Meta:
        abstract = True

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise ImmutableError(f"{type(self).__name__} rows cannot be deleted")


class Submission(Kept):
    """One frozen revision of a filing. Users read *invio*, since documents have revisions of their own."""

    filing = models.ForeignKey(Filing, models.PROTECT, related_name="submissions")
    number = models.PositiveSmallIntegerField("invio")
    created_at = models.DateTimeField(default=timezone.now)
    name = models.CharField("opera", max_length=300)
    municipality = models.CharField("comune", max_length=200)
    submitted_by = models.CharField("presentata da", max_length=800)
    # Pairs of a code of `flags.LABELS` and an Italian sentence.
    flags = models.JSONField(default=list)
    documents = models.ManyToManyField("reports.Document", through="SubmittedDocument", related_name="+")
    uploads = models.ManyToManyField(Upload, through="SubmittedUpload", related_name="+")

    class Meta:
        verbose_name = "invio di una pratica"
        verbose_name_plural = "invii delle pratiche"
        ordering = ["-number"]
        constraints = [models.UniqueConstraint(fields=["filing", "number"], name="submission_number_unique")]

    def __str__(self) -> str:
        return f"Invio n. {self.number}"


class SubmittedDocument(Kept):
    submission = models.ForeignKey(Submission, models.PROTECT, related_name="+")
    document = models.ForeignKey("reports.Document", models.PROTECT, related_name="+")


class SubmittedUpload(Kept):
    submission = models.ForeignKey(Submission, models.PROTECT, related_name="+")
    upload = models.ForeignKey(Upload, models.PROTECT, related_name="+")


class Event(Kept):
    filing = models.ForeignKey(Filing, models.PROTECT, related_name="events")
    revision = models.PositiveSmallIntegerField("invio")
    created_at = models.DateTimeField(default=timezone.now)
    action = models.CharField(max_length=20, choices=Action)
    # The filing's, after the action.
    state = models.CharField(max_length=20, choices=State)
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    # As it was then: renaming or deleting the account must not rewrite the history.
    by_name = models.CharField(max_length=800)
    by_office = models.BooleanField()
    section = models.CharField(max_length=20, choices=Section, blank=True)
    text = models.TextField(blank=True)

    class Meta:
        verbose_name = "evento di una pratica"
        verbose_name_plural = "eventi delle pratiche"
        ordering = ["-id"]

    def __str__(self) -> str:
        about = f" su «{self.get_section_display()}»" if self.section else ""
        return f"{self.get_action_display()}{about}"

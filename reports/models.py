"""Documents made in the worker, each from one run or one declaration."""

import hashlib
from typing import Any, ClassVar

from django.conf import settings
from django.db import models
from django.db.models import Q
from django.utils.text import slugify

from assessments.models import Declaration, Run
from assessments.models.write_once import WriteOnce, WriteOnceQuerySet
from reports.certificate import certificate_pdf, declared_certificate_pdf
from reports.pdf import PangoMissingError
from reports.signing import Signing
from sismica_web.jobs.models import Job


class DocumentManager(models.Manager["Document"]):
    def get_queryset(self) -> WriteOnceQuerySet["Document"]:
        """The file is read only when used, so that no list loads it."""
        return WriteOnceQuerySet(self.model, using=self._db).defer("content")

    def visible_to(self, user: Any) -> models.QuerySet["Document"]:
        runs, declarations = Run.objects.visible_to(user), Declaration.objects.visible_to(user)
        return self.filter(Q(run__in=runs) | Q(declaration__in=declarations))


class Document(WriteOnce, Job):
    """Made by `reports.documents.request`. The file is in the row, so that workers need no shared disk."""

    class Kind(models.TextChoices):
        CERTIFICATE = "attestato", "Attestato di classificazione"

    expected_errors = (PangoMissingError,)

    kind = models.CharField("tipo", max_length=30, choices=Kind, default=Kind.CERTIFICATE)
    run = models.ForeignKey(Run, models.CASCADE, null=True, related_name="documents")
    declaration = models.ForeignKey(Declaration, models.CASCADE, null=True, related_name="documents")
    requested_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    draft = models.BooleanField("bozza")
    # A `Signing`: the signer's details and the statements that they confirmed.
    signing_json = models.TextField()
    content = models.BinaryField(default=b"")
    sha256 = models.CharField(max_length=64, blank=True)

    objects: ClassVar[DocumentManager] = DocumentManager()

    class Meta:
        verbose_name = "documento"
        verbose_name_plural = "documenti"
        ordering = ["-created_at", "id"]
        constraints = [
            models.CheckConstraint(
                condition=Q(run__isnull=True, declaration__isnull=False)
                | Q(run__isnull=False, declaration__isnull=True),
                name="document_has_one_source",
            )
        ]

    def __str__(self) -> str:
        return self.get_kind_display()

    @property
    def source(self) -> Run | Declaration:
        source = self.run or self.declaration
        assert source is not None
        return source

    @property
    def signing(self) -> Signing:
        return Signing.model_validate_json(self.signing_json)

    @property
    def file_name(self) -> str:
        source = self.source
        name = source.building.name if isinstance(source, Run) else source.name
        return "-".join(filter(None, [self.kind, slugify(name)[:60], "bozza" if self.draft else ""])) + ".pdf"

    def perform(self) -> dict[str, Any]:
        source = self.source
        if isinstance(source, Run):
            content = certificate_pdf(source.result, source.input, self.signing)
        else:
            content = declared_certificate_pdf(source.result, source.input, self.signing)
        return {"content": content, "sha256": hashlib.sha256(content).hexdigest()}

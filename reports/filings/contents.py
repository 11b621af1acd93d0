"""The files of a submission, or those that the engineer is assembling for the next."""

from dataclasses import dataclass
from functools import cached_property

from assessments.engine.building.file import file_sha256
from reports.filings.calculations import Calculation, calculations_of, in_order
from reports.filings.models import Filing, Submission, Upload
from reports.models import Document


@dataclass(frozen=True)
class Filed:
    document: Document
    signed_copies: list[Upload]
    # The revision now in force, if it is another.
    replacement: Document | None


def latest_revision(document: Document) -> Document:
    return document.latest


class Contents:
    def __init__(self, holder: Filing | Submission) -> None:
        self.documents = in_order(holder.documents.all())
        self.uploads = list(holder.uploads.all())
        self.attachments = [upload for upload in self.uploads if upload.signed_document_id is None]

    @cached_property
    def filed(self) -> list[Filed]:
        return [
            Filed(
                document,
                [upload for upload in self.uploads if upload.signed_document_id == document.pk],
                None if (latest := latest_revision(document)) == document else latest,
            )
            for document in self.documents
        ]

    @cached_property
    def calculations(self) -> list[Calculation]:
        return calculations_of(self.documents)

    @property
    def superseded(self) -> list[Document]:
        return [one.document for one in self.filed if one.replacement]

    @property
    def unsigned(self) -> list[Document]:
        return [one.document for one in self.filed if not one.signed_copies]

    @property
    def fingerprint(self) -> str:
        """Tells whether what a user saw is still what would be submitted."""
        return file_sha256({"files": sorted(str(row.pk) for row in (*self.documents, *self.uploads))})

"""The API routes with which a firm assembles a filing, submits it and follows it."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated, Any
from uuid import UUID

from django.http import FileResponse
from django.shortcuts import get_object_or_404
from ninja import Query, Router, Status
from pydantic import Field

from assessments.api.bodies import FORM_DATA, bad_field, body_of, check_form, takes
from assessments.api.responses import Page, Refusal, Window, gives, page_of
from reports.api import filing_schemas as schemas
from reports.api.filing_schemas import FilingEvent, FilingState, FilingSummary, FilingUpload, state_of
from reports.filings import assembling, downloads, forms, workflow
from reports.filings.models import Filing, Submission
from reports.filings.states import RefusedError
from reports.models import Document

router = Router(tags=["filings"])

_CHANGED = {200: FilingState, 409: Refusal}
_UPLOADED = {201: FilingUpload, 409: Refusal}
SubmissionNumber = Annotated[int | None, Field(ge=1, le=32_767, description="Default: what the filing holds now.")]


def _visible(request: Any, id: UUID) -> Filing:
    return get_object_or_404(Filing.objects.visible_to(request.auth), pk=id)


def _editable(request: Any, id: UUID) -> Filing:
    return get_object_or_404(Filing.objects.editable_by(request.auth), pk=id)


def _submission(filing: Filing, number: int | None) -> Submission | None:
    return None if number is None else get_object_or_404(Submission, filing=filing, number=number)


def _documents(request: Any) -> list[Document]:
    ids = dict.fromkeys(body_of(request, schemas.DocumentsRequest).documents)
    return [get_object_or_404(Document.objects.visible_to(request.auth), pk=id) for id in ids]


@contextmanager
def _blaming(field: str, filing: Filing | None = None) -> Iterator[None]:
    """If the filing's state allows changes, a refusal is the fault of what was sent."""
    try:
        yield
    except RefusedError as error:
        if filing and not filing.is_editable:
            raise
        raise bad_field(field, str(error)) from None


@router.get("/filings", response=Page[FilingSummary])
def list_filings(request: Any, window: Query[Window]) -> Page[FilingSummary]:
    """The firm's, newest first."""
    found = Filing.objects.visible_to(request.auth).order_by("-created_at", "id")
    return page_of(found, window, FilingSummary.model_validate)


@router.post("/filings", response={201: FilingState}, openapi_extra=takes(schemas.DocumentsRequest))
def create_filing(request: Any) -> Status[FilingState]:
    """A draft, from documents in force about one municipality. A draft with the same documents is given again."""
    with _blaming("documents"):
        return Status(201, state_of(assembling.create(_documents(request), by=request.auth)))


@router.get("/filings/{id}", response=FilingState)
def read_filing(request: Any, id: UUID) -> FilingState:
    return state_of(_visible(request, id))


@router.delete("/filings/{id}", response={204: None, 409: Refusal})
def delete_filing(request: Any, id: UUID) -> Status[None]:
    """Only a draft."""
    assembling.delete_draft(_editable(request, id), by=request.auth)
    return Status(204, None)


@router.post("/filings/{id}/documents", response=_CHANGED, openapi_extra=takes(schemas.DocumentsRequest))
def add_documents(request: Any, id: UUID) -> FilingState:
    """A revision takes the place of the document that it supersedes."""
    filing = _editable(request, id)
    with _blaming("documents", filing):
        assembling.add_documents(filing, _documents(request), by=request.auth)
    return read_filing(request, id)


@router.post(
    "/filings/{id}/attachments", response=_UPLOADED, openapi_extra=takes(schemas.AttachmentRequest, media=FORM_DATA)
)
def add_attachment(request: Any, id: UUID) -> Status[FilingUpload]:
    filing, form = _editable(request, id), forms.AttachmentForm(request.POST, request.FILES)
    check_form(form)
    file, description = form.cleaned_data["file"], form.cleaned_data["description"]
    with _blaming("file", filing):
        upload = assembling.attach(filing, file.read(), name=file.name, description=description, by=request.auth)
    return Status(201, FilingUpload.model_validate(upload))


@router.post(
    "/filings/{id}/signed-copies", response=_UPLOADED, openapi_extra=takes(schemas.SignedCopyRequest, media=FORM_DATA)
)
def add_signed_copy(request: Any, id: UUID) -> Status[FilingUpload]:
    """A signed PDF (PAdES) or a .p7m (CAdES) that encloses one of the filing's documents."""
    filing, form = _editable(request, id), forms.SignedCopyForm(request.POST, request.FILES)
    check_form(form)
    with _blaming("file", filing):
        upload = assembling.add_signed_copy(filing, form.cleaned_data["file"].read(), by=request.auth)
    return Status(201, FilingUpload.model_validate(upload))


@router.get("/filings/{id}/files/{file_id}", response={200: None}, openapi_extra=gives("application/octet-stream"))
def download_file(request: Any, id: UUID, file_id: UUID, submission: SubmissionNumber = None) -> FileResponse:
    """A document, a signed copy or an attachment."""
    filing = _visible(request, id)
    return downloads.file_response(_submission(filing, submission) or filing, file_id)


@router.delete("/filings/{id}/files/{file_id}", response=_CHANGED)
def remove_file(request: Any, id: UUID, file_id: UUID) -> FilingState:
    """A document goes with its signed copies. Removing twice is no error."""
    assembling.remove(_editable(request, id), file_id, by=request.auth)
    return read_filing(request, id)


@router.post("/filings/{id}/submit", response=_CHANGED, openapi_extra=takes(schemas.SubmissionRequest))
def submit_filing(request: Any, id: UUID) -> FilingState:
    """Freeze the contents and send them to the regional office. The same request made twice submits once."""
    workflow.submit(_editable(request, id), by=request.auth, **dict(body_of(request, schemas.SubmissionRequest)))
    return read_filing(request, id)


@router.post("/filings/{id}/withdraw", response=_CHANGED, openapi_extra=takes(schemas.WithdrawalRequest))
def withdraw_filing(request: Any, id: UUID) -> FilingState:
    workflow.withdraw(_editable(request, id), by=request.auth, **dict(body_of(request, schemas.WithdrawalRequest)))
    return read_filing(request, id)


@router.post(
    "/filings/{id}/comments", response={201: FilingEvent, 409: Refusal}, openapi_extra=takes(schemas.CommentRequest)
)
def comment_filing(request: Any, id: UUID) -> Status[FilingEvent]:
    filing, asked = _editable(request, id), body_of(request, schemas.CommentRequest)
    event = workflow.comment(filing, by=request.auth, by_office=False, section=asked.section, text=asked.text)
    return Status(201, FilingEvent.model_validate(event))


@router.get("/filings/{id}/history", response=Page[FilingEvent])
def list_history(request: Any, id: UUID, window: Query[Window]) -> Page[FilingEvent]:
    """Newest first, with the office's decisions and comments."""
    return page_of(_visible(request, id).events.all(), window, FilingEvent.model_validate)


@router.get("/filings/{id}/zip", response={200: None}, openapi_extra=gives("application/zip"))
def download_archive(request: Any, id: UUID, submission: SubmissionNumber = None) -> FileResponse:
    """All the files, with an index and their SHA-256 sums. By default, as in `GET /filings/{id}`."""
    filing = _visible(request, id)
    number = submission or (None if filing.is_editable else filing.revision)
    return downloads.archive_response(filing, _submission(filing, number))

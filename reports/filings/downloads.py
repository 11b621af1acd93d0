"""A filing's files, one by one or in a ZIP (*fascicolo*). The caller has checked who asks."""

import hashlib
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from io import BytesIO
from tempfile import TemporaryFile
from typing import IO
from uuid import UUID

from django.http import FileResponse, Http404
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.text import slugify

from reports.filings.contents import Contents
from reports.filings.models import Filing, Submission, Upload
from reports.filings.signatures import CHECKED
from reports.models import Document

INDEX, SUMS = "indice.txt", "SHA256SUMS"


@dataclass(frozen=True)
class Entry:
    path: str
    lines: list[str]
    sha256: str
    source: Document | Upload | bytes


def _content(row: Document | Upload) -> bytes:
    """Read without keeping it on the row, so that one file at a time is in memory."""
    return bytes(type(row)._base_manager.values_list("content", flat=True).get(pk=row.pk))


def _entries(contents: Contents) -> Iterator[Entry]:
    """The hashes are those recorded when each file was stored, so they also show a damaged database."""
    for n, one in enumerate(contents.filed, 1):
        document = one.document
        lines = [str(document), f"Codice di verifica: {document.printed_code}"]
        yield Entry(f"documenti/{n:02d}-{document.file_name}", lines, document.sha256, document)
        for m, copy in enumerate(one.signed_copies, 1):
            lines = [f"Copia firmata di: {document}"]
            lines += [f"Firma {s['format']} integra: {s['name']} {s['tax_code']}".strip() for s in copy.signatures]
            yield Entry(f"firmati/{n:02d}.{m}-{copy.file_name}", lines, copy.sha256, copy)
    for n, upload in enumerate(contents.attachments, 1):
        yield Entry(f"allegati/{n:02d}-{upload.file_name}", [upload.description], upload.sha256, upload)
    for n, calculation in enumerate(contents.calculations, 1):
        text = calculation.row.input_json.encode()
        lines = [f"Dati di calcolo: {calculation.label}, motore {calculation.row.engine_version}"]
        yield Entry(f"dati/{n:02d}-{slugify(calculation.label)}.json", lines, hashlib.sha256(text).hexdigest(), text)


def write_archive(target: IO[bytes], filing: Filing, submission: Submission | None) -> None:
    """Of a submission, always the same bytes; without one, of what the engineer is assembling."""
    entries = list(_entries(Contents(submission or filing)))
    context = {"filing": filing, "submission": submission, "entries": entries, "checked": CHECKED}
    index = render_to_string("filings/index.txt", context).encode()
    entries.insert(0, Entry(INDEX, [], hashlib.sha256(index).hexdigest(), index))
    moment = timezone.localtime(submission.created_at if submission else None).timetuple()[:6]
    with zipfile.ZipFile(target, "w") as archive:

        def add(path: str, content: bytes) -> None:
            info = zipfile.ZipInfo(path, moment)
            info.external_attr = 0o644 << 16
            archive.writestr(info, content, zipfile.ZIP_DEFLATED, compresslevel=1)

        for entry in entries:
            add(entry.path, entry.source if isinstance(entry.source, bytes) else _content(entry.source))
        add(SUMS, "".join(f"{entry.sha256}  {entry.path}\n" for entry in entries).encode())


def archive_response(filing: Filing, submission: Submission | None) -> FileResponse:
    target = TemporaryFile()  # noqa: SIM115 (the response closes it)
    write_archive(target, filing, submission)
    target.seek(0)
    name = f"{filing.protocol}-invio-{submission.number}" if submission else "non-presentata"
    return FileResponse(target, as_attachment=True, filename=f"pratica-{name}.zip")


def file_response(holder: Filing | Submission, file_id: UUID) -> FileResponse:
    """Always a download of no particular type, so that no browser runs an uploaded file on our origin."""
    row = holder.documents.filter(pk=file_id).first() or holder.uploads.filter(pk=file_id).first()
    if row is None:
        raise Http404
    return FileResponse(
        BytesIO(_content(row)), as_attachment=True, filename=row.file_name, content_type="application/octet-stream"
    )

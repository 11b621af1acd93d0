import hashlib
import zipfile
from io import BytesIO

import pytest
from PIL import Image

from reports.filings import assembling, workflow
from reports.filings.contents import Contents
from reports.filings.downloads import write_archive
from reports.filings.file_types import attachment_name
from reports.filings.models import Filing, Upload
from reports.filings.states import RefusedError
from tests.reports.filings.conftest import ANCONA, certificate, fresh
from tests.reports.filings.signing import blank_pdf, p7m, pades
from tests.reports.issuing import complete_profile

PDF = blank_pdf("relazione geologica")
DXF = b"  0\r\nSECTION\r\n  2\r\nENTITIES\r\n  0\r\nENDSEC\r\n  0\r\nEOF\r\n"


def picture(kind):
    Image.new("RGB", (4, 4)).save(file := BytesIO(), kind)
    return file.getvalue()


def zipped(*names):
    with zipfile.ZipFile(file := BytesIO(), "w") as archive:
        for name in names:
            archive.writestr(name, "x")
    return file.getvalue()


def attach(filing, by, content=PDF):
    return assembling.attach(filing, content, name="geologia.pdf", description="Relazione geologica", by=by)


@pytest.mark.parametrize(
    ("given", "content", "expected"),
    [
        ("Relazione n. 2 città.PDF", PDF, "relazione-n-2-citta.pdf"),
        ("..\\..\\foto.html", picture("PNG"), "foto.png"),
        ("../foto.png", picture("JPEG"), "foto.jpg"),
        ("pianta.dxf", b"999 \r\nnota\r\n" + DXF.replace(b"\r", b" \r"), "pianta.dxf"),
        ("prove.xlsx", zipped("xl/workbook.xml"), "prove.xlsx"),
        ("geologia.pdf.p7m", p7m(PDF), "geologia.pdf.p7m"),
        ("…", PDF, "allegato.pdf"),
    ],
    ids=range(7),
)
def test_the_content_names_an_attachment(given, content, expected):
    assert attachment_name(given, content) == expected


@pytest.mark.parametrize(
    "content",
    [
        b"<html></html>",
        b"<svg/>",
        b"MZ\x90",
        PDF[:-40],
        picture("PNG")[:30],
        picture("GIF"),
        zipped("a.exe"),
        p7m(b"MZ"),
    ],
    ids=range(8),
)
def test_other_contents_are_refused_whatever_their_name(content):
    with pytest.raises(RefusedError, match="non ammesso"):
        attachment_name("relazione.pdf", content)


def test_macros_are_refused():
    with pytest.raises(RefusedError, match="macro"):
        attachment_name("prove.xlsx", zipped("xl/workbook.xml", "xl/vbaProject.bin"))


@pytest.mark.parametrize(
    ("limit", "value"), [("MOST_FILE_BYTES", len(PDF)), ("MOST_FILING_BYTES", 2 * len(PDF)), ("MOST_UPLOADS", 1)]
)
def test_limits(draft, signer, monkeypatch, limit, value):
    monkeypatch.setattr(assembling, limit, value)
    first = attach(draft, signer)

    assert attach(draft, signer) == first
    with pytest.raises(RefusedError, match="MB"):
        attach(draft, signer, PDF + b"\n")


def test_a_filing_takes_the_firms_documents_in_force_of_one_municipality(signer, outsider, document, draft):
    assert assembling.create([document], by=signer) == draft
    foreign, elsewhere = certificate(complete_profile(outsider)), certificate(signer, site=ANCONA)
    certificate(signer, supersedes=(old := certificate(signer, name="Vecchio")), name="Nuovo")

    for wrong in (foreign, elsewhere, old):
        with pytest.raises(RefusedError):
            assembling.create([document, wrong], by=signer)
        with pytest.raises(RefusedError):
            assembling.add_documents(draft, [wrong], by=signer)
    with pytest.raises(Filing.DoesNotExist):
        attach(draft, outsider)


def test_a_submission_keeps_its_files_while_the_next_is_assembled(draft, document, signer, officer):
    copy = assembling.add_signed_copy(draft, pades(bytes(document.content)), by=signer)
    attachment = attach(draft, signer)
    first = workflow.submit(draft, by=signer, revision=0)
    write_archive(before := BytesIO(), fresh(draft), first)
    with pytest.raises(RefusedError, match="non si può modificare"):
        assembling.remove(draft, attachment.pk, by=signer)
    workflow.start_review(draft, by=officer, revision=1)
    workflow.decide(draft, "request_changes", by=officer, revision=1, reason="Correggere")

    revision = certificate(signer, supersedes=document, name="Nuovo nome")
    assembling.add_documents(draft, [revision], by=signer)
    assembling.remove(draft, attachment.pk, by=signer)
    assembling.remove(draft, attach(draft, signer, DXF).pk, by=signer)

    assert (Contents(draft).documents, Contents(draft).uploads) == ([revision], [])
    assert set(Upload.objects.all()) == {copy, attachment}
    assert fresh(draft).name == document.name
    write_archive(after := BytesIO(), fresh(draft), first)
    assert after.getvalue() == before.getvalue()
    with pytest.raises(RefusedError, match="non racchiude"):
        assembling.add_signed_copy(draft, bytes(Upload.objects.get(pk=copy.pk).content), by=signer)
    with pytest.raises(RefusedError, match="ritirarla"):
        assembling.delete_draft(draft, by=signer)


def test_the_zip_holds_every_file_with_its_hash(draft, document, signer):
    original = bytes(document.content)
    copies = [pades(original), p7m(original), p7m(pades(original))]
    for copy in copies:
        assembling.add_signed_copy(draft, copy, by=signer)
    attach(draft, signer)
    submission = workflow.submit(draft, by=signer, revision=0)
    write_archive(file := BytesIO(), fresh(draft), submission)

    archive = zipfile.ZipFile(file)
    files = {name: archive.read(name) for name in archive.namelist()}
    sums = dict(line.split("  ")[::-1] for line in files.pop("SHA256SUMS").decode().splitlines())
    assert sums == {name: hashlib.sha256(content).hexdigest() for name, content in files.items()}
    index = files.pop("indice.txt").decode()
    assert set(files.values()) == {original, *copies, PDF, document.source.row.input_json.encode()}
    assert all(name in index and sums[name] in index for name in files)
    assert all(text in index for text in (fresh(draft).protocol, document.printed_code, "dell'Unità", "Non controlla"))


def test_a_draft_is_deleted_with_its_uploads(draft, signer, document):
    attach(draft, signer)
    assembling.delete_draft(draft, by=signer)

    assert not Filing.objects.exists()
    assert not Upload.objects.exists()
    assert list(assembling.available_documents(signer)) == [document]

"""Tells an attachment's type from its content, and gives it a name that is safe on any disk."""

import re
import zipfile
from io import BytesIO

from django.utils.text import slugify
from PIL import Image

from reports.filings.signatures import unwrap
from reports.filings.states import RefusedError

ACCEPTED = "PDF, JPEG, PNG, TIFF, DXF, DOCX, XLSX, ODT o ODS, anche in una busta .p7m"
_IMAGES = {"JPEG": "jpg", "MPO": "jpg", "PNG": "png", "TIFF": "tif"}
_DXF = re.compile(rb"(?:\xef\xbb\xbf)?(?:\s*999[ \t\r]*\n[^\n]*\n)*\s*0\s+SECTION\s|AutoCAD Binary DXF\r\n")
_OFFICE_PARTS = {"word/document.xml": "docx", "xl/workbook.xml": "xlsx"}
_OPEN_DOCUMENT = {
    b"application/vnd.oasis.opendocument.text": "odt",
    b"application/vnd.oasis.opendocument.spreadsheet": "ods",
}
_MACROS = re.compile(r"vbaproject\.bin$|^basic/|^scripts/|/macrosheets/", re.IGNORECASE)


def _office_type(content: bytes) -> str | None:
    with zipfile.ZipFile(BytesIO(content)) as archive:
        names = archive.namelist()
        if any(_MACROS.search(name) for name in names):
            raise RefusedError("Il file contiene macro: allegalo come PDF.")
        if "mimetype" in names:
            with archive.open("mimetype") as declared:
                return _OPEN_DOCUMENT.get(declared.read(100))
    return next((extension for part, extension in _OFFICE_PARTS.items() if part in names), None)


def _plain_type(content: bytes) -> str | None:
    if content.startswith(b"%PDF-"):
        return "pdf" if b"%%EOF" in content.rstrip(b"\0")[-2048:] and b"startxref" in content else None
    if _DXF.match(content[:4096]):
        return "dxf" if b"EOF" in content[-100:] else None
    try:
        if content.startswith(b"PK\x03\x04"):
            return _office_type(content)
        with Image.open(BytesIO(content), formats=["JPEG", "PNG", "TIFF"]) as image:
            image.verify()
            return _IMAGES.get(image.format or "")
    except RefusedError:
        raise
    except Exception:  # noqa: BLE001 (the parsers raise all kinds on a damaged file)
        return None


def attachment_name(given: str, content: bytes) -> str:
    """`given` with the extension that the content calls for. Raises `RefusedError` for a type that is not accepted."""
    enclosed, signatures = unwrap(content)
    if (extension := _plain_type(enclosed)) is None:
        raise RefusedError(f"Il file è danneggiato o di un tipo non ammesso. Si possono allegare {ACCEPTED}.")
    stem = re.sub(r"(\.[a-z]\w{1,4})?(\.p7m)*$", "", re.split(r"[/\\]", given)[-1][:300], count=1, flags=re.IGNORECASE)
    return f"{slugify(stem.replace('.', '-'))[:80] or 'allegato'}.{extension}{'.p7m' if signatures else ''}"

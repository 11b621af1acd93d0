"""Checks a digitally signed file, PAdES or CAdES (.p7m), without a network and without trusted issuers."""

import asyncio
import base64
import logging
import re
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime
from io import BytesIO
from typing import Any

from reports.filings.states import RefusedError

CHECKED = (
    "Di ogni copia firmata Sismica controlla che le firme siano integre e che racchiudano esattamente il documento "
    "emesso. Non controlla chi ha rilasciato i certificati, se sono qualificati o revocati, le marche temporali, le "
    "controfirme né l'aspetto grafico della firma: nomi e codici fiscali sono quelli scritti nei certificati. "
    "Per la validità legale usa un verificatore di firme qualificate."
)
MOST_ENVELOPES = 5
MOST_SIGNATURES = 20
_ARMOUR = re.compile(rb"-----(?:BEGIN|END) [A-Z0-9 ]{1,40}-----")
_BASE64 = re.compile(rb"M[A-Za-z0-9+/]+={0,2}")  # an ASN.1 sequence starts with M
_SIGNED_DATA = bytes.fromhex("06092a864886f70d010702")  # the OID 1.2.840.113549.1.7.2
_TAX_CODE = re.compile(r"(?:TINIT-|IT:)?([A-Z0-9]{16})")

_BROKEN = "Una firma non è integra: il file è stato modificato o danneggiato dopo la firma."
_ALTERED = (
    "Oltre alle firme, il PDF contiene altre modifiche rispetto al documento emesso. Firma il file scaricato da "
    "Sismica senza modificarlo, oppure usa il formato .p7m."
)
_NOT_OURS = (
    "Il file non racchiude nessuno dei documenti della pratica. Firma il PDF scaricato da Sismica, nella revisione che "
    "è nella pratica, senza stamparlo né salvarlo di nuovo."
)

# With no trusted issuers, pyHanko would log a traceback for every signature.
logging.getLogger("pyhanko").setLevel(logging.CRITICAL)
# Merely importing it names DSA, whatever a file is signed with.
warnings.filterwarnings("ignore", "DSA is deprecated", module="pyhanko")


@dataclass(frozen=True)
class Signature:
    """An intact signature, with what its certificate says of itself."""

    format: str
    name: str
    tax_code: str
    issuer: str
    # On the day of the upload, which may be later than the signing.
    certificate_in_date: bool


@contextmanager
def _parsing() -> Iterator[None]:
    try:
        yield
    except RefusedError:
        raise
    except Exception as error:  # the parsers raise all kinds on a damaged file
        raise RefusedError(
            "La firma non si può controllare: il file è danneggiato o usa un algoritmo non ammesso."
        ) from error


def _no_issuers() -> Any:
    from pyhanko_certvalidator import ValidationContext

    return ValidationContext(trust_roots=[], allow_fetching=False)


def _text(value: Any) -> str:
    text = " ".join(value) if isinstance(value, list) else str(value or "")
    return "".join(filter(str.isprintable, text))[:200]


def _signature(status: Any, format_name: str) -> Signature:
    if not (status.intact and status.valid):
        raise RefusedError(_BROKEN)
    certificate = status.signing_cert
    subject, issuer = certificate.subject.native, certificate.issuer.native
    tax_code = _TAX_CODE.fullmatch(_text(subject.get("serial_number")).upper())
    return Signature(
        format=format_name,
        name=_text(subject.get("common_name") or certificate.subject.human_friendly),
        tax_code=tax_code[1] if tax_code else "",
        issuer=_text(issuer.get("common_name") or certificate.issuer.human_friendly),
        certificate_in_date=certificate.not_valid_before <= datetime.now(UTC) <= certificate.not_valid_after,
    )


def _envelope(content: bytes) -> bytes | None:
    """The binary form of a .p7m: DER, BER, PEM or bare Base64. None for any other file."""
    if content[:1] != b"\x30":
        text = b"".join(_ARMOUR.sub(b"", content.removeprefix(b"\xef\xbb\xbf")).split())
        if len(text) % 4 or not _BASE64.fullmatch(text):
            return None
        content = base64.b64decode(text)
    return content if _SIGNED_DATA in content[:20] else None


def _open(envelope: bytes) -> tuple[bytes, list[Signature]]:
    from asn1crypto import cms
    from pyhanko.sign.validation.generic_cms import async_validate_cms_signature

    signed = cms.ContentInfo.load(envelope)["content"]
    enclosed = signed["encap_content_info"]["content"].native
    if not isinstance(enclosed, bytes):
        raise RefusedError(
            "Il file contiene la firma ma non il documento: serve la busta .p7m che li racchiude insieme."
        )
    if not 0 < len(signed["signer_infos"]) <= MOST_SIGNATURES:
        raise RefusedError(f"La busta deve contenere da 1 a {MOST_SIGNATURES} firme.")
    found = []
    for signer in signed["signer_infos"]:
        # pyHanko takes one signer at a time. The content is given anew, so that what is checked is what is returned.
        alone = cms.SignedData(
            {
                **{key: signed[key] for key in ("version", "digest_algorithms", "certificates")},
                "encap_content_info": {
                    "content_type": signed["encap_content_info"]["content_type"].native,
                    "content": enclosed,
                },
                "signer_infos": [signer],
            }
        )
        status = asyncio.run(async_validate_cms_signature(alone, validation_context=_no_issuers()))
        found.append(_signature(status, "CAdES"))
    return enclosed, found


def unwrap(content: bytes) -> tuple[bytes, list[Signature]]:
    """What is inside any number of .p7m envelopes, none included, and their signatures."""
    found: list[Signature] = []
    for _ in range(MOST_ENVELOPES + 1):
        with _parsing():
            if (envelope := _envelope(content)) is None:
                return content, found
            content, signatures = _open(envelope)
        found = signatures + found
    raise RefusedError(f"Il file ha più di {MOST_ENVELOPES} buste una dentro l'altra.")


def _pdf_signatures(content: bytes, original: bytes) -> list[Signature]:
    from pyhanko.pdf_utils.reader import PdfFileReader
    from pyhanko.sign.validation import SignatureCoverageLevel, validate_pdf_signature

    from reports.filings.signed_pdf import differs_only_by_signatures

    reader = PdfFileReader(BytesIO(content))
    embedded = reader.embedded_regular_signatures
    if not embedded:
        raise RefusedError(_ALTERED)
    if len(embedded) > MOST_SIGNATURES:
        raise RefusedError(f"Il file ha più di {MOST_SIGNATURES} firme.")
    found = []
    for signature in embedded:
        status = validate_pdf_signature(signature, _no_issuers(), _no_issuers())
        found.append(_signature(status, "PAdES"))
        if status.coverage is None or status.coverage < SignatureCoverageLevel.ENTIRE_REVISION or not status.docmdp_ok:
            raise RefusedError(_ALTERED)
    # What each signer saw, and what the reader will see.
    ends = {len(content), *(sum(list(signature.byte_range)[2:]) for signature in embedded)}
    if not all(differs_only_by_signatures(original, content[:end]) for end in ends):
        raise RefusedError(_ALTERED)
    return found


def check_signed_copy(content: bytes, originals: Sequence[bytes]) -> tuple[int, list[Signature]]:
    """Which of `originals` the file encloses, and its signatures. Raises `RefusedError` unless all are intact."""
    enclosed, found = unwrap(content)
    position = next((n for n, original in enumerate(originals) if enclosed.startswith(original)), None)
    if position is None:
        raise RefusedError(_NOT_OURS)
    if enclosed != originals[position]:
        with _parsing():
            found = _pdf_signatures(enclosed, originals[position]) + found
    if not found:
        raise RefusedError("Questo è il documento emesso, senza alcuna firma digitale.")
    return position, found

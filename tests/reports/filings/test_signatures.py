import base64
import shutil
import subprocess
from io import BytesIO

import pytest
from asn1crypto import pem
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter

from reports.filings.signatures import Signature, check_signed_copy
from reports.filings.states import RefusedError
from reports.pdf import html_to_pdf
from tests.reports.filings.signing import AUTHORITY, TAX_CODE, blank_pdf, card, p7m, pades

OURS, OTHER = blank_pdf("il nostro documento"), blank_pdf("un altro")
WIDER = OURS.replace(b"200", b"300")


def second():
    return card("Altro Nome", "NMOLTR70A01H501X")


def updated(content, change):
    """The same bytes, followed by an update of the first page."""
    writer, file = IncrementalPdfFileWriter(BytesIO(content)), BytesIO()
    reference = writer.find_page_for_modification(0)[0]
    change(reference.get_object(), writer)
    writer.mark_update(reference)
    writer.write(file)
    return file.getvalue()


def redrawn(content):
    stream = generic.StreamObject(stream_data=b"0 0 200 200 re f")
    return updated(
        content, lambda page, writer: page.update({generic.pdf_name("/Contents"): writer.add_object(stream)})
    )


def annotated(content):
    note = generic.DictionaryObject({generic.pdf_name("/Subtype"): generic.pdf_name("/FreeText")})
    return updated(content, lambda page, _: page.update({generic.pdf_name("/Annots"): generic.ArrayObject([note])}))


def after_our_bytes():
    """Our bytes, then a whole other PDF whose table of objects ignores them."""
    objects = [b"<</Type/Catalog/Pages 2 0 R>>", b"<</Type/Pages/Kids[3 0 R]/Count 1>>"]
    objects.append(b"<</Type/Page/Parent 2 0 R/MediaBox[0 0 9 9]>>")
    file, table = OURS, b"xref\n0 4\n0000000000 65535 f \n"
    for number, body in enumerate(objects, 1):
        table += b"%010d 00000 n \n" % len(file)
        file += b"%d 0 obj\n%s\nendobj\n" % (number, body)
    return file + table + b"trailer\n<</Size 4/Root 1 0 R>>\nstartxref\n%d\n%%%%EOF\n" % len(file)


def flipped(content, position):
    return content[:position] + bytes([content[position] ^ 1]) + content[position + 1 :]


GOOD = {
    "PAdES": (lambda: pades(OURS), ["PAdES"]),
    "visible PAdES": (lambda: pades(OURS, visible=True), ["PAdES"]),
    "PAdES by two": (lambda: pades(pades(OURS), second(), field="Altra", visible=True), ["PAdES", "PAdES"]),
    "DER": (lambda: p7m(OURS), ["CAdES"]),
    "PEM": (lambda: pem.armor("PKCS7", p7m(OURS)), ["CAdES"]),
    "PEM from Windows": (lambda: b"\xef\xbb\xbf" + pem.armor("CMS", p7m(OURS)).replace(b"\n", b"\r\n"), ["CAdES"]),
    "bare Base64": (lambda: base64.encodebytes(p7m(OURS)), ["CAdES"]),
    "parallel signers": (lambda: p7m(OURS, card(), second()), ["CAdES", "CAdES"]),
    "envelope in an envelope": (lambda: p7m(p7m(OURS), second()), ["CAdES", "CAdES"]),
    "PAdES in an envelope": (lambda: p7m(pades(OURS), second()), ["PAdES", "CAdES"]),
}
BAD = {
    "unsigned": (lambda: OURS, "senza alcuna firma"),
    "another PDF": (lambda: pades(blank_pdf("estraneo")), "non racchiude"),
    "another PDF in an envelope": (lambda: p7m(blank_pdf("estraneo")), "non racchiude"),
    "redrawn before signing": (lambda: pades(redrawn(OURS)), "altre modifiche"),
    "written over before signing": (lambda: pades(annotated(OURS)), "altre modifiche"),
    "redrawn after signing": (lambda: redrawn(pades(OURS)), "altre modifiche"),
    "redrawn in an envelope": (lambda: p7m(redrawn(OURS)), "altre modifiche"),
    "another PDF after our bytes": (lambda: pades(after_our_bytes()), "altre modifiche"),
    "signed bytes changed": (lambda: pades(OURS).replace(b"/M (D", b"/M (E"), "non è integra|non si può controllare"),
    "content swapped": (lambda: p7m(WIDER).replace(WIDER, OURS), "non è integra"),
    "one signer of two broken": (lambda: flipped(p7m(OURS, card(), second()), -3), "non è integra"),
    "detached": (lambda: p7m(OURS, detached=True), "non il documento"),
    "truncated envelope": (lambda: p7m(OURS)[:-50], "danneggiato"),
    "truncated PDF": (lambda: pades(OURS)[: len(OURS) + 3000], "danneggiato|altre modifiche"),
    "text": (lambda: b"Mandato firmato", "non racchiude"),
}


@pytest.mark.parametrize(("make", "formats"), GOOD.values(), ids=GOOD)
def test_a_signed_copy_is_matched_to_its_document(make, formats):
    position, signatures = check_signed_copy(make(), [OTHER, OURS])

    assert (position, [one.format for one in signatures]) == (1, formats)
    assert Signature(formats[0], "Nome Cognome", TAX_CODE, AUTHORITY, True) in signatures
    assert len({one.tax_code for one in signatures}) == len(formats)


@pytest.mark.parametrize(("make", "message"), BAD.values(), ids=BAD)
def test_anything_else_is_refused(make, message):
    content = make()
    with pytest.raises(RefusedError, match=message):
        check_signed_copy(content, [OTHER, OURS])


def test_an_expired_certificate_is_reported():
    assert not check_signed_copy(p7m(OURS, card(days_left=-1)), [OURS])[1][0].certificate_in_date


@pytest.mark.skipif(not shutil.which("openssl"), reason="needs OpenSSL")
@pytest.mark.parametrize("form", ["DER", "PEM"])
def test_an_envelope_streamed_by_openssl_in_ber(tmp_path, form):
    (key := tmp_path / "key.pem").write_bytes(
        pem.armor("PRIVATE KEY", card().signing_key.dump()) + pem.armor("CERTIFICATE", card().signing_cert.dump())
    )
    long = OURS + b"%" * 10_000  # cut into several pieces
    command = ["openssl", "cms", "-sign", "-binary", "-nodetach", "-stream", "-signer", key, "-outform", form]
    signed = subprocess.run(command, input=long, capture_output=True, check=True).stdout

    assert form == "PEM" or signed[:2] == b"\x30\x80"  # an indefinite length, which DER forbids
    assert check_signed_copy(signed, [long])[1][0].tax_code == TAX_CODE


@pytest.mark.slow
def test_our_own_pdf_a_can_be_signed_twice():
    ours = html_to_pdf("<html lang='it'><title>Prova</title><p><a href='https://example.org/'>Prova</a></p></html>")

    assert len(check_signed_copy(pades(pades(ours, visible=True), second(), field="Altra"), [ours])[1]) == 2
    with pytest.raises(RefusedError, match="altre modifiche"):
        check_signed_copy(pades(redrawn(ours)), [ours])

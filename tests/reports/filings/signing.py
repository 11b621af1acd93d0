"""Signed copies, made with the keys of an authority that exists only in the tests."""

import asyncio
import warnings
from datetime import UTC, datetime, timedelta
from functools import cache
from io import BytesIO

from asn1crypto import cms, keys
from asn1crypto import x509 as asn1_x509
from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat
from cryptography.x509.oid import NameOID
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pypdf import PdfWriter

with warnings.catch_warnings():
    warnings.filterwarnings("ignore", "DSA is deprecated")  # pytest drops the product's own filter
    from pyhanko.sign import fields, signers
    from pyhanko_certvalidator.registry import SimpleCertificateStore

AUTHORITY = "Autorità di prova"
TAX_CODE = "CGNNMO80A01H501M"  # of `complete_profile`
_AUTHORITY_KEY = ec.generate_private_key(ec.SECP256R1())


def blank_pdf(title):
    writer, file = PdfWriter(), BytesIO()
    writer.add_blank_page(200, 200)
    writer.add_metadata({"/Title": title})
    writer.write(file)
    return file.getvalue()


@cache
def card(name="Nome Cognome", tax_code=TAX_CODE, days_left=30):
    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.now(UTC)
    subject = [(NameOID.COMMON_NAME, name), (NameOID.SERIAL_NUMBER, f"TINIT-{tax_code}")]
    certificate = x509.CertificateBuilder(
        issuer_name=x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, AUTHORITY)]),
        subject_name=x509.Name([x509.NameAttribute(*attribute) for attribute in subject]),
        public_key=key.public_key(),
        serial_number=x509.random_serial_number(),
        not_valid_before=now - timedelta(days=365),
        not_valid_after=now + timedelta(days=days_left),
    ).sign(_AUTHORITY_KEY, hashes.SHA256())
    return signers.SimpleSigner(
        signing_cert=asn1_x509.Certificate.load(certificate.public_bytes(Encoding.DER)),
        signing_key=keys.PrivateKeyInfo.load(key.private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption())),
        cert_registry=SimpleCertificateStore(),
    )


def pades(content, signer=None, *, field="Firma", visible=False):
    metadata = signers.PdfSignatureMetadata(field_name=field, subfilter=fields.SigSeedSubFilter.PADES)
    box = fields.SigFieldSpec(field, box=(10, 10, 150, 50)) if visible else None
    writer = IncrementalPdfFileWriter(BytesIO(content))
    return signers.sign_pdf(writer, metadata, signer or card(), new_field_spec=box).getvalue()


def p7m(content, *cards, detached=False):
    """In DER, with a parallel signature for each card."""
    first, *others = (
        asyncio.run(one.async_sign_general_data(content, "sha256", detached=detached, use_cades=True))["content"]
        for one in cards or [card()]
    )
    for key in ("signer_infos", "certificates"):
        first[key] = [item for signed in (first, *others) for item in signed[key]]
    return cms.ContentInfo({"content_type": "signed_data", "content": first}).dump()

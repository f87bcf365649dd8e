"""Draws a verification report, and signs it."""

import hashlib
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO

from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat
from django.conf import settings
from django.core.files.base import ContentFile
from django.db import transaction
from django.http import FileResponse
from django.utils import translation

from accounts.changes import locked
from accounts.frozen import canonical_json
from ui.pdf import render_pdf
from verification import keys
from verification.contents import readable
from verification.independence import GROUNDS, Seat
from verification.models import SignedFile, SigningKey, VerificationReport


def signed_file_of(report: VerificationReport) -> SignedFile:
    """Drawn and signed once, by whoever asks first: the worker, or a download."""
    if signed := SignedFile.objects.filter(report=report).first():
        return signed
    key = keys.key_of(report.engagement.body, report.content["body"]["name"])
    with translation.override(report.language):
        reason = translation.gettext("Verification report %(reference)s") % {"reference": report.reference}
    content = sign_pdf(draw(report, key), key, reason)
    with transaction.atomic():
        locked(report)
        return SignedFile.objects.filter(report=report).first() or SignedFile.objects.create(
            report=report,
            file=ContentFile(content, name=f"{report.reference}.pdf"),
            digest=hashlib.sha256(content).hexdigest(),
            key=key,
        )


def download(report: VerificationReport) -> FileResponse:
    """The caller checks the permission."""
    return FileResponse(signed_file_of(report).file.open("rb"), as_attachment=True, filename=f"{report.reference}.pdf")


def draw(report: VerificationReport, key: SigningKey) -> bytes:
    version = report.version
    seated = {member["seat"]: member["name"] for member in report.content["team"] if member["is_seated"]}
    context = readable(report.content) | {
        "report": report,
        "conclusion": report.conclusion,
        "version": version,
        "year": version.document["year"],
        "identity": version.identity,
        "result": version.result,
        "chief": seated[Seat.CHIEF],
        "reviewer": seated[Seat.REVIEWER],
        "is_production": settings.PRODUCTION,
        "grounds": GROUNDS,
        "key": key,
    }
    attachments = {
        "declaration.json": canonical_json(version.document),
        "version.json": canonical_json(version.content),
    }
    return render_pdf("verification/report_pdf.html", context, report.language, attachments)


def sign_pdf(content: bytes, key: SigningKey, reason: str) -> bytes:
    """A PAdES certification signature, after which the file allows no change. No address is contacted."""
    from asn1crypto.keys import PrivateKeyInfo
    from asn1crypto.x509 import Certificate
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
    from pyhanko.sign import fields, signers
    from pyhanko_certvalidator.registry import SimpleCertificateStore

    chain = [Certificate.load(keys.certificate(each).public_bytes(Encoding.DER)) for each in (key, key.issuer) if each]
    secret = keys.private_key(key).private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption())
    signer = signers.SimpleSigner(chain[0], PrivateKeyInfo.load(secret), SimpleCertificateStore.from_certs(chain))
    metadata = signers.PdfSignatureMetadata(
        field_name="Signature",
        md_algorithm="sha256",
        subfilter=fields.SigSeedSubFilter.PADES,
        reason=reason,
        certify=True,
        docmdp_permissions=fields.MDPPerm.NO_CHANGES,
    )
    signed = BytesIO()
    writer = IncrementalPdfFileWriter(BytesIO(content))
    # pyHanko starts an event loop, which fails in a thread that already runs one.
    with ThreadPoolExecutor(max_workers=1) as thread:
        thread.submit(signers.sign_pdf, writer, metadata, signer, output=signed).result()
    return signed.getvalue()

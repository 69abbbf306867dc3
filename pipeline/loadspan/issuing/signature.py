"""PAdES signatures by pyHanko, made and checked offline."""

import datetime
import io
import logging
import os
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from asn1crypto.x509 import Certificate
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12

from loadspan.core.errors import Fault, InputError
from loadspan.core.files import read_bytes
from loadspan.issuing.container import Pdf
from loadspan.issuing.verdict import Signature

with warnings.catch_warnings(action="ignore"):  # pyHanko imports what cryptography has deprecated
    from pyhanko.keys import load_certs_from_pemder_data
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
    from pyhanko.pdf_utils.reader import PdfFileReader
    from pyhanko.sign import signers
    from pyhanko.sign.diff_analysis import ModificationLevel
    from pyhanko.sign.fields import SigSeedSubFilter
    from pyhanko.sign.validation import EmbeddedPdfSignature, validate_pdf_signature
    from pyhanko.sign.validation.settings import KeyUsageConstraints
    from pyhanko.sign.validation.status import SignatureCoverageLevel
    from pyhanko_certvalidator import ValidationContext

_MOST_SIGNATURES = 10
_LONGEST_NAME = 200
_SIGNING_USES = {"digital_signature", "non_repudiation"}


class WrongPassword(InputError):
    pass


@dataclass(frozen=True)
class Key:
    signer: signers.SimpleSigner

    @property
    def name(self) -> str:
        return _name(self.signer.signing_cert)

    def sign(self, pdf: bytes) -> bytes:
        """The signature is appended, so the signed file begins with the unsigned one."""
        about = signers.PdfSignatureMetadata("Authorisation", subfilter=SigSeedSubFilter.PADES)
        writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
        # pyHanko would add its name here and replace it in the XMP, and PDF/A wants the two alike.
        writer.trailer_view["/Info"].pop("/Producer", None)
        return bytes(signers.sign_pdf(writer, about, self.signer).getvalue())


def _name(certificate: Certificate) -> str:
    """Its maker chose it, so nothing in it may move the cursor or turn a line round."""
    name = certificate.subject.native.get("common_name")
    name = name if isinstance(name, str) else str(certificate.subject.human_friendly)
    return "".join(each if each.isprintable() else "?" for each in " ".join(name[:_LONGEST_NAME].split()))


def load_key(path: Path, password: str | None) -> Key:
    with warnings.catch_warnings(action="ignore"):  # of encodings that exported keys often have
        return _loaded_key(path, password)


def _loaded_key(path: Path, password: str | None) -> Key:
    content, secret = read_bytes(path), os.fsencode(password) if password else None
    try:
        key, certificate, _ = pkcs12.load_key_and_certificates(content, secret)
    except ValueError as error:
        raise WrongPassword(
            Fault(str(path), "the password is wrong, or this is not a PKCS#12 file")
        ) from error
    if key is None or certificate is None:
        raise InputError(Fault(str(path), "it must hold a private key and its certificate"))
    if not isinstance(key, rsa.RSAPrivateKey | ec.EllipticCurvePrivateKey):
        raise InputError(Fault(str(path), "it must hold an RSA or an EC key, as PDF viewers check no other"))
    first, last = certificate.not_valid_before_utc, certificate.not_valid_after_utc
    if not first <= datetime.datetime.now(datetime.UTC) <= last:
        raise InputError(
            Fault(str(path), f"its certificate is valid only from {first.date()} to {last.date()}")
        )
    return Key(signers.SimpleSigner.load_pkcs12_data(content, (), secret))


def load_certificates(paths: Sequence[Path]) -> list[Certificate]:
    certificates: list[Certificate] = []
    for path in paths:
        content = read_bytes(path)
        try:
            found = [each for each in load_certs_from_pemder_data(content) if each.subject.native]
        except (ValueError, TypeError, KeyError):
            found = []
        if not found:
            raise InputError(Fault(str(path), "this is not a certificate in PEM or DER form"))
        certificates += found
    return certificates


def signatures(pdf: Pdf, trusted: Sequence[Certificate]) -> list[Signature]:
    """Only `trusted` is trusted: the system's store is not asked, and nothing is fetched."""
    for name in ("pyhanko", "pyhanko_certvalidator"):
        logging.getLogger(name).setLevel(logging.CRITICAL)
    try:
        with warnings.catch_warnings(action="ignore"):
            found = PdfFileReader(io.BytesIO(pdf.content), strict=False).embedded_regular_signatures
            if len(found) > _MOST_SIGNATURES:
                return [
                    _unchecked(f"the file has more than the {_MOST_SIGNATURES} signatures that are checked")
                ]
            return [_checked(each, pdf, trusted) for each in found]
    except Exception as error:  # a damaged signature raises all kinds in the parsers
        return [_unchecked(f"it cannot be read ({str(error)[:100]})")]


def _unchecked(problem: str) -> Signature:
    return Signature(None, None, False, False, problem)


def _shows_the_same(embedded: EmbeddedPdfSignature, pdf: Pdf) -> bool:
    """pyHanko lets a later signer draw anything, as the look of a signature."""
    *_, start, length = embedded.sig_object["/ByteRange"]
    return Pdf(pdf.name, pdf.content[: start + length]).page_hashes == pdf.page_hashes


def _checked(embedded: EmbeddedPdfSignature, pdf: Pdf, trusted: Sequence[Certificate]) -> Signature:
    context = ValidationContext(trust_roots=list(trusted), allow_fetching=False)
    any_use = KeyUsageConstraints(key_usage=set())
    status = validate_pdf_signature(embedded, context, context, key_usage_settings=any_use)
    certificate = status.signing_cert
    # A further signature or a time stamp may follow it, and nothing else.
    is_whole = status.coverage == SignatureCoverageLevel.ENTIRE_FILE or (
        status.coverage == SignatureCoverageLevel.ENTIRE_REVISION
        and status.modification_level in (ModificationLevel.LTA_UPDATES, ModificationLevel.FORM_FILLING)
        and embedded.reader.embedded_signatures[-1].evaluate_signature_coverage()
        == SignatureCoverageLevel.ENTIRE_FILE
        and _shows_the_same(embedded, pdf)
    )
    is_valid = status.intact and status.valid and is_whole
    uses = certificate.key_usage_value
    if not is_valid:
        problem = "the file was changed after it was signed"
    elif not trusted:
        problem = "no certificate was given with --trust"
    elif (
        not certificate.not_valid_before <= datetime.datetime.now(datetime.UTC) <= certificate.not_valid_after
    ):
        problem = f"the certificate is not valid today; it ends on {certificate.not_valid_after.date()}"
    elif not status.trusted:
        problem = "the certificate is not one given with --trust, nor issued by one"
    elif (
        uses
        and not _SIGNING_USES & uses.native
        and certificate.dump() not in [each.dump() for each in trusted]
    ):
        problem = "the certificate is not meant for signing documents"
    else:
        problem = None
    return Signature(_name(certificate), certificate.sha256.hex(), is_valid, problem is None, problem)

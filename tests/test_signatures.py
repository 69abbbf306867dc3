import shutil
import subprocess
import sys

import pytest
from cryptography.hazmat.primitives.asymmetric import ed25519, rsa
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers
from pypdf import PdfReader, PdfWriter
from pypdf.annotations import FreeText
from typer.testing import CliRunner

from issued import BY, Forger, declared_only, make_key, verify
from loadspan.cli.app import app
from loadspan.issuing import signature
from loadspan.issuing.signature import load_key
from support import run


@pytest.fixture(scope="module")
def signed(tmp_path_factory, pango):
    """A PDF issued unsigned and then signed, its bytes before that, and the certificates of signer and authority."""
    folder = tmp_path_factory.mktemp("signed")
    _, authority, issuer = make_key(folder / "authority", "Example Authority")
    key, certificate, _ = make_key(folder, issuer=issuer, key=rsa.generate_private_key(65537, 2048))
    path = declared_only(folder) / "issued" / "LT-1-A" / "load-tables.pdf"
    run("issue", folder, *BY)
    unsigned = path.read_bytes()
    arguments = ["issue", str(folder), *BY, "--key", str(key)]
    result = CliRunner().invoke(
        app, arguments, env={"LOADSPAN_KEY_PASSWORD": "secret"}, catch_exceptions=False
    )
    assert result.exit_code == 0, result.output
    return path, unsigned, certificate, authority


def states(path, *options):
    status, verdict = verify(path, *options)
    return status, verdict["consistent"], verdict["signed"], verdict["trusted"]


def test_signed_is_not_trusted_until_a_certificate_says_so(signed, tmp_path):
    path, _, certificate, authority = signed
    assert states(path) == (0, True, True, False)
    assert "Signed by Zoë Example" in run("verify", path).stdout
    assert states(path, "--trust", certificate) == states(path, "--trust", authority) == (0, True, True, True)
    _, namesake, _ = make_key(tmp_path)
    assert states(path, "--trust", namesake) == (1, True, True, False)


def test_trust_demands_a_signature(signed, tmp_path):
    (tmp_path / "unsigned.pdf").write_bytes(signed[1])
    assert states(tmp_path / "unsigned.pdf", "--trust", signed[2]) == (1, True, False, False)


def test_the_signature_is_all_that_is_added(signed):
    assert signed[0].read_bytes().startswith(signed[1]) and b"/ETSI.CAdES.detached" in signed[0].read_bytes()
    assert states(signed[0].with_name("load-tables-public.pdf")) == (1, False, True, False)


def test_poppler_validates_the_signature(signed):
    if not shutil.which("pdfsig"):
        pytest.skip("poppler's pdfsig is not installed")
    said = subprocess.run(["pdfsig", "-nocert", signed[0]], capture_output=True, text=True).stdout
    assert "Signature is Valid" in said and "Total document signed" in said


def test_a_forgery_with_its_hashes_mended_breaks_the_signature(signed, tmp_path):
    forger = Forger(signed[0])
    forger.draw(2, b"\n1 g 100 400 200 50 re f")
    forger.mend_hashes()
    status, _, is_signed, is_trusted = states(forger.save(tmp_path / "forged.pdf"), "--trust", signed[2])
    assert (status, is_signed, is_trusted) == (1, False, False)


@pytest.mark.parametrize("addition", ["note", "title", "bytes"])
def test_anything_added_after_signing_is_told(signed, tmp_path, addition):
    path, writer = tmp_path / "added.pdf", PdfWriter(signed[0], incremental=True)
    if addition == "note":
        writer.add_annotation(1, FreeText(text="9.99", rect=(100, 400, 150, 420)))
    else:
        writer.add_metadata({"/Title": "Approved"})
    writer.write(path)
    if addition == "bytes":
        path.write_bytes(signed[0].read_bytes() + b"% more\n")
    result = run("verify", path, "--trust", signed[2])
    assert result.exit_code == 1 and "changed after it was signed" in result.stdout


def countersigned(path, folder, name="A Checker", box=None):
    checker = load_key(make_key(folder, name, None)[0], None).signer
    with path.open("rb") as stream:
        twice = signers.sign_pdf(
            IncrementalPdfFileWriter(stream),
            signers.PdfSignatureMetadata("Second"),
            checker,
            new_field_spec=fields.SigFieldSpec("Second", on_page=1, box=box),
        )
    (folder / "twice.pdf").write_bytes(twice.getvalue())
    return folder / "twice.pdf"


def test_a_second_signature_cannot_cover_a_page(signed, tmp_path):
    status, verdict = verify(
        countersigned(signed[0], tmp_path, box=(100, 400, 300, 450)), "--trust", signed[2]
    )
    assert (status, verdict["trusted"], verdict["signatures"][0]["problem"]) == (
        1,
        False,
        "the file was changed after it was signed",
    )


def test_signatures_that_are_not_checked_do_not_count(signed, tmp_path, monkeypatch):
    monkeypatch.setattr(signature, "_MOST_SIGNATURES", 1)
    assert states(countersigned(signed[0], tmp_path)) == (1, True, False, False)


def test_a_signer_who_is_not_the_authoriser_is_pointed_out(signed, tmp_path):
    assert "not of the authoriser" not in run("verify", signed[0]).stdout
    (tmp_path / "unsigned.pdf").write_bytes(signed[1])
    said = run("verify", countersigned(tmp_path / "unsigned.pdf", tmp_path, "X\x1b[2K\u202e\nY")).stdout
    assert 'in the name of "X?[2K? Y", and not of the authoriser, "Zoë Example"' in said


def test_the_signature_keeps_to_pdf_a(signed):
    reader = PdfReader(signed[0])
    (field,) = reader.root_object["/AcroForm"]["/Fields"]
    assert field["/F"] & 0b100100111 == 4  # printed, and not hidden in any way
    assert (
        reader.xmp_metadata.pdfaid_part == "3"
        and reader.xmp_metadata.pdf_producer == reader.metadata.producer
    )


def test_a_second_signature_leaves_the_first_whole(signed, tmp_path):
    status, verdict = verify(countersigned(signed[0], tmp_path), "--trust", signed[2])
    assert status == 0
    assert [(each["signer"], each["trusted"]) for each in verdict["signatures"]] == [
        ("Zoë Example", True),
        ("A Checker", False),
    ]


def test_loading_pyhanko_warns_of_nothing():
    command = [sys.executable, "-c", "import loadspan.issuing.signature"]
    assert subprocess.run(command, capture_output=True, check=True).stderr == b""


def test_a_key_that_cannot_be_used_issues_nothing(tmp_path, monkeypatch):
    project, (key, certificate, issuer) = declared_only(tmp_path), make_key(tmp_path)
    monkeypatch.delenv("LOADSPAN_KEY_PASSWORD", raising=False)
    assert "LOADSPAN_KEY_PASSWORD" in run("issue", project, *BY, "--key", key).stderr
    monkeypatch.setenv("LOADSPAN_KEY_PASSWORD", "wrong")
    assert "password is wrong" in run("issue", project, *BY, "--key", key).stderr
    assert "PKCS#12" in run("issue", project, *BY, "--key", certificate).stderr
    expired = make_key(tmp_path / "old", password="wrong", days=(-9, -2))[0]
    assert "valid only from" in run("issue", project, *BY, "--key", expired).stderr
    unusual = make_key(
        tmp_path / "ed", password="wrong", key=ed25519.Ed25519PrivateKey.generate(), issuer=issuer
    )[0]
    assert "RSA or an EC key" in run("issue", project, *BY, "--key", unusual).stderr
    assert not (tmp_path / "issued").exists()


def test_what_is_no_certificate_is_bad_input(signed):
    result = run("verify", signed[0], "--trust", signed[0].with_name("results.json"))
    assert result.exit_code == 2 and "not a certificate" in result.stderr

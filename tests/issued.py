"""A small synthetic project that can be issued, throw-away keys, and ways to tamper with a PDF."""

import datetime
import io
import json

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import pkcs12
from pypdf import PdfReader, PdfWriter
from pypdf.generic import ContentStream, NameObject, StreamObject

from loadspan.issuing.container import Pdf
from loadspan.issuing.manifest import sha256
from support import declared, giving, run, series, write_project

DOCUMENT = {"number": "LT-1", "revision": "A", "manufacturer": "M", "laboratory": "L", "synthetic": True}
FACTORS = {"gamma_M": 1.0, "gamma_G": 1.35, "gamma_Q": 1.5}
BY = ("--by", "Zoë Example", "--date", "2026-03-04")


def issuable(folder, M_span=3.0, **changes):
    """On 2 m, q = 8 · 3.0 / 2² / 1.5 = 4.00 kN/m²; on 3 m, 1.777."""
    settings = {
        "document": DOCUMENT,
        "factors": FACTORS,
        "series": [series("single-span", giving(M_span, column="M_max", span=2000, width=1000))],
        "declared": [declared(V=50, R_end=50)],
        "table": {"spans_m": [2.0, 3.0]},
    }
    return write_project(folder, **settings | changes)


def declared_only(folder, M_span=3.0, **changes):
    """The same loads with no test report, which is quicker."""
    return issuable(
        folder, **{"series": None, "declared": [declared(M_span=M_span, V=50, R_end=50)]} | changes
    )


def verify(path, *options):
    result = run("verify", path, "--json", *options)
    return result.exit_code, json.loads(result.stdout)


def make_key(folder, name="Zoë Example", password="secret", issuer=None, days=(-1, 1), key=None):
    """The paths of the key and of its certificate, and the pair with which it issues others."""
    key = key or ec.generate_private_key(ec.SECP256R1())
    subject = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)])
    issuer_key, issuer_name = issuer or (key, subject)
    first, last = (datetime.datetime.now(datetime.UTC) + datetime.timedelta(each) for each in days)
    certificate = (
        x509.CertificateBuilder(
            issuer_name, subject, key.public_key(), x509.random_serial_number(), first, last
        )
        .add_extension(x509.BasicConstraints(issuer is None, None), critical=True)
        .sign(issuer_key, hashes.SHA256())
    )
    locked = (
        serialization.BestAvailableEncryption(password.encode()) if password else serialization.NoEncryption()
    )
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "key.p12").write_bytes(
        pkcs12.serialize_key_and_certificates(b"key", key, certificate, None, locked)
    )
    (folder / "cert.pem").write_bytes(certificate.public_bytes(serialization.Encoding.PEM))
    return folder / "key.p12", folder / "cert.pem", (key, subject)


class Forger:
    """Edits a copy of a PDF."""

    def __init__(self, path):
        self.writer = PdfWriter(clone_from=path)
        self.files = {name: contents[0] for name, contents in PdfReader(path).attachments.items()}
        self.manifest = json.loads(self.files.pop("manifest.json"))

    def replace(self, name, old, new):
        assert old in self.files[name]
        self.files[name] = self.files[name].replace(old, new, 1)

    def reprint(self, page_number, old, new):
        """Puts other glyphs of the same font in the first run that reads `old`."""
        page = self.writer.pages[page_number - 1]
        content = ContentStream(page["/Contents"], self.writer, "bytes")
        for operands, operator in content.operations:
            if operator == b"Tf":
                listing = page["/Resources"]["/Font"][operands[0]]["/ToUnicode"].get_data().decode()
                pairs = (line.strip("<>").split("> <") for line in listing.splitlines() if len(line) == 13)
                glyphs = {chr(int(pair[1], 16)): bytes.fromhex(pair[0]) for pair in pairs if len(pair) == 2}
            elif operator == b"TJ" and set(old + new) <= set(glyphs):
                shown = [each for each in operands[0] if isinstance(each, bytes)]
                if b"".join(shown) == b"".join(map(glyphs.get, old)):
                    operands[0][:] = [type(shown[0])(b"".join(map(glyphs.get, new)))]
                    page.replace_contents(content)
                    return
        raise AssertionError(f"page {page_number} does not print {old}")

    def draw(self, page_number, operators):
        page, stream = self.writer.pages[page_number - 1], StreamObject()
        stream.set_data(page["/Contents"].get_data() + operators)
        page[NameObject("/Contents")] = self.writer._add_object(stream)

    def mend_hashes(self):
        """As one who has read the manual would."""
        self.writer.write(stream := io.BytesIO())
        self.manifest["pages"] = Pdf("", stream.getvalue()).page_hashes
        if "results.json" in self.files:
            self.manifest["results"] = sha256(self.files["results.json"])

    def save(self, path):
        del self.writer.root_object["/Names"]["/EmbeddedFiles"], self.writer.root_object["/AF"]
        manifest = {"manifest.json": json.dumps(self.manifest).encode()} if self.manifest else {}
        for name, content in (self.files | manifest).items():
            self.writer.add_attachment(name, content)
        self.writer.write(path)
        return path

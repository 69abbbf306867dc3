"""The issued PDF as a container: putting files into it, and reading one that may be hostile."""

import datetime
import io
import logging
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path, PurePosixPath

from pypdf import PdfReader, PdfWriter, apply_configuration
from pypdf.generic import ArrayObject, NameObject, NumberObject, TextStringObject

from loadspan.core.errors import Fault, InputError
from loadspan.core.files import is_folder, read_bytes
from loadspan.issuing.additions import additions
from loadspan.issuing.manifest import MANIFEST, MOST_ATTACHMENTS, RESULTS
from loadspan.issuing.pages import TooMuch, page_hashes, page_runs

MOST_EMBEDDED = 500_000_000  # bytes, unpacked, of all the files together
MOST_PAGES = 2000
_LARGEST_PDF = 700_000_000
_MOST_PACKED = 60  # bytes of operators for each byte of the file; ours have fewer than 15

_MEDIA = {
    ".json": "application/json",
    ".toml": "application/toml",
    ".csv": "text/csv",
    ".txt": "text/plain",
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".jpeg": "image/jpeg",
}


def with_attachments(pdf: bytes, files: Mapping[str, bytes], date: datetime.date) -> bytes:
    """Each is an associated file, as PDF/A-3 asks."""
    reader = PdfReader(io.BytesIO(pdf))
    writer = PdfWriter(clone_from=reader)
    writer.pdf_header = reader.pdf_header
    associated = ArrayObject()
    for name, content in files.items():
        file = writer.add_attachment(name, content)
        file.alternative_name = TextStringObject(name)
        file.associated_file_relationship = NameObject("/Data" if name in (MANIFEST, RESULTS) else "/Source")
        media = _MEDIA.get(PurePosixPath(name).suffix.lower(), "application/octet-stream")
        file.subtype = NameObject(f"/{media}")
        file.size = NumberObject(len(content))
        file.modification_date = datetime.datetime.combine(date, datetime.time(), datetime.UTC)
        streams = file.pdf_object["/EF"]
        streams[NameObject("/F")] = writer._add_object(streams["/F"].flate_encode())  # type: ignore[index]
        associated.append(file.pdf_object.indirect_reference)
    writer.root_object[NameObject("/AF")] = associated
    writer.compress_identical_objects(remove_duplicates=False, remove_unreferenced=True)
    writer.write(stream := io.BytesIO())
    return stream.getvalue()


@dataclass(frozen=True)
class Pdf:
    """Read in memory and on demand. Nothing in it is written to disk or run."""

    name: str
    content: bytes

    @contextmanager
    def _guarded(self, largest_stream: int = 75_000_000) -> Iterator[None]:
        logging.getLogger("pypdf").setLevel(logging.CRITICAL)
        try:
            with apply_configuration(
                jbig2dec_binary=None,
                maximum_declared_stream_length=_LARGEST_PDF,
                zlib_maximum_output_length=largest_stream,
                embedded_files_maximum_count=MOST_ATTACHMENTS,
            ):
                yield
        except InputError:
            raise
        except Exception as error:  # a damaged file raises all kinds in the parser
            cause = str(error)[:200] or type(error).__name__
            raise InputError(Fault(self.name, f"cannot be read as a PDF: {cause}")) from error

    @cached_property
    def _reader(self) -> PdfReader:
        with self._guarded():
            reader = PdfReader(io.BytesIO(self.content))
            if reader.is_encrypted:
                raise InputError(Fault(self.name, "is encrypted, so it is not as loadspan issued it"))
            if len(reader.pages) > MOST_PAGES:
                raise TooMuch(f"it has more than {MOST_PAGES} pages")
            return reader

    @cached_property
    def identifier(self) -> bytes:
        with self._guarded():
            first = self._reader.trailer["/ID"][0] if "/ID" in self._reader.trailer else None  # type: ignore[index]
            return bytes(getattr(first, "original_bytes", b""))

    @cached_property
    def attachments(self) -> list[tuple[str, bytes]]:
        """A name comes twice if the file has it twice, or holds two contents under it."""
        found: list[tuple[str, bytes]] = []
        room = MOST_EMBEDDED
        with self._guarded():
            for file in self._reader.attachment_list:
                with self._guarded(room + 1):
                    streams = file.pdf_object["/EF"].values()  # type: ignore[attr-defined]
                    contents = dict.fromkeys(each.get_object().get_data() for each in streams)
                room -= sum(map(len, contents))
                if room < 0 or len(found) >= MOST_ATTACHMENTS:
                    raise TooMuch(
                        f"it embeds more than {MOST_EMBEDDED // 10**6} MB or {MOST_ATTACHMENTS} files"
                    )
                found += ((str(file.name), content) for content in contents)
        return found

    @cached_property
    def page_hashes(self) -> list[str]:
        with self._guarded():
            return page_hashes(self._reader)

    @cached_property
    def page_runs(self) -> list[list[str]]:
        with self._guarded():
            return page_runs(self._reader, _MOST_PACKED * len(self.content))

    @cached_property
    def additions(self) -> list[str]:
        with self._guarded():
            return additions(self._reader)

    @cached_property
    def creator(self) -> str:
        with self._guarded():
            return str(self._reader.metadata and self._reader.metadata.creator)

    @cached_property
    def has_form(self) -> bool:
        with self._guarded():
            return "/AcroForm" in self._reader.root_object


def read_pdf(path: Path) -> Pdf:
    if is_folder(path):
        raise InputError(Fault(str(path), "is a folder; name one PDF in it, such as load-tables.pdf"))
    content = read_bytes(path, _LARGEST_PDF)
    if b"%PDF-" not in content[:1024]:
        raise InputError(Fault(str(path), "is not a PDF"))
    return Pdf(str(path), content)

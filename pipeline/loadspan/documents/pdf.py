"""Printing a page of HTML as PDF."""

import contextlib
import datetime
import hashlib
import io
import logging
import os
import unicodedata
from collections.abc import Iterator
from html import escape
from typing import Any

DRAFT_IDENTIFIER = b"loadspan-draft-"
ISSUED_IDENTIFIER = b"loadspan-issued-"
_FONT_CLOCK = "SOURCE_DATE_EPOCH"  # fontTools stamps each font with it
_NOT_SMOOTHED = "<style>img { image-rendering: crisp-edges }</style>"  # PDF/A forbids /Interpolate

PANGO_HELP = """\
The PDFs were not written, because WeasyPrint cannot find the Pango library. Install it and build again:
  Debian, Ubuntu  sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0
  Fedora          sudo dnf install pango
  macOS           brew install pango
  Windows         install MSYS2, run `pacman -S mingw-w64-x86_64-pango` in it, and set
                  WEASYPRINT_DLL_DIRECTORIES=C:\\msys64\\mingw64\\bin
The HTML files have the same content, and any browser opens them."""


def can_print() -> bool:
    try:
        # WeasyPrint prints advice of its own before it fails.
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            import weasyprint  # noqa: F401
    except (OSError, ImportError):
        return False
    return True


def _laid_out(html: str) -> Any:
    """Only what the page itself holds is loaded: no URL is fetched and no file is read."""
    from weasyprint import HTML, URLFetcher
    from weasyprint.text.fonts import FontConfiguration

    page = HTML(string=html, url_fetcher=URLFetcher(allowed_protocols=("data",)))
    return page.render(font_config=FontConfiguration())


def _identifier(prefix: bytes, html: str) -> bytes:
    return prefix + hashlib.sha256(html.encode()).hexdigest()[:32].encode()


@contextlib.contextmanager
def _clock_stopped() -> Iterator[None]:
    """A PDF has no trace of the moment at which it was printed."""
    before = os.environ.get(_FONT_CLOCK)
    os.environ[_FONT_CLOCK] = "0"
    try:
        yield
    finally:
        if before is None:
            os.environ.pop(_FONT_CLOCK, None)
        else:
            os.environ[_FONT_CLOCK] = before


@_clock_stopped()
def print_pdf(html: str) -> bytes:
    return bytes(_laid_out(html).write_pdf(pdf_identifier=_identifier(DRAFT_IDENTIFIER, html)))


def print_archival(html: str, date: datetime.date) -> tuple[bytes, set[str]]:
    """PDF/A-3, and the characters that no font has. PDF/A forbids a missing glyph, so a box is printed for each."""
    missing: set[str] = set()

    def note(record: logging.LogRecord) -> bool:
        if str(record.msg).startswith(".notdef") and isinstance(record.args, tuple):
            missing.add(str(record.args[0]))
        return True

    logger = logging.getLogger("weasyprint")
    logger.addFilter(note)
    try:
        printed = _archival(html, date)
    finally:
        logger.removeFilter(note)
    if missing:
        printed = _archival(html.translate({ord(each): _stand_in(each) for each in missing}), date)
    return printed, missing


def _stand_in(character: str) -> str:
    """A wide digit or bracket has a plain form."""
    plain = unicodedata.normalize("NFKD", character)
    return escape("".join(filter(str.isascii, plain))) or "\N{WHITE SQUARE}"


@_clock_stopped()
def _archival(html: str, date: datetime.date) -> bytes:
    document = _laid_out(html + _NOT_SMOOTHED)
    document.metadata.created = document.metadata.modified = f"{date.isoformat()}T00:00:00Z"
    identifier = _identifier(ISSUED_IDENTIFIER, html)
    return bytes(document.write_pdf(pdf_variant="pdf/a-3b", pdf_identifier=identifier))

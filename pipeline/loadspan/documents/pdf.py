"""Printing a page of HTML as PDF."""

import contextlib
import hashlib
import io

DRAFT_IDENTIFIER = b"loadspan-draft-"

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


def print_pdf(html: str) -> bytes:
    """Only what the page itself holds is loaded: no URL is fetched and no file is read."""
    from weasyprint import HTML, URLFetcher
    from weasyprint.text.fonts import FontConfiguration

    page = HTML(string=html, url_fetcher=URLFetcher(allowed_protocols=("data",)))
    identifier = DRAFT_IDENTIFIER + hashlib.sha256(html.encode()).hexdigest()[:32].encode()
    pdf: bytes = page.write_pdf(font_config=FontConfiguration(), pdf_identifier=identifier)
    return pdf

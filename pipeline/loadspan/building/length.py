"""Refusing a document that is too long to print, before the printing starts."""

import re

from loadspan.core.errors import Fault, InputError

MOST_PRINTED_PAGES = 1000  # half of what `verify` reads, as the estimate is rough
_ROWS, _FIGURES, _CHARACTERS = 40, 4, 10_000  # what each would fill a page with
_MARKUP = re.compile(r"<(style|svg)\b[^<]*(?:<(?!/\1>)[^<]*)*</\1>|<[^>]*>\s*")


def estimated_pages(html: str) -> int:
    figures = html.count("<img") + html.count("<svg")
    filled = html.count("<tr") / _ROWS + figures / _FIGURES + len(_MARKUP.sub("", html)) / _CHARACTERS
    return max(round(filled), html.count('class="sheet'), 1)  # a sheet starts a page


def check_length(file: str, document: str, html: str, advice: str) -> None:
    if (pages := estimated_pages(html)) > MOST_PRINTED_PAGES:
        cause = f"{document} would have about {pages} pages, and the limit is {MOST_PRINTED_PAGES}; {advice}"
        raise InputError(Fault(file, cause))

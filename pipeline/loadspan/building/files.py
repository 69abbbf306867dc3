"""The files that a project's results become, in a draft and in an issue alike."""

import hashlib
from collections.abc import Mapping

from loadspan.documents import html, json_output
from loadspan.documents.content import Content
from loadspan.documents.csv_output import spans_csv, tables_csv
from loadspan.documents.interactive import interactive
from loadspan.documents.json_parts import dumps
from loadspan.documents.workbook import workbook


def pages_of(content: Content) -> dict[str, str]:
    """Each document's HTML, as it is printed."""
    return {name: html.render(name, content) for name in content.documents}


def plain_files(content: Content, pages: Mapping[str, str]) -> dict[str, bytes]:
    """All but the PDFs and the results."""
    files = {f"{name}.html": page.encode() for name, page in pages.items()}
    if content.tables:
        files["load-tables.html"] = interactive(pages["load-tables"], content).encode()
        files["load-tables.xlsx"] = workbook(pages["load-tables"], content)
        files["load-tables.csv"] = tables_csv(content).encode()
    if any(table.settings.loads for table in content.tables):
        files["span-tables.csv"] = spans_csv(content).encode()
    return files


def results_file(content: Content, others: Mapping[str, bytes]) -> bytes:
    hashes = {name: hashlib.sha256(file).hexdigest() for name, file in others.items()}
    return dumps(json_output.results_json(content, hashes)).encode()

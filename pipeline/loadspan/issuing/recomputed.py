"""Whether a PDF's results and pages are those that its inputs give."""

import json
from collections.abc import Iterator

from loadspan.documents import html, json_output
from loadspan.documents.content import Content
from loadspan.documents.json_parts import Json, dumps
from loadspan.issuing.agreement import departures
from loadspan.issuing.changes import changes
from loadspan.issuing.container import Pdf
from loadspan.issuing.manifest import Manifest
from loadspan.issuing.page_text import Expected, text_difference, unexplained_numbers
from loadspan.issuing.printed_loads import cell_differences


def recomputed_differences(
    pdf: Pdf, manifest: Manifest, content: Content, stored: Json | None
) -> tuple[list[str], bool]:
    """What differs, and whether the pages are word for word what this version prints."""
    found = list(_project_differences(manifest, content))
    is_exact = False
    if stored:
        in_results, is_exact = _result_differences(stored, content, manifest.is_of_this_code)
        found += in_results
    if manifest.document not in content.documents:
        return [*found, f"the inputs give no {manifest.document}"], False
    if manifest.document == "load-tables":
        found += cell_differences(pdf.page_runs, content)
    expected = Expected(html.render(manifest.document, content))
    difference = text_difference(pdf.page_runs, expected, is_exact)
    if difference and not found:
        found += [difference] if manifest.is_of_this_code else unexplained_numbers(pdf.page_runs, expected)
    return found, difference is None


def _project_differences(manifest: Manifest, content: Content) -> Iterator[str]:
    project = content.project
    stated = {
        "number": project.document.number,
        "revision": project.document.revision,
        "rules": project.rules,
    }
    for key, value in stated.items():
        if value != getattr(manifest, key):
            yield f"the project file and the manifest disagree on the {key}"
    for each in content.findings:
        if each.status == "failed":
            yield f"a finding fails: {each.code}: {each.message}"


def _result_differences(stored: Json, content: Content, is_same_code: bool) -> tuple[list[str], bool]:
    """What differs beyond the tolerance, and whether every number is the same bit for bit."""
    recomputed = json.loads(dumps(json_output.results_json(content, {}))) | {"files": stored.get("files")}
    changed = changes(stored, recomputed)
    found = [
        f"{each.label}: {_figure(each.old)} is stored, {_figure(each.new)} is recomputed"
        for each in (*changed.cells, *changed.values)
    ]
    others = list(departures(stored, recomputed, only_common_numbers=not is_same_code))
    is_exact = not any(each.is_numeric for each in others)
    for each in others:
        is_named = changed.cells and "q_allow" in each.path
        if not (is_named or each.is_within_tolerance or (each.is_rounding and not is_exact)):
            found.append(str(each))
    return found, is_exact


def _figure(value: float | None) -> str:
    return "none" if value is None else f"{value:.7g}"

"""Whether a PDF's results and pages are those that its inputs give."""

import json
from collections.abc import Iterator

from loadspan.documents import html, json_output
from loadspan.documents.content import Content
from loadspan.documents.json_parts import Json, dumps
from loadspan.issuing.agreement import Noise, departures, numbers_in
from loadspan.issuing.changes import changes
from loadspan.issuing.container import Pdf
from loadspan.issuing.expected_text import Expected
from loadspan.issuing.manifest import Manifest
from loadspan.issuing.other_wording import unexplained_numbers
from loadspan.issuing.page_text import text_difference
from loadspan.issuing.printed_loads import cell_differences


def recomputed_differences(
    pdf: Pdf, manifest: Manifest, content: Content, stored: Json | None
) -> tuple[list[str], str | None]:
    """What differs, and the first place where the pages are not word for word what this version prints."""
    found = list(_project_differences(manifest, content))
    recomputed = json.loads(dumps(json_output.results_json(content, {})))
    if stored:
        in_results, noise = _result_differences(stored, recomputed, manifest.is_of_this_code)
        found += in_results
    else:
        noise = Noise(numbers_in(recomputed))
    if manifest.document not in content.documents:
        return [*found, f"the inputs give no {manifest.document}"], None
    if manifest.document == "load-tables":
        found += cell_differences(pdf.page_runs, content)
    expected = Expected(html.render(manifest.document, content))
    difference = text_difference(pdf.page_runs, expected, noise)
    if difference and not found:
        found += [difference] if manifest.is_of_this_code else unexplained_numbers(pdf.page_runs, expected)
    return found, difference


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
    supersedes = manifest.supersedes and manifest.supersedes.revision
    if project.document.supersedes not in (None, supersedes):
        yield "the project file and the manifest disagree on the revision that is superseded"
    for each in content.findings:
        if each.status == "failed":
            yield f"a finding fails: {each.code}: {each.message}"


def _result_differences(stored: Json, recomputed: Json, is_same_code: bool) -> tuple[list[str], Noise]:
    """What differs beyond the tolerance, and the values that differ within it."""
    recomputed = recomputed | {"files": stored.get("files")}  # those files are not at hand
    changed = changes(stored, recomputed)
    found = [
        f"{each.label}: {_figure(each.old)} is stored, {_figure(each.new)} is recomputed"
        for each in (*changed.cells, *changed.values)
    ]
    others = list(departures(stored, recomputed, only_common_numbers=not is_same_code))
    noise = Noise(each.recomputed for each in others if each.is_within_tolerance)
    for each in others:
        is_named = changed.cells and "q_allow" in each.path
        if not (is_named or each.is_explained_by(noise)):
            found.append(str(each))
    return found, noise


def _figure(value: float | None) -> str:
    return "none" if value is None else f"{value:.7g}"

"""The whole chain for one project."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from loadspan.building.analysis import analyse
from loadspan.building.look import logo_of, rendered_parts
from loadspan.building.output import RESULTS, write_outputs
from loadspan.building.section import load_section, section_report
from loadspan.building.sizes import for_size
from loadspan.building.waivers import waive
from loadspan.core import plausible
from loadspan.core.errors import Fault, InputError, raise_faults
from loadspan.core.findings import Finding
from loadspan.core.phrases import phrase
from loadspan.documents import html, json_output, pdf
from loadspan.documents.content import Content
from loadspan.documents.csv_output import spans_csv, tables_csv
from loadspan.documents.json_parts import dumps
from loadspan.documents.release import Look
from loadspan.documents.section_content import SectionReport
from loadspan.documents.workbook import workbook
from loadspan.project.loading import PROJECT_FILE, ProjectFile, load_project, project_path
from loadspan.project.options import option_fault
from loadspan.rules.clauses import OWN_RULE


@dataclass(frozen=True)
class Built:
    content: Content
    files: tuple[Path, ...]
    pango_missing: bool


def output_folders(projects: Sequence[Path], out: Path | None) -> list[Path]:
    """Where each project is built. Under one `out`, several projects get folders named after their own."""
    files = [project_path(project) for project in projects]
    if out is None:
        folders = [file.parent / "reports" for file in files]
    elif len(files) == 1:
        folders = [out]
    else:
        folders = [
            out / (file.resolve().parent.name if file.name == PROJECT_FILE else file.stem) for file in files
        ]
    first: dict[Path, int] = {}
    raise_faults(
        Fault(str(files[index]), f"would be built into {folder}, as {files[other]} is; build them separately")
        for index, folder in enumerate(folders)
        if (other := first.setdefault(folder.resolve(), index)) != index
    )
    return folders


def build_project(given: Path, folder: Path, with_pdf: bool) -> Built:
    source = load_project(given)
    if not source.project.series and not source.project.tables:
        raise InputError(source.fault(("tables",), "there is nothing to build: add [[tables]] or [[series]]"))
    look = Look(logo_of(source), rendered_parts(source, None))
    content = replace(analyse(source), look=look)

    printing = with_pdf and pdf.can_print()
    files: dict[str, bytes] = {}
    for name, has_content in (
        ("load-tables", content.tables),
        ("test-report", content.series),
        ("calculation-annex", content.has_calculations),
    ):
        if has_content:
            page = html.render(name, content)
            files[f"{name}.html"] = page.encode()
            if printing:
                files[f"{name}.pdf"] = pdf.print_pdf(page)
            if name == "load-tables":
                files["load-tables.xlsx"] = workbook(page, content)
    if content.tables:
        files["load-tables.csv"] = tables_csv(content).encode()
    if any(table.settings.loads for table in content.tables):
        files["span-tables.csv"] = spans_csv(content).encode()
    hashes = {name: hashlib.sha256(file).hexdigest() for name, file in files.items()}
    files[RESULTS] = dumps(json_output.results_json(content, hashes)).encode()

    written = write_outputs(folder, files)
    return Built(content, written, with_pdf and not printing)


def calculate_section(
    given: Path, bearing: float, span_m: float | None, size: str | None = None
) -> SectionReport:
    if cause := plausible.implausible(bearing, plausible.BEARING, "mm"):
        raise InputError(option_fault("bearing", cause))
    if span_m is not None and (cause := plausible.implausible(span_m, (0.05, 50), "m")):
        raise InputError(option_fault("span", cause))
    source = load_project(given)
    first = next((each.name for each in source.project.sizes), None)
    return for_size(source, size or first, partial(_section, bearing, span_m))


def _section(bearing: float, span_m: float | None, source: ProjectFile) -> SectionReport:
    loaded = load_section(source, span_m and 1e3 * span_m)
    if loaded is None:
        raise InputError(source.fault(("section",), "the project has no [section] to calculate"))
    report = section_report(source.project, loaded, bearing)
    findings = waive(report.findings, source.project.waivers)
    if size := source.project.size:
        message = phrase(
            "These are the values of size {size}. The calculation annex has those of every size.", size=size
        )
        findings += (Finding("sizes", "not-run", OWN_RULE, message),)
    return replace(report, findings=findings)

"""The whole chain for one project."""

from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from loadspan.building.analysis import analyse
from loadspan.building.files import pages_of, plain_files, results_file
from loadspan.building.length import check_length
from loadspan.building.look import logo_of, own_templates, rendered_parts
from loadspan.building.output import RESULTS, write_build
from loadspan.building.section import load_section, section_report
from loadspan.building.sizes import for_size
from loadspan.building.waivers import waive
from loadspan.core import plausible
from loadspan.core.errors import InputError
from loadspan.core.files import recording
from loadspan.core.findings import Finding
from loadspan.core.phrases import phrase
from loadspan.documents import pdf
from loadspan.documents.content import Content
from loadspan.documents.release import Look
from loadspan.documents.section_content import SectionReport
from loadspan.project.loading import ProjectFile, load_project
from loadspan.project.location import project_path
from loadspan.project.options import option_fault
from loadspan.rules.clauses import OWN_RULE


@dataclass(frozen=True)
class Built:
    content: Content
    files: tuple[Path, ...]
    mended: tuple[str, ...]  # the files that did not match the old results
    pango_missing: bool


def analysed(source: ProjectFile) -> Content:
    """With the logo, but with none of the project's templates run."""
    if not source.project.series and not source.project.tables:
        raise InputError(source.fault(("tables",), "there is nothing to build: add [[tables]] or [[series]]"))
    return replace(analyse(source), look=Look(logo_of(source)))


def build_project(given: Path, folder: Path, with_pdf: bool) -> Built:
    with recording(project_path(given).parent) as inputs:
        source = load_project(given)
        parts = rendered_parts(source, own_templates(source), None)
        content = analysed(source)
    content = replace(content, inputs=inputs.hashes, look=replace(content.look, parts=parts))
    pages, printing = pages_of(content), with_pdf and pdf.can_print()
    for name, page in pages.items() if printing else ():
        check_length(str(source.path), f"{name}.pdf", page, "split the project, or build with --no-pdf")
    files = plain_files(content, pages)
    if printing:
        files |= {f"{name}.pdf": pdf.print_pdf(page) for name, page in pages.items()}
    files[RESULTS] = results_file(content, files)
    written, mended = write_build(folder, files)
    return Built(content, written, tuple(mended), with_pdf and not printing)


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

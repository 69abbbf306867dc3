"""What a project must state before it is issued."""

from collections.abc import Iterator

from loadspan.core.errors import Fault
from loadspan.project.loading import ProjectFile
from loadspan.project.schema import Project


def _factors_in_use(project: Project) -> Iterator[str]:
    """Declared values bring their own γ_M."""
    if project.series:
        yield "gamma_M"
    if project.section or project.sizes:
        yield from ("gamma_M0", "gamma_M1")
    has_holes = (project.section and project.section.bolt_holes) or any(
        "bolt_holes" in size.section for size in project.sizes
    )
    is_tray = project.section and project.product.kind == "liner-tray"
    if project.fasteners or has_holes or (is_tray and project.rule_set.calculation.tray_factor):
        yield "gamma_M2"
    if project.tables:
        yield from ("gamma_G", "gamma_Q")


def missing_statements(source: ProjectFile) -> Iterator[Fault]:
    project, document = source.project, source.project.document
    for key in ("number", "revision", "manufacturer", "laboratory"):
        if getattr(document, key) is None:
            yield source.fault(("document", key), "is required to issue the documents")
    if document.supersedes and document.supersedes == document.revision:
        yield source.fault(("document", "supersedes"), "a revision cannot supersede itself")
    for name in _factors_in_use(project):
        if getattr(project.factors, name) is None:
            cause = (
                "must be stated to issue the documents, because national annexes differ; "
                f"the drafts use {getattr(project.factors_in_use, name):g}"
            )
            yield source.fault(("factors", name), cause)

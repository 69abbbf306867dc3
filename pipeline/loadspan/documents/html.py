"""The documents as self-contained HTML. The PDFs are printed from the same pages."""

import base64
import re
from collections.abc import Callable, Iterator
from functools import cache
from itertools import groupby
from typing import Any, cast

from jinja2 import Environment, FileSystemLoader, StrictUndefined, pass_context
from jinja2.runtime import Context
from markupsafe import Markup

from loadspan.capacities.envelope import points
from loadspan.capacities.results import Capacity
from loadspan.core import units
from loadspan.core.findings import Finding
from loadspan.core.phrases import Numeral, Phrase
from loadspan.core.shipped import TEMPLATES
from loadspan.core.terms import is_sheeting
from loadspan.core.version import __version__
from loadspan.documents import capacity_plots, filters, profile, report, sketches, stability
from loadspan.documents.cleaning import as_line, cleaned
from loadspan.documents.content import Content
from loadspan.documents.language import language_of
from loadspan.documents.margins import foot_height
from loadspan.documents.origins import origins
from loadspan.documents.release import Look
from loadspan.project.schema import Project
from loadspan.tables.beam import equal_spans
from loadspan.tables.roof import Roof

_MOST_COLUMNS = 21  # spans across an A4 page


@cache
def _font(name: str) -> str:
    return "data:font/woff;base64," + base64.b64encode((TEMPLATES / "fonts" / name).read_bytes()).decode()


def _column_ranges(count: int) -> list[tuple[int, int]]:
    """As few blocks as fit the page, of equal width."""
    width = -(-count // -(-count // _MOST_COLUMNS))
    return [(start, min(start + width, count)) for start in range(0, count, width)]


def _by_reason(findings: list[Finding]) -> list[list[Finding]]:
    """Findings with one waiver stand together, so that its reason is printed once."""
    order = {status: rank for rank, status in enumerate(("failed", "waived", "warning", "not-run", "passed"))}

    def key(finding: Finding) -> tuple[int, str, str, str]:
        return order[finding.status], finding.code, finding.clause, finding.reason or ""

    return [list(group) for _, group in groupby(sorted(findings, key=key), key)]


@cache
def environment(code: str = "en") -> Environment:
    language = language_of(code)

    def worded(value: Any) -> Any:
        return language(value) if isinstance(value, Phrase | Numeral) else value

    def with_worded_values(translate: Callable[..., str]) -> Callable[..., str]:
        """Jinja does not finalize what it puts into a translated sentence."""

        @pass_context
        def translated(context: Context, /, *texts: Any, **values: Any) -> str:
            return translate(context, *texts, **{name: worded(value) for name, value in values.items()})

        return translated

    jinja = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        extensions=["jinja2.ext.i18n"],
        finalize=worded,
    )
    jinja.install_gettext_translations(language, newstyle=True)  # type: ignore[attr-defined]
    for name in ("gettext", "ngettext", "pgettext"):
        jinja.globals[name] = with_worded_values(cast(Callable[..., str], jinja.globals[name]))
    jinja.policies["ext.i18n.trimmed"] = True
    jinja.filters |= {
        **filters.in_language(language),
        **report.FILTERS,
        "envelope_points": lambda node: list(zip(*points(node), strict=True)),
        "by_reason": _by_reason,
        "cleaned": lambda part: Markup(cleaned(part)),
        "as_line": as_line,
    }
    jinja.tests["capacity"] = lambda value: isinstance(value, Capacity)
    jinja.globals |= {
        "language": language,
        "colon": "\N{NO-BREAK SPACE}:" if code == "fr" else ":",
        "issue": None,
        "look": Look(),
        "colour": None,
        "font": _font,
        "foot_height": foot_height,
        "column_ranges": _column_ranges,
        "equal_spans": equal_spans,
        "beam_sketch": sketches.beam_sketch,
        **report.GLOBALS,
        "profile_drawing": profile.profile_drawing,
        "envelope_plot": capacity_plots.envelope_plot,
        "effective_drawing": profile.effective_drawing,
        "inner_radii": profile.inner_radii,
        "load_span_chart": capacity_plots.load_span_chart,
        "trials_plot": capacity_plots.trials_plot,
        "roof_diagram": capacity_plots.roof_diagram,
        "origins": origins,
        "worked_cells": stability.worked_cells,
        "stability_of": stability.stability_of,
        "on_cleats": stability.on_cleats,
        "labelled": stability.labelled,
        "units": units,
        "version": __version__,
    }
    return jinja


def shared_words(code: str) -> Any:
    """The names that wording.html sets, in that language."""
    return environment(code).get_template("wording.html").module


def render(name: str, content: Content) -> str:
    """`name` is the document's, without its ending."""
    results = {"content": content, "findings": content.findings, "issue": content.issue, "look": content.look}
    if name == "calculation-annex" and not is_sheeting(content.project.product.kind):
        return _render("member-annex", content.project, **results, annexes=_annexes(content))
    return _render(name, content.project, **results)


def _annexes(content: Content) -> Iterator[tuple[Content, Markup]]:
    """Each size, with the annex of its cross-section."""
    template = environment(content.project.language).get_template("calculation-annex.html")
    look = content.look
    for size in content.sizes or [content]:
        if size.has_calculations:
            shown = stability.for_the_annex(size)
            context = _context(size.project, content=shown, findings=size.findings, is_part=True)
            context |= {"issue": content.issue, "look": look}
            look = Look()  # the letterhead stands once
            yield size, Markup("".join(template.blocks["body"](template.new_context(context))))


def render_roof(project: Project, roof: Roof, look: Look) -> str:
    return _render("roof", project, roof=roof, findings=roof.findings, look=look)


def _context(project: Project, **results: Any) -> dict[str, Any]:
    kind = project.product.kind
    return {
        **results,
        "project": project,
        "colour": project.look.colour,
        "document": project.document,
        "product": project.product,
        "material": project.product.material,
        "rules": project.rule_set,
        "clauses": project.rule_set.clauses,
        "factors": project.factors_in_use,
        "per_width": is_sheeting(kind),
        "load_unit": units.load_unit(kind),
        "unit_of": lambda quantity: units.unit_of(quantity, kind),
    }


def _render(name: str, project: Project, **results: Any) -> str:
    page = environment(project.language).get_template(f"{name}.html").render(_context(project, **results))
    return re.sub(r"(?<=>)\s*\n\s*(?=<)", "\n", page)

"""A project's own templates. They see a few plain strings, and nothing in them can loop, call or calculate."""

from collections.abc import Mapping

from jinja2 import StrictUndefined, TemplateSyntaxError, nodes
from jinja2.sandbox import ImmutableSandboxedEnvironment

from loadspan.core.errors import Fault, InputError, raise_faults, unknown
from loadspan.documents.cleaning import as_line, cleaned
from loadspan.documents.filters import dated
from loadspan.documents.language import language_of
from loadspan.documents.release import Issue
from loadspan.project.schema import Project

PARTS = ("letterhead", "introduction", "closing", "footer")
LONGEST_PART = 20_000  # characters, of a template and of what it gives
LONGEST_FOOTER = 200

_FILTERS = ("upper", "lower", "capitalize", "title", "trim")
_HARMLESS = (
    *(nodes.Output, nodes.TemplateData, nodes.Const, nodes.Name, nodes.Filter),
    *(nodes.If, nodes.CondExpr, nodes.And, nodes.Or, nodes.Not, nodes.Compare, nodes.Operand),
)


def values_of(project: Project, issue: Issue | None) -> dict[str, str]:
    """What is not stated is empty."""
    document, language = project.document, language_of(project.language)
    values = {
        "product": project.product.name,
        "language": project.language,
        "number": document.number,
        "revision": document.revision,
        "date": dated(document.date, language),
        "manufacturer": document.manufacturer,
        "laboratory": document.laboratory,
        "customer": document.customer or document.manufacturer,
        "authoriser": issue.by if issue else None,
        "issue_date": language.date(issue.date) if issue else None,
    }
    return {name: value or "" for name, value in values.items()}


def _objection(node: nodes.Node, values: Mapping[str, str]) -> str | None:
    if isinstance(node, nodes.Name) and node.name not in values:
        return unknown("name", node.name, values)
    if isinstance(node, nodes.Filter):
        if node.name not in _FILTERS:
            return unknown("filter", node.name, _FILTERS)
        if node.args or node.kwargs or node.dyn_args or node.dyn_kwargs:
            return f"the filter {node.name} takes no arguments here"
    if isinstance(node, nodes.Compare) and any(each.op not in ("eq", "ne") for each in node.ops):
        return "texts can be compared only by == and !="
    if not isinstance(node, _HARMLESS):
        return "a template may hold only text, {{ name }} and {% if %}: no loops, calls or calculations"
    return None


def _output(text: str, file: str, values: Mapping[str, str]) -> str:
    sandbox = ImmutableSandboxedEnvironment(autoescape=True, undefined=StrictUndefined)
    sandbox.globals.clear()
    tree = sandbox.parse(text)
    raise_faults(
        Fault(file, cause, node.lineno)
        for node in tree.find_all(nodes.Node)
        if (cause := _objection(node, values))
    )
    output = ""
    for piece in sandbox.from_string(tree).generate(values):
        if len(output := output + str(piece)) > LONGEST_PART:
            raise InputError(Fault(file, f"gives more than {LONGEST_PART} characters; shorten it"))
    return output


def rendered_part(part: str, text: str, file: str, values: Mapping[str, str]) -> str:
    """As cleaned HTML."""
    if len(text) > LONGEST_PART:
        raise InputError(Fault(file, f"has more than {LONGEST_PART} characters; shorten it"))
    try:
        output = cleaned(_output(text, file, values))
    except InputError:
        raise
    except TemplateSyntaxError as error:
        raise InputError(Fault(file, error.message or "this is not a template", error.lineno)) from error
    except (RecursionError, MemoryError, SyntaxError, ValueError) as error:  # Python's own limits
        raise InputError(Fault(file, "an expression is too long or too deeply nested")) from error
    if part == "footer" and len(as_line(output)) > LONGEST_FOOTER:
        raise InputError(Fault(file, f"a footer may have at most {LONGEST_FOOTER} characters"))
    return output

"""A step's formula and its numbers, in a document's language."""

import re
from dataclasses import replace

from loadspan.core.phrases import Numeral, Phrase, Wording
from loadspan.core.trace import Step

_TERM = re.compile(r"(\{[^{}]+\})")
# Neither the 0.2 of R_p0.2 nor a clause such as 5.9.2 or A.6.2.
_DECIMAL = re.compile(r"(?<![\w.])\d+\.\d+(?!\.?\d)|, ")


def _expression(text: str, worded: Wording) -> str:
    if isinstance(text, Phrase):
        # A plain value is a name or a clause, unless it has terms of its own.
        values = {
            name: _expression(value, worded) if isinstance(value, str) and _TERM.search(value) else value
            for name, value in text.values.items()
        }
        return worded(Phrase(text.pattern, values))
    return "".join(
        part if _TERM.fullmatch(part) else _DECIMAL.sub(lambda found: worded(Numeral(found[0])), part)
        for part in _TERM.split(text)
    )


def formula(step: Step, worded: Wording) -> str:
    return replace(step, expression=_expression(step.expression, worded)).formula


def with_numbers(step: Step, worded: Wording) -> str:
    """Empty where the formula has none."""

    def number(term: re.Match[str]) -> str:
        alone = replace(step, expression=term[0])
        return worded(Numeral(alone.numbers)) if alone.formula in dict(step.terms) else alone.formula

    return _TERM.sub(number, _expression(step.expression, worded)) if step.terms else ""

"""How the templates print numbers and symbols."""

import datetime
import math
import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from decimal import Decimal

from markupsafe import Markup, escape

from loadspan.core.numbers import figures, round_down
from loadspan.core.phrases import Numeral
from loadspan.core.units import ONE, Unit
from loadspan.documents import formulas
from loadspan.documents.language import Language

BLANK = "–"


def symbols(text: str) -> Markup:
    """R_k and t^β with real subscripts and exponents. For our own formulas, not for users' text."""
    marked = re.sub(r"(?<=[^\W_])_(p0\.2|[^\W_²³]+(?:,[^\W_²³]+)*)", r"<sub>\1</sub>", str(escape(text)))
    return Markup(re.sub(r"\^(?:(-?[\w.]+(?:(?<=\d),\d+)?)|\((-?[\d.,/]+)\))", r"<sup>\1\2</sup>", marked))


def prose(text: str) -> Markup:
    """Subscripts for the standard's symbols alone, so that a specimen's or a file's name stays as it is."""
    known = r"(?<![\w./-])(t_nom|t_obs|f_yb,obs|f_yb|f_u|R_[kmd]|[MR]_(?:span|support|end)|γ_sys|h_w)(?![\w-]|\.\w)"
    keys_slanted = re.sub(r"`([a-z_-]+)`", r"<i>\1</i>", str(escape(text)))
    return Markup(re.sub(known, lambda symbol: symbols(symbol[1]), keys_slanted))


def shown(value: float | None, unit: Unit = ONE, significant: int = 4) -> str:
    return BLANK if value is None or math.isnan(value) else figures(unit.show(value), significant)


def down(value: float | None, unit: Unit = ONE, decimals: int = 2) -> str:
    """Loads, spans and capacities are never rounded up."""
    if value is None or math.isnan(value):
        return BLANK
    return f"{round_down(unit.show(value), decimals):.{decimals}f}"


def shown_down(value: float | None, unit: Unit = ONE) -> str:
    """As many decimals as `shown` gives it, but never rounded up."""
    return down(value, unit, len(shown(value, unit).partition(".")[2]))


def as_given(value: float | None, unit: Unit = ONE, least_decimals: int = 0) -> str:
    """A number that the user typed, with the decimals it needs, to six figures."""
    if value is None:
        return BLANK
    number = Decimal(f"{unit.show(value):.6g}")
    return f"{number:.{max(least_decimals, -int(number.as_tuple().exponent))}f}"


def thickness(t_nom: float) -> str:
    return as_given(t_nom, least_decimals=2)


def percent(utilisation: float) -> str:
    """Never rounded down."""
    return f"{-round_down(-100 * utilisation * (1 - 2e-9), 1):z.1f} %"


def span(span_m: float) -> str:
    return down(span_m, decimals=2 if round(span_m, 2) == span_m else 3)


def dated(written: str | None, language: Language) -> str | None:
    """A date in the project file is one only as 2026-03-01. Anything else is the user's own text."""
    if written and re.fullmatch(r"\d{4}-\d\d-\d\d", written):
        with suppress(ValueError):
            return language.date(datetime.date.fromisoformat(written))
    return written


def in_language(worded: Language) -> dict[str, Callable[..., str | None]]:
    """The filters, by name, with that language's phrases and decimal mark."""

    def localised(number_filter: Callable[..., str]) -> Callable[..., str]:
        return lambda *values, **options: worded(Numeral(number_filter(*values, **options)))

    def listed(numbers: Iterable[str]) -> str:
        return (", " if worded.decimal_mark == "." else worded.gettext("; ")).join(numbers)

    return {
        **{
            each.__name__: localised(each)
            for each in (shown, down, shown_down, as_given, thickness, percent, span)
        },
        "symbols": lambda text: symbols(worded(text)),
        "prose": lambda text: prose(worded(text)),
        "formula": lambda step: symbols(formulas.formula(step, worded)),
        "with_numbers": lambda step: symbols(formulas.with_numbers(step, worded)),
        "listed": listed,
        "in_sentence": worded.in_sentence,
        "dated": lambda written: dated(written, worded),
    }

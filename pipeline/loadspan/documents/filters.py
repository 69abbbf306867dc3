"""How the templates print numbers and symbols."""

import math
import re
from collections.abc import Callable
from decimal import Decimal

from markupsafe import Markup, escape

from loadspan.core.numbers import figures, round_down
from loadspan.core.phrases import Numeral, Wording
from loadspan.core.units import ONE, Unit

BLANK = "–"


def symbols(text: str) -> Markup:
    """R_k and t^β with real subscripts and exponents. For our own formulas, not for users' text."""
    marked = re.sub(r"(?<=[^\W_])_([^\W_²³]+(?:,[^\W_²³]+)*)", r"<sub>\1</sub>", str(escape(text)))
    return Markup(re.sub(r"\^(?:(-?[\w.]+)|\((-?[\d./]+)\))", r"<sup>\1\2</sup>", marked))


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
    return f"{-round_down(-100 * utilisation * (1 - 2e-9), 1):.1f} %"


def span(span_m: float) -> str:
    return down(span_m, decimals=2 if round(span_m, 2) == span_m else 3)


def in_language(worded: Wording) -> dict[str, Callable[..., str]]:
    """The filters, by name, with that language's phrases and decimal mark."""

    def localised(number_filter: Callable[..., str]) -> Callable[..., str]:
        return lambda *values, **options: worded(Numeral(number_filter(*values, **options)))

    return {
        **{each.__name__: localised(each) for each in (shown, down, as_given, thickness, percent, span)},
        "symbols": lambda text: symbols(worded(text)),
        "prose": lambda text: prose(worded(text)),
    }

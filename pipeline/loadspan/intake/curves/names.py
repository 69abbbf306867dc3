"""What a channel's heading says: its unit, and its role in English, French or German."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from loadspan.core.units import parse_unit

Measure = Literal["force", "length", "stress", "strain", "time"]

_FURTHER_UNITS: dict[str, tuple[Measure, float]] = {
    **dict.fromkeys(("um", "μm", "micron"), ("length", 1e-3)),
    **dict.fromkeys(("inches", "zoll"), ("length", 25.4)),
    **dict.fromkeys(("kg", "kp"), ("force", 9.80665)),
    "lbs": ("force", 4.4482216152605),
    **dict.fromkeys(("%", "percent", "pct"), ("strain", 1e-2)),
    **dict.fromkeys(("‰", "mm/m"), ("strain", 1e-3)),
    **dict.fromkeys(("mm/mm", "in/in", "m/m"), ("strain", 1.0)),
    **dict.fromkeys(("um/m", "μm/m", "με", "ue", "microstrain"), ("strain", 1e-6)),
    **dict.fromkeys(("s", "sec", "secs", "seconds", "sek"), ("time", 1.0)),
    "ms": ("time", 1e-3),
    "min": ("time", 60.0),
}
_NO_UNIT = ("", "-", "1")

# In this order: "load point displacement" is a length, and "load time" a time.
_MEASURES: dict[Measure, str] = {
    "time": r"time|temps|zeit|^t$",
    "strain": r"strain|dehnung|^eps|^ε",
    "length": (
        r"\bdisp|\bdefl|deform|extens|elong|travel|stroke|position|crosshead|lvdt|\bslip|settle|mid ?span|shorten"
        r"|deplacement|fleche|course|traverse|allongement|tassement|raccourci"
        r"|weg|durchbiegung|verformung|verschiebung|verlangerung|setzung|^(?:delta|δ|d|u|v|w|x)$"
    ),
    "stress": r"stress|contrainte|spannung|^sigma|^σ",
    "force": r"load|force|charge|effort|kraft|last\b|belastung|^[fp]$",
}
_SIDEWAYS = r"\blat(?:eral|\b)|\bhoriz|seitlich|end slip"
_ROLES = {
    "derived": (
        r"soll|command|\bcmd|set ?point|consigne|target|demand|error|\b(?:max|min|peak|rate|speed|step)"
        r"|stufe|palier|vitesse|geschwindigkeit|\btrue\b|\bwahre?\b|\bvraie?\b|transvers|\bquer"
    ),
    "stand-in": r"\bstep|stufe|palier|\bmax\w* (?:defl|disp|durchb)|fleche max",
    "ratio": r"^(?:deformation|elongation|allongement)$",  # a strain as often as a length
    "dimension": r"width|thick|diam|\blength|^span$|largeur|epaisseur|portee$|breite|dicke|durchmesser|\blange",
    "total": r"total|\bsum|somme|gesamt",
    "support": (
        rf"^(?!.*(?:{_SIDEWAYS}|slip|glissement|schlupf|shorten|raccourci)).*"
        r"(?:support|settle|appui|tassement|auflager|setzung|reaction|\bend\b|\bende\b|extremite)"
    ),
    "aside": rf"{_SIDEWAYS}|\bquart|viertel|\bthird|\btiers|drittel|load(?:ing)? point|\bl [34]\b",
    "load-point": r"load(?:ing)? point",
    "net": r"\bnet(?:te|to\w*)?\b",
    "mid-span": r"\bmid|cent(?:er|re|ral)|\bmi (?:portee|travee)|milieu|mitte",
    "deflection": r"\bdefl|fleche|durchbiegung|\bnet|^(?:delta|δ|w|f)$",
    "transducer": r"extensom|lvdt|transducer|standard|aufnehmer|capteur|ga[u]?ge",
    "machine": r"cross ?head|traverse|stroke|actuator|piston|kolben|verin|position|machine|maschine|^extension$",
}


@dataclass(frozen=True)
class Heading:
    """`size` is that of the unit in N, mm and s; None where the unit is missing or not known."""

    name: str
    unit: str = ""
    measure: Measure | None = None
    size: float | None = None

    def __str__(self) -> str:
        return f"{self.name} [{self.unit}]" if self.unit else self.name

    def has_role(self, role: str) -> bool:
        return bool(re.search(_ROLES[role], plain(self.name)))


def plain(text: str) -> str:
    """In lower case, without accents, and with single spaces for punctuation."""
    letters = "".join(each for each in unicodedata.normalize("NFKD", text) if not unicodedata.combining(each))
    return re.sub(r"[\W_]+", " ", letters.casefold()).strip()


def bare_unit(cell: str) -> str:
    return cell.strip().strip("[](){}<>").strip()


@lru_cache(maxsize=1024)
def known_unit(symbol: str) -> tuple[Measure, float] | None:
    if symbol in ("MN", "mN"):  # the only two that letter case tells apart
        return "force", 1e6 if symbol == "MN" else 1e-3
    if further := _FURTHER_UNITS.get(unicodedata.normalize("NFKC", symbol).lower().replace(" ", "")):
        return further
    measures: tuple[Literal["force", "length", "stress"], ...] = ("force", "length", "stress")
    for measure in measures:
        try:
            return measure, parse_unit(symbol, measure).size
        except ValueError:
            continue
    return None


def measure_of_name(name: str) -> Measure | None:
    return next((measure for measure, words in _MEASURES.items() if re.search(words, plain(name))), None)


@lru_cache(maxsize=1024)
def parse_heading(cell: str, unit_below: str = "") -> Heading:
    """From `Load [kN]`, `Load (kN)`, `Load_kN`, `F/kN`, `Load in kN`, or a name above its unit."""
    name, unit = " ".join(cell[:200].split()), bare_unit(unit_below)
    if unit in _NO_UNIT or (not known_unit(unit) and known_unit(_split_unit(name)[1])):
        name, unit = _split_unit(name)
    elif (within := _split_unit(name))[1] == unit:
        name = within[0]
    if known := known_unit(unit):
        return Heading(name, unit, *known)
    return Heading(name, "" if unit in _NO_UNIT else unit, measure_of_name(name))


def _split_unit(cell: str) -> tuple[str, str]:
    brackets = list(re.finditer(r"[\[({<]([^\[\](){}<>]*)[\])}>]", cell))
    for match in reversed(brackets):
        if known_unit(match[1].strip()):
            return (cell[: match.start()] + cell[match.end() :]).strip() or cell, match[1].strip()
    for match in re.finditer(r"(?:\s+(?:in|en)\s+|[\s_/,]+)(?=(\S+)$)", cell):
        known = known_unit(match[1].replace("_", "/"))
        # In "LVDT N" or "Load S" the letter is a place, not a unit.
        if known and (len(match[1]) > 1 or measure_of_name(cell[: match.start()]) in (known[0], None)):
            return cell[: match.start()].rstrip(" :-") or cell, match[1].replace("_", "/")
    if brackets and brackets[-1].end() == len(cell):
        return cell[: brackets[-1].start()].strip() or cell, brackets[-1][1].strip()
    return cell, cell if len(cell) > 1 and known_unit(cell) else ""

"""What laboratories call the columns and the failure modes in English, French and German.

A name that could mean two things (`t`, `L`, `load`, `buckling`) is left out: the user maps it.
"""

import re
import unicodedata
from collections.abc import Mapping
from functools import lru_cache
from typing import TypeVar

from loadspan.core.terms import FailureMode

T = TypeVar("T", bound=str)

_COLUMNS = {
    "specimen": """specimen id, specimen name, specimen no, specimen number, specimen label, sample, sample id,
        sample name, sample no, test id, test name, test no, test number, éprouvette, n° éprouvette,
        nom de l'éprouvette, échantillon, n° essai, corps d'épreuve, repère, Probe, Probe Nr, Proben Nr,
        Probennummer, Probenbezeichnung, Probenname, Probekörper, Prüfkörper, Versuchskörper, Versuch Nr,
        Versuchs Nr, Versuchsnummer""",
    "t_nom": """t nominal, nominal thickness, nom thickness, nominal sheet thickness, épaisseur nominale,
        ép nominale, ép nom, e nom, Nenndicke, Nennblechdicke, Blechnenndicke, t Nenn""",
    "t_obs": """t measured, t meas, t core, t cor, t cor obs, measured thickness, observed thickness,
        actual thickness, core thickness, measured core thickness, steel core thickness, base metal thickness,
        épaisseur mesurée, ép mesurée, épaisseur réelle, épaisseur observée, épaisseur d'acier nu,
        épaisseur du métal nu, épaisseur du noyau, e obs, Kerndicke, Stahlkerndicke, Kernblechdicke,
        gemessene Dicke, gemessene Kerndicke, gemessene Blechdicke, Istdicke""",
    "f_yb_obs": """fy, fy obs, fy measured, fyb measured, ReH, Rp0.2, Rp02, yield, yield strength, yield stress,
        measured yield, measured yield strength, measured yield stress, observed yield strength,
        actual yield strength, limite d'élasticité, limite élastique, limite d'élasticité mesurée,
        limite élastique mesurée, Streckgrenze, gemessene Streckgrenze, Iststreckgrenze, Dehngrenze""",
    "F_max": """Pmax, F ult, P ult, failure load, load at failure, ultimate load, maximum load, max load, peak load,
        maximum force, max force, peak force, charge de ruine, charge de rupture, charge à la rupture,
        charge maximale, charge max, charge maxi, charge ultime, force maximale, effort maximal, effort de ruine,
        Bruchlast, Traglast, Höchstlast, Versagenslast, Maximallast, Höchstkraft, Maximalkraft, Bruchkraft,
        maximale Last, max Last, maximale Kraft, max Kraft""",
    "M_max": """M ult, failure moment, moment at failure, ultimate moment, maximum moment, max moment, peak moment,
        moment de ruine, moment de rupture, moment maximal, moment ultime, Bruchmoment, Tragmoment,
        Versagensmoment, Maximalmoment, maximales Moment""",
    "R_obs": """resistance, measured resistance, observed resistance, résistance mesurée, résistance observée,
        Widerstand, Tragfähigkeit""",
    "span": "test span, span length, portée, portée d'essai, Stützweite, Spannweite",
    "width": """sheet width, specimen width, panel width, largeur, largeur de l'éprouvette, largeur de la tôle,
        Breite, Probenbreite, Tafelbreite""",
    "bearing": """bearing width, bearing length, support width, largeur d'appui, longueur d'appui, Auflagerbreite,
        Auflagerlänge""",
    "F_dead": "rig weight, poids du montage, poids du dispositif, Gewicht der Lasteinleitung",
    "load_distance": "distance to load, distance de la charge, Lastabstand",
    "overhang": "porte-à-faux, débord, Überstand",
    "stiffness": "rigidité, raideur, Steifigkeit",
    "deflection": "deflection at failure, flèche, flèche à la ruine, flèche à la rupture, Durchbiegung",
    "curve": "curve file, courbe, fichier courbe, Kurve, Messkurve",
    "failure_mode": """mode of failure, failure type, mode de ruine, mode de rupture, type de ruine, type de rupture,
        mode de défaillance, Versagensart, Versagensform, Versagensmodus, Bruchart""",
    "group": "groupe, Gruppe",
    "exclude": """exclusion, exclu, exclue, exclure, motif d'exclusion,
        Ausschluss, Ausschlussgrund, ausgeschlossen, ausschließen""",
}
_THICKNESS = "thickness, sheet thickness, épaisseur, Dicke, Blechdicke"
_MODES: dict[FailureMode, str] = {
    "yielding": """yield, yielded, plastification, ruine par plastification, écoulement plastique, Fließen,
        Plastizieren, Plastifizierung""",
    "gross-deformation": """excessive deformation, large deformation, déformation excessive, grande déformation,
        grandes déformations, déformation importante, große Verformung, große Verformungen,
        übermäßige Verformung""",
    "local-buckling": "voilement local, voilement, flambement local, lokales Beulen, örtliches Beulen, Beulen",
    "overall-instability": """overall buckling, global buckling, global instability, flexural buckling,
        lateral-torsional buckling, LTB, instabilité globale, instabilité d'ensemble, flambement global,
        déversement, globale Instabilität, Gesamtstabilität, Knicken, Biegeknicken, Biegedrillknicken, Kippen""",
    "web-crippling": """crippling, web crushing, écrasement de l'âme, écrasement des âmes, enfoncement de l'âme,
        enfoncement local, Stegkrüppeln, Krüppeln""",
    "fastener": """fasteners, fastener failure, pull-through, pull-over, pull-out, fixation, fixations,
        rupture de fixation, déboutonnage, arrachement, Verbindungsmittel, Verbindung, Befestigung,
        Durchknöpfen, Ausreißen""",
}
# Not N, m, t or k after a load or a length, which could be units.
_LETTERS = {
    "F_max": ("F", "P"),
    "span": ("L", "s"),
    "width": ("b",),
    "t_nom": ("t", "e"),
    "t_obs": ("t", "e"),
}
_FILLERS = {"of", "de", "du", "des", "d", "la", "le", "l", "der"}


def _spellings(written: str) -> tuple[str, str]:
    """Without case, accents and signs: run together, and as words in any order."""
    letters = unicodedata.normalize("NFKD", written.casefold())
    bare = re.sub(r"([aou])e", r"\1", re.sub("[\u0300-\u036f]", "", letters))  # ü is also typed ue
    words = re.findall(r"[^\W_]+|[%/]", bare)
    return "".join(words), " ".join(sorted(word for word in words if word not in _FILLERS))


def _index(names: Mapping[T, str]) -> dict[str, T]:
    return {
        spelling: meant
        for meant, others in names.items()
        for name in [str(meant), *others.split(",")]
        for spelling in _spellings(name)
    }


def _look_up(written: str, index: Mapping[str, T]) -> T | None:
    together, words = _spellings(written)
    return index.get(together) or index.get(words)


_COLUMN_INDEX = _index(_COLUMNS | {"thickness": _THICKNESS})
_MODE_INDEX = _index(_MODES)


def usual_column(written: str) -> str | None:
    """The column that a usual name stands for; `thickness` for a thickness that does not say which."""
    if meant := _look_up(written, _COLUMN_INDEX):
        return meant
    # A name followed by its symbol: "Streckgrenze ReH", "failure load P".
    name, _, symbol = written.rpartition(" ")
    if meant := _look_up(name, _COLUMN_INDEX):
        by_symbol = _look_up(symbol, _COLUMN_INDEX)
        if meant == by_symbol or symbol in _LETTERS.get(meant, ()):
            return meant
        if meant == "thickness" and by_symbol in ("t_nom", "t_obs"):
            return by_symbol
    return None


@lru_cache(maxsize=256)
def failure_mode(written: str) -> FailureMode | None:
    return _look_up(written, _MODE_INDEX)

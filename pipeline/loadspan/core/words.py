"""The fixed words of the file formats, as a sentence prints them."""

from loadspan.core.phrases import Phrase, phrase
from loadspan.core.terms import Direction, FailureMode, Kind

DIRECTION_WORDS: dict[Direction, Phrase] = {"down": phrase("down"), "up": phrase("up")}
KIND_WORDS: dict[Kind, Phrase] = {
    "sheeting": phrase("sheeting"),
    "liner-tray": phrase("liner-tray"),
    "purlin": phrase("purlin"),
    "member": phrase("member"),
}
MODE_WORDS: dict[FailureMode, Phrase] = {
    "yielding": phrase("yielding"),
    "gross-deformation": phrase("gross-deformation"),
    "local-buckling": phrase("local-buckling"),
    "overall-instability": phrase("overall-instability"),
    "web-crippling": phrase("web-crippling"),
    "fastener": phrase("fastener"),
}

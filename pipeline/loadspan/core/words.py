"""The fixed words of the file formats, as a sentence prints them."""

from loadspan.core.phrases import Phrase, phrase
from loadspan.core.terms import Direction, Kind

DIRECTION_WORDS: dict[Direction, Phrase] = {"down": phrase("down"), "up": phrase("up")}
KIND_WORDS: dict[Kind, Phrase] = {
    "sheeting": phrase("sheeting"),
    "liner-tray": phrase("liner-tray"),
    "purlin": phrase("purlin"),
    "member": phrase("member"),
}

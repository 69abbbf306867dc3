"""A document's language: its phrases from templates/wording, its decimal mark and its dates."""

import datetime
from functools import cache

from babel import dates, numbers
from babel.messages.pofile import read_po

from loadspan.core.phrases import Wording
from loadspan.core.shipped import TEMPLATES

_LOCALES = {"en": "en_GB", "fr": "fr_FR", "de": "de_DE"}

Key = tuple[str | None, str]  # a context, where one English word has several senses, and the English


class Language(Wording):
    """Call it on a phrase or a number. Its `gettext` methods are those that Jinja asks for."""

    def __init__(self, code: str, catalogue: dict[Key, str]) -> None:
        self.code, self.locale, self._catalogue = code, _LOCALES[code], catalogue
        super().__init__(self.gettext, numbers.get_decimal_symbol(self.locale))

    def pgettext(self, context: str | None, english: str) -> str:
        return self._catalogue.get((context, english), english)

    def gettext(self, english: str) -> str:
        return self.pgettext(None, english)

    def ngettext(self, singular: str, plural: str, count: int) -> str:
        return self.gettext(singular if count == 1 else plural)

    def in_sentence(self, label: str) -> str:
        """A label inside a sentence. German nouns keep their capital."""
        worded = label if hasattr(label, "__html__") else self(label)
        return worded if self.code == "de" else worded[:1].lower() + worded[1:]

    def date(self, day: datetime.date) -> str:
        return dates.format_date(day, "long", self.locale)


@cache
def language_of(code: str) -> Language:
    catalogue: dict[Key, str] = {}
    for file in sorted((TEMPLATES / "wording" / code).glob("*.po")):
        with file.open("rb") as stream:
            for message in read_po(stream):
                english = [message.id] if isinstance(message.id, str) else message.id
                worded = [message.string] if isinstance(message.string, str) else message.string or ()
                catalogue |= {(message.context, a): b for a, b in zip(english, worded, strict=True) if a}
    return Language(code, catalogue)


ENGLISH = Language("en", {})

"""A long made-up language. Every letter that translators get becomes Cyrillic, and every text grows by a quarter."""

import gettext
import re
import string
from functools import cache

from configurator.design import texts
from tests.test_texts import tool

CODE = "xx"
_LETTERS = str.maketrans(string.ascii_letters, "абвгдезгнїклмпорчгсткухшугАБВГДЕЗГНЇКЛМПОРЧГСТКУХШУГ")
NAMES = {"Rail", "Configurator", "Compact", "Uniline", "Automotion", "Rollco", "Rollon", "Torx"}
NAMES |= {"English", "Deutsch", "Italiano"}
SYMBOLS = {
    "Bmin",
    "Bmax",
    "Crms",
    "Crun",
    "Mrms",
    "Mrun",
    "delta",
    "dwell",
    "krad",
    "mmax",
    "mrad",
    "nrun",
    "tdwell",
    "vset",
}
"""Of formulas, as they read with their subscripts."""


def _longer(word):
    return word[0].translate(_LETTERS) + "г" * (len(word[0]) // 4)


@cache
def made_up(message):
    parts = re.split(r"(\{\w*\})", message)
    return "".join(part if part[:1] == "{" else re.sub("[A-Za-z]+", _longer, part) for part in parts)


class MadeUp(gettext.NullTranslations):
    """A text that is not extracted stays English."""

    def __init__(self):
        super().__init__()
        self.known = {form for message in tool.template() for form in tool.forms_of(message.id)}

    def gettext(self, message):
        return made_up(message) if message in self.known else message

    def pgettext(self, context, message):
        return self.gettext(message)

    def ngettext(self, singular, plural, count):
        return self.gettext(singular if count == 1 else plural)


def install(monkeypatch):
    language = MadeUp()
    real = texts.translations
    monkeypatch.setattr(texts, "translations", lambda code: language if code == CODE else real(code))


def english(text):
    """Longer words only: order codes, symbols and makers' names stay as they are."""
    return set(re.findall(r"\b[A-Za-z][a-z]{3,}\b", text)) - NAMES

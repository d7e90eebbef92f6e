"""Texts from below the window, and those that are made at import, in the window's language."""

from configurator.design.directions import unit_vector
from configurator.design.errors import DesignError
from configurator.design.files import WriteError
from configurator.design.schema import Spec
from configurator.design.steps import names_words
from configurator.design.texts import Text, Words, _, joined, window_language
from configurator.design.types import Design
from configurator.design.units import Units

_LEVEL = 1e-6
_OUT_RISES = {"out": Text("out (up)"), "back": Text("back (down)")}
_OUT_FALLS = {"out": Text("out (down)"), "back": Text("back (up)")}


def translated(words: Words) -> str:
    """For a label. A text with figures goes through the document's `units.text`, which also converts them."""
    return Units(language=window_language()).text(words)


def explained(error: DesignError | WriteError) -> str:
    """The error's whole message."""
    return translated(error.text)


def help_text(spec: Spec) -> str:
    """What a field's tooltip says."""
    return _("{label}. {help}", label=translated(spec.label), help=translated(spec.help))


def file_kind(label: str, patterns: str) -> str:
    """A file dialog's filter. The patterns are kept out of the translation, since the dialog goes by them."""
    return f"{label} ({patterns})"


def when_words(design: Design, during: str | tuple[str, ...]) -> Words:
    """A value of `during`. Where the travel is not level, out and back also say up or down."""
    rise = 0.0 if design.path else -unit_vector(design.conditions.gravity)[0]
    if abs(rise) < _LEVEL or not during:
        return names_words(during)
    ways = _OUT_RISES if rise > 0 else _OUT_FALLS
    names = (during,) if isinstance(during, str) else during
    return joined((ways.get(name) or names_words(name) for name in names), ", ")

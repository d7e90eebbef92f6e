"""What each key of a design may hold. The reader, the writer and the window's forms all go by these specs."""

import datetime
import math
import typing
from functools import cache
from typing import Any, Literal, TypeVar

from msgspec import Struct

from configurator.design.directions import AXES
from configurator.design.errors import DesignError, Field, quoted, with_hint
from configurator.design.texts import Number, Text, Words, extracted, joined
from configurator.design.units import unit_words

Kind = Literal["number", "text", "choice", "names", "flag", "numbers", "direction", "table", "tables"]
T = TypeVar("T", bound=Struct)

MOST_CHARACTERS = 10_000
_OPTION_LABELS = {
    "always": Text("always"),
    "out": Text("out"),
    "back": Text("back"),
    "rest": Text("rest"),
    "dwells": Text("in the dwells"),
    "forces": Text("under a force"),
    "carriage": Text("carriage"),
    "rail": Text("rail"),
    "frame": Text("frame"),
    "catalogue": Text("catalogue"),
    "elastic": Text("elastic"),
    "belt": Text("belt"),
    "rack": Text("rack"),
    "screw": Text("ball screw"),
    "cylinder": Text("cylinder"),
    "hand": Text("hand"),
    "fixed-free": Text("fixed-free"),
    "supported-supported": Text("supported-supported"),
    "fixed-supported": Text("fixed-supported"),
    "fixed-fixed": Text("fixed-fixed"),
    "standard": Text("standard"),
    "long": Text("long"),
    "double": Text("double"),
    "own": Text("own"),
    "shared": Text("shared"),
    "clean": Text("clean and dry"),
    "dusty": Text("dusty"),
    "chips": Text("chips or heavy dirt"),
    "damp": Text("damp"),
    "washdown": Text("washed down"),
    "zinc": Text("zinc"),
    "nickel": Text("nickel"),
    "aloy": Text("aloy"),
    "e-coating": Text("e-coating"),
    "radial": Text("radial"),
    "axial": Text("axial"),
    "solid": Text("solid"),
    "low profile": Text("low profile"),
}


class Spec(Struct, frozen=True):
    """One key. It is made by `key` or a shorter form below, which turn `label`, `help` and `blank` into a Text."""

    kind: Kind
    label: Words
    help: Words = ""
    unit: str = ""
    low: float = -math.inf
    high: float = math.inf
    options: tuple[str, ...] = ()
    """The choices of a choice, or the names of a vector's components."""
    most: int = 0
    """How many numbers or tables a list may have."""
    table: Any = None
    blank: Words = ""
    """What holds when the key is left out, for the empty field to show."""
    least: float = 0.0
    """The smallest value above zero."""
    whole: bool = False
    hidden: bool = False
    """Written by the program, and not typed."""


def key(
    kind: Kind,
    label: Words,
    help: Words = "",
    unit: str = "",
    low: float = -math.inf,
    high: float = math.inf,
    *,
    blank: Words = "",
    **others: Any,
) -> Spec:
    """`others` are those of Spec. Here and below, packaging/texts.py extracts the literal words from the call."""
    return Spec(kind, _marked(label), _marked(help), unit, low, high, blank=_marked(blank), **others)


def _marked(words: Words) -> Words:
    return extracted(words) if words and isinstance(words, str) else words


def number(label: Words, unit: str, low: float, high: float, help: Words, blank: Words = "") -> Spec:
    return key("number", label, help, unit, low, high, blank=blank)


def count(label: Words, most: int, help: Words) -> Spec:
    return key("number", label, help, low=0, high=most, whole=True)


def rating(label: Words, unit: str, help: Words) -> Spec:
    """A load rating of an own part."""
    advice = Text("From the data sheet; 0 if it takes no such load.")
    return key("number", label, joined((_marked(help), advice)), unit, 0, 1e9, least=1e-3)


def vector(label: Words, unit: str, components: str, reach: float, help: Words, blank: Words = "") -> Spec:
    return key("numbers", label, help, unit, -reach, reach, options=tuple(components), blank=blank)


def choice(label: Words, options: tuple[str, ...], help: Words, blank: Words = "") -> Spec:
    return key("choice", label, help, options=options, blank=blank)


def text(label: Words, help: Words) -> Spec:
    return key("text", label, help)


def table(label: Words, kind: type[Struct]) -> Spec:
    return key("table", label, table=kind)


def tables(label: Words, kind: type[Struct], most: int) -> Spec:
    return key("tables", label, table=kind, most=most)


def option_label(option: str) -> Words:
    """What is shown for an option of a choice. A code, such as K1 or +y, is shown as the file has it."""
    return _OPTION_LABELS.get(option, option)


@cache
def specs(kind: type[Struct]) -> dict[str, Spec]:
    """The spec of each key of a table."""
    hints = typing.get_type_hints(kind, include_extras=True)
    return {key: hints[key].__metadata__[0] for key in kind.__struct_fields__ if hasattr(hints[key], "__metadata__")}


@cache
def defaults(kind: type[Struct]) -> dict[str, Any]:
    """The value of each key that may be left out."""
    import msgspec.structs

    return {
        field.name: field.default_factory() if callable(field.default_factory) else field.default
        for field in msgspec.structs.fields(kind)
        if not field.required
    }


def build(kind: type[T], data: object, field: Field = ()) -> T:
    """The table that `data` describes, or a DesignError. Keys match in any letter case."""
    if not isinstance(data, dict):
        raise DesignError(Text("must be a table of keys, not {value}", value=quoted(data)), field)
    known = specs(kind)
    folded = {key.casefold(): key for key in known}
    values: dict[str, Any] = {}
    for written, value in data.items():
        key = folded.get(written.casefold())
        if key is None:
            raise DesignError(with_hint(Text("unknown key"), written, known), (*field, quoted(written)[1:-1]))
        if key in values:
            raise DesignError(Text("is given twice"), (*field, key))
        values[key] = convert(known[key], value, (*field, key))
    for key in known:
        if key not in values and key not in defaults(kind):
            raise DesignError(Text("is missing"), (*field, key))
    return kind(**values)


def convert(spec: Spec, value: object, field: Field) -> Any:
    """`value` as the design stores it, or a DesignError."""
    match spec.kind:
        case "number":
            return _number(spec, value, field)
        case "numbers":
            return _numbers(spec, value, field)
        case "choice":
            return _choice(spec.options, value, field)
        case "names":
            return _names(spec, value, field)
        case "direction":
            return _direction(value, field)
        case "text":
            return _text(value, field)
        case "flag":
            if not isinstance(value, bool):
                raise DesignError(Text("must be true or false, not {value}", value=quoted(value)), field)
            return value
        case "table":
            return value if isinstance(value, spec.table) else build(spec.table, value, field)
        case "tables":
            if not isinstance(value, list | tuple):
                raise DesignError(Text("must be written [[{table}]], with double brackets", table=field[-1]), field)
            if len(value) > spec.most:
                cause = Text("there are {count}; a design holds at most {most}", count=len(value), most=spec.most)
                raise DesignError(cause, field)
            return tuple(
                item if isinstance(item, spec.table) else build(spec.table, item, (*field, i))
                for i, item in enumerate(value)
            )


def _text(value: object, field: Field) -> str:
    if isinstance(value, datetime.date):
        return value.isoformat()
    if not isinstance(value, str):
        raise DesignError(Text("must be text in quotes, not {value}", value=quoted(value)), field)
    if len(value) > MOST_CHARACTERS:
        raise DesignError(Text("is longer than {most} characters", most=Number(MOST_CHARACTERS, ",")), field)
    return value


def _number(spec: Spec, value: object, field: Field) -> float:
    if isinstance(value, str):
        cause = Text(
            "must be a number, not {value} (write it without quotes or unit, with a decimal point)", value=quoted(value)
        )
        raise DesignError(cause, field)
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise DesignError(Text("must be a number, not {value}", value=quoted(value)), field)
    if isinstance(value, float) and not math.isfinite(value):
        raise DesignError(Text("must be a finite number, not {value}", value=str(value)), field)
    if value < spec.low:
        if spec.low == 0:
            raise DesignError(Text("must not be negative"), field)
        if value <= 0 < spec.low < 1:
            raise DesignError(Text("must be above zero (at least {least})", least=_limit(spec, spec.low)), field)
        raise DesignError(Text("must be at least {least}", least=_limit(spec, spec.low)), field)
    if value > spec.high:
        raise DesignError(Text("must be at most {most}", most=_limit(spec, spec.high)), field)
    if 0 < value < spec.least:
        raise DesignError(Text("must be 0, or at least {least}", least=_limit(spec, spec.least)), field)
    if spec.whole and not float(value).is_integer():
        raise DesignError(Text("must be a whole number"), field)
    return float(value) + 0.0  # also turns -0.0 into 0.0


def _limit(spec: Spec, limit: float) -> Text:
    """With all its digits, in the unit of the file."""
    return joined((Number(limit, ",.10g"), unit_words(spec.unit)))


def _numbers(spec: Spec, value: object, field: Field) -> tuple[float, ...]:
    wanted = len(spec.options)
    if not isinstance(value, list | tuple):
        if not wanted:
            raise DesignError(Text("must be a list of numbers, not {value}", value=quoted(value)), field)
        cause = Text(
            "must be {wanted} numbers, [{names}], not {value}",
            wanted=wanted,
            names=", ".join(spec.options),
            value=quoted(value),
        )
        raise DesignError(cause, field)
    if wanted and len(value) != wanted:
        cause = Text(
            "must be {wanted} numbers, [{names}], but has {count}",
            wanted=wanted,
            names=", ".join(spec.options),
            count=len(value),
        )
        if len(value) > wanted:
            cause = Text("{cause} (decimals take a point, not a comma)", cause=cause)
        raise DesignError(cause, field)
    if not wanted and not 1 <= len(value) <= spec.most:
        cause = Text("must have 1 to {most} numbers, but has {count}", most=spec.most, count=len(value))
        raise DesignError(cause, field)
    return tuple(_number(spec, item, field) for item in value)


def _choice(options: tuple[str, ...], value: object, field: Field) -> str:
    if isinstance(value, str):
        wanted = value.strip().replace("−", "-").replace("–", "-").casefold()
        for option in options:
            if option.casefold() in (wanted, "+" + wanted):
                return option
    cause = Text("must be one of {options}, not {value}", options=", ".join(options), value=quoted(value))
    raise DesignError(with_hint(cause, value, options) if isinstance(value, str) and len(value) > 2 else cause, field)


def _names(spec: Spec, value: object, field: Field) -> str | tuple[str, ...]:
    """One of the options or a name, or a list of them. Whether there is such a name is checked with the design."""

    def one(item: object) -> str:
        name = _text(item, field)
        return next((option for option in spec.options if option == name.strip().casefold()), name)

    if not isinstance(value, list | tuple):
        return one(value)
    if len(value) > spec.most:
        raise DesignError(
            Text("there are {count}; a design holds at most {most}", count=len(value), most=spec.most), field
        )
    return tuple(map(one, value))


def _direction(value: object, field: Field) -> str | tuple[float, ...]:
    if isinstance(value, str):
        return _choice(tuple(AXES), value, field)
    components = _numbers(vector("", "", "xyz", 1e6, ""), value, field)
    if math.hypot(*components) < 1e-9:
        raise DesignError(Text("must point somewhere: all three components are zero"), field)
    return components

"""A change of one figure takes others along in proportion. Here those become figures that a designer would type."""

import math
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from msgspec import Struct

from configurator.design import edit, schema
from configurator.design.errors import DesignError, Field
from configurator.design.types import Design

_DIGITS = (3, 4)
"""The fourth is for a change that passes only in a very narrow range."""
_MM_DECIMALS = 2
"""A length with no more stays as it is, since half of a typed one may have them."""


class _Figure(NamedTuple):
    field: Field
    unit: str
    old: float
    new: float

    @property
    def is_short(self) -> bool:
        if self.unit == "mm" and round(self.new, _MM_DECIMALS) == self.new:
            return True
        return float(f"{self.new:.{_DIGITS[0]}g}") == self.new

    def rounded(self, digits: int, onward: bool) -> float:
        """Onward is further the way that it has changed. A length becomes a whole mm."""
        places = 0 if self.unit == "mm" else digits - 1 - math.floor(math.log10(abs(self.new)))
        scaled = round(self.new * 10.0**places, 4)
        kept = math.ceil(scaled) if (self.new > self.old) == onward else math.floor(scaled)
        return round(kept / 10.0**places, places)


def _changed(old: object, new: object, field: Field = (), unit: str = "") -> Iterator[_Figure]:
    if old is new:
        return
    if isinstance(old, Struct) and isinstance(new, Struct):
        for key, spec in schema.specs(type(new)).items():
            yield from _changed(getattr(old, key), getattr(new, key), (*field, key), spec.unit)
    elif isinstance(old, tuple) and isinstance(new, tuple) and len(old) == len(new):
        for index, (was, now) in enumerate(zip(old, new, strict=True)):
            yield from _changed(was, now, (*field, index), unit)
    elif isinstance(old, float) and isinstance(new, float) and old != new:
        yield _Figure(field, unit, old, new)


def _with_rounded(design: Design, figures: list[_Figure], digits: int, ramps_onward: bool) -> Design:
    ramps = [figure for figure in figures if figure.field[-1] == "ramp_time_s"]
    for figure in figures:
        if figure not in ramps:
            design = edit.put(design, figure.field, figure.rounded(digits, onward=True))
    for ramp in ramps:
        move_time_s = edit.get(design, (*ramp.field[:-1], "move_time_s")) or math.inf
        design = edit.put(design, ramp.field, min(ramp.rounded(digits, ramps_onward), move_time_s / 2))
    return design


def roundings(before: Design, after: Design) -> list[Design]:
    """The ways to round what has changed, the best first. None is checked. Just `after`, if it needs no rounding.

    Each figure is rounded further the way that it has changed. Ramp times are tried both ways: within a move's time, a
    longer ramp is gentler but needs a higher speed.
    """
    figures = [figure for figure in _changed(before, after) if not figure.is_short]
    if not figures:
        return [after]
    found = []
    for digits in _DIGITS:
        for ramps_onward in (True, False):
            with suppress(DesignError):  # rounded beyond a key's range
                found.append(_with_rounded(after, figures, digits, ramps_onward))
    return list(dict.fromkeys(found))

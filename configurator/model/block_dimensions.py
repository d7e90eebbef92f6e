"""The dimensions that the user gives for an own block on a profile rail, and whether they go together."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from configurator.design import schema
from configurator.design.errors import quoted
from configurator.design.texts import Number, Text
from configurator.design.types import Part
from configurator.model.checks.review import mm

DIMENSIONS = (
    *("height_mm", "width_mm", "holes_across_mm", "holes_along_mm", "thread"),
    *("rail_width_mm", "rail_pitch_mm", "rail_screw"),
)
"""The keys of a part."""
SCREWS = ("thread", "rail_screw")
"""Those that are text."""
THREADS = ("M1.6", "M2", "M2.5", "M3", "M4", "M5", "M6", "M8", "M10", "M12", "M14", "M16", "M20")
_LEAST_SIZES = {"height_mm": 0.3, "rail_width_mm": 0.75, "rail_pitch_mm": 0.5}
"""In sizes of the rail. Anything less is a slip, and cannot be drawn."""
_LEAST_RAIL_WIDTHS = 1.15
"""A block straddles its rail, so it is at least so many times as wide."""


class Screw(NamedTuple):
    thread: str
    diameter_mm: float
    after_mm: tuple[float, ...]
    """The figures after the thread: a screw's length, or a thread's depth, perhaps after its pitch."""


def screw_in(text: str) -> Screw | None:
    """Of "M8", "M8x25" or "M6 × 1 × 9". None if it is none of THREADS."""
    plain = "".join(text.upper().replace(",", ".").split())
    if not re.fullmatch(r"M\d{1,2}(\.\d)?([X×*]\d{1,3}(\.\d{1,2})?){0,2}", plain):
        return None
    diameter, *after = map(float, re.split("[X×*]", plain[1:]))
    thread = f"M{diameter:g}"
    return Screw(thread, diameter, tuple(after)) if thread in THREADS else None


def given_dimensions(part: Part) -> list[str]:
    """The keys that the part has."""
    return [key for key in DIMENSIONS if getattr(part, key)]


def dimension_faults(part: Part, size_mm: float) -> Iterator[tuple[str, Text]]:
    """Each key that cannot be right on a rail of that size, with the cause."""
    for key, least in _LEAST_SIZES.items():
        if (value := getattr(part, key)) and value < least * size_mm:
            yield key, Text("{value} is too small for a rail of size {size}", value=mm(value), size=Number(size_mm))
    rail_width = part.rail_width_mm or size_mm
    if part.width_mm and part.width_mm < _LEAST_RAIL_WIDTHS * rail_width:
        yield "width_mm", Text("must be well over the rail's width, {width}", width=mm(rail_width))
    for key, outer in (("holes_across_mm", "width_mm"), ("holes_along_mm", "length_mm")):
        spacing = getattr(part, key)
        room = getattr(part, outer)
        if spacing and room and spacing >= room:
            yield key, Text("must be less than “{label}”, {room}", label=schema.specs(Part)[outer].label, room=mm(room))
    for key in SCREWS:
        if (typed := getattr(part, key)) and not screw_in(typed):
            cause = Text(
                "must be a metric thread from M1.6 to M20, such as M6 or M6x20, not {typed}", typed=quoted(typed)
            )
            yield key, cause
    if screw := screw_in(part.rail_screw):
        if len(screw.after_mm) > 1 or any(length < screw.diameter_mm for length in screw.after_mm):
            yield "rail_screw", Text("must be a coarse thread, alone or with the screw's length, such as M6x20")
        if screw.diameter_mm > 0.55 * min(rail_width, part.rail_pitch_mm or rail_width):
            yield "rail_screw", Text("{thread} is too thick for this rail", thread=screw.thread)

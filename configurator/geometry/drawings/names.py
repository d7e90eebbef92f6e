"""The names in one view of the layout: each slider's number, each load's name and size, and the drive."""

from collections.abc import Sequence
from typing import NamedTuple

from configurator.design.load_sizes import load_size
from configurator.design.parameters import Parameter
from configurator.design.texts import Quantity, Text
from configurator.design.units import Units
from configurator.geometry.drawings.drive import part_box
from configurator.geometry.drawings.name_room import RIM_PX, Place, Wanted, inked, places_for, within_rim
from configurator.geometry.drawings.sheet import Drawing, Frame, Handle
from configurator.geometry.marks import Box, Caption, Line, box_around, overlap, text_width
from configurator.geometry.solids.drive import NAMED, Part, drive_name
from configurator.geometry.targets import BUFFER, DRIVE, PLACED, Target, load_name
from configurator.model.result import Result

_SHORT_REACH_PX = 24
_NAME_REACH_PX = 60
_LOAD_REACH_PX = 150
"""The longest leader: of a slider's number or the drive, of another name, and of a load's name with its size."""
_SAME_PLACE_PX = 3


class _Name(NamedTuple):
    text: str
    box: Box
    """Around what it names."""
    target: Target
    size: str = ""
    """Of a load. It follows the text."""
    parameter: Parameter | None = None
    """What a click on the size types."""


def draw_names(
    drawing: Drawing, frame: Frame, first: int, result: Result, units: Units, drive: Sequence[Part], travel: bool
) -> None:
    """Each at the nearest free place. Where there is none, a load keeps only its size, and others are left out.

    The view's own marks are those from the `first` on.
    """
    handles = [handle for handle in drawing.handles if handle.frame == frame]
    names = _names_of(handles, result, units, frame.name == "side" or len(drawing.frames) == 1)
    if drive and not frame.zoomed and (frame.name == "top" or len(drawing.frames) == 1):
        kind = drive_name(result) or Text("Motor")
        whole = travel or result.design.axis or result.transmission.kind == "hand"
        words = kind if whole else Text("{drive}, shortened", drive=kind)
        left, top, right, bottom = part_box(frame, next((part for part in drive if part.role in NAMED), drive[-1]))
        box = (left - RIM_PX, top - RIM_PX, right + RIM_PX, bottom + RIM_PX)
        names.insert(0, _Name(units.text(words), box, DRIVE))
    if not names:
        return
    names.sort(key=lambda name: (name.target.slider is None, name.target == DRIVE, not name.size, name.box[1]))
    drawn = (*inked(drawing.marks[first:]), *(within_rim(handle.box) for handle in handles))
    worded = tuple(box for box in drawing.worded if overlap(box, frame.box))
    for name, place in zip(names, places_for(tuple(map(_wanted, names)), frame.box, drawn, worded), strict=True):
        if place:
            _write(drawing, name._replace(text="") if place.wording else name, place)


def _wanted(name: _Name) -> Wanted:
    if name.size:
        widths = (text_width(f"{name.text} {name.size}"), text_width(name.size))
        return Wanted(name.box, widths, _LOAD_REACH_PX, is_needed=True)
    stays_near = name.target.slider is not None or name.target == DRIVE
    return Wanted(name.box, (text_width(name.text),), _SHORT_REACH_PX if stays_near else _NAME_REACH_PX)


def _hides(handle: Handle, name: _Name) -> bool:
    """Whether it lies right over what has that name, so that a drag there would take the handle."""
    apart = [own - other for own, other in zip(handle.box, name.box, strict=True)]
    return max(abs(apart[0] + apart[2]), abs(apart[1] + apart[3])) / 2 < _SAME_PLACE_PX


def _names_of(handles: Sequence[Handle], result: Result, units: Units, loads_too: bool) -> list[_Name]:
    design = result.design
    named: dict[Target, _Name] = {}
    for handle in handles:
        target = handle.target
        table, index, *_ = target.field
        if target.slider is not None:
            named = {other: name for other, name in named.items() if other.slider is None or not _hides(handle, name)}
            named[target] = _Name(result.sliders[target.slider].label, handle.box, target)
        elif not loads_too:
            continue
        elif table in PLACED:
            text = units.text(load_name(design, str(table), int(index)))[:18]
            named[target] = _Name(text, handle.box, target)
            if table in ("mass", "force"):
                parameter = load_size(design, target.field)
                size = Quantity(parameter.get(design), parameter.spec.unit)
                if table == "mass":
                    size = Quantity(parameter.get(design), "kg", "exact")
                named[target] = _Name(f"{text}:", handle.box, target, units.text(size), parameter)
        elif target in (BUFFER, DRIVE):
            words = Text("End stop") if target == BUFFER else Text("Drive point")
            named[target] = _Name(units.text(words), handle.box, target)
    return list(named.values())


def _write(drawing: Drawing, name: _Name, place: Place) -> None:
    left, top, right, bottom = place.box
    y = (top + bottom) / 2
    drawing.worded.append(place.box)
    if place.leader:
        drawing.marks.append(Line(place.leader, "muted", 0.6))
        drawing.worded.append(box_around(place.leader))  # no stage's name stands on it
    if name.parameter is None:
        drawing.marks.append(Caption(((left + right) / 2, y), name.text, "muted"))
        return
    start = right - text_width(name.size)
    if name.text:
        drawing.marks.append(Caption((start - text_width(" "), y), name.text, "muted", "right"))
    drawing.marks.append(Caption((start, y), name.size, "accent", "left"))
    drawing.dimensions.append(((start, top, right, bottom), name.parameter))

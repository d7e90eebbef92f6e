"""The names in one view of the layout: each slider's number, each load's name and size, and the drive."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from configurator.design.load_sizes import load_size
from configurator.design.parameters import Parameter
from configurator.design.texts import Quantity, Text
from configurator.design.units import Units
from configurator.geometry.drawings.drive import part_box
from configurator.geometry.drawings.sheet import Drawing, Frame, Handle, is_free
from configurator.geometry.marks import Box, Caption, Line, Shape, overlap, rectangle, text_width, within
from configurator.geometry.solids.drive import NAMED, Part, drive_name
from configurator.geometry.solids.shapes import Point
from configurator.geometry.targets import BUFFER, DRIVE, PLACED, Target, load_name
from configurator.model.result import Result

_FURTHER_PX = (18, 31, 44, 57, 70)
"""How far above or below its sign a load's name may stand, on a leader."""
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
    drawing: Drawing, frame: Frame, result: Result, units: Units, drive: Sequence[Part], travel: bool
) -> None:
    """Each at the nearest free place. Where there is none, a load keeps only its size, and others are left out."""
    handles = [handle for handle in drawing.handles if handle.frame == frame]
    taken = [
        *(box for box in drawing.worded if overlap(box, frame.box)),
        *((h.box[0] + 2, h.box[1] + 3, h.box[2] - 2, h.box[3] - 3) for h in handles),
    ]
    names = _names_of(handles, result, units, frame.name == "side" or len(drawing.frames) == 1)
    if drive and not frame.zoomed and (frame.name == "top" or len(drawing.frames) == 1):
        kind = drive_name(result) or Text("Motor")
        whole = travel or result.design.axis or result.transmission.kind == "hand"
        words = kind if whole else Text("{drive}, shortened", drive=kind)
        boxes = [part_box(frame, part) for part in drive if part.role in NAMED] or [part_box(frame, drive[-1])]
        names.insert(0, _Name(units.text(words), boxes[0], DRIVE))
        taken += (part_box(frame, part) for part in drive)
    dashes = [
        _between(*ends)
        for mark in drawing.marks
        if isinstance(mark, Line) and mark.dashed
        for ends in pairwise(mark.points)
    ]
    names.sort(key=lambda name: (name.target.slider is None, name.target == DRIVE, not name.size, name.box[1]))
    placed = []
    for name in names:
        for wording in (name, name._replace(text="")) if name.size else (name,):
            if box := _free_box(wording, frame, taken, drawing.worded):
                taken.append(box)
                drawing.worded.append(box)
                placed.append((wording, box))
                break
    leaders = [leader for name, box in placed if (leader := _leader(name, box))]
    drawing.marks += (Line(leader, "muted", 0.6) for leader in leaders)
    crossing = [*dashes, *(_between(*leader) for leader in leaders), *(box for box, _stage in drawing.stages)]
    crossing += (_middle_line(edge.box) for edge in drawing.edges if len(edge.resizes) == 1)
    for name, box in placed:
        _write(drawing, name, box, on_paper=not is_free((box[0], box[1] + 1, box[2], box[3] - 1), crossing))


def _middle_line(box: Box) -> Box:
    """Along its longer side."""
    left, top, right, bottom = box
    x = (left + right) / 2
    y = (top + bottom) / 2
    return (left, y, right, y) if right - left > bottom - top else (x, top, x, bottom)


def _between(a: Point, b: Point) -> Box:
    return (min(a[0], b[0]), min(a[1], b[1]), max(a[0], b[0]), max(a[1], b[1]))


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


def _middles(name: _Name, frame: Frame, half: float) -> Iterator[Point]:
    """Where its middle may lie, the best first."""
    left, top, right, bottom = name.box

    def kept_in(x: float) -> float:
        return min(max(x, frame.box[0] + half + 2), frame.box[2] - half - 2)

    middle = kept_in((left + right) / 2)
    yield from ((middle, y) for y in (top - 5, top - 10, top - 15, bottom + 6, bottom + 12))
    if name.target.slider is None:
        yield from ((x, (top + bottom) / 2) for x in (right + half + 2, left - half - 2))
    if name.target == DRIVE:
        yield (middle, bottom + 18)
    for away in _FURTHER_PX if name.size else ():
        for y in (top - away, bottom + away):
            yield from ((kept_in(x), y) for x in (middle, left - half, right + half))


def _free_box(name: _Name, frame: Frame, taken: Sequence[Box], worded: Sequence[Box]) -> Box | None:
    """Best one whose leader crosses no words."""
    half = text_width(f"{name.text} {name.size}".strip()) / 2
    boxes = ((x - half, y - 6, x + half, y + 6) for x, y in _middles(name, frame, half))
    inside = (box for box in boxes if within(frame.box, *box[:2]) and within(frame.box, *box[2:]))
    crossing = None
    for box in (box for box in inside if is_free(box, taken)):
        leader = _leader(name, box)
        if not leader or is_free(_between(*leader), worded):
            return box
        crossing = crossing or box
    return None if name.text else crossing


def _leader(name: _Name, box: Box) -> tuple[Point, Point] | None:
    """From a load's sign to its name in that box, unless the two touch."""
    left, top, right, bottom = box
    x = (name.box[0] + name.box[2]) / 2
    end = min(max(x, left), right)
    if name.size and bottom < name.box[1] - 2:
        return (x, name.box[1] + 2), (end, bottom)
    if name.size and top > name.box[3] + 2:
        return (x, name.box[3] - 2), (end, top)
    return None


def _write(drawing: Drawing, name: _Name, box: Box, on_paper: bool) -> None:
    """`on_paper` breaks the lines that would cross it."""
    left, top, right, bottom = box
    y = (top + bottom) / 2
    if on_paper:
        drawing.marks.append(Shape(rectangle(*box), "paper", None))
    if name.parameter is None:
        drawing.marks.append(Caption(((left + right) / 2, y), name.text, "muted"))
        return
    start = right - text_width(name.size)
    if name.text:
        drawing.marks.append(Caption((start - text_width(" "), y), name.text, "muted", "right"))
    drawing.marks.append(Caption((start, y), name.size, "accent", "left"))
    drawing.dimensions.append(((start, top, right, bottom), name.parameter))

"""The dimensions beside a view of the layout: which there are, and how they are set so that no two cover each other."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from configurator.design import edit, parameters, spacings
from configurator.design.parameters import Parameter
from configurator.design.texts import Quantity, Text, Words, joined
from configurator.design.units import Units
from configurator.geometry.drawings.sheet import Drawing, Frame
from configurator.geometry.marks import Caption, Ink, Line, head, text_width
from configurator.geometry.solids.shapes import Point
from configurator.geometry.targets import BUFFER, DRIVE, PLACED, Target, thing_of
from configurator.model.loading.drive_point import buffer_point
from configurator.model.result import Result

ROW_PX = 19
_TEXT_PX = 15


class Span(NamedTuple):
    """One dimension, between two coordinates."""

    low: float
    high: float
    name: Words = ""
    parameter: Parameter | None = None
    """What a click on it edits."""
    pitch: Parameter | None = None
    """Of a row of equal spans: what sets them all."""


Row = list[Span]


@lru_cache(maxsize=512)
def length_text(length_mm: float, units: Units) -> str:
    """Most dimensions outlast an edit."""
    return units.show(round(length_mm, 6), "mm", "exact")


def numbered(result: Result, indices: Sequence[int]) -> Text:
    """Some of the guides, as the name of a dimension."""
    numbers = ", ".join(str(index + 1) for index in indices)
    return Text("axis {numbers}:", numbers=numbers) if result.design.axis else Text("rail {numbers}:", numbers=numbers)


def spacing_rows(result: Result, axis: int) -> list[Row]:
    """From each slider to the next along x, or from each guide to the next along y or z."""
    if axis == 0:
        return _unit_rows(result) if result.design.axis else _slider_rows(result)
    places = [guide.position_mm[axis - 1] for guide in result.guides]
    row = []
    for low, high in pairwise(sorted(set(places))):
        above = [index for index, place in enumerate(places) if place > low]
        row.append(Span(low, high, "", spacings.guide_gap(axis - 1, places.index(low), above)))
    return [row] if row else []


def _unit_rows(result: Result) -> list[Row]:
    """The length of a long plate, or the distance of double ones."""
    rows = []
    for guide, stated in zip(result.guides, result.design.axis, strict=True):
        length = getattr(guide, "slider_mm", None)
        if length and stated.version != "standard":
            name = joined((numbered(result, [guide.index]) if result.guides[1:] else "", Text("slider")))
            rows.append([Span(-length / 2, length / 2, name, parameters.key(*guide.field, "slider_mm"))])
    return rows


def _slider_rows(result: Result) -> list[Row]:
    """Rails whose sliders lie alike share a row. A lone slider is dimensioned from the origin."""
    alike: dict[tuple[float, ...], list[int]] = {}
    for guide in result.guides:
        alike.setdefault(guide.sliders_at_mm, []).append(guide.index)
    rows = []
    for xs, rails in alike.items():
        name = numbered(result, rails) if len(alike) > 1 else ""
        if len(xs) == 2 and not name:
            rows.append([Span(xs[0], xs[1], "", parameters.SLIDER_SPACING)])
        elif len(xs) > 1:
            even = len({round(high - low, 3) for low, high in pairwise(xs)}) == 1
            pitch = spacings.slider_gap(rails, None) if even else None
            gaps = enumerate(pairwise(xs))
            rows.append([Span(*ends, "" if n else name, spacings.slider_gap(rails, n), pitch) for n, ends in gaps])
        elif name:
            rows.append([Span(0.0, xs[0], joined((name, "x")), spacings.lone_slider(rails))])
    return rows


def place_rows(result: Result, axis: int, selected: Target | None) -> list[Row]:
    """The place of what is selected, or else of the heaviest mass; and the size of a selected outline."""
    design = result.design
    name = "xyz"[axis]
    field = selected.field if selected else ()
    if selected == DRIVE and axis:
        drive = result.setup.applied.drive_at_mm
        parameter = parameters.component(field, axis - 1, lambda: drive)
        return [[Span(0.0, drive[axis - 1], Text("drive {axis}", axis=name), parameter)]]
    if selected == BUFFER and axis and (buffer := buffer_point(design, result.guides)):
        parameter = parameters.component(field, axis - 1, lambda: buffer)
        return [[Span(0.0, buffer[axis - 1], Text("buffer {axis}", axis=name), parameter)]]
    if axis and field[:1] == (result.family.table,):
        parameter = parameters.component((*field, "position_mm"), axis - 1)
    elif selected and selected.slider is not None and design.rail:
        slider = thing_of(result, selected)
        parameter = parameters.component(slider[:-1], int(slider[-1]))
    elif field and field[0] in PLACED:
        parameter = parameters.component((*field, "at_mm"), axis)
    elif design.mass:
        heaviest = max(range(len(design.mass)), key=lambda index: design.mass[index].mass_kg)
        parameter = parameters.component(("mass", heaviest, "at_mm"), axis)
    else:
        return []
    at = parameter.get(design)
    rows = [[Span(0.0, at, name, parameter)]]
    if field[:1] == ("mass",) and (mass := edit.get(design, field)).size_mm and not mass.shape:
        half = mass.size_mm[axis] / 2
        rows.append([Span(at - half, at + half, Text("outline"), parameters.component((*field, "size_mm"), axis))])
    return rows


class _Lane(NamedTuple):
    """Where one row lies: under the side view, or to the right of the others."""

    frame: Frame
    line: float
    """Its y, or its x if it is upright."""
    upright: bool

    def point(self, along: float, out: float = 0.0) -> Point:
        return (self.line + out, along) if self.upright else (along, self.line + out)

    def pixel(self, place_mm: float) -> float:
        return self.frame.pixel((place_mm,) * 3)[self.upright]

    @property
    def seen(self) -> Point:
        """From where to where the view shows anything."""
        return (self.frame.inner[self.upright] - 1, self.frame.inner[2 + self.upright] + 1)

    @property
    def room(self) -> Point:
        """From where to where text may stand."""
        left, top, right, bottom = self.frame.box
        return (top + 27, bottom - 1) if self.upright else (left + 2, right - 2)


def draw_rows(drawing: Drawing, frame: Frame, rows: Sequence[Row], units: Units) -> None:
    """As many rows as the view's margin holds."""
    side = 3 if frame.name == "side" else 2
    start = frame.inner[side] + (2 if frame.zoomed else 7)
    for number, row in enumerate(rows):
        lane = _Lane(frame, start + ROW_PX * (number + 1), upright=side == 2)
        if lane.line + 2 <= frame.box[side]:
            _draw_row(drawing, lane, row, units, reach=4 if number else ROW_PX + 2)


def _draw_row(drawing: Drawing, lane: _Lane, row: Row, units: Units, reach: float) -> None:
    """`reach` is how far the lines at its ends run towards the view."""
    first, last = lane.seen
    spans = [
        (sorted((lane.pixel(span.low), lane.pixel(span.high))), span) for span in row[:: -1 if lane.upright else 1]
    ]
    seen = [(ends, span) for ends, span in spans if ends[1] >= first and ends[0] <= last]
    if not seen:
        return
    cut = [(max(low, first), min(high, last)) for (low, high), _span in seen]
    words = _worded(lane, [span for _ends, span in seen], cut, units)
    if not words:
        return
    drawing.marks.append(Line((lane.point(cut[0][0]), lane.point(cut[-1][1])), "muted"))
    for ends, _span in seen:
        for tip, tail in (ends, ends[::-1]):
            if first <= tip <= last:
                under_text = any(abs(tip - at) < text_width(text) / 2 + 2 for at, text, _parameter in words)
                tick = (lane.point(tip, 3), lane.point(tip, -2 if under_text else -reach))
                drawing.marks.append(Line(tick, "muted", 0.6))
                drawing.worded.append((*lane.point(tip - 1, -reach), *lane.point(tip + 1)))  # no name stands on it
                if abs(tip - tail) > 14:
                    drawing.marks.append(head(lane.point(tail), lane.point(tip), "muted", 6))
    for at, text, parameter in words:
        half = text_width(text) / 2 + 2
        box = (*lane.point(at - half, -_TEXT_PX), *lane.point(at + half, 0))
        ink: Ink = "accent" if parameter else "ink"
        drawing.marks.append(Caption(lane.point(at, -8), text, ink, upright=lane.upright))
        drawing.worded.append(box)
        if parameter:
            drawing.dimensions.append((box, parameter))


def _worded(lane: _Lane, row: Row, ends: Sequence[Point], units: Units) -> list[tuple[float, str, Parameter | None]]:
    """The middle and the text of each figure. A crowded row drops its unit, or gives equal spans as one."""
    middles = [(low + high) / 2 for low, high in ends]
    lengths = [round(span.high - span.low, 6) for span in row]
    figures = [length_text(length, units) for length in lengths]
    if len(row) > 1 and any(text_width(text) + 6 > high - low for text, (low, high) in zip(figures, ends, strict=True)):
        figures = [units.number(length, "mm", "exact") for length in lengths]
        if row[0].pitch and text_width(figures[0]) + 6 > max(high - low for low, high in ends):
            each = Text("{count} × {length}", count=len(row), length=Quantity(lengths[0], "mm", "exact"))
            row = [row[0]._replace(parameter=row[0].pitch)]
            figures = [units.text(each)]
            middles = [(ends[0][0] + ends[-1][1]) / 2]
    texts = [f"{units.text(span.name)} {figure}".strip() for span, figure in zip(row, figures, strict=True)]
    places = _spread(middles, [text_width(text) + 5 for text in texts], lane.room)
    return [(at, text, span.parameter) for at, text, span in zip(places, texts, row, strict=True) if at is not None]


def _spread(middles: Sequence[float], widths: Sequence[float], room: Point) -> list[float | None]:
    """Places near the wanted ones, in their order, at which nothing overlaps. None for what has no room."""
    places: list[float | None] = []
    free = room[0]
    for number, (middle, width) in enumerate(zip(middles, widths, strict=True)):
        # Each leaves room for those after it, and yields half of what the next one is short of.
        short = (width + widths[number + 1]) / 2 - (middles[number + 1] - middle) if middles[number + 1 :] else 0.0
        start = max(min(middle - (width + max(short, 0.0)) / 2, room[1] - sum(widths[number:])), free)
        fits = start + width <= room[1] + 1e-6
        places.append(start + width / 2 if fits else None)
        free = start + width if fits else free
    return places

"""Side, top and section drawings of a layout, with dimensions and with handles to drag."""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache

from msgspec import structs

from configurator.design.directions import AXES, Vector, unit_vector
from configurator.design.texts import Text
from configurator.design.units import Units
from configurator.geometry.drawings.arranging import around, carriage_bounds, drive_corners, fitted, margins_for
from configurator.geometry.drawings.dimensions import Span, draw_rows, place_rows, spacing_rows
from configurator.geometry.drawings.drive import draw_drive, drive_handles
from configurator.geometry.drawings.guides import draw_guides
from configurator.geometry.drawings.loads import draw_loads
from configurator.geometry.drawings.names import draw_names
from configurator.geometry.drawings.outlines import draw_outlines
from configurator.geometry.drawings.sheet import VIEWS as VIEWS
from configurator.geometry.drawings.sheet import Drawing, Frame, cut
from configurator.geometry.drawings.stroke_ruler import draw_ruler, ruler_height
from configurator.geometry.drawings.travel import travel_rows
from configurator.geometry.marks import (
    Caption,
    Line,
    Mark,
    arrow,
    ground,
    text_width,
    within,
)
from configurator.geometry.solids.drive import Part, drive_parts
from configurator.geometry.solids.hardware import hardware
from configurator.geometry.targets import Target
from configurator.model.result import Result

_TITLES = {"side": Text("Side"), "top": Text("Top"), "section": Text("Section")}


def arrange(result: Result, names: Sequence[str], width: float, height: float) -> list[Frame]:
    """The views, fitted to the carriage."""
    corners = around((*carriage_bounds(result), *drive_corners(drive_parts(result, shortened=True))))
    margins = margins_for(max(len(spacing_rows(result, 0)), 1) + 1)
    return fitted(names, corners, margins, width, height - ruler_height(result.design))


def layout_drawing(result: Result, frames: list[Frame], units: Units) -> Drawing:
    """The guides, loads and dimensions in each of these views, for print."""
    drawing = Drawing(frames)
    low, high = carriage_bounds(result)
    drive = drive_parts(result, shortened=True)
    for frame in frames:
        draw_view(drawing, frame, result, units, drive, (low[0], high[0]))
    draw_ruler(drawing, result, units, None, frames[-1].box[3], frames[-1].box[2])
    return drawing


def draw_view(
    drawing: Drawing,
    frame: Frame,
    result: Result,
    units: Units,
    drive: Sequence[Part],
    ends_mm: tuple[float, float],
    *,
    selected: Target | None = None,
    travel: bool = False,
    behind: Callable[[Frame], None] | None = None,
) -> None:
    """Buffers and pulleys lie at `ends_mm`. `travel` dimensions stroke and rails; `behind` draws first."""
    left, top, right, _bottom = frame.box
    first = len(drawing.marks)
    drawing.marks += _heading(frame, result.design.conditions.gravity, result.design.rail_moves, units)
    drawing.worded += ((left, top, right, top + 17), (right - 42, top, right, top + 26))
    drawing.end_run(frame.box)
    if behind:
        behind(frame)
    draw_outlines(drawing, frame, result, selected)
    draw_drive(drawing, frame, drive, selected)
    draw_guides(drawing, frame, result, hardware(result).pieces, selected)
    if result.design.rail_moves:
        _standing(drawing, frame, result)
    draw_loads(drawing, frame, result, selected, ends_mm)
    if frame.zoomed:
        drawing.cut_to(frame)
    axis = list(VIEWS).index(frame.name)
    of_travel = travel_rows(result) if travel and axis == 0 else []
    draw_rows(drawing, frame, [*spacing_rows(result, axis), *of_travel, *place_rows(result, axis, selected)], units)
    draw_names(drawing, frame, first, result, units, drive, travel)
    for handle in reversed(drive_handles(frame, result, drive)):
        if box := cut(handle.box, frame.inner if frame.zoomed else frame.box):
            drawing.handles.insert(0, structs.replace(handle, box=box))


def _standing(drawing: Drawing, frame: Frame, result: Result) -> None:
    """The sign of fixed ground on each slider's bolted face, or below it where that face is seen from the front."""
    right, up = VIEWS[frame.name]
    seats = hardware(result).seats
    for slider in result.sliders:
        guide = slider.guide
        seat = seats[guide.index]
        centre = [at + off for at, off in zip((slider.x_mm, *guide.position_mm), seat.centre_mm, strict=True)]
        side = AXES[seat.side]
        away = (side[right], -side[up])
        x, y = frame.pixel(centre)
        if not any(away):
            away = (0.0, 1.0)
            y += frame.scale * guide.size_mm / 2 + 2
        width = guide.size_mm if frame.name == "section" else guide.body_mm or 3 * guide.size_mm
        half = max(frame.scale * width / 2, 6)
        drawing.marks += ground((x, y), away, half, "ink")
        if away[1]:
            drawing.worded.append((x - half, min(y, y + 6 * away[1]), x + half, max(y, y + 6 * away[1])))


@lru_cache(maxsize=16)
def _heading(frame: Frame, gravity: str | Vector, rail_moves: bool, units: Units) -> list[Mark]:
    """A view's name and borders, the way gravity points, and the origin."""
    left, top, right, bottom = frame.box
    across, up = VIEWS[frame.name]
    marks: list[Mark] = []
    if left:
        marks.append(Line(((left, top + 6), (left, bottom - 6)), "faint"))
    if top:
        marks.append(Line(((left + 6, top), (right - 6, top)), "faint"))
    title = units.text(_TITLES[frame.name])
    marks.append(Caption((left + 8, top + 12), title, "ink", "left", bold=True))
    axes = units.text(Text("{across} right, {up} up", across="xyz"[across], up="xyz"[up]))
    moving = units.text(Text("{axes}; the rail moves, and is at mid-stroke", axes=axes))
    if rail_moves and frame.name == "side" and right - left > text_width(moving) + 90:
        axes = moving
    if right - left > text_width(title) + text_width(axes) + 58:
        marks.append(Caption((left + 16 + text_width(title), top + 12), axes, "muted", "left"))
    down = unit_vector(gravity)
    dx = down[across]
    dy = -down[up]
    if math.hypot(dx, dy) > 0.2:
        x = right - 18
        y = top + 16
        marks += arrow((x - 9 * dx, y - 9 * dy), (x + 9 * dx, y + 9 * dy), "muted", 1.0)
        marks.append(Caption((x - 8 - 9 * abs(dx), y - 2), "g", "muted"))
    x, y = frame.pixel((0, 0, 0))
    if within(frame.inner, x, y):
        marks += (Line(((x - 6, y), (x + 6, y)), "muted"), Line(((x, y - 6), (x, y + 6)), "muted"))
    return marks


def part_drawing(result: Result, width: float, height: float, units: Units) -> list[Mark]:
    """The first guide's slider from the side and in section, with its length and height."""
    frames = arrange(result, ("side", "section"), width, height)
    guide = result.guides[0]
    drawing = Drawing(frames)
    x = guide.sliders_at_mm[0]
    z = guide.position_mm[1]
    for frame in frames:
        draw_guides(drawing, frame, result, hardware(result).pieces, None)
    drawing.marks[:] = [mark for mark in drawing.marks if not isinstance(mark, Caption)]
    lengths = [length for length in dict.fromkeys((guide.body_mm, guide.overall_mm)) if length]
    draw_rows(drawing, frames[0], [[Span(x - each / 2, x + each / 2)] for each in lengths], units)
    draw_rows(drawing, frames[1], [[Span(z - guide.size_mm / 2, z + guide.size_mm / 2, Text("size"))]], units)
    schematic = all(piece.schematic for piece in hardware(result).pieces)
    note = Text("Shapes are simplified, not exact") if schematic else Text("Envelope to scale; the inside is schematic")
    return [*drawing.marks, Caption((8, 12), units.text(note), "muted", "left")]

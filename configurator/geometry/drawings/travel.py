"""The stroke in the layout: the carriage at both of its ends, the rails' lengths, and a strip that shows all three."""

from itertools import product

import numpy as np

from configurator.design import spacings
from configurator.design.mid_stroke import STROKE
from configurator.design.texts import Text
from configurator.design.units import Units
from configurator.geometry import colours
from configurator.geometry.drawings.arranging import Corners, around
from configurator.geometry.drawings.dimensions import Row, Span, length_text, numbered
from configurator.geometry.drawings.sheet import Drawing, Frame
from configurator.geometry.marks import Caption, Line, Shape, head, rectangle, text_width
from configurator.geometry.masses.packing import mass_box
from configurator.geometry.solids.hardware import hardware
from configurator.model.outline import rail_run
from configurator.model.result import Result

STRIP_PX = 24


def _rails(result: Result) -> list[Span]:
    """One for each length. That of a unit, of a bent rail or of stated pieces follows from other keys."""
    design = result.design
    alike: dict[tuple[float, bool], list[int]] = {}
    for guide in result.guides:
        if guide.length_mm:
            typed = bool(design.rail) and not guide.on_path and not design.rail[guide.index].pieces_mm
            alike.setdefault((round(guide.length_mm, 1 if guide.on_path else 6), typed), []).append(guide.index)
    of_all = Text("axis") if design.axis else Text("rail")
    spans = []
    for (length, typed), indices in alike.items():
        name = numbered(result, indices) if len(indices) < len(result.guides) else of_all
        low, high = _run(result, indices[0], length)
        spans.append(Span(low, high, name, spacings.rail_length(indices) if typed else None))
    return spans


def _run(result: Result, index: int, length_mm: float) -> tuple[float, float]:
    """A unit's two heads may differ, so it does not lie evenly about its slider."""
    guide = result.guides[index]
    if not result.design.axis:
        return rail_run(guide, length_mm)
    start = min(block.low[0] for block in result.family.outline([guide], result.cycle.stroke_mm))
    return (start, start + length_mm)


def _stroke(result: Result) -> Span:
    """Between the two places of the sliders' middle."""
    xs = [slider.x_mm for slider in result.sliders]
    middle = (min(xs) + max(xs)) / 2
    half = result.cycle.stroke_mm / 2
    return Span(middle - half, middle + half, Text("stroke"), STROKE)


def travel_rows(result: Result) -> list[Row]:
    """Those of a bent rail lie along no axis; the strip has them."""
    return [] if result.guides[0].on_path else [[span] for span in (_stroke(result), *_rails(result))]


def _bodies(result: Result) -> list[Corners]:
    """The boxes of what moves: one around the sliders, or each rail that moves; and each outline."""
    design = result.design
    points = []
    bodies = []
    for guide in result.guides:
        y, z = guide.position_mm
        half = guide.size_mm / 2
        length = guide.span_mm + (guide.overall_mm or 3 * guide.size_mm)
        start, end = (
            _run(result, guide.index, guide.length_mm or length) if design.rail_moves else rail_run(guide, length)
        )
        points += [(start, y - half, z - half), (end, y + half, z + half)]
        bodies.append(around(points[-2:]))
    masses = [around(mass_box(mass)) for mass in design.mass if mass.size_mm or mass.shape]
    return [*(bodies if design.rail_moves else [around(points)]), *masses]


def at_both_ends(result: Result) -> list[list[list[float]]]:
    """The eight corners of each box that moves, at the start and at the end of the stroke."""
    stroke = result.cycle.stroke_mm
    pose = hardware(result).pose
    found = []
    for body, position in product(_bodies(result), (0.0, stroke)):
        corners = list(product(*zip(*body, strict=True)))
        if pose:
            placing = pose(position)
            found.append((np.array(corners) @ placing[:3, :3].T + placing[:3, 3]).tolist())
        else:
            found.append([[x + position - stroke / 2, y, z] for x, y, z in corners])
    return found


def rail_ends(result: Result) -> list[tuple[float, float, float]]:
    """Points at the ends of straight rails."""
    y, z = result.guides[0].position_mm
    return [(x, y, z) for row in travel_rows(result) for x in row[0][:2]]


def draw_ends(drawing: Drawing, frame: Frame, result: Result, boxes: list[list[list[float]]]) -> None:
    """Dashed outlines. On a bent rail they are turned in the view that shows the bend."""
    facing = "xyz".index(result.guides[0].facing[1])
    shows_bend = result.guides[0].on_path and frame.name == ("side", "top")[facing - 1]
    for corners in boxes:
        if shows_bend:
            # Bit 4 of a corner's index is its x, 2 its y and 1 its z.
            aside = facing
            points = tuple(frame.pixel(corners[index]) for index in (0, 4, 4 + aside, aside))
        else:
            left, top, right, bottom = frame.box_of(*around(corners))
            clear = 3 if bottom - top < 20 else 0  # or the rail would hide it
            points = rectangle(left, top - clear, right, bottom + clear)
        drawing.marks.append(Line((*points, points[0]), colours.OUTLINE, 1.0, dashed=True))


def draw_strip(drawing: Drawing, result: Result, units: Units, top: float, width: float) -> None:
    """At a scale of its own: what stands, and what moves at both ends of the stroke. A bent rail is laid out flat."""
    stroke = _stroke(result)
    rails = _rails(result)
    y = top + STRIP_PX / 2
    drawing.marks.append(Line(((6, top), (width - 6, top)), "faint"))
    left = _figure(drawing, stroke, 8, y, units) + 8
    texts = [_words(span, units) for span in rails]
    right = x = max(width - sum(text_width(text) + 10 for text in texts), left + 40)
    for span in rails:
        x = _figure(drawing, span, x + 6, y, units) + 4
    rail = (min(span.low for span in rails), max(span.high for span in rails)) if rails else stroke[:2]
    runs = [rail_run(guide, guide.span_mm + (guide.overall_mm or 3 * guide.size_mm)) for guide in result.guides]
    sliders = (min(run[0] for run in runs), max(run[1] for run in runs))
    standing, moving = (sliders, rail) if result.design.rail_moves else (rail, sliders)
    half = result.cycle.stroke_mm / 2
    low = min(standing[0], moving[0] - half)
    scale = (right - left - 4) / (max(standing[1], moving[1] + half) - low)

    def at(x_mm: float) -> float:
        return left + (x_mm - low) * scale

    drawing.marks.append(Shape(rectangle(at(standing[0]), y + 3, at(standing[1]), y + 7), "metal", "muted", 0.6))
    for way in (-half, half):
        outline = rectangle(at(moving[0] + way), y + 1 - (way > 0), at(moving[1] + way), y + 9 - (way > 0))
        drawing.marks.append(Shape(outline, colours.faded(colours.OUTLINE, 50), colours.OUTLINE))
    start = (at(stroke.low), y - 5)
    end = (at(stroke.high), y - 5)
    drawing.marks += (Line((start, end), "muted"), head(start, end, "muted", 6), head(end, start, "muted", 6))
    drawing.marks += (Line(((x, y - 8), (x, y + 1)), "muted", 0.6) for x in (start[0], end[0]))


def _words(span: Span, units: Units) -> str:
    return f"{units.text(span.name)} {length_text(span.high - span.low, units)}"


def _figure(drawing: Drawing, span: Span, left: float, y: float, units: Units) -> float:
    """Writes a span's name and length, and gives where that ends."""
    text = _words(span, units)
    right = left + text_width(text)
    drawing.marks.append(Caption((left, y), text, "accent" if span.parameter else "ink", "left"))
    if span.parameter:
        drawing.dimensions.append(((left, y - 8, right, y + 8), span.parameter))
    return right

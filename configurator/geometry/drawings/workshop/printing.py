"""A workshop drawing's views as marks for a page. Long stretches in which nothing changes are broken out."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
from msgspec import Struct

from configurator.design.units import Units
from configurator.geometry.drawings.workshop import screws
from configurator.geometry.drawings.workshop.arranging import (
    Arranged,
    DimensionLine,
    Stretch,
    arranged,
    datum_sign,
    is_upright,
    width_of,
)
from configurator.geometry.drawings.workshop.description import DrawnHole, Pen, Radius, View
from configurator.geometry.marks import FONT_PX, Caption, Disc, Ink, Line, Mark, Shape, arrow, head, rectangle
from configurator.geometry.solids.shapes import Point

_LARGEST_SCALE = 2.2
"""In px/mm."""
_BREAK_PX = 22.0
_TITLE_PX = 24.0
_LOW_PX = 30.0
_AROUND_MM = 10.0
_REACHES_MM = (math.inf, 800.0, 560.0, 400.0, 320.0, 240.0, 200.0)
"""How much of a long part is shown at each end; the longest that fits is taken."""
_PENS: dict[Pen, tuple[Ink, float]] = {
    "outline": ("muted", 0.8),
    "centre": ("muted", 0.4),
    "face": ("ink", 1.8),
    "plate": ("ink", 1.1),
}
_ESTIMATED: Ink = (168, 100, 0, 255)


class _Ruler(Struct, frozen=True):
    """Takes one coordinate from mm to px."""

    mm: list[float]
    px: list[float]
    breaks: list[Stretch]
    """What is left out, in mm."""

    def at(self, place_mm: float) -> float:
        return float(np.interp(place_mm, self.mm, self.px))

    def shows(self, place_mm: float) -> bool:
        return not any(start - _AROUND_MM / 2 < place_mm < end + _AROUND_MM / 2 for start, end in self.breaks)


def _ruler(view: View, axis: int, scale: float, reach_mm: float) -> _Ruler:
    """It keeps the ends of each outline, as far as `reach_mm`, and each point that a dimension runs to."""
    low, high = view.bounds[axis::2]
    kept: list[Stretch] = [(low, high)] if view.to_scale else [(low, low), (high, high)]
    for line in view.lines:
        start = min(point[axis] for point in line.points)
        end = max(point[axis] for point in line.points)
        reach = 0.0 if line.pen == "plate" else reach_mm
        kept += [(start, min(start + reach, end)), (max(end - reach, start), end)]
    kept += [(point[axis], point[axis]) for each in view.dimensions for point in (each.start, each.end)]
    breaks = []
    reached = low
    for start, end in sorted(kept):
        if (start - reached - 2 * _AROUND_MM) * scale > _BREAK_PX:
            breaks.append((reached + _AROUND_MM, start - _AROUND_MM))
        reached = max(reached, end)
    mm = [low - 10 * _AROUND_MM, *(place for stretch in breaks for place in stretch), high + 10 * _AROUND_MM]
    steps = [_BREAK_PX if n % 2 else (end - start) * scale for n, (start, end) in enumerate(pairwise(mm))]
    return _Ruler(mm, np.cumsum([0.0, *steps]).tolist(), breaks)


class PrintedView:
    """A view at the largest scale at which it fits a box, with its title above."""

    def __init__(self, view: View, width: float, height: float, units: Units) -> None:
        self.view = view
        self.units = units
        self.scale = _LARGEST_SCALE
        self.arranged = self._arrange(_REACHES_MM[-1])
        while self.scale > 1e-4 and (self.width > width or self._is_too_high(height)):
            self.scale *= 0.88
            self.arranged = self._arrange(_REACHES_MM[-1])
        for reach in _REACHES_MM:
            self.arranged = self._arrange(reach)
            if self.width <= width:
                break
        self._corner = (0.0, 0.0)

    def _is_too_high(self, height: float) -> bool:
        """Dimensions take their room whatever the scale, so a view that is low already is made no smaller."""
        _, bottom, _, top = self.arranged.inner
        return self.height > height and (self.view.to_scale or (self.scale > 0.4 and top - bottom > _LOW_PX))

    def _arrange(self, reach_mm: float) -> Arranged:
        self.across = _ruler(self.view, 0, self.scale, reach_mm)
        self.up = _ruler(self.view, 1, self.scale, _REACHES_MM[-1])
        return arranged(self.view, self._scaled, FONT_PX, self.units)

    @property
    def width(self) -> float:
        return self.arranged.outer[2] - self.arranged.outer[0]

    @property
    def height(self) -> float:
        return self.arranged.outer[3] - self.arranged.outer[1] + _TITLE_PX + 8

    def _scaled(self, point: Point) -> Point:
        return (self.across.at(point[0]), self.up.at(point[1]))

    def _on_page(self, point: Point) -> Point:
        """Of a point that is scaled already."""
        left, _, _, top = self.arranged.outer
        return (self._corner[0] + point[0] - left, self._corner[1] + _TITLE_PX + top - point[1])

    def _pixels(self, points: Sequence[Point]) -> tuple[Point, ...]:
        return tuple(self._on_page(self._scaled(point)) for point in points)

    def marks(self, left: float, top: float) -> Iterator[Mark]:
        """With its upper left corner there."""
        self._corner = (left, top)
        view = self.view
        yield Caption((left, top + 8), self.units.text(view.title), "ink", "left", bold=True)
        for line in view.lines:
            points = self._pixels((*line.points, line.points[0]) if line.closed else line.points)
            yield Line(points, *_PENS[line.pen], dashed=line.pen == "centre")
        for arc in view.arcs:
            yield Line(self._pixels(arc.points), *_PENS[arc.pen], dashed=arc.pen == "centre")
        yield from self._breaks()
        for dimension in self.arranged.lines:
            yield from self._dimension(dimension)
        for dimension in self.arranged.lines:
            yield from _words(self._on_page(dimension.text_at), dimension.text, is_upright(dimension))
        for radius in view.radii:
            yield from self._radius(radius)
        for drawn in view.holes:
            if self.across.shows(drawn.at[0]):
                yield from self._hole(drawn)
        if view.datum:
            sign = datum_sign(self._scaled(view.datum), FONT_PX, view.runs_left)
            yield Shape(tuple(map(self._on_page, sign)), "accent", None)
        for start, tip in self.arranged.arrows:
            yield from arrow(self._on_page(start), self._on_page(tip), "ink", 0.7)
        for at, text in self.arranged.labels:
            yield Caption(self._on_page(at), text, "ink", "left")

    def _breaks(self) -> Iterator[Mark]:
        """A white band between two thin lines, right across the view."""
        left, bottom, right, top = self.arranged.inner
        bands = [
            rectangle(middle - 2, bottom - 4, middle + 2, top + 4)
            for middle in (self.across.at(sum(stretch) / 2) for stretch in self.across.breaks)
        ]
        for band in bands:
            a, b, c, d = map(self._on_page, band)
            yield from (Shape((a, b, c, d), "paper", None), Line((a, d), "faint"), Line((b, c), "faint"))
        for stretch in self.up.breaks:
            middle = self.up.at(sum(stretch) / 2)
            a, b, c, d = map(self._on_page, rectangle(left - 4, middle - 2, right + 4, middle + 2))
            yield from (Line((a, b), "faint"), Line((d, c), "faint"))

    def _dimension(self, line: DimensionLine) -> Iterator[Mark]:
        start = self._on_page(line.start)
        end = self._on_page(line.end)
        feet = self._pixels((line.dimension.start, line.dimension.end))
        for foot, (x, y) in zip(feet, (start, end), strict=True):
            beyond = 3 / max(math.dist(foot, (x, y)), 1)
            yield Line((foot, (x + (x - foot[0]) * beyond, y + (y - foot[1]) * beyond)), "accent", 0.35)
        yield Line((start, end), "accent", 0.5)
        if math.dist(start, end) > 13:
            yield from (head(start, end, "accent", 5.5), head(end, start, "accent", 5.5))
        else:
            yield from (Disc(start, 1.2, "accent", None), Disc(end, 1.2, "accent", None))

    def _radius(self, radius: Radius) -> Iterator[Mark]:
        centre, tip = self._pixels((radius.arc.centre, radius.arc.at(radius.angle_deg)))
        text = self.units.text(radius.words)
        yield from (Line((centre, tip), "accent", 0.5), head(centre, tip, "accent", 5.5))
        inward = min(26 / max(math.dist(centre, tip), 1), 1)
        at = (tip[0] + (centre[0] - tip[0]) * inward, tip[1] + (centre[1] - tip[1]) * inward)
        yield from _words((at[0] + math.copysign(width_of(text, FONT_PX) / 3, centre[0] - tip[0]), at[1]), text, False)

    def _hole(self, drawn: DrawnHole) -> Iterator[Mark]:
        ink = _ESTIMATED if drawn.hole.estimated else "ink"
        ((x, y),) = self._pixels([drawn.at])
        if drill := screws.drill_mm(drawn.hole):
            yield Disc((x, y), drill / 2 * self.scale, "paper", ink, 0.8)
        if sign := screws.thread_sign(drawn):
            yield Line(self._pixels(sign.points[::9]), ink, 0.35)
        reach = max(screws.centre_mark_mm(drawn.hole) * self.scale, 3)
        width = 0.35 if drill else 0.8
        yield from (
            Line(((x - reach, y), (x + reach, y)), ink, width),
            Line(((x, y - reach), (x, y + reach)), ink, width),
        )


def _words(at: Point, text: str, upright: bool) -> Iterator[Mark]:
    """On white, so that no line runs through them."""
    long = 0.45 * width_of(text, FONT_PX)
    wide, high = (FONT_PX / 2, long) if upright else (long, FONT_PX / 2)
    yield Shape(rectangle(at[0] - wide, at[1] - high, at[0] + wide, at[1] + high), "paper", None)
    yield Caption(at, text, "ink", upright=upright)


def printed_views(
    views: Sequence[View], width: float, height: float, units: Units
) -> Iterator[tuple[list[Mark], float]]:
    """Rows of views, each with its height. The section stands beside the sliders' faces.

    They keep within `height` in all, unless that would make them too small to read.
    """
    rails, sliders, sections = (
        [view for view in views if view.kind == kind] for kind in ("rails", "sliders", "section")
    )
    for_each_rail = (0.7 if rails[0].to_scale else 0.5) * height / len(rails)
    for view in rails:
        printed = PrintedView(view, width, for_each_rail, units)
        yield list(printed.marks(0, 0)), printed.height
        height -= printed.height
    marks: list[Mark] = []
    room = 0.66 * width if sections else width
    top = 0.0
    for view in sliders:
        printed = PrintedView(view, room, height / len(sliders), units)
        marks += printed.marks(0, top)
        top += printed.height
    for view in sections:
        printed = PrintedView(view, width - room - 10, max(height, top), units)
        marks += printed.marks(room + 10, 0)
        top = max(top, printed.height)
    yield marks, top

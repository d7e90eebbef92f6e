"""Where a view's dimension lines and words go, for a given size of text. The DXF and the report share it."""

import math
from collections.abc import Callable, Iterator
from itertools import count

from msgspec import Struct

from configurator.design.texts import joined
from configurator.design.units import Units
from configurator.geometry.drawings.workshop.description import Bounds, Dimension, Side, View, figure
from configurator.geometry.marks import FONT_PX, text_width
from configurator.geometry.solids.shapes import Point

Stretch = tuple[float, float]

_FIRST_ROW_EM = 2.0
_ROW_EM = 1.6
_CAD_FIGURES = 0.87
"""The share of its estimated width that a bare number takes in a CAD program."""
_ASIDE_EM = 0.25
"""From an extension line to a text that stands beside it."""


class DimensionLine(Struct, frozen=True):
    """A dimension in its place: its line runs from `start` to `end`."""

    dimension: Dimension
    start: Point
    end: Point
    text: str
    text_at: Point
    """The text's middle."""


class Arranged(Struct, frozen=True):
    lines: list[DimensionLine]
    labels: list[tuple[Point, str]]
    """The left end of each, at its middle height."""
    arrows: list[tuple[Point, Point]]
    """The axes, each from their origin to its tip. Their names are among the labels."""
    inner: Bounds
    """Around the outlines."""
    outer: Bounds
    """Around all, without the title."""


class _Entry(Struct, frozen=True):
    """A dimension that waits for its row. `line` and `words` are what each takes along that row."""

    dimension: Dimension
    start: Point
    end: Point
    text: str
    line: Stretch
    words: Stretch
    for_cad: bool

    def spans(self, other: "_Entry") -> bool:
        return self.line[0] <= other.line[0] and other.line[1] <= self.line[1]

    def overlap(self, other: "_Entry") -> float:
        mine = (*self.line, *self.words)
        theirs = (*other.line, *other.words)
        return min(max(mine), max(theirs)) - max(min(mine), min(theirs))

    def strikes(self, other: "_Entry") -> bool:
        """Whether one of its extension lines points at the other's text, or at the gap before one that stands aside."""
        low, high = other.words
        return other.for_cad and any(min(low, other.line[1]) < end < high for end in self.line)

    def flanks(self, other: "_Entry") -> bool:
        """Whether the other's text stands aside between its extension lines, where it would be read as its own."""
        low, high = other.words
        return other.for_cad and other.line[1] <= self.line[0] + 1e-6 < low and high <= self.line[1]

    def goes_within(self, other: "_Entry") -> bool:
        """Whether it must lie nearer to the view, so that its extension lines end short of the other's text."""
        return self.strikes(other) or self.flanks(other)


def width_of(text: str, em: float) -> float:
    return text_width(text) / FONT_PX * em


def arranged(view: View, onto: Callable[[Point], Point], em: float, units: Units, for_cad: bool = False) -> Arranged:
    """`onto` takes the view's mm to the sheet, keeping right and up. `em` is the size of text there.

    With `for_cad`, a text that is longer than its dimension stands to the right of it or above, and texts
    shun extension lines. On a page they stand on white instead.
    """
    left, bottom, right, top = view.bounds
    left, bottom = onto((left, bottom))
    right, top = onto((right, top))
    labels = []
    for label in view.labels:
        if not label.in_margin:
            text = units.text(label.text)
            x, y = onto(label.at)
            width = width_of(text, em)
            labels.append((_clear_of_lines(view, onto, (x - width / 2, y + em), width, em), text))
    inner = (left, bottom, right, top)
    top = max([top, *(y - 0.4 * em for (_, y), _ in labels)])
    edges: dict[Side, float] = {"left": left, "below": bottom, "right": right, "above": top}
    entries: dict[Side, list[_Entry]] = {side: [] for side in edges}
    lines = []
    for dimension in view.dimensions:
        text = units.text(joined((dimension.before, figure(dimension.length_mm), dimension.after)))
        start = onto(dimension.start)
        end = onto(dimension.end)
        if dimension.side == "beside":
            lines.append(_beside(dimension, start, end, text, em))
        else:
            entries[dimension.side].append(_entry(dimension, start, end, text, em, for_cad))
    for side, edge in edges.items():
        lines += _in_rows(entries[side], em, edge)
    boxes = [inner, *(_around(line, em) for line in lines)]
    margin = max(box[2] for box in boxes) + em
    level = math.inf
    for label in sorted((label for label in view.labels if label.in_margin), key=lambda label: -label.at[1]):
        level = min(onto(label.at)[1], level - 1.2 * em)
        labels.append(((margin, level), units.text(label.text)))
    arrows, names = _axes(view, (margin, min(level - 3.2 * em, bottom)), em)
    labels += names
    boxes += [(x, y, x + em / 2, y) for (x, y), _ in arrows]
    boxes += [(x, y - em / 2, x + width_of(text, em), y + em / 2) for (x, y), text in labels]
    lefts, bottoms, rights, tops = zip(*boxes, strict=True)
    return Arranged(lines, labels, arrows, inner, (min(lefts) - em, min(bottoms) - em / 2, max(rights), max(tops)))


def _axes(view: View, corner: Point, em: float) -> tuple[list[tuple[Point, Point]], list[tuple[Point, str]]]:
    """Two arrows with their names, above and to the right of a corner. The level one points the positive way."""
    left, bottom = corner
    name = f"+{view.axes[0][1]}"
    length = 1.9 * em
    if view.runs_left:
        tip = left + width_of(name, em) + 0.2 * em
        x, named_at = tip + length, left
    else:
        tip = left + length
        x, named_at = left, tip + 0.2 * em
    arrows = [((x, bottom), (tip, bottom)), ((x, bottom), (x, bottom + length))]
    return arrows, [((named_at, bottom), name), ((x + 0.4 * em, bottom + length - 0.3 * em), view.axes[1])]


def _clear_of_lines(view: View, onto: Callable[[Point], Point], at: Point, width: float, em: float) -> Point:
    """A label's left end, moved left until no upright extension line runs through it."""
    x, y = at
    feet = [(onto(point), each.side) for each in view.dimensions for point in (each.start, each.end)]
    passing = [foot[0] for foot, side in feet if side == ("above" if foot[1] < y else "below")]
    for line in sorted(passing, reverse=True):
        if x - _ASIDE_EM * em < line < x + width + _ASIDE_EM * em:
            x = line - width - _ASIDE_EM * em
    return (x, y)


def _entry(dimension: Dimension, start: Point, end: Point, text: str, em: float, for_cad: bool) -> _Entry:
    low, high = sorted((start[dimension.axis], end[dimension.axis]))
    width = width_of(text, em)
    if for_cad and text[0].isdigit() and " " not in text:
        width *= _CAD_FIGURES
    is_aside = for_cad and width > high - low
    first = high + _ASIDE_EM * em if is_aside else (low + high - width) / 2
    return _Entry(dimension, start, end, text, (low, high), (first, first + width), for_cad)


def _outwards(entries: list[_Entry]) -> Iterator[_Entry]:
    """Each comes after those that it spans, and after those that must go within it."""
    waiting = sorted(entries, key=lambda entry: (sum(map(entry.spans, entries)), entry.line[0]))

    def waits_for(entry: _Entry, other: _Entry) -> bool:
        return other is not entry and (other.goes_within(entry) or (entry.spans(other) and not entry.strikes(other)))

    while waiting:
        ready = (entry for entry in waiting if not any(waits_for(entry, other) for other in waiting))
        entry = next(ready, waiting[0])
        waiting.remove(entry)
        yield entry


def _in_rows(entries: list[_Entry], em: float, edge: float) -> Iterator[DimensionLine]:
    """Those of one side, each in the row nearest to the view's edge that has room for it and its text."""
    placed: list[tuple[_Entry, int]] = []
    for entry in _outwards(entries):
        first = max((row + 1 for other, row in placed if other.goes_within(entry)), default=0)
        full = {row for other, row in placed if other.overlap(entry) > 0.02 * em}
        row = next(row for row in count(first) if row not in full)
        placed.append((entry, row))
        yield _in_row(entry, row, em, edge)


def _in_row(entry: _Entry, row: int, em: float, edge: float) -> DimensionLine:
    dimension, start, end, text = entry.dimension, entry.start, entry.end, entry.text
    middle = sum(entry.words) / 2
    # A text stands above its line or to the left of it, which on two sides is towards the view.
    gap = _FIRST_ROW_EM if dimension.side in ("below", "right") else _FIRST_ROW_EM - 0.9
    outward = 1 if dimension.side in ("above", "right") else -1
    level = edge + outward * (gap + _ROW_EM * row) * em
    if dimension.axis:
        return DimensionLine(dimension, (level, start[1]), (level, end[1]), text, (level - 0.7 * em, middle))
    return DimensionLine(dimension, (start[0], level), (end[0], level), text, (middle, level + 0.7 * em))


def _beside(dimension: Dimension, start: Point, end: Point, text: str, em: float) -> DimensionLine:
    length = math.dist(start, end)
    leftward = ((start[1] - end[1]) / length, (end[0] - start[0]) / length)

    def moved(point: Point, distance: float) -> Point:
        return (point[0] + leftward[0] * distance, point[1] + leftward[1] * distance)

    middle = ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
    gap = (_FIRST_ROW_EM + 1) * em
    return DimensionLine(dimension, moved(start, gap), moved(end, gap), text, moved(middle, gap + 0.8 * em))


def is_upright(line: DimensionLine) -> bool:
    return abs(line.end[1] - line.start[1]) > abs(line.end[0] - line.start[0])


def _around(line: DimensionLine, em: float) -> Bounds:
    reach = (em / 2, width_of(line.text, em) / 2) if is_upright(line) else (width_of(line.text, em) / 2, em / 2)
    xs = (line.start[0], line.end[0], line.text_at[0] - reach[0], line.text_at[0] + reach[0])
    ys = (line.start[1], line.end[1], line.text_at[1] - reach[1], line.text_at[1] + reach[1])
    return (min(xs), min(ys), max(xs), max(ys))


def datum_sign(at: Point, em: float, runs_left: bool) -> tuple[Point, ...]:
    """A triangle whose tip is the datum. It points along +x."""
    x, y = at
    base = x + (0.8 if runs_left else -0.8) * em
    return (at, (base, y + 0.35 * em), (base, y - 0.35 * em))

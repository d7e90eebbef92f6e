"""What a 2D drawing is made of, in pixels with y running down. The window paints marks; the report prints them."""

import math
from collections.abc import Iterable
from functools import lru_cache
from typing import Literal

from msgspec import Struct

from configurator.geometry.colours import Colour
from configurator.geometry.solids.shapes import Point

Ink = Colour | Literal["ink", "muted", "faint", "paper", "metal", "accent"]
"""A colour, or the name of one that follows the theme."""
Box = tuple[float, float, float, float]
"""Left, top, right, bottom."""

FONT_PX = 11


class Line(Struct, frozen=True):
    """An open line through its points."""

    points: tuple[Point, ...]
    ink: Ink
    width: float = 1.0
    dashed: bool = False


class Shape(Struct, frozen=True):
    """A closed outline: `fill` is its inside, and `ink` its edge."""

    points: tuple[Point, ...]
    fill: Ink | None
    ink: Ink | None
    width: float = 1.0


class Disc(Struct, frozen=True):
    centre: Point
    radius: float
    fill: Ink | None
    ink: Ink | None
    width: float = 1.0


class Caption(Struct, frozen=True):
    """One line of text."""

    at: Point
    """Of the text's middle height."""
    text: str
    ink: Ink
    align: Literal["left", "centre", "right"] = "centre"
    bold: bool = False
    upright: bool = False
    """Reads from bottom to top."""


Mark = Line | Shape | Disc | Caption


@lru_cache(maxsize=1024)
def text_width(text: str) -> float:
    """A little more than the bundled font needs, where nothing can measure it."""
    return sum(FONT_PX * (0.3 if c in " .,:;il" else 1.0 if ord(c) > 0x2E00 or c in "%mMW" else 0.6) for c in text)


def rectangle(left: float, top: float, right: float, bottom: float) -> tuple[Point, ...]:
    """Its four corners."""
    return ((left, top), (right, top), (right, bottom), (left, bottom))


def box_around(points: Iterable[Point]) -> Box:
    xs, ys = zip(*points, strict=True)
    return (min(xs), min(ys), max(xs), max(ys))


def overlap(a: Box, b: Box) -> bool:
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def within(box: Box, x: float, y: float) -> bool:
    return box[0] <= x <= box[2] and box[1] <= y <= box[3]


def head(start: Point, tip: Point, ink: Ink, size: float = 7.0) -> Shape:
    """The head of an arrow from `start` to `tip`."""
    length = math.dist(start, tip) or 1.0
    dx = (tip[0] - start[0]) / length * size
    dy = (tip[1] - start[1]) / length * size
    x = tip[0] - dx
    y = tip[1] - dy
    return Shape((tip, (x - 0.33 * dy, y + 0.33 * dx), (x + 0.33 * dy, y - 0.33 * dx)), ink, None)


def arrow(start: Point, tip: Point, ink: Ink, width: float = 1.4) -> tuple[Mark, Mark]:
    """Its shaft and its head."""
    share = 1 - 4 / max(math.dist(start, tip), 4)
    end = (start[0] + (tip[0] - start[0]) * share, start[1] + (tip[1] - start[1]) * share)
    return Line((start, end), ink, width), head(start, tip, ink, 5 + 1.5 * width)


def ground(at: Point, away: Point, half: float, ink: Ink) -> list[Mark]:
    """The sign of something fixed: a line `half` to each side of a point, hatched in the direction `away`."""

    def point(along: float, out: float) -> Point:
        return (at[0] + along * away[1] + out * away[0], at[1] - along * away[0] + out * away[1])

    count = max(round(half / 2.5), 2)
    starts = (half * (2 * n / count - 1) for n in range(1, count + 1))
    hatches = (Line((point(start, 0), point(start - 4, 5)), ink, 0.8) for start in starts)
    return [Line((point(-half, 0), point(half, 0)), ink, 1.4), *hatches]


def dimension(start: Point, end: Point, text: str, ink: Ink = "ink", room: Box | None = None) -> tuple[list[Mark], Box]:
    """A level or upright dimension line with its text above it or to its left, and the box around that text."""
    upright = abs(end[1] - start[1]) > abs(end[0] - start[0])
    x = (start[0] + end[0]) / 2
    y = (start[1] + end[1]) / 2
    half = text_width(text) / 2 + 3
    if room and upright:
        y = min(max(y, room[1] + half + 24), room[3] - half)
    elif room:
        x = min(max(x, room[0] + half), room[2] - half)
    marks: list[Mark] = [Line((start, end), "muted")]
    if math.dist(start, end) > 14:
        marks += (head(start, end, "muted", 6), head(end, start, "muted", 6))
    if upright:
        return [*marks, Caption((x - 9, y), text, ink, upright=True)], (x - 16, y - half, x + 1, y + half)
    return [*marks, Caption((x, y - 9), text, ink)], (x - half, y - 16, x + half, y + 1)

"""Finding room for the names in a view of the layout: on nothing that is drawn, and near what they name."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from configurator.geometry.marks import Box, Disc, Line, Mark, Shape, box_around
from configurator.geometry.solids.shapes import Point

Leader = tuple[Point, Point]

RIM_PX = 3
"""By so much a handle is larger than what it grips."""
_HALF_HEIGHT_PX = 6
_PALE = 50
"""A fill that is less opaque is like paper: a name may stand within its edges."""
_TOUCHING_PX = 8
"""A name that is further from its thing gets a leader."""
_ROWS_PX = np.concatenate((np.arange(2.0, 32, 3), np.arange(32.0, 150, 6)))
"""How far above and below its thing a name is tried."""
_SHIFTS = (0, -0.4, 0.4, -0.8, 0.8)
"""How far off its thing's middle, in halves of its width."""
_BESIDE_PX = (5, 12, 19, 29, 43, 63)

# What speaks against a place, as the pixels by which a leader had better be longer.
_BELOW = 5.0
_OFF_CENTRE = 0.15
"""For each pixel."""
_THROUGH_SIGN = 40.0


class Wanted(NamedTuple):
    """A name that needs a place."""

    thing: Box
    """With the rim of a handle."""
    widths: tuple[float, ...]
    """Of its wordings, the fullest first."""
    reach_px: float
    """Of its leader."""
    is_needed: bool = False
    """Whether its leader had better run through another's sign than it be left out."""


class Place(NamedTuple):
    wording: int
    box: Box
    leader: Leader | None


def inked(marks: Iterable[Mark]) -> Iterator[Box]:
    """Boxes around all that is drawn, but for words."""
    for mark in marks:
        if isinstance(mark, Disc):
            x, y = mark.centre
            yield (x - mark.radius, y - mark.radius, x + mark.radius, y + mark.radius)
        elif isinstance(mark, Line):
            yield from map(box_around, pairwise(mark.points))
        elif isinstance(mark, Shape) and isinstance(mark.fill, tuple) and mark.fill[3] < _PALE:
            yield from map(box_around, pairwise((*mark.points, mark.points[0])))
        elif isinstance(mark, Shape):
            yield box_around(mark.points)


@lru_cache(maxsize=8)
def places_for(
    names: tuple[Wanted, ...], view: Box, drawn: tuple[Box, ...], worded: tuple[Box, ...]
) -> list[Place | None]:
    """The first name chooses first, and one that finds no room gets None. Most edits leave all this as it was."""
    room = _Room(view, drawn, worded)
    things = [within_rim(name.thing) for name in names]
    return [room.take(name, things[:n] + things[n + 1 :]) for n, name in enumerate(names)]


class _Room:
    """Of one view, as its names take their places."""

    def __init__(self, view: Box, drawn: Sequence[Box], worded: Sequence[Box]) -> None:
        self._view = view
        self._taken = np.array((*drawn, *worded), dtype=float).reshape(-1, 4)
        self._words = list(worded)
        self._leaders: list[Leader] = []

    def take(self, name: Wanted, signs: Sequence[Box]) -> Place | None:
        """For the fullest wording that has room. `signs` are the things that the other names are of."""
        for wording in range(len(name.widths)):
            if place := self._best(name, wording, signs):
                self._taken = np.vstack((self._taken, place.box))
                self._words.append(place.box)
                self._leaders += [place.leader] if place.leader else []
                return place
        return None

    def _best(self, name: Wanted, wording: int, signs: Sequence[Box]) -> Place | None:
        """The nearest place that lies on no leader, and whose own crosses no words."""
        half = name.widths[wording] / 2
        best = None
        least = math.inf
        for cost, x, y in self._free_middles(name, half):
            if cost >= least:
                break
            box = (x - half, y - _HALF_HEIGHT_PX, x + half, y + _HALF_HEIGHT_PX)
            leader = _leader(name.thing, box)
            if _crosses(leader, self._words) or any(_crosses(other, (box,)) for other in self._leaders):
                continue
            is_led = math.dist(*leader) > _TOUCHING_PX
            if _crosses(leader, signs):
                cost += math.inf if is_led and not name.is_needed else _THROUGH_SIGN
            if cost < least:
                least = cost
                best = Place(wording, box, leader if is_led else None)
        return best

    def _free_middles(self, name: Wanted, half: float) -> Iterator[tuple[float, float, float]]:
        """Of a grid around the thing, the places on nothing: what speaks against each, its x and its y. Best first."""
        left, top, right, bottom = within_rim(name.thing)
        x = (left + right) / 2
        y = (top + bottom) / 2
        first, highest, last, lowest = self._view
        if 2 * half + 4 > last - first:
            return
        beside = [place for gap in _BESIDE_PX for place in (right + gap + half, left - gap - half)]
        columns = (*(x + half * shift for shift in _SHIFTS), *beside)
        xs = np.array(sorted({min(max(each, first + half + 2), last - half - 2) for each in columns}))
        away = _ROWS_PX[: _ROWS_PX.searchsorted(name.reach_px)] + _HALF_HEIGHT_PX
        ys = np.concatenate((top - away, bottom + away, (top, y, bottom)))
        ys = ys[(ys >= highest + _HALF_HEIGHT_PX) & (ys <= lowest - _HALF_HEIGHT_PX)]
        lefts, tops, rights, bottoms = self._taken.T[..., None]
        in_column = (xs < rights + half + 1) & (xs > lefts - half - 1)
        in_row = (ys < bottoms + _HALF_HEIGHT_PX) & (ys > tops - _HALF_HEIGHT_PX)
        # The product counts what lies both in a place's column and in its row.
        column, row = np.nonzero(in_column.T.astype(np.float32) @ in_row.astype(np.float32) == 0)
        xs = xs[column]
        ys = ys[row]
        aside = np.abs(xs - x)
        gap_x = np.maximum(aside - (half + right - x), 0)
        gap_y = np.maximum(np.abs(ys - y) - (_HALF_HEIGHT_PX + bottom - y), 0)
        gaps = np.hypot(gap_x, gap_y)
        costs = gaps + _BELOW * (ys > bottom) + _OFF_CENTRE * aside
        for index in costs.argsort(kind="stable").tolist():
            if gaps[index] <= name.reach_px:
                yield costs.item(index), xs.item(index), ys.item(index)


def within_rim(thing: Box) -> Box:
    left, top, right, bottom = thing
    return (left + RIM_PX, top + RIM_PX, right - RIM_PX, bottom - RIM_PX)


def _leader(thing: Box, box: Box) -> Leader:
    """From the thing to the point of the box that is nearest to its middle."""
    left, top, right, bottom = within_rim(thing)
    x = min(max((left + right) / 2, box[0]), box[2])
    y = min(max((top + bottom) / 2, box[1]), box[3])
    return (min(max(x, left), right), min(max(y, top), bottom)), (x, y)


def _crosses(line: Leader, boxes: Iterable[Box]) -> bool:
    """Whether it runs through any of them."""
    # They meet unless a gap shows between them along x, along y, or square to the line.
    (x0, y0), (x1, y1) = line
    least_x, least_y, most_x, most_y = box_around(line)
    dx = x1 - x0
    dy = y1 - y0
    for left, top, right, bottom in boxes:
        if least_y < bottom and top < most_y and least_x < right and left < most_x:
            off_line = abs((left + right - x0 - x1) * dy - (top + bottom - y0 - y1) * dx)
            if off_line < (right - left) * abs(dy) + (bottom - top) * abs(dx):
                return True
    return False

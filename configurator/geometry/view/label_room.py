"""Finding room for labels: never on what is taken, and beside the machine where that is near enough."""

from collections.abc import Hashable, Sequence

import numpy as np
from numpy.typing import NDArray

from configurator.geometry.marks import Box
from configurator.geometry.solids.shapes import Point
from configurator.geometry.view import fragments
from configurator.model.arrays import Array

_CELL_PX = 5
_REACH, _TURN = (
    each.ravel() for each in np.meshgrid((16, 28, 44, 64, 90, 124, 170, 230, 300), np.radians(np.arange(0, 360, 22.5)))
)
"""The places that are tried: pixels from the thing, and the direction."""
_COS, _SIN = np.cos(_TURN), np.sin(_TURN)
_ALONG_LEADER = np.linspace(0.1, 0.95, 12)[:, None]
_LEAST_SLIVER_CELLS = 8
_ALONG_SLIVER = np.linspace(0, 1, 40)[:, None, None]

# What speaks against a place, as the pixels by which a leader had better be longer.
_ON_MACHINE = 700.0
_CROSSING = 150.0
_INWARD = 10.0
_MOVING = 30.0


class LabelRoom:
    """For a view that moves: a few places around each thing are tried, and one on the machine will do.

    `covered` has the cells in which the machine is seen. `kept` has the place that each label had in the last frame,
    and is brought up to date: labels do not jump about.
    """

    def __init__(
        self, size: tuple[float, float], taken: Sequence[Box], covered: NDArray[np.bool_], kept: dict[Hashable, int]
    ) -> None:
        self._size = size
        self._taken = np.array(taken, dtype=float).reshape(-1, 4)
        self._labels = np.zeros((0, 4))
        self._leaders = np.zeros((0, 2))
        self._kept = kept
        rows, columns = covered.shape
        self._covered_until = np.zeros((rows + 1, columns + 1))
        """How many cells above and to the left of each corner have some of the machine."""
        self._covered_until[1:, 1:] = covered.cumsum(axis=0).cumsum(axis=1)

    def _places(self, anchor: Point, size: tuple[float, float], clear_px: Point) -> tuple[Array, Array, Array]:
        """The left and the top of each box to try, and its direction from the thing."""
        x, y = anchor
        width, height = size
        left = x + (_REACH + clear_px[0]) * _COS - width * np.clip(0.5 - _COS, 0, 1)
        top = y + (_REACH + clear_px[1]) * _SIN - height * (0.5 - _SIN / 2)
        return left.clip(2, self._size[0] - width - 2), top, _TURN

    def take(
        self, key: Hashable, anchor: Point, size: tuple[float, float], clear_px: Point, outward: float
    ) -> tuple[Box, Point] | None:
        """The best free box of that size, and where its leader ends. `clear_px` is half the size of the thing."""
        x, y = anchor
        width, height = size
        left, top, turn = self._places(anchor, size, clear_px)
        boxes = np.array((left, top, left + width, top + height))
        free = (left >= 0) & (top >= 1) & (boxes[3] <= self._size[1] - 1)
        free &= ~_meet(boxes, np.concatenate((self._taken, self._labels))).any(axis=0)
        if not free.any():
            return None
        end = np.array((np.clip(x, left + 4, left + width - 4), np.clip(y, top + 4, top + height - 4)))
        leaders = np.array((x + _ALONG_LEADER * (end[0] - x), y + _ALONG_LEADER * (end[1] - y)))
        crossing = _meet(np.tile(leaders.reshape(2, -1), (2, 1)), self._labels).any(axis=0)
        crosses = crossing.reshape(len(_ALONG_LEADER), -1).any(axis=0)
        crossed = _meet(boxes, np.tile(self._leaders, 2)).any(axis=0)
        cost = np.hypot(end[0] - x, end[1] - y) + _ON_MACHINE * self._share_covered(boxes) ** 0.3
        cost += _CROSSING * (crosses | crossed) - _INWARD * np.cos(turn - outward)
        if key in self._kept:
            cost[self._kept[key]] -= _MOVING
        best = self._kept[key] = int(np.where(free, cost, np.inf).argmin())
        self._labels = np.vstack((self._labels, boxes[:, best] + (-3, -3, 3, 3)))
        self._leaders = np.vstack((self._leaders, leaders[..., best].T))
        return tuple(boxes[:, best].tolist()), tuple(end[:, best].tolist())

    def _share_covered(self, boxes: Array) -> Array:
        until = self._covered_until
        rows, columns = until.shape
        cells = (boxes / _CELL_PX + [[-0.5], [-0.5], [1.5], [1.5]]).astype(int)
        left, right = cells[::2].clip(0, columns - 1)
        top, bottom = cells[1::2].clip(0, rows - 1)
        covered = until[bottom, right] - until[top, right] - until[bottom, left] + until[top, left]
        return np.asarray(covered / np.maximum((right - left) * (bottom - top), 1))


class PrintedLabelRoom(LabelRoom):
    """For a page, which cannot be turned to look behind a label: all of the picture is tried, but not the machine."""

    def _places(self, anchor: Point, size: tuple[float, float], clear_px: Point) -> tuple[Array, Array, Array]:
        x, y = anchor
        width, height = size
        lefts = np.arange(2.0, self._size[0] - width - 2, _CELL_PX)
        tops = np.arange(1.0, self._size[1] - height - 1, _CELL_PX)
        left, top = (each.ravel() for each in np.meshgrid(lefts, tops))
        clear = self._share_covered(np.array((left, top, left + width, top + height))) == 0
        left = left[clear]
        top = top[clear]
        return left, top, np.arctan2(top + height / 2 - y, left + width / 2 - x)


def cells_of_bodies(bodies: Array, size: tuple[float, float]) -> NDArray[np.bool_]:
    """Those that the machine's triangles cover on the screen. It is quick, and misses small parts."""
    columns, rows = (int(each // _CELL_PX) + 1 for each in size)
    covered = np.isfinite(fragments.nearest_of(bodies / _CELL_PX, columns, rows))
    _cover_slivers(covered, bodies[..., :2] / _CELL_PX)
    return covered


def cells_of_pixels(drawn: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """Those in which any pixel is drawn."""
    rows, columns = (np.arange(0, each, _CELL_PX) for each in drawn.shape)
    return np.logical_or.reduceat(np.logical_or.reduceat(drawn, rows, axis=0), columns, axis=1)


def _cover_slivers(covered: NDArray[np.bool_], triangles: Array) -> None:
    """A belt or a rope is narrower than a cell, and would slip between the cells' middles."""
    edges = np.roll(triangles, -1, axis=1) - triangles
    lengths = np.hypot(edges[..., 0], edges[..., 1])
    longest = lengths.max(axis=1, initial=0.0)
    doubled_areas = edges[:, 0, 1] * edges[:, 1, 0] - edges[:, 0, 0] * edges[:, 1, 1]
    thin = np.flatnonzero((longest > _LEAST_SLIVER_CELLS) & (doubled_areas >= 0) & (doubled_areas < longest))
    side = lengths[thin].argmax(axis=1)
    x, y = (triangles[thin, side] + _ALONG_SLIVER * edges[thin, side]).reshape(-1, 2).T
    rows, columns = covered.shape
    seen = (x >= 0) & (x < columns) & (y >= 0) & (y < rows)
    covered[y[seen].astype(int), x[seen].astype(int)] = True


def _meet(boxes: Array, others: Array) -> NDArray[np.bool_]:
    """[other, box]: whether they overlap. `boxes` is [4, box], and `others` is [other, 4]."""
    left, top, right, bottom = others.T[..., None]
    return np.asarray((boxes[0] < right) & (left < boxes[2]) & (boxes[1] < bottom) & (top < boxes[3]))

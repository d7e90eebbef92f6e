"""Which way round each slider is fitted: the ways that a design leaves open, and the choice among them."""

from collections.abc import Sequence
from functools import cache, lru_cache
from operator import getitem
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from configurator.design.directions import AXES, dot, opposite, radial_axis, right_hand_x
from configurator.design.types import ARRANGEMENTS
from configurator.model.arrays import Array, Flags, Rows
from configurator.model.guide import Guide
from configurator.model.rating import Rated
from configurator.model.setup import Setup

_SAME = 1e-9


class Orientation(Struct, frozen=True):
    strong_side: str
    arrangement: str
    sides: tuple[int, ...]
    """For each slider: 0 with its strong side along +y or +z, 1 against it."""


class Trials(NamedTuple):
    """One guide in each orientation that is open. Arrays are [option, design]."""

    options: Sequence[Orientation]
    worst: Array
    """1 / static safety."""
    wear: Array
    """1 / life in km."""
    reversed: Flags
    """Whether a one-way slider is loaded against its strong side."""
    chosen: Rows
    """For each design: the safest option; of those one that is not reversed, then the longest-lived, then the first."""


class Outcome(Struct, frozen=True, gc=False):
    """A design's `worst`, `wear` and `reversed`, with each guide in the orientation that it gets."""

    worst: float
    wear: float
    reversed: bool
    orientations: tuple[Orientation, ...]


def options(setup: Setup, guide: Guide) -> tuple[Orientation, ...]:
    """The orientations that the design leaves open for a guide, the preferred one first."""
    positive = radial_axis(guide.facing)
    downwards = positive if dot(setup.applied.gravity, AXES[positive]) > 1e-9 else opposite(positive)
    first = opposite(downwards) if setup.applied.rail_moves else downwards  # a slider that stands is pushed up
    count = len(guide.sliders_at_mm)
    if not guide.sided:
        return _options(guide.facing, count, (first,), ("DA",))
    free = ("DA",) if guide.one_way or count == 1 else ARRANGEMENTS
    sides = (guide.strong_side,) if guide.strong_side else (first, opposite(first))
    return _options(guide.facing, count, sides, (guide.arrangement,) if guide.arrangement else free)


@cache
def _options(facing: str, count: int, sides: tuple[str, ...], ways: tuple[str, ...]) -> tuple[Orientation, ...]:
    def turned(side: str, way: str) -> list[bool]:
        low_half = [way != "DA" and i < count // 2 for i in range(count)]
        low_is_left = right_hand_x(facing, side) > 0
        return low_half if low_is_left == (way == "DS") else low_half[::-1]

    positive = radial_axis(facing)
    return tuple(
        Orientation(side, way, tuple(int((side != positive) != each) for each in turned(side, way)))
        for way in ways
        for side in sides
    )


def try_orientations(setup: Setup, rated: Rated) -> tuple[list[Trials], list[Outcome]]:
    """The trials of each guide, and what they come to for each design. `setup` is any of those rated together.

    Where no slider has sides there is nothing to try.
    """
    open_to = [options(setup, guide) for guide in setup.guides]
    if len(rated.worst) == 1:
        only = tuple([each[0] for each in open_to])
        by_design = zip(rated.worst[0].tolist(), rated.mean_wear[0].tolist(), strict=True)
        return [], [Outcome(max(worst), max(wear), False, only) for worst, wear in by_design]
    figures = [rated.worst, rated.mean_wear, np.zeros(rated.worst.shape)]
    if any(guide.one_way for guide in setup.guides):
        one_way = [guide.one_way for guide in setup.guides for _ in guide.sliders_at_mm]
        figures[2] = np.logical_and(rated.weak.any(axis=3), one_way)
    by_fitting = np.array(figures).transpose(1, 3, 0, 2).reshape(-1, 3, rated.worst.shape[1])
    rows = _rows(tuple([tuple([option.sides for option in each]) for each in open_to]))
    by_option = by_fitting.take(rows, axis=0).max(axis=0)  # [option, guide, figure, design]
    worst, wear, reverse = by_option[:, :, 0], by_option[:, :, 1], by_option[:, :, 2] > 0
    chosen = _best(worst, wear, reverse)
    trials = [
        Trials(each, worst[: len(each), n], wear[: len(each), n], reverse[: len(each), n], chosen[n])
        for n, each in enumerate(open_to)
    ]
    outcomes = []
    for guides, choice in zip(by_option.transpose(3, 1, 0, 2).tolist(), chosen.T.tolist(), strict=True):
        worsts, wears, reverses = zip(*map(getitem, guides, choice), strict=True)
        outcomes.append(Outcome(max(worsts), max(wears), any(reverses), tuple(map(getitem, open_to, choice))))
    return trials, outcomes


@lru_cache(maxsize=256)
def _rows(sides: tuple[tuple[tuple[int, ...], ...], ...]) -> Rows:
    """[slider, option, guide]: its place among all sliders on side 0, and then all on side 1.

    `sides` is by guide, option and slider. A guide that has fewer options or sliders than another repeats them.
    """
    counts = [len(guide[0]) for guide in sides]
    own = np.array([np.resize(np.arange(count), max(counts)) for count in counts])
    most = max(map(len, sides))
    side = [[np.take(guide[n % len(guide)], own[g]) for g, guide in enumerate(sides)] for n in range(most)]
    firsts = np.cumsum(counts) - counts
    return np.ascontiguousarray((np.array(side) * sum(counts) + own + firsts[:, None]).transpose(2, 0, 1))


def _best(worst: Array, wear: Array, reverse: Flags) -> Rows:
    """Along the first axis."""
    if len(worst) == 1:
        return np.zeros(worst.shape[1:], np.intp)
    level = worst <= worst.min(axis=0) * (1 + _SAME)
    if np.count_nonzero(reverse):
        level &= reverse <= (reverse | ~level).min(axis=0)
    wear = np.where(level, wear, np.inf)
    return np.asarray((wear <= wear.min(axis=0) * (1 + _SAME)).argmax(axis=0))

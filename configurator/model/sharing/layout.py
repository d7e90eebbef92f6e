"""What every way of sharing takes, and what it gives."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from configurator.design.directions import AXES
from configurator.model.arrays import FY, FZ, MX, MY, MZ, Array, Rows
from configurator.model.guide import Guide

LOADS = ("Fy", "Fz", "Mx", "My", "Mz")
_NOISE = 1e-9
_UNBALANCED = 1e-6

Idle = tuple[tuple[int, int], ...]
"""Loads that a guide is rated for, but is taken not to carry: each as the guide's index, and one of FY to MZ."""


class Layout(Struct, frozen=True, cache_hash=True):
    """All that the sharing depends on. It is hashable, so that parts with the same layout share one solution."""

    points_mm: tuple[tuple[float, float, float], ...]
    takes: tuple[tuple[bool, ...], ...]
    """For each slider, which of the five loads of the carriage frame it is rated for."""
    roll_lever: bool
    """Whether roll has a real lever: a span of at least the rail's size."""

    @property
    def roll_on_moments(self) -> bool:
        return not self.roll_lever and any(takes[MX] for takes in self.takes)


def layout_of(guides: Sequence[Guide], idle: Idle = ()) -> Layout:
    points: list[tuple[float, float, float]] = []
    takes: list[tuple[bool, ...]] = []
    ys: list[float] = []
    zs: list[float] = []
    size = 0.0
    for guide in guides:
        y, z = guide.position_mm
        taken: tuple[bool, ...] = guide.ratings.takes[guide.facing[1]]
        if idle:
            taken = tuple([takes and (guide.index, load) not in idle for load, takes in enumerate(taken)])
        points += [(x, y, z) for x in guide.sliders_at_mm]
        takes += [taken] * len(guide.sliders_at_mm)
        ys += [y] if taken[FZ] else []
        zs += [z] if taken[FY] else []
        size = max(size, guide.size_mm - 1e-9)
    lever = (len(ys) > 1 and max(ys) - min(ys) >= size) or (len(zs) > 1 and max(zs) - min(zs) >= size)
    return Layout(tuple(points), tuple(takes), lever)


class Influence(NamedTuple):
    """What one unit of each applied load about the origin causes. The last axis is that load."""

    loads: Array
    """[layout, 5, slider, 5]: Fy, Fz, Mx, My and Mz on each slider."""
    unsupported: Array
    """[layout, 5, 5]: what nothing carries, about the sliders' middle."""
    centred: Array
    """[layout, 5, 5]: the load itself, about the sliders' middle."""


class Shares(NamedTuple):
    local: Array
    """[design, 5, slider, case]: radial force (positive along +y or +z), axial force, Mx, My and Mz."""
    unsupported: Array
    """[design, 5, case]."""


def facings_of(guides: Sequence[Guide]) -> tuple[str, ...]:
    """For each slider."""
    return tuple([guide.facing for guide in guides for _ in guide.sliders_at_mm])


@lru_cache(maxsize=256)
def _frames(facings: tuple[str, ...]) -> tuple[Rows, Rows, Array]:
    """Each [5, slider]: where a slider finds its loads among those of the carriage frame, its index, and the signs."""
    order = [(FZ, FY, MX, MZ, MY) if facing[1] == "y" else (FY, FZ, MX, MY, MZ) for facing in facings]
    signs = [(1.0, sum(AXES[facing]), 1.0, 1.0, sum(AXES[facing])) for facing in facings]
    return np.array(order).T, np.arange(len(order)), np.array(signs).T[..., None]


@lru_cache(maxsize=256)
def _from_frames(facings: tuple[str, ...]) -> tuple[Rows, Array]:
    """[5, slider]: where each load of the carriage frame is among the sliders' own loads; and their signs."""
    order, sliders, signs = _frames(facings)
    return order.argsort(axis=0) * len(sliders) + sliders, signs


def as_matrix(influence: Influence, facings: tuple[str, ...]) -> Array:
    """[layout, row, 5], for `share`. The rows are the loads in the sliders' own frames, `unsupported` and `centred`."""
    order, sliders, signs = _frames(facings)
    local = (influence.loads[:, order, sliders] * signs).reshape(len(influence.loads), -1, 5)
    return np.concatenate((local, influence.unsupported, influence.centred), axis=1)


@lru_cache(maxsize=64)
def _noise(rows: int) -> Array:
    """[row, 1]: the share of the applied load under which a row of the matrix is only rounding."""
    return np.array([_NOISE] * (rows - 5) + [_UNBALANCED] * 5)[:, None]


def share(matrix: Array, wrench: Array) -> Shares:
    """`wrench` is [design, case, 5], and `matrix` has a layout for each design. Either may have one for all.

    What is only rounding becomes an exact 0.
    """
    product = matrix @ wrench.swapaxes(1, 2)
    sizes = np.abs(product)
    scale = sizes[:, -5:].max(axis=1, keepdims=True) + 1e-3
    loads = product[:, :-5]
    np.copyto(loads, 0.0, where=sizes[:, :-5] <= _noise(loads.shape[1]) * scale)
    return Shares(loads[:, :-5].reshape(len(loads), 5, -1, loads.shape[2]), loads[:, -5:])


def in_carriage_frame(local: Array, guides: Sequence[Guide]) -> Array:
    """[5, slider, case] of one design, from the sliders' own frames."""
    rows, signs = _from_frames(facings_of(guides))
    return np.asarray((local * signs).reshape(rows.size, -1).take(rows, axis=0) + 0.0)

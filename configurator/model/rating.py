"""The only place where a load meets a rating: usage, static safety and life, for many designs at once."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from configurator.model.arrays import AXIAL, RADIAL, YAW, Array, Flags
from configurator.model.formula import formula
from configurator.model.guide import Ratings
from configurator.model.loading.cases import Schedule
from configurator.model.setup import Setup

LIFT_OFF = 2.83
"""The load, over the preload, at which one of two opposed rows of balls is relieved."""
PRELOADED = f"F_pr*(1 + {{P}}/({LIFT_OFF}*F_pr))**1.5"
WEAK_SIDE_N = 1e-6
_UNLOADED = 1e-12


class Term(NamedTuple):
    """One term of u: a slider's load, and the ratings that it meets, by their symbols in the working."""

    load: str
    positive: str
    negative: str


TERMS = (
    Term("P_rad", "C_0rad", "C_0w"),  # positive towards the strong side
    Term("P_ax", "C_0lift", "C_0ax"),  # positive off the rail
    Term("M_1", "M_x", "M_x"),
    Term("M_2", "M_y", "M_y"),
    Term("M_3", "M_zs", "M_zd"),  # positive anticlockwise, for one who looks at the mounting face
)


class Capacity:
    """Of the sliders of many designs. Arrays are [design, slider, 1]. A rating that a slider lacks is infinite."""

    def __init__(self, table: Array, counts: tuple[int, ...]) -> None:
        """`table` is [figure, design, slider, 1], with the figures of `_rated` and then those of the factors."""
        self.table = table
        self.counts = counts
        """Of sliders on each guide."""
        terms = len(TERMS)
        self.positive = table[:terms]
        self.negative = table[terms : 2 * terms]
        """Both have the rating of each term before the other axes."""
        self.C, self.C_w, self.P_scale, self.exponent = table[2 * terms : -4]
        """P_scale is P over u·C0rad: 1, unless C belongs to the axial direction."""
        self.y, self.static, self.life_km, self.preload_ratio = table[-4:]
        uneven = (self.positive != self.negative).any(axis=(1, 2, 3)).tolist()
        self.has_weak_side = uneven[RADIAL] or bool((self.C != self.C_w).any())
        self.is_even_beside_radial = not any(uneven[AXIAL:])
        self.is_cubic = not (self.exponent != 3).any()
        self.is_preloaded = bool(self.preload_ratio.any())


@lru_cache(maxsize=4096)
def _rated(r: Ratings, kept: float) -> tuple[float, ...]:
    """The figures of Capacity that come from the ratings. `kept` is the share that a height error leaves."""
    static = {
        "C_0rad": r.C0rad_N,
        "C_0w": r.weak_C0rad_N,
        "C_0lift": r.C0lift_N or r.C0ax_N,
        "C_0ax": r.C0ax_N,
        "M_x": r.Mx_Nm,
        "M_y": r.My_Nm,
        "M_zs": r.Mzs_Nm,
        "M_zd": r.Mzd_Nm,
    }
    ratings = (*(static[t.positive] for t in TERMS), *(static[t.negative] for t in TERMS), r.C_N, r.weak_C_N)
    scale = r.C0ax_N / r.C0rad_N if r.C_is_axial else 1.0
    return (*(kept * value if value else math.inf for value in ratings), scale, r.life_exponent)


def capacities(setups: Sequence[Setup]) -> Capacity:
    """Of designs that have as many sliders on each guide."""
    rows = [
        _rated(guide.ratings, kept) + factors.numbers
        for setup in setups
        for guide, factors, kept in zip(setup.guides, setup.factors, setup.kept, strict=True)
    ]
    counts = tuple([len(guide.sliders_at_mm) for guide in setups[0].guides])
    return (_kept_capacity if len(setups) <= 2 else _capacity)(tuple(rows), counts)


def _capacity(rows: tuple[tuple[float, ...], ...], counts: tuple[int, ...]) -> Capacity:
    """From a row for each guide of each design, and the number of sliders on each guide."""
    by_guide = np.fromiter(chain.from_iterable(rows), float).reshape(-1, len(counts), len(rows[0]))
    return Capacity(np.ascontiguousarray(by_guide.repeat(counts, axis=1).transpose(2, 0, 1))[..., None], counts)


_kept_capacity = lru_cache(maxsize=64)(_capacity)
"""Most edits leave the parts as they are."""


def on_lower_mz(capacity: Capacity) -> Capacity:
    table = capacity.table.copy()
    table[[YAW, len(TERMS) + YAW]] = np.minimum(capacity.positive[YAW], capacity.negative[YAW])
    return Capacity(table, capacity.counts)


class Rated(Struct, frozen=True, kw_only=True):
    """Arrays of [side, design, slider, case]. Side 0 has the strong side along +y or +z, side 1 against it."""

    usage: Array
    """u, the sum of load over rating."""
    weak: Flags
    """Whether the radial force goes against the strong side."""
    load_ratio: Array
    """P/C."""
    wear: Array
    """1 / life in km, if the whole distance were run in that case."""
    beside_radial: Array
    """[design, slider, case]: u without the radial force's term."""
    worst: Array
    """[side, design, slider]: 1 / static safety."""
    mean_wear: Array
    """[side, design, slider]: 1 / life in km."""


def rate(local: Array, capacity: Capacity, schedule: Schedule, distances: Array, sided: bool = True) -> Rated:
    """`local` is [design, 5, slider, case], and `distances` [design, sample]; either may have one design for all.

    Unless a slider is `sided` both sides are alike, and one is worked out.
    """
    loads = local.swapaxes(0, 1)
    sizes = np.abs(loads)
    ratings = capacity.positive[AXIAL:]
    if not capacity.is_even_beside_radial:
        ratings = np.where(loads[AXIAL:] > 0, ratings, capacity.negative[AXIAL:])
    beside_radial = (sizes[AXIAL:] / ratings).sum(axis=0) + capacity.y

    radial = loads[RADIAL]
    weak = np.array((radial < -WEAK_SIDE_N, radial > WEAK_SIDE_N)) if sided else radial[None] < -WEAK_SIDE_N
    radial_rating, dynamic_rating = capacity.positive[RADIAL, None], capacity.C
    if capacity.has_weak_side or sided:
        radial_rating = np.where(weak, capacity.negative[RADIAL], radial_rating)
        dynamic_rating = np.where(weak, capacity.C_w, dynamic_rating)
    usage = sizes[RADIAL] / radial_rating + beside_radial
    load_ratio = usage * (radial_rating * capacity.P_scale / dynamic_rating)
    wearing = _with_preload(load_ratio, capacity.preload_ratio) if capacity.is_preloaded else load_ratio
    wear = (wearing * wearing * wearing if capacity.is_cubic else wearing**capacity.exponent) / capacity.life_km
    return Rated(
        usage=usage,
        weak=weak if weak.shape == usage.shape else np.broadcast_to(weak, usage.shape),
        load_ratio=load_ratio,
        wear=wear,
        beside_radial=beside_radial,
        worst=usage.max(axis=-1) / capacity.static[..., 0],
        mean_wear=schedule.mean(wear, distances[:, None]),
    )


def _with_preload(load_ratio: Array, preload_ratio: Array) -> Array:
    """P/C as life takes it. Under a light load both rows of a preloaded block still press on the rail."""
    pressed = formula(PRELOADED.format(P="P"))({"F_pr": np.maximum(preload_ratio, 1e-30), "P": load_ratio})
    return np.where(load_ratio < LIFT_OFF * preload_ratio, pressed, load_ratio)


def equivalent_loads(radial: Array, rated: Rated, capacity: Capacity, design: int) -> Array:
    """[slider, case] of one design: P as on the strong side, which friction goes by."""
    rating = capacity.positive[RADIAL, design]
    return np.asarray((np.abs(radial) + rating * rated.beside_radial[design]) * capacity.P_scale[design])


def safety(worst: float) -> float:
    return 1 / worst if worst > _UNLOADED else math.inf


def life(wear: float) -> float:
    return 1 / wear if wear > _UNLOADED**3 else math.inf

"""Designs taken through loading, sharing and rating. One design is a batch of one.

Variants that are assessed together share whatever they have in common: the load is shared once for each layout, and all
their sliders are rated as one array.
"""

import math
import weakref
from collections.abc import Callable, Hashable, Sequence
from functools import lru_cache
from typing import Any, TypeVar

import numpy as np
from msgspec import Struct

from configurator.design.texts import Text
from configurator.model import rating
from configurator.model.arrays import RADIAL, Array, Flags, Rows
from configurator.model.guide import Guide
from configurator.model.lazy import lazy
from configurator.model.orientation import Outcome, Trials, try_orientations
from configurator.model.rating import Capacity, Rated
from configurator.model.setup import Setup
from configurator.model.sharing import catalogue, elastic
from configurator.model.sharing.layout import Layout, Shares, as_matrix, facings_of, share

T = TypeVar("T")

_MOST_AT_ONCE = 200_000
"""Of designs × sliders × load cases in one array, which bounds the memory."""
_FEW_LAYOUTS = 4


class Batch(Struct, kw_only=True):
    """Designs of one shape, rated together."""

    shares: Shares
    share_of: list[int]
    """For each design, its place in `shares`."""
    supported: list[bool]
    capacity: Capacity
    rated: Rated
    trials: list[Trials] = []
    """For each guide; none where no slider has sides."""
    members: "list[weakref.ref[Assessment]]" = []


class Assessment:
    """One design of a batch, with each guide in the orientation that it gets. Arrays are [slider, case]."""

    def __init__(self, setup: Setup, batch: Batch, index: int, by_springs: bool, outcome: Outcome) -> None:
        supported = batch.supported[index]
        self.by_springs = by_springs
        """Whether its sharing is the elastic one."""
        self.setup = setup
        self.batch = batch
        self.index = index
        self.supported = supported
        """Whether the sliders can balance the loads at all. If not, they have no figures."""
        self.static_safety = rating.safety(outcome.worst) if supported else None
        self.life_km = rating.life(outcome.wear) if supported and setup.has_life else None
        self.reversed = supported and outcome.reversed
        """Whether a one-way slider is loaded against its strong side."""
        self.orientations = outcome.orientations
        self.preferred: Rows | None = None
        """The cases to name where several are equally bad: those that the result lists."""
        self._known: dict[object, Any] = {}

    def once(self, work: "Callable[[Assessment], T]") -> T:
        """For a calculation that both a rule and the working need."""
        if work not in self._known:
            self._known[work] = work(self)
        return self._known[work]  # type: ignore[no-any-return]

    def apart(self) -> "Assessment":
        """The same without what `once` has kept. What is kept there can hold this, and make no cycle of garbage."""
        twin = Assessment.__new__(Assessment)
        twin.__dict__ = self.__dict__ | {"_known": {}}
        return twin

    @lazy
    def other(self) -> "Assessment":
        """By the sharing that does not govern, in the same orientation.

        It is worked out at once for all of the batch that are strong enough for it to matter.
        """
        members = (member() for member in self.batch.members)
        models = [each for each in members if each and (each is self or each._needs_other)] or [self]
        others = as_fitted_in(models, [model.setup for model in models], not self.by_springs)
        for model, other in zip(models, others, strict=True):
            model.other = other
        return others[models.index(self)]

    @property
    def _needs_other(self) -> bool:
        if "other" in self.__dict__ or (self.static_safety or 0.0) < self.setup.required_safety:
            return False
        return (self.life_km or 0.0) >= self.setup.required_life_km

    @lazy
    def sides(self) -> tuple[int, ...]:
        return tuple([side for orientation in self.orientations for side in orientation.sides])

    @lazy
    def owners(self) -> list[Guide]:
        """The guide of each slider."""
        return [guide for guide in self.setup.guides for _ in guide.sliders_at_mm]

    @property
    def counts(self) -> tuple[int, ...]:
        """Of sliders on each guide."""
        return self.batch.capacity.counts

    @lazy
    def local(self) -> Array:
        """[5, slider, case]. Radial force is positive along +y or +z."""
        return np.asarray(self.batch.shares.local[self.batch.share_of[self.index]])

    @property
    def unsupported(self) -> Array:
        """[5, case]."""
        return np.asarray(self.batch.shares.unsupported[self.batch.share_of[self.index]])

    def as_fitted(self, by_side: Any) -> Any:
        """One of the arrays of `Rated`, for this design and the side that each slider is fitted on."""
        if len(by_side) == 1 or len(set(self.sides)) == 1:
            return by_side[self.sides[0] % len(by_side), self.index]
        return np.where(_on_side_one(self.sides, by_side.ndim - 2), by_side[1, self.index], by_side[0, self.index])

    @lazy
    def usage(self) -> Array:
        return np.asarray(self.as_fitted(self.batch.rated.usage))

    @lazy
    def weak(self) -> Flags:
        return np.asarray(self.as_fitted(self.batch.rated.weak))

    @lazy
    def load_ratio(self) -> Array:
        return np.asarray(self.as_fitted(self.batch.rated.load_ratio))

    @lazy
    def wear(self) -> Array:
        return np.asarray(self.as_fitted(self.batch.rated.wear))

    @lazy
    def equivalent_N(self) -> Array:
        return rating.equivalent_loads(self.local[RADIAL], self.batch.rated, self.batch.capacity, self.index)

    def worst_case(self, values: Array) -> int:
        """The load case with the greatest value."""
        row = int(values.argmax())
        if self.preferred is not None:
            listed = int(self.preferred[values[self.preferred].argmax()])
            if math.isclose(values[listed], values[row], rel_tol=1e-9, abs_tol=1e-12):
                return listed
        return row

    def when(self, row: int) -> Text:
        """A load case, for the middle of a sentence."""
        return self.setup.applied.place(self.setup.cycle, row).label.in_sentence()


@lru_cache(maxsize=256)
def _on_side_one(sides: tuple[int, ...], axes: int) -> Flags:
    """For an array of so many axes, of which the first is the slider."""
    return np.array(sides, bool).reshape(-1, *[1] * (axes - 1))


def assess(setups: Sequence[Setup], adjust: Callable[[Capacity], Capacity] | None = None) -> list[Assessment]:
    """`adjust` changes the ratings, to ask what would be if they were other."""
    groups: dict[Hashable, list[int]] = {}
    for n, setup in enumerate(setups):
        groups.setdefault((setup.applied.shape, setup.design.is_elastic, *map(_shape, setup.guides)), []).append(n)
    found: dict[int, Assessment] = {}
    for members in groups.values():
        first = setups[members[0]]
        cells = len(first.applied.wrench) * sum(len(guide.sliders_at_mm) for guide in first.guides)
        size = max(_MOST_AT_ONCE // cells, 1)
        for start in range(0, len(members), size):
            chunk = members[start : start + size]
            found.update(zip(chunk, _assess_alike([setups[n] for n in chunk], adjust), strict=True))
    return [found[n] for n in range(len(setups))]


def _shape(guide: Guide) -> Hashable:
    """What guides must have in common to be rated as one array."""
    return (len(guide.sliders_at_mm), guide.facing, guide.sided, guide.one_way, guide.strong_side, guide.arrangement)


def _shared(setups: Sequence[Setup], by_springs: bool) -> tuple[Shares, list[int]]:
    """Once for each layout under each set of loads; and the place of each design among those."""
    layouts: dict[Hashable, int] = {}
    distinct: dict[Any, int] = {}
    pairs: dict[tuple[int, int], int] = {}
    wrenches: list[Array] = []
    places = []
    for setup in setups:
        guides = setup.guides
        if by_springs:
            key: Hashable = (id(guides), setup.idle)
        else:
            key = (*[(g.position_mm, g.sliders_at_mm, g.size_mm, g.ratings.takes["y"]) for g in guides], setup.idle)
        if key not in layouts:
            layout = _springs(setup) if by_springs else setup.layout
            layouts[key] = distinct.setdefault(layout, len(distinct))
        places.append(pairs.setdefault((layouts[key], id(setup.applied)), len(pairs)))
        if len(pairs) > len(wrenches):
            wrenches.append(setup.applied.on_sliders)
    solve = _kept_matrix if len(distinct) <= _FEW_LAYOUTS else _matrix
    matrix = solve(tuple(distinct), facings_of(setups[0].guides), by_springs)
    return share(matrix[[layout for layout, _ in pairs]] if len(distinct) > 1 else matrix, np.array(wrenches)), places


def _matrix(layouts: tuple[Any, ...], facings: tuple[str, ...], by_springs: bool) -> Array:
    return as_matrix(elastic.influence(layouts) if by_springs else catalogue.influence(layouts), facings)


_kept_matrix = lru_cache(maxsize=64)(_matrix)
"""Most edits leave the layout as it is, and many families have the same ones."""


def _springs(setup: Setup) -> elastic.Sprung:
    return elastic.sprung(setup.guides, elastic.typed_stiffnesses(setup.guides), setup.family.on_balls, setup.idle)


@lru_cache(maxsize=64)
def _both_matrices(layout: Layout, sprung: elastic.Sprung, facings: tuple[str, ...], by_springs: bool) -> Array:
    """The one that governs comes first."""
    both = [_kept_matrix((layout,), facings, False), _kept_matrix((sprung,), facings, True)]
    return np.concatenate(both[::-1] if by_springs else both)


def _rated(setups: Sequence[Setup], capacity: Capacity, shares: Shares, share_of: list[int]) -> Batch:
    """With no orientation tried yet."""
    first = setups[0]
    shares_of_phases = first.applied.schedule.distance_shares
    alike = all(s.cycle is first.cycle and s.applied.schedule.distance_shares is shares_of_phases for s in setups)
    distances = [setup.applied.schedule.distances(setup.cycle) for setup in (setups[:1] if alike else setups)]
    rated = rating.rate(
        shares.local if len(shares.local) in (1, len(setups)) else shares.local[share_of],
        capacity,
        first.applied.schedule,
        np.array(distances),
        any(guide.sided for guide in first.guides),
    )
    supported = [True] * len(share_of)
    if np.count_nonzero(shares.unsupported):
        supported = np.logical_not(shares.unsupported.any(axis=(1, 2)))[share_of].tolist()
    return Batch(shares=shares, share_of=share_of, supported=supported, capacity=capacity, rated=rated)


def _assess_alike(setups: Sequence[Setup], adjust: Callable[[Capacity], Capacity] | None) -> list[Assessment]:
    capacity = rating.capacities(setups)
    by_springs = setups[0].design.is_elastic
    batch = _rated(setups, adjust(capacity) if adjust else capacity, *_shared(setups, by_springs))
    batch.trials, outcomes = try_orientations(setups[0], batch.rated)
    found = [Assessment(setup, batch, n, by_springs, outcomes[n]) for n, setup in enumerate(setups)]
    batch.members = [weakref.ref(each) for each in found]
    return found


def assess_by_both(setup: Setup) -> Assessment:
    """One design, with its `other` in the same batch: two small arrays take twice as long as one of both."""
    by_springs = setup.design.is_elastic
    matrix = _both_matrices(setup.layout, _springs(setup), facings_of(setup.guides), by_springs)
    shares = share(matrix, setup.applied.on_sliders[None])
    twice = (setup, setup)
    batch = _rated(twice, rating.capacities(twice), shares, [0, 1])
    batch.trials, outcomes = try_orientations(setup, batch.rated)
    governing = Assessment(setup, batch, 0, by_springs, outcomes[0])
    (governing.other,) = _fitted_like([governing], [setup], batch, not by_springs, first=1)
    return governing


def as_fitted_in(models: Sequence[Assessment], setups: Sequence[Setup], by_springs: bool) -> list[Assessment]:
    """Assesses each setup with the ratings and the orientation of its model. The models are of one batch."""
    capacity = models[0].batch.capacity
    if len(models) < len(models[0].batch.share_of):
        capacity = Capacity(capacity.table[:, [model.index for model in models]], capacity.counts)
    return _fitted_like(models, setups, _rated(setups, capacity, *_shared(setups, by_springs)), by_springs)


def _fitted_like(
    models: Sequence[Assessment], setups: Sequence[Setup], batch: Batch, by_springs: bool, first: int = 0
) -> list[Assessment]:
    """The designs of a batch from the `first` on, each in the orientation of its model."""
    worst = batch.rated.worst.tolist()
    wear = batch.rated.mean_wear.tolist()
    found = []
    for index, (model, setup) in enumerate(zip(models, setups, strict=True), first):
        sides = [(side % len(worst), slider) for slider, side in enumerate(model.sides)]
        figures = [max([each[side][index][slider] for side, slider in sides]) for each in (worst, wear)]
        outcome = Outcome(figures[0], figures[1], False, model.orientations)
        found.append(Assessment(setup, batch, index, by_springs, outcome))
    return found

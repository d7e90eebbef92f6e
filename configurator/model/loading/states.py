"""The states of one stage that are tried: a phase, a set of loads and a place along the stroke.

A slider's usage is convex in its loads, which are linear in the place. So wherever the set of loads stays the same, the
worst place is at an end, and those ends are tried for static safety. Wear is summed over short cells.
"""

from collections.abc import Hashable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from msgspec import Struct, structs

from configurator.design.steps import HOME_MM
from configurator.design.types import Design, Force, Mass
from configurator.model.arrays import Array, Flags, Rows
from configurator.model.lazy import lazy
from configurator.model.loading.wrench import come_and_go
from configurator.model.trajectory import Phase, Runs, Situation, Trajectory, presence

_CELLS = 16
"""Where a set of loads occurs. Two points in each are exact for a cubic, which keeps life well within 0.5 %."""
NO_SAMPLE = -1


class StateKind(NamedTuple):
    """What the stages below go by, when they combine it with their own states."""

    in_cycle: bool
    impact: bool
    accelerates: bool


class States(Struct, frozen=True, kw_only=True, eq=False, dict=True):
    """Arrays have one entry for each state."""

    phases: Sequence[Phase]
    phase: Rows
    situations: Sequence[Situation]
    situation: Rows
    position_mm: Array
    """NaN where it makes no difference."""
    sample: Rows
    """The sample of the cycle that it stands for, or NO_SAMPLE if it counts for static safety only."""
    distance_shares: Array | None = None
    time_shares: Array | None = None
    """For each sample, of its phase's distance and time. None where each phase is one sample."""
    at_ends: bool = False
    """Whether its only places are the two ends of the stroke, whatever the phase."""

    def of_phases(self, key: str) -> Array:
        """An attribute of each state's phase."""
        if key not in self._of_phases:
            self._of_phases[key] = np.array([getattr(phase, key) for phase in self.phases], float)[self.phase]
        return self._of_phases[key]

    @lazy
    def _of_phases(self) -> dict[str, Array]:
        return {}

    @lazy
    def kinds(self) -> tuple[StateKind, ...]:
        kinds = [StateKind(each.in_cycle, each.kind == "impact", each.acceleration_m_s2 != 0) for each in self.phases]
        return tuple([kinds[n] for n in self.phase.tolist()])

    def picked(self, states: Rows) -> "States":
        return structs.replace(
            self,
            phase=self.phase[states],
            situation=self.situation[states],
            position_mm=self.position_mm[states],
            sample=self.sample[states],
        )

    def is_end(self, state: int) -> bool:
        """Whether it is named as the start or the end of the stroke."""
        return self.at_ends and self.position_mm[state] in (0.0, self.position_mm.max())

    def are(self, kind: str) -> Flags:
        return np.asarray(np.array([phase.kind == kind for phase in self.phases])[self.phase])


def levers_change(design: Design) -> bool:
    """Whether any load moves against the sliders."""
    return design.rail_moves or any(force.fixed_to == "frame" for force in design.force)


def stretch_ends(design: Design) -> list[float]:
    return sorted({end for force in design.force for end in force.between_mm or ()})


def _impact_situations(design: Design, cycle: Trajectory, way: str) -> list[Situation]:
    """One for each set of loads that some move of that way has."""
    at_mm = cycle.stroke_mm if way == "out" else 0.0
    cruising = [phase.situation for phase in cycle.phases if phase.kind == "cruise"]
    situations = [each._replace(at_mm=at_mm) for each in cruising if each.way == way]
    distinct: dict[Hashable, Situation] = {}
    for loads, situation in zip(load_sets(design, situations), situations, strict=True):
        distinct.setdefault(loads, situation)
    return list(distinct.values())


def load_sets(design: Design, situations: Sequence[Situation]) -> list[tuple[bool, ...]]:
    """For each situation, which of the design's loads are there."""
    loads: list[Mass | Force] = [*design.mass, *design.force]
    return list(zip(*[presence(load, situations) for load in loads], strict=True)) or [()] * len(situations)


def listed_states(
    states: Sequence[tuple[int, Situation, float | None, int]], phases: Sequence[Phase], *, at_ends: bool = False
) -> States:
    """From each state's phase, situation, position and sample."""
    phase, situations, positions, sample = zip(*states, strict=True)
    return States(
        phases=phases,
        phase=np.array(phase),
        situations=situations,
        situation=np.arange(len(states)),
        position_mm=np.array(positions, float),
        sample=np.array(sample),
        at_ends=at_ends,
    )


def timing_of(design: Design) -> Design:
    """All that a stage's states go by. Variants that differ in their parts, or in where a mass is, have the same."""
    return Design(
        motion=design.motion,
        step=design.step,
        end_stop=design.end_stop,
        mass=tuple([Mass(mass_kg=1.0, during=mass.during) for mass in design.mass]),
        force=design.force,
        gantry=design.gantry,
        mount=design.mount,
    )


def by_phase(design: Design, cycle: Trajectory, at_ends: bool) -> States:
    """Each phase is one sample. It is tried at both ends of the stroke, or else at no place in particular."""
    states: list[tuple[int, Situation, float | None, int]] = []
    sampled = 0
    for n, phase in enumerate(cycle.phases):
        if phase.kind == "impact":
            end = cycle.stroke_mm if phase.direction > 0 else 0.0
            situations = _impact_situations(design, cycle, phase.situation.way)
            states += [(n, each, end if at_ends else None, NO_SAMPLE) for each in situations]
            continue
        places = (0.0, cycle.stroke_mm) if at_ends else (None,)
        states += [(n, phase.situation, place, sampled if phase.in_cycle else NO_SAMPLE) for place in places]
        sampled += phase.in_cycle
    return listed_states(states, cycle.phases, at_ends=at_ends)


class _Stretches(NamedTuple):
    """Every stretch of the stroke that a phase runs over. Arrays have one entry for each."""

    phase: Rows
    low: Array
    high: Array
    duration_s: Array
    standstill_mm: Array
    """The end at which a ramp has no speed; NaN for all that is no ramp."""


def _stretches(cycle: Trajectory) -> _Stretches:
    runs = Runs(*np.array(list(cycle.runs())).T)
    times = np.asarray(runs.times).astype(np.intp)
    run = np.repeat(np.arange(len(times)), times)
    repeat = np.arange(len(run)) - (np.cumsum(times) - times)[run]
    phase = np.asarray(runs.phase).astype(np.intp)[run]
    start = np.asarray(runs.start_mm)[run] + repeat * np.asarray(runs.pitch_mm)[run]
    end = start + np.asarray(runs.length_mm)[run]
    ramp = np.array([{"accelerate": 0.0, "brake": 1.0}.get(each.kind, np.nan) for each in cycle.phases])[phase]
    low, high = np.clip((np.minimum(start, end), np.maximum(start, end)), 0.0, cycle.stroke_mm)
    return _Stretches(phase, low, high, np.asarray(runs.duration_s)[run], start + ramp * (end - start))


def _zones(edges: Array, places: Array) -> Rows:
    """The edges cut the stroke into zones, and each edge is a zone too: 0 before the first, 1 on it, 2 after it."""
    return np.asarray(np.searchsorted(edges + HOME_MM, places) + np.searchsorted(edges - HOME_MM, places, "right"))


class _Pieces(NamedTuple):
    """The stretches, cut at some edges. A group is all pieces of one phase in one zone."""

    stretch: Rows
    low: Array
    high: Array
    group: Rows
    group_phase: Rows


def _counted_up(first: Rows, last: Rows) -> tuple[Rows, Rows]:
    """Every number from each first to its last, after the index of the pair that it comes from."""
    counts = last - first + 1
    pair = np.repeat(np.arange(len(counts)), counts)
    return pair, np.arange(len(pair)) + (first - np.cumsum(counts) + counts)[pair]


def _cut(stretches: _Stretches, edges: Array) -> _Pieces:
    stretch, zone = _counted_up(_zones(edges, stretches.low), _zones(edges, stretches.high))
    bounds = np.concatenate(([-np.inf], np.repeat(edges, 2), [np.inf]))
    low = np.maximum(stretches.low[stretch], bounds[zone])
    high = np.maximum(np.minimum(stretches.high[stretch], bounds[zone + 1]), low)
    keys, group = np.unique(stretches.phase[stretch] * len(bounds) + zone, return_inverse=True)
    return _Pieces(stretch, low, high, group, keys // len(bounds))


def _ranges(pieces: _Pieces, label: Rows) -> tuple[Array, Array]:
    """The first and the last place of the pieces that have each label."""
    low = np.full(label.max() + 1, np.inf)
    high = -low
    np.minimum.at(low, label, pieces.low)
    np.maximum.at(high, label, pieces.high)
    return low, high


def _in_cells(pieces: _Pieces, set_of_group: Rows) -> tuple[_Pieces, Rows]:
    """The pieces with a group for each cell, and the group that each of those was part of.

    Each set of loads has its own cells, so a tool that acts over a short stretch of a long stroke gets as many as any.
    """
    of_set = set_of_group[pieces.group]
    start, end = (each[of_set] for each in _ranges(pieces, of_set))
    size = np.maximum(end - start, HOME_MM) / _CELLS
    first = np.minimum((pieces.low - start) / size + 1e-9, _CELLS - 1).astype(np.intp)
    last = np.clip((pieces.high - start) / size - 1e-9, first, _CELLS - 1).astype(np.intp)
    piece, cell = _counted_up(first, last)
    low, high = (
        np.clip(start[piece] + edge * size[piece], pieces.low[piece], pieces.high[piece]) for edge in (cell, cell + 1)
    )
    keys, group = np.unique(pieces.group[piece] * _CELLS + cell, return_inverse=True)
    return _Pieces(pieces.stretch[piece], low, high, group, pieces.group_phase[keys // _CELLS]), keys // _CELLS


def _samples(stretches: _Stretches, pieces: _Pieces, two_points: bool) -> tuple[Rows, Array, Array, Array]:
    """Group, position, distance and time of each sample.

    A group's two points lie one standard deviation to either side of its mean place. For an evenly run cell those are
    Gauss's points.
    """
    length = pieces.high - pieces.low
    whole = (stretches.high - stretches.low)[pieces.stretch]
    standstill = stretches.standstill_mm[pieces.stretch]
    safe = np.where(whole > 0, whole, 1.0)
    # In a ramp, time goes with the root of the distance from standstill.
    in_ramp = np.abs(np.sqrt(np.abs(pieces.high - standstill) / safe) - np.sqrt(np.abs(pieces.low - standstill) / safe))
    share = np.where(whole > 0, np.where(np.isnan(standstill), length / safe, in_ramp), 1.0)
    time = np.bincount(pieces.group, share * stretches.duration_s[pieces.stretch]).astype(float)
    distance = np.bincount(pieces.group, length).astype(float)

    weight = np.where(distance[pieces.group] > 0, length, 1.0)
    total = np.bincount(pieces.group, weight)
    middle = (pieces.low + pieces.high) / 2
    mean = np.bincount(pieces.group, weight * middle) / total
    spread = np.sqrt(np.bincount(pieces.group, weight * ((middle - mean[pieces.group]) ** 2 + length**2 / 12)) / total)
    kept = np.flatnonzero(time > 0)
    if not two_points:
        return kept, mean[kept], distance[kept], time[kept]

    # Repeats may leave a cell unevenly run, so that a point would fall outside it.
    low, high = _ranges(pieces, pieces.group)
    both = np.repeat(kept, 2)
    places = np.clip(mean[both] + np.tile((-1.0, 1.0), len(kept)) * spread[both], low[both], high[both])
    return both, places, distance[both] / 2, time[both] / 2


def _set_numbers(design: Design, situations: Sequence[Situation]) -> Rows:
    """Equal where the situations have the same loads."""
    if not come_and_go(design.mass, design.force):
        return np.zeros(len(situations), np.intp)
    numbers: dict[Hashable, int] = {}
    return np.array([numbers.setdefault(each, len(numbers)) for each in load_sets(design, situations)])


def by_place(design: Design, cycle: Trajectory, carried: bool = False) -> States:
    """Each phase at the places that decide static safety, and then at those over which wear is summed.

    A stage that is `carried` needs no samples, and its place always matters to the stages below.
    """
    levers = levers_change(design)
    edges = np.array(stretch_ends(design))
    stretches = _stretches(cycle)
    pieces = _cut(stretches, edges)
    low, high = _ranges(pieces, pieces.group)
    position = (low + high) / 2
    situations = [cycle.phases[n].situation for n in pieces.group_phase.tolist()]
    if len(edges):
        situations = [each._replace(at_mm=at) for each, at in zip(situations, position.tolist(), strict=True)]
    situation = np.arange(len(situations))
    if levers or carried:
        situation = np.append(situation, situation[high > low])
        position = np.append(low, high[high > low])

    sample = np.full(len(situation), NO_SAMPLE)
    shares: tuple[Array, Array] | tuple[None, None] = (None, None)
    if not carried:
        cells, part_of = _in_cells(pieces, _set_numbers(design, situations)) if levers else (pieces, situation)
        cell, places, distance, time = _samples(stretches, cells, levers)
        situation = np.append(situation, part_of[cell])
        position = np.append(position, places)
        sample = np.append(sample, np.arange(len(cell)))
        shares = (_shares(distance, cells.group_phase[cell]), _shares(time, cells.group_phase[cell]))
        if levers and design.motion.emergency_stop_m_s2:
            # Friction helps to stop, so the drive's peak is where the sliders carry least, which may be anywhere.
            stops = np.array([phase.kind == "stop" for phase in cycle.phases])[cells.group_phase]
            situation = np.append(situation, part_of[stops])
            position = np.append(position, _ranges(cells, cells.group)[1][stops])
            sample = np.append(sample, np.full(np.count_nonzero(stops), NO_SAMPLE))

    phase = pieces.group_phase[situation]
    for n, impact in enumerate(cycle.phases):
        for each in _impact_situations(design, cycle, impact.situation.way) if impact.kind == "impact" else ():
            phase = np.append(phase, n)
            position = np.append(position, each.at_mm or 0.0)
            sample = np.append(sample, NO_SAMPLE)
            situation = np.append(situation, len(situations))
            situations.append(each)
    return States(
        phases=cycle.phases,
        phase=phase,
        situations=situations,
        situation=situation,
        position_mm=position,
        sample=sample,
        distance_shares=shares[0],
        time_shares=shares[1],
    )


def _shares(amounts: Array, phase: Rows) -> Array:
    totals = np.bincount(phase, amounts)[phase]
    return np.asarray(amounts / np.where(totals > 0, totals, 1.0))


def own_states(design: Design, cycle: Trajectory, stacked: bool) -> States:
    """Of the stage whose loads are sought. In a gantry a rail that just moves out and back counts at its worse end."""
    placed = any(force.between_mm or force.fixed_to == "frame" for force in design.force)
    if placed or (design.rail_moves and (cycle.stepped or not stacked)):
        return by_place(design, cycle)
    return by_phase(design, cycle, at_ends=design.rail_moves)


def extreme_states(design: Design, cycle: Trajectory) -> States:
    """Of a stage above: all that can be worst for the stages that carry it."""
    if cycle.stepped or stretch_ends(design):
        return _corners(design, by_place(design, cycle, carried=True), cycle)
    # Cruising lies between accelerating and braking. It stands for a halt with the loads of that way.
    changing = come_and_go(design.mass, design.force)
    halts = changing and design.gantry.one_at_a_time
    distinct: dict[Hashable, int] = {}
    for n, phase in enumerate(cycle.phases):
        if phase.acceleration_m_s2 or not phase.direction or halts:
            kind = phase.in_cycle or phase.kind
            distinct.setdefault((phase.acceleration_m_s2, kind, changing and phase.situation), n)
    states: list[tuple[int, Situation, float | None, int]] = [
        (n, cycle.phases[n].situation, end, NO_SAMPLE)
        for n in distinct.values()
        for end in (0.0, cycle.stroke_mm)
        if cycle.phases[n].kind != "impact" or (end > 0) == (cycle.phases[n].direction > 0)
    ]
    return listed_states(states, cycle.phases, at_ends=True)


@lru_cache(maxsize=4)
def with_places_between(states: States, parts: int) -> States:
    """Each phase that is tried at two places with one set of loads is also tried where `parts` equal parts meet."""
    pairs: dict[Hashable, list[int]] = {}
    for state, (phase, situation) in enumerate(zip(states.phase.tolist(), states.situation.tolist(), strict=True)):
        pairs.setdefault((phase, states.situations[situation]), []).append(state)
    spans = np.array([pair for pair in pairs.values() if len(pair) == 2], np.intp).reshape(-1, 2)
    first, last = states.position_mm[spans].T
    places = np.linspace(first, last, parts + 1)[1:-1].ravel()
    like = np.concatenate([np.arange(len(states.phase)), np.tile(spans[:, 0], parts - 1)])
    return structs.replace(states.picked(like), position_mm=np.concatenate([states.position_mm, places]))


def _corners(design: Design, states: States, cycle: Trajectory) -> States:
    """For each set of loads and each kind of phase: its outermost places, each with its hardest accelerations."""
    sets = load_sets(design, states.situations)
    groups: dict[Hashable, list[int]] = {}
    for state, (phase, situation) in enumerate(zip(states.phase.tolist(), states.situation.tolist(), strict=True)):
        kind = cycle.phases[phase].kind
        side = cycle.phases[phase].direction if kind == "impact" else 0
        groups.setdefault((sets[situation], "ramp" if kind in ("accelerate", "brake") else kind, side), []).append(
            state
        )
    accelerations = states.of_phases("acceleration_m_s2")
    corners: list[tuple[int, Situation, float | None, int]] = []
    for members in groups.values():
        places = states.position_mm[members]
        for state in dict.fromkeys(
            (members[accelerations[members].argmin()], members[accelerations[members].argmax()])
        ):
            situation = states.situations[states.situation[state]]
            ends = dict.fromkeys((float(places.min()), float(places.max())))
            corners += [(int(states.phase[state]), situation, end, NO_SAMPLE) for end in ends]
    return listed_states(corners, cycle.phases)

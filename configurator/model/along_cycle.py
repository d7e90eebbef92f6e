"""A result along its cycle: curves over time for the charts, and single instants for the picture.

Where forces may turn, and in a gantry, each instant is taken in the worst direction and with the worst that the other
stages do in normal running.
"""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from msgspec import Struct, structs

from configurator.design.steps import HOME_MM
from configurator.design.types import Design
from configurator.model.arrays import Array, Rows
from configurator.model.assessment import Assessment, assess
from configurator.model.deflection import points
from configurator.model.drives.train import transmission_of
from configurator.model.loading.cases import LoadCase
from configurator.model.loading.states import NO_SAMPLE, States, levers_change, listed_states, stretch_ends
from configurator.model.loading.wrench import come_and_go
from configurator.model.preparation import Preparer
from configurator.model.result import Result
from configurator.model.sliders import LoadTable, SliderLoads, slider_loads
from configurator.model.trajectory import MOVING_KINDS, Leg, Segment, Trajectory

_MOST_MOVES = 150
"""Of a longer cycle, a move that repeats is drawn only at its first and last time, and around a stretch's ends."""
_POINTS = 240
_MOST_POSED = 100
_MOST_CASES = 400_000
_SHORT_DWELL_S = 0.5


class Instant(NamedTuple):
    time_s: float
    phase: int
    position_mm: float
    speed_m_s: float
    probe_mm: float
    """A place on the same side of every stretch's end as the time just before or after that this instant belongs to."""


class Curves(Struct, frozen=True, kw_only=True):
    """Arrays have one entry for each point. Where a load comes or goes, two points have the same time."""

    time_s: Array
    phase: Rows
    position_mm: Array
    speed_m_s: Array
    utilisation: Array | None
    """[slider, point]: the static safety that is required over what the slider has. None if loads are unsupported."""
    drive: Array | None
    """The drive's column of totals, where it can be computed."""


class LegTimes(NamedTuple):
    start_s: float
    arrival_s: float
    """When its last move ends."""
    end_s: float


def leg_times(cycle: Trajectory) -> list[LegTimes]:
    found = []
    start = 0.0
    for leg in cycle.legs:
        arrival = start + leg.count * _move_s(leg) + (leg.count - 1) * leg.dwell_s
        found.append(LegTimes(start, arrival, arrival + leg.last_dwell_s))
        start = found[-1].end_s
    return found


def _move_s(leg: Leg) -> float:
    return sum(leg.move.times_s) if leg.move else 0.0


class Timeline(NamedTuple):
    """The cycle's time as it is drawn and played: long dwells are cut short, or the moves could not be seen."""

    real_s: list[float]
    shown_s: list[float]
    """The same instants, between which time runs evenly."""
    cuts: list[tuple[float, float]]
    """From when to when each dwell that is cut is shown."""
    shares: list[float]
    """For each leg, how much of its last dwell is shown."""

    def shown(self, time_s: float) -> float:
        return float(np.interp(time_s, self.real_s, self.shown_s))

    def real(self, shown_s: float) -> float:
        return float(np.interp(shown_s, self.shown_s, self.real_s))


def timeline(cycle: Trajectory, like: Timeline | None = None) -> Timeline:
    """A dwell that outlasts all moves together is shown for a quarter of their time, or else cut as in `like`."""
    legs = leg_times(cycle)
    busy = sum(each.arrival_s - each.start_s for each in legs)
    longest = max(busy, _SHORT_DWELL_S)
    shares = [busy / 4 / leg.last_dwell_s if leg.last_dwell_s > longest else 1.0 for leg in cycle.legs]
    line = Timeline([0.0], [0.0], [], like.shares if like else shares)
    for each, share in zip(legs, line.shares, strict=True):
        arrival = line.shown_s[-1] + each.arrival_s - each.start_s
        dwell = share * (each.end_s - each.arrival_s)
        if share < 1:
            line.cuts.append((arrival, arrival + dwell))
        line.real_s.extend((each.arrival_s, each.end_s))
        line.shown_s.extend((arrival, arrival + dwell))
    return line


def time_of(result: Result, case: int) -> float:
    """When a listed load case occurs. A stop or an impact is put in the move that it would cut short."""
    cycle = result.cycle
    listed = result.cases[case]
    index = int(result.setup.applied.schedule.phase[listed.row])
    phase = cycle.phases[index]
    place = listed.place.position_mm
    legs = list(zip(cycle.legs, leg_times(cycle), strict=True))
    if phase.kind == "impact":
        reached = [(phase.direction * (leg.start_mm + leg.count * leg.by_mm), times.arrival_s) for leg, times in legs]
        return max(reached, key=lambda each: each[0])[1]
    owners = [
        (leg, times)
        for leg, times in legs
        if index in (leg.dwell_phase, leg.stop_phase, *_move_phases(leg)) or not (index or cycle.stepped)
    ]
    segments = _drawn_segments(cycle, [] if place is None else [place])
    own = [each for each in segments if each.phase == index]
    if place is None:
        leg, times = owners[0]
        instant = times.arrival_s if phase.kind == "dwell" else times.start_s + _move_s(leg) / 2
        return own[0].start_s + own[0].duration_s / 2 if own else instant
    # The phase may take no time, and a bent rail tries it at places where it never is.
    moves = {each for leg, _ in owners for each in _move_phases(leg)}
    passing = [each for each in segments if each.phase in moves]
    near = [_nearest(cycle, each, place) for each in (*own, *passing)]
    return min(near, key=lambda each: round(each[0], 3), default=(0.0, owners[0][1].arrival_s))[1]


def _move_phases(leg: Leg) -> range:
    return range(leg.first_phase, leg.first_phase + (len(MOVING_KINDS) if leg.move else 0))


def place_of(result: Result, case: int) -> float:
    """Where along the stroke a listed load case occurs, in mm."""
    place = result.cases[case].place.position_mm
    return result.cycle.at(time_of(result, case))[1] if place is None else place


def loads_go_by_place(design: Design) -> bool:
    """Whether they may change within a phase."""
    return levers_change(design) or bool(design.path or stretch_ends(design))


def _nearest(cycle: Trajectory, segment: Segment, place_mm: float) -> tuple[float, float]:
    """How near a segment comes to a place, and at what time of the cycle."""
    times = (segment.duration_s / 2, 0.0, segment.duration_s, *_crossings(cycle, segment, [place_mm]))
    spent = min(times, key=lambda each: abs(cycle.within(segment, each)[0] - place_mm))
    return abs(cycle.within(segment, spent)[0] - place_mm), segment.start_s + spent


class Worst(NamedTuple):
    """The load case that governs static safety. It lies above the curves if it is no part of normal running."""

    case: int
    slider: int
    time_s: float
    utilisation: float


def worst_place(result: Result) -> Worst | None:
    """None if the loads are unsupported."""
    slider = None if result.weakest is None else result.sliders[result.weakest]
    if slider is None or slider.loads is None:
        return None
    case = slider.loads.worst_case
    return Worst(case, slider.index, time_of(result, case), result.utilisation(slider, case) or 0.0)


def _drawn_segments(cycle: Trajectory, places_mm: Sequence[float], every_dwell: bool = False) -> list[Segment]:
    few = sum(leg.count for leg in cycle.legs) <= _MOST_MOVES
    found = []
    for leg, times in zip(cycle.legs, leg_times(cycle), strict=True):
        passing = [math.floor((place - leg.start_mm) / leg.by_mm) for place in places_mm if leg.by_mm]
        repeats = {0, leg.count - 1, *(n + beside for n in passing for beside in (-2, -1, 0, 1))}
        for n in range(leg.count) if few else sorted(n for n in repeats if 0 <= n < leg.count):
            found += leg.segments(n, times.start_s + n * (_move_s(leg) + leg.dwell_s), every_dwell)
    return found


def _crossings(cycle: Trajectory, segment: Segment, places: Sequence[float]) -> list[float]:
    """The times after its start at which it passes those places."""
    end, _ = cycle.within(segment, segment.duration_s)
    low, high = sorted((segment.start_mm, end))
    acceleration = cycle.phases[segment.phase].acceleration_m_s2
    times = []
    for place in places:
        if low + HOME_MM < place < high - HOME_MM:
            way = (place - segment.start_mm) / 1000
            speed = math.copysign(math.sqrt(max(segment.start_m_s**2 + 2 * acceleration * way, 0.0)), way)
            times.append(2 * way / (segment.start_m_s + speed))
    return sorted(times)


def _instants(result: Result) -> list[Instant]:
    cycle = result.cycle
    edges = stretch_ends(result.design)
    # A load that is there only in a dwell of 0 s is drawn as a spike.
    segments = _drawn_segments(cycle, edges, every_dwell=come_and_go(result.design.mass, result.design.force))
    curved = levers_change(result.design) or bool(result.design.path)
    found = []
    for segment in segments:
        phase = cycle.phases[segment.phase]
        steps = (
            max(min(_POINTS // len(segments), 12), 1) if phase.acceleration_m_s2 or (curved and phase.direction) else 1
        )
        cuts = [0.0, *_crossings(cycle, segment, edges), segment.duration_s]
        for start, end in pairwise(cuts):
            probe, _ = cycle.within(segment, (start + end) / 2)
            for spent in (start + (end - start) * n / steps for n in range(steps + 1)):
                found.append(Instant(segment.start_s + spent, segment.phase, *cycle.within(segment, spent), probe))
    return found


def _states(result: Result, instants: Sequence[Instant]) -> States:
    setup = result.setup
    phases = setup.cycle.phases
    stretched = bool(stretch_ends(setup.design))
    states = [
        (
            each.phase,
            phases[each.phase].situation._replace(at_mm=each.probe_mm if stretched else None),
            each.position_mm,
            0 if n == 0 else NO_SAMPLE,
        )
        for n, each in enumerate(instants)
    ]
    return listed_states(states, phases)


def _assessed(result: Result, instants: Sequence[Instant]) -> Assessment:
    """With the sliders as they are fitted. Its states are the instants."""
    setup = result.setup
    applied = Preparer(setup.family).loads_in(setup, _states(result, instants))
    (assessment,) = assess([structs.replace(setup, applied=applied)])
    assessment.orientations = result.orientations
    return assessment


def _greatest(assessment: Assessment, values: Array, count: int) -> Array:
    """[..., instant]: of each instant's cases in normal running, the value that is greatest in size."""
    schedule = assessment.setup.applied.schedule
    rows = np.flatnonzero(schedule.usual)
    rows = rows[np.argsort(schedule.state[rows], kind="stable")]
    starts = np.searchsorted(schedule.state[rows], np.arange(count))
    highest = np.maximum.reduceat(values[..., rows], starts, axis=-1)
    lowest = np.minimum.reduceat(values[..., rows], starts, axis=-1)
    return np.where(highest >= -lowest, highest, lowest)


def curves(result: Result) -> Curves:
    instants = _instants(result)
    schedule = result.setup.applied.schedule
    cases_each = math.ceil(len(schedule.state) / (schedule.state.max() + 1)) * len(result.sliders)
    size = max(_MOST_CASES // cases_each, 1)
    usage = []
    drive = []
    for start in range(0, len(instants), size):
        chunk = instants[start : start + size]
        assessment = _assessed(result, chunk)
        static = assessment.batch.capacity.static[assessment.index]
        usage.append(_greatest(assessment, assessment.usage / static, len(chunk)))
        drive.append(_greatest(assessment, transmission_of(assessment).totals, len(chunk)))
    time_s, phase, position_mm, speed_m_s, _ = np.array(instants).T
    return Curves(
        time_s=time_s,
        phase=phase.astype(np.intp),
        position_mm=position_mm,
        speed_m_s=speed_m_s,
        utilisation=result.setup.required_safety * np.hstack(usage) if result.assessment.supported else None,
        drive=np.hstack(drive) if drive else None,
    )


def displacement_curves(result: Result) -> list[Array | None]:
    """For each of its displacements, [3, point] in mm of what is known, at the points of `curves`.

    It is NaN where the point is not measured.
    """
    if not result.displacements:
        return []
    instants = _instants(result)
    chunks = [instants[start : start + _MOST_POSED] for start in range(0, len(instants), _MOST_POSED)]
    parts = [points.in_states(result.design, _states(result, chunk)) for chunk in chunks]
    return [None if each[0] is None else np.hstack(each) for each in zip(*parts, strict=True)]


def at_time(result: Result, time_s: float) -> Result:
    """The result with one more listed case, the last, which is that instant. It serves for pictures only."""
    phase, position, speed = result.cycle.at(time_s)
    assessment = _assessed(result, [Instant(time_s, phase, position, speed, position)])
    usual = assessment.setup.applied.schedule.usual
    row = int(np.where(usual, assessment.usage.max(axis=0), -1.0).argmax())
    sliders = result.sliders
    if assessment.supported:
        both = zip(sliders, slider_loads(assessment, np.array([row])), strict=True)
        loads = [_joined(slider.loads, now) for slider, now in both if slider.loads]
        table = LoadTable(lambda: loads) if loads else None
        sliders = tuple(structs.replace(slider, table=table) for slider in sliders)
    now = LoadCase(assessment.setup.applied, assessment.setup.cycle, row, "now")
    return structs.replace(result, cases=(*result.cases, now), sliders=sliders)


def _joined(listed: SliderLoads, more: SliderLoads) -> SliderLoads:
    pairs = {key: (getattr(listed, key), getattr(more, key)) for key in SliderLoads.__struct_fields__}
    return structs.replace(listed, **{key: np.concatenate(pair) for key, pair in pairs.items() if pair[0] is not None})

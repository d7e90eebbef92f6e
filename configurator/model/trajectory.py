"""The cycle in time and distance. Nobody else knows how many moves and phases it has."""

import bisect
import itertools
import operator
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

from msgspec import Struct

from configurator.design.errors import Field
from configurator.design.steps import DWELLS, HOME_MM, MOVES, during_of, plain_name
from configurator.design.texts import Text
from configurator.design.types import DURING, Force, Mass
from configurator.model.formula import Sheet
from configurator.model.lazy import lazy
from configurator.model.moves import Given, Move

Kind = Literal["dwell", "accelerate", "cruise", "brake", "stop", "impact"]
MOVING_KINDS: tuple[Kind, ...] = ("accelerate", "cruise", "brake")
WAYS = {"out": 1, "back": -1}
"""Each with its sign along x."""


class Situation(NamedTuple):
    """What decides which loads are there."""

    way: str = ""
    """Of the move, or of the move before a dwell."""
    standing: bool = False
    step: str = ""
    """As `plain_name` gives it."""
    at_mm: float | None = None
    """The place along the stroke, where a force acts over a stretch only."""

    def has(self, load: Mass | Force) -> bool:
        return presence(load, (self,))[0]


def presence(load: Mass | Force, situations: Sequence[Situation]) -> list[bool]:
    """Whether the load is there, in each situation."""
    words, steps = _words_and_steps(during_of(load))
    # A mass that rides one way is still there in the dwell after that move; a force of that way is not.
    stays = isinstance(load, Mass)
    there = [
        "always" in words
        or step in steps
        or (way in words and (stays or not standing))
        or (standing and "rest" in words)
        or (bool(step) and step + (DWELLS if standing else MOVES) in steps)
        for way, standing, step, _ in situations
    ]
    if isinstance(load, Mass) or not load.between_mm:
        return there
    first, last = sorted(load.between_mm)
    within = [each.at_mm is None or first - HOME_MM <= each.at_mm <= last + HOME_MM for each in situations]
    return list(map(operator.and_, there, within))


@lru_cache(maxsize=2048)
def _words_and_steps(during: tuple[str, ...]) -> tuple[frozenset[str], frozenset[str]]:
    """Parted once, since a load may name every step and is asked for in every phase."""
    words = frozenset(during).intersection(DURING)
    return words, frozenset(plain_name(name) for name in during if name not in words)


_LABELS = {
    ("dwell", ""): Text("At rest"),
    ("dwell", "out"): Text("At rest after the move out"),
    ("dwell", "back"): Text("At rest after the move back"),
    ("accelerate", "out"): Text("Accelerate out"),
    ("accelerate", "back"): Text("Accelerate back"),
    ("cruise", "out"): Text("Cruise out"),
    ("cruise", "back"): Text("Cruise back"),
    ("brake", "out"): Text("Brake out"),
    ("brake", "back"): Text("Brake back"),
    ("stop", "out"): Text("Emergency stop out"),
    ("stop", "back"): Text("Emergency stop back"),
    ("impact", "out"): Text("Impact out"),
    ("impact", "back"): Text("Impact back"),
}


def _step_label(kind: Kind, step: str) -> Text:
    match kind:
        case "accelerate":
            return Text("Accelerate in {step}", step=step)
        case "cruise":
            return Text("Cruise in {step}", step=step)
        case "brake":
            return Text("Brake in {step}", step=step)
        case "stop":
            return Text("Emergency stop in {step}", step=step)
    return Text("Dwell in {step}", step=step)


class Phase(Struct, frozen=True, gc=False):
    """All the time in a cycle that has one acceleration and one set of loads. A stop or an impact takes none of it."""

    name: str
    """As the JSON has it."""
    kind: Kind
    situation: Situation
    direction: int
    acceleration_m_s2: float
    distance_mm: float = 0.0
    duration_s: float = 0.0
    step: str = ""
    """The name of its step, as it was typed."""

    @property
    def in_cycle(self) -> bool:
        """Whether it belongs to normal running."""
        return self.kind not in ("stop", "impact")

    @property
    def label(self) -> Text:
        if self.step:
            return _step_label(self.kind, "".join(filter(str.isprintable, " ".join(self.step.split())))[:30])
        return _LABELS[self.kind, self.situation.way]


Pattern = tuple[tuple[Kind, Situation, int, float], ...]
"""Of each phase: its kind, situation, direction and acceleration."""


class Leg(Struct, frozen=True, gc=False):
    """A step, or the way out or back: `count` equal moves one after another, each with its dwell."""

    start_mm: float
    by_mm: float
    """Of each move, along +x. It is 0 where the step only stands."""
    count: int
    move: Move | None
    dwell_s: float
    last_dwell_s: float
    """With what the cycles an hour leave over."""
    first_phase: int
    """The index of its accelerating, which cruising and braking follow."""
    dwell_phase: int
    stop_phase: int | None

    def segments(self, n: int, start_s: float, every_dwell: bool = False) -> "list[Segment]":
        """Of its move number `n`, from 0, and of that move's dwell. With `every_dwell`, even of one of 0 s."""
        place = self.start_mm + n * self.by_mm
        parts = []
        if self.move:
            sign = 1 if self.by_mm > 0 else -1
            starts = itertools.accumulate(self.move.lengths_mm, initial=0.0)
            speeds = (0.0, self.move.speed_m_s, self.move.speed_m_s)
            parts = [
                (self.first_phase + i, duration, place + sign * start, sign * speed)
                for i, (duration, start, speed) in enumerate(zip(self.move.times_s, starts, speeds, strict=False))
            ]
        dwell = self.last_dwell_s if n == self.count - 1 else self.dwell_s
        found = []
        for phase, duration, start, speed in (*parts, (self.dwell_phase, dwell, place + self.by_mm, 0.0)):
            if duration or (every_dwell and phase == self.dwell_phase):
                found.append(Segment(phase, start_s, duration, start, speed))
                start_s += duration
        return found

    @property
    def end_mm(self) -> float:
        return self.start_mm + self.by_mm * self.count

    @property
    def move_s(self) -> float:
        """The time of one move."""
        return sum(self.move.times_s) if self.move else 0.0

    @property
    def needed_s(self) -> float:
        """The time of all its moves and stated dwells."""
        return self.count * (self.move_s + self.dwell_s)


class Runs(NamedTuple):
    """Where a phase occurs: so many `times` an equal stretch of the stroke, each `pitch_mm` on from the last."""

    phase: int
    start_mm: float
    length_mm: float
    """Along +x."""
    duration_s: float
    """Of each."""
    pitch_mm: float = 0.0
    times: int = 1


class Segment(Struct, frozen=True, gc=False):
    """One unbroken stretch of time in a phase."""

    phase: int
    start_s: float
    duration_s: float
    start_mm: float
    start_m_s: float


class Trajectory(Struct, frozen=True, kw_only=True, eq=False, dict=True):
    phases: tuple[Phase, ...]
    legs: tuple[Leg, ...]
    stepped: bool
    """Whether [[step]] tables state it."""
    stroke_mm: float
    speed_m_s: float
    """The highest that is reached."""
    duration_s: float
    needed_s: float
    """What the moves and the stated dwells take of it."""
    distance_mm: float
    reversals: int
    sheet: Sheet

    @lazy
    def pattern(self) -> Pattern:
        """All that the loads depend on, unless they change along the stroke."""
        return tuple([(each.kind, each.situation, each.direction, each.acceleration_m_s2) for each in self.phases])

    @lazy
    def moves(self) -> list[Move]:
        return [leg.move for leg in self.legs if leg.move]

    @lazy
    def fastest(self) -> Move:
        return max(self.moves, key=lambda move: move.speed_m_s)

    @lazy
    def hardest(self) -> Given:
        """The greatest acceleration or braking in normal running."""
        return max((ramp for move in self.moves for ramp in (move.acceleration, move.braking)), key=lambda r: r.value)

    @lazy
    def speeds_m_s(self) -> list[float]:
        """For each phase, the highest speed of its move; 0 for a dwell or an impact."""
        speeds = [0.0] * len(self.phases)
        for leg in self.legs:
            for n in (*range(leg.first_phase, leg.first_phase + len(MOVING_KINDS)), leg.stop_phase):
                if leg.move and n is not None:
                    speeds[n] = leg.move.speed_m_s
        return speeds

    @property
    def fields(self) -> set[Field]:
        """The keys that the moves take their speeds and ramps from."""
        return {given.field for move in self.moves for given in (move.wanted, move.acceleration, move.braking)}

    @lazy
    def mean_run_mm(self) -> float:
        """From one reversal to the next."""
        return self.distance_mm / self.reversals

    @lazy
    def reversals_per_s(self) -> float:
        return self.reversals / self.needed_s

    @lazy
    def hours_per_km(self) -> float:
        return self.duration_s / 3600 / (self.distance_mm / 1e6)

    def runs(self) -> Iterator[Runs]:
        """Of all phases but the impacts."""
        for leg in self.legs:
            start = leg.start_mm
            if leg.move:
                for n, (length, time) in enumerate(zip(leg.move.lengths_mm, leg.move.times_s, strict=True)):
                    signed = length if leg.by_mm > 0 else -length
                    yield Runs(leg.first_phase + n, start, signed, time, leg.by_mm, leg.count)
                    start += signed
            if leg.stop_phase is not None:
                yield Runs(leg.stop_phase, leg.start_mm, leg.by_mm * leg.count, 0.0)
            end = leg.start_mm + leg.by_mm * leg.count
            if leg.count > 1:
                yield Runs(leg.dwell_phase, leg.start_mm + leg.by_mm, 0.0, leg.dwell_s, leg.by_mm, leg.count - 1)
            yield Runs(leg.dwell_phase, end, 0.0, leg.last_dwell_s)
            if not self.stepped and leg.dwell_phase:  # plain rest is at both ends, even where a mass stays on
                yield Runs(0, end, 0.0, 0.0)

    @lazy
    def segments(self) -> list[Segment]:
        """In the order in which they happen. What takes no time is left out."""
        found: list[Segment] = []
        for leg in self.legs:
            for n in range(leg.count):
                found += leg.segments(n, found[-1].start_s + found[-1].duration_s if found else 0.0)
        return found

    def within(self, segment: Segment, spent_s: float) -> tuple[float, float]:
        """The position in mm and the speed in m/s, so long after a segment's start."""
        acceleration = self.phases[segment.phase].acceleration_m_s2
        position = segment.start_mm + 1000 * (segment.start_m_s * spent_s + acceleration * spent_s**2 / 2)
        return min(max(position, 0.0), self.stroke_mm), segment.start_m_s + acceleration * spent_s

    def at(self, time_s: float) -> tuple[int, float, float]:
        """The phase's index, the position in mm and the speed in m/s at a time within the cycle."""
        segment = self.segments[max(bisect.bisect_left(self.segments, time_s, key=lambda each: each.start_s) - 1, 0)]
        return segment.phase, *self.within(segment, min(max(time_s - segment.start_s, 0.0), segment.duration_s))

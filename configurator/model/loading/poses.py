"""The loads on every stage of a machine at the same instants, by which their displacements can be added.

A stage's own load cases cannot serve for that: each has the other stages wherever they are worst for it alone.
"""

import math
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from msgspec import structs

from configurator.design import stages
from configurator.design.directions import Vector
from configurator.design.texts import Text
from configurator.design.types import Design
from configurator.model.arrays import Array, Flags, Rows
from configurator.model.guide import Guide
from configurator.model.loading import combined, counterweight, naming
from configurator.model.loading.bodies import Frame, angles, any_turns, body_of, rail_masses
from configurator.model.loading.cases import gravity_of, held_wrench
from configurator.model.loading.combined import Combinations, GuidesOf, Level, along
from configurator.model.loading.drive_point import drive_point
from configurator.model.loading.shakes import Shake
from configurator.model.loading.states import States, with_places_between
from configurator.model.loading.wrench import Triple, Wrench, any_acts, sum_loads, together, wrench_of
from configurator.model.planning import trajectory_of

_LUMPS = 32
"""Into which a moving profile's own weight is cut."""
_LUMP_PLACES = (np.arange(_LUMPS) + 0.5) / _LUMPS - 0.5
"""From its middle, in lengths of the profile."""
_NO_LOAD = sum_loads((), ())
_MOST_PARTS = 32
_USUAL_INSTANTS = 6000
"""A stroke is cut into as many parts as keep a machine's instants under this, and into two at least."""


class Lumps(NamedTuple):
    mass_kg: Array
    at_m: Array
    """[3, lump]."""


class StageLoads(NamedTuple):
    """Of one stage, in its own frame. Arrays have an entry for each instant; lengths are in m."""

    design: Design
    guides: Sequence[Guide]
    frame: Frame
    """As seen from the lowest stage."""
    levels: list[Level]
    """This stage and those above it."""
    cases: Combinations
    angle: Array
    base_felt: Triple
    """Gravity less the acceleration of what its guides stand on."""
    wrenches: list[Wrench]
    """Of all that it carries, but for its counterweights."""
    rope: list[Wrench]

    @property
    def drive_at_mm(self) -> tuple[float, float]:
        return drive_point(self.design, self.guides)

    @property
    def wrench(self) -> Array:
        """[instant, 5], with the drive's reaction."""
        return held_wrench(together([*self.wrenches, *self.rope]), len(self.angle), self.drive_at_mm)

    def offset(self, above: int = 0) -> Array:
        """How far this stage, or one above it, is from mid-stroke."""
        return np.asarray(self.levels[above].offsets_m[self.cases.states[above]])

    def with_a_state_for_each_instant(self) -> "StageLoads":
        own, *above = self.levels
        own = structs.replace(own, states=own.states.picked(self.cases.states[0]))
        states = np.vstack((np.arange(len(self.angle)), self.cases.states[1:]))
        return self._replace(levels=[own, *above], cases=self.cases._replace(states=states))

    def place_of(self, above: int, at_mm: Vector) -> Array:
        """[3, instant]: where a point is that rides on the stage so many places above."""
        place: Triple = [part / 1000 for part in self.levels[above].frame.placed(at_mm)]
        for n in range(0 if self.design.rail_moves else 1, above + 1):
            place = along(place, self.levels[n].frame.axes[0], self.offset(n))
        found = np.empty((3, len(self.angle)))
        found[0], found[1], found[2] = place
        return found

    def on_moving_rails(self) -> Iterator[tuple[Array, Wrench]]:
        """Each load but their own weight, with the x at which it joins rails that move, in each state of the stage.

        A stage above joins them where it stands.
        """
        design = self.design
        own = self.levels[0]
        state = self.cases.states[0]
        offsets = own.offsets_m
        shift = (self.offset(), 0.0, 0.0)
        acceleration, felt = self._acceleration_and_felt()
        for mass in design.mass:
            sums = body_of([mass], (), Frame()).sums(own.states, state, self.angle)
            yield mass.at_mm[0] / 1000 + offsets, wrench_of(sums, felt, shift)
        for force in design.force:
            moved = 0.0 * offsets if force.fixed_to == "frame" else offsets
            sums = body_of((), [force], Frame()).sums(own.states, state, self.angle)
            yield force.at_mm[0] / 1000 + moved, wrench_of(sums, felt, (moved[state], 0.0, 0.0))
        for weight in design.counterweight:
            alone = structs.replace(design, counterweight=(weight,))
            yield weight.at_mm[0] / 1000 + offsets, counterweight.rope_wrench(alone, self.base_felt, acceleration)
        if design.stage:
            standing = wrench_of(sum_loads(own.standing_on_it, ()), felt, shift)
            above = self.wrenches[2 if own.fixed.forces else 1 :]
            yield self.levels[1].frame.origin_mm[0] / 1000 + offsets, together([standing, *above])

    def _acceleration_and_felt(self) -> tuple[Array, Triple]:
        """Of what rides on it."""
        acceleration = self.levels[0].states.of_phases("acceleration_m_s2")[self.cases.states[0]]
        return acceleration, along(self.base_felt, (1.0, 0.0, 0.0), -acceleration)

    def rail_lumps(self) -> Lumps:
        """The weight of its rails, cut into pieces, at mid-stroke."""
        rails = [(each.mass, each.guide.length_mm) for each in rail_masses(self.guides) if each.guide.length_mm]
        table = np.array([(mass.mass_kg, length_mm, *mass.at_mm) for mass, length_mm in rails]).reshape(-1, 5)
        mass_kg, length_mm, *middle_mm = table.repeat(_LUMPS, axis=0).T
        at_m = np.array(middle_mm) / 1000
        at_m[0] += np.resize(_LUMP_PLACES, len(mass_kg)) * length_mm / 1000
        return Lumps(mass_kg / _LUMPS, at_m)

    def weighted(self, lumps: Lumps, weights: Array) -> Wrench:
        """Each of its figures is [sum, instant], of lumps on rails that move.

        `weights` is [sum, lump, state of this stage], and says how many times each counts.
        """
        moments = np.vstack((lumps.mass_kg, lumps.mass_kg * lumps.at_m))
        mass, mass_x, mass_y, mass_z = (moments @ weights).swapaxes(0, 1).take(self.cases.states[0], axis=-1)
        _, felt = self._acceleration_and_felt()
        sums = _NO_LOAD._replace(mass=mass, mass_x=mass_x, mass_y=mass_y, mass_z=mass_z)
        return wrench_of(sums, felt, (self.offset(), 0.0, 0.0))


class Poses(NamedTuple):
    stages: list[StageLoads]
    """Lowest first."""
    label: Callable[[int], Text]
    """An instant in words."""

    def states(self, stage: int) -> Rows:
        return np.asarray(self.stages[0].cases.states[stage])

    def counting(self, stage: int, measured: str) -> Flags:
        """The instants that count for a point of that stage. `measured` is as the point's key."""
        levels = self.stages[0].levels
        if measured == "forces":
            own = levels[stage].states
            return any_acts(levels[stage].design.force, own.situations)[own.situation[self.states(stage)]]
        counts = np.ones(len(self.states(0)), bool)
        for n, level in enumerate(levels if measured == "dwells" else ()):
            counts &= level.states.are("dwell")[self.states(n)]
        return counts


def _along_the_strokes(levels: list[Level], turns: int, kept: Collection[int]) -> list[Level]:
    """A stage that shifts both a load and a point changes two levers at once. Their product may peak between the ends.

    The stages whose numbers are `kept` stay as they are.
    """
    highest = max((n for n, level in enumerate(levels) if level.design.point), default=0)
    shifting = [n for n in range(highest + 1) if (n or levels[n].states.at_ends) and n not in kept]
    if not shifting:
        return levels
    room = _USUAL_INSTANTS / (turns * math.prod(len(level.states.phase) for level in levels))
    parts = min(max(2 * int(room ** (1 / len(shifting)) - 0.5), 2), _MOST_PARTS)
    return [
        structs.replace(level, states=with_places_between(level.states, parts)) if n in shifting else level
        for n, level in enumerate(levels)
    ]


def poses_of(whole: Design, guides_of: GuidesOf, chosen: Mapping[int, States] | None = None) -> Poses:
    """In normal running. `chosen` replaces the usual states of some stages, by their numbers."""
    designs = stages.stage_designs(whole)
    guides = [guides_of(design) for design in designs]
    stacked = len(designs) > 1
    states = {0: combined.usual_states(whole, trajectory_of(whole)), **(chosen or {})}
    turns = angles(any(map(any_turns, designs)))
    lowest = _along_the_strokes(combined.levels_of(whole, guides[0], states, guides_of), len(turns), chosen or ())
    cases = combined.normal_combinations(whole, guides[0], lowest, len(turns))
    angle = turns[cases.turn]

    found = []
    felt: Triple = gravity_of(whole)
    for n, design in enumerate(designs):
        above = {i: level.states for i, level in enumerate(lowest[n:])}
        levels = combined.levels_of(design, guides[n], above, guides_of) if n else lowest
        seen = cases._replace(states=cases.states[n:])
        frame = lowest[n].frame
        own_felt = [sum(part * each for part, each in zip(axis, felt, strict=True) if part) for axis in frame.axes]
        wrenches, _ = combined.wrenches_of(levels, seen, own_felt, angle)
        acceleration = levels[0].states.of_phases("acceleration_m_s2")[seen.states[0]]
        rope = [counterweight.rope_wrench(design, own_felt, acceleration)] if design.counterweight else []
        found.append(StageLoads(design, guides[n], frame, levels, seen, angle, own_felt, wrenches, rope))
        felt = along(felt, frame.axes[0], -acceleration)

    def label(row: int) -> Text:
        named = [(each.name, each.states, int(n)) for each, n in zip(lowest, cases.states[:, row], strict=True)]
        own = naming.own_place(lowest[0].states, named[0][2], angle[row], len(turns) > 1, bool(cases.halted[row]))
        if not stacked:
            return own.label
        return naming.among_stages(Text("{stage}: {phase}", stage=named[0][0], phase=own.label), Shake(), named[1:])

    return Poses(found, label)

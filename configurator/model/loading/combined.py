"""The load cases of a straight stage in general: each of its states, with every direction of the forces that turn, and
in a gantry with every extreme state of the other stages.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from msgspec import Struct, structs

from configurator.design import stages
from configurator.design.directions import Vector
from configurator.design.texts import Words
from configurator.design.types import Design, Mass
from configurator.model.arrays import Array, Flags, Rows
from configurator.model.guide import Guide
from configurator.model.lazy import lazy
from configurator.model.loading import counterweight, naming
from configurator.model.loading.bodies import Body, Frame, angles, any_turns, body_of, guide_masses
from configurator.model.loading.cases import Applied, Extras, Place, Schedule, applied, gravity_of, schedule_of
from configurator.model.loading.count import refuse_too_many
from configurator.model.loading.drive_point import buffer_point
from configurator.model.loading.shakes import Shake, shakes_of
from configurator.model.loading.states import StateKind, States, extreme_states, own_states, timing_of
from configurator.model.loading.wrench import Triple, Wrench, come_and_go, sum_loads, together, wrench_of
from configurator.model.planning import trajectory_of
from configurator.model.stacking.seating import check_mount, placed_on
from configurator.model.trajectory import Trajectory

GuidesOf = Callable[[Design], Sequence[Guide]]


class Level(Struct, frozen=True, kw_only=True, dict=True):
    """One stage and what moves with it, in the frame of the stage whose loads are sought."""

    name: Words
    design: Design
    frame: Frame
    states: States
    riding: Body
    fixed: Body
    """The forces that are fixed to its frame."""
    standing_on_it: list[Mass] = []
    """Of what rides: the guides of the stage above."""

    @lazy
    def offsets_m(self) -> Array:
        """From mid-stroke, in each of its states."""
        from_middle_mm = self.states.position_mm - self.design.motion.stroke_mm / 2
        return np.asarray(np.where(np.isnan(from_middle_mm), 0.0, from_middle_mm) / 1000)


_own_states = lru_cache(maxsize=8)(own_states)


def usual_states(design: Design, cycle: Trajectory) -> States:
    """Of the stage whose loads are sought."""
    return _own_states(timing_of(design), cycle, stages.is_stacked(design))


@lru_cache(maxsize=8)
def _extreme_states(timing: Design) -> States:
    return extreme_states(timing, trajectory_of(timing))


def levels_of(
    design: Design, guides: Sequence[Guide], chosen: Mapping[int, States], guides_of: GuidesOf
) -> list[Level]:
    """`chosen` has the states of this stage, under 0, and of any above it that is not to have its extreme ones."""
    levels: list[Level] = []
    frame = Frame()
    for n, (stage, name) in enumerate(zip(stages.stage_designs(design), stages.stage_names(design), strict=True)):
        with stages.in_stage(n):
            staying, moving = guide_masses(stage, guides_of(stage) if n else guides)
            states = chosen.get(n) or _extreme_states(timing_of(stage))
            if stage.counterweight:
                counterweight.uphill(stage)
            any_turns(stage)
            check_mount(stage.mount)
            mount = placed_on(levels[-1].design, stage) if n else stage.mount
        if n:
            frame = frame.carrying(mount)
            levels[-1].standing_on_it.extend(frame.masses([each.mass for each in staying]))
            levels[-1].riding.masses.extend(levels[-1].standing_on_it)
        elif not stage.rail_moves:
            moving = []  # a stage's own sliders load only its drive
        masses = [*stage.mass, *(each.mass for each in moving)]
        riding = body_of(masses, [force for force in stage.force if force.fixed_to != "frame"], frame)
        fixed = body_of((), [force for force in stage.force if force.fixed_to == "frame"], frame)
        levels.append(Level(name=name, design=stage, frame=frame, states=states, riding=riding, fixed=fixed))
    return levels


class Combinations(NamedTuple):
    """Arrays with one entry for each load case."""

    turn: Rows
    shake: Rows
    states: Rows
    """[level, case]."""
    usual: Flags
    """Whether the other stages run normally."""
    others_hit: Flags
    """Whether another stage is in its buffer."""
    halted: Flags
    """Whether this stage stands on its way, with that way's loads, while another moves."""


def normal_combinations(design: Design, guides: Sequence[Guide], levels: list[Level], turns: int) -> Combinations:
    """Of a lowest stage: those in which all stages run normally."""
    return _normal(_counted_choices(design, guides, levels, [Shake()], turns))


class _Choices(NamedTuple):
    """All that the combinations go by."""

    turns: int
    shakes: tuple[Shake, ...]
    own: States
    above: tuple[tuple[StateKind, ...], ...]
    """For each stage above, of each of its states."""
    one_at_a_time: bool
    loads_change: bool
    """Whether some load of the stage itself is not always there."""

    @property
    def shape(self) -> tuple[int, ...]:
        return (self.turns, len(self.shakes), len(self.own.phase), *map(len, self.above))


def _counted_choices(
    design: Design, guides: Sequence[Guide], levels: list[Level], shakes: Sequence[Shake], turns: int
) -> _Choices:
    """Raises DesignError if they give too many load cases."""
    above = tuple([level.states.kinds for level in levels[1:]])
    changing = come_and_go(design.mass, design.force)
    choices = _Choices(turns, tuple(shakes), levels[0].states, above, design.gantry.one_at_a_time, changing)
    refuse_too_many(design, guides, math.prod(choices.shape))
    return choices


def _combinations(choices: _Choices) -> Combinations:
    shakes = choices.shakes
    chosen = np.indices(choices.shape).reshape(len(choices.shape), -1)
    shake = chosen[1]
    states = chosen[2:]
    usual = np.array([each.in_cycle for each in shakes])[shake]
    hit = np.array([each.impact for each in shakes])[shake]
    busy = np.array([bool(each.moving) for each in shakes], int)[shake]
    for kinds, state in zip(choices.above, states[1:], strict=True):
        in_cycle, impact, accelerates = np.array(kinds).T.take(state, axis=1)
        usual = usual & in_cycle
        hit = hit | impact
        busy = busy + accelerates
    if not choices.one_at_a_time:
        return Combinations(chosen[0], shake, states, usual, hit, np.zeros_like(usual))
    own = choices.own
    halted = own.are("cruise")[states[0]] & (busy == 1) & choices.loads_change
    allowed = (busy + (own.of_phases("direction") != 0)[states[0]] <= 1) | halted
    usual = usual & ~halted
    return Combinations(
        chosen[0, allowed], shake[allowed], states[:, allowed], usual[allowed], hit[allowed], halted[allowed]
    )


@lru_cache(maxsize=2)
def _normal(choices: _Choices) -> Combinations:
    every = _combinations(choices)
    levels = (choices.own.kinds, *choices.above)
    in_cycle = [
        np.array([kind.in_cycle for kind in kinds])[state] for kinds, state in zip(levels, every.states, strict=True)
    ]
    normal = np.all(in_cycle, axis=0)
    return Combinations._make(part[..., normal] for part in every)


@lru_cache(maxsize=3)
def _scheduled(choices: _Choices, extras: Extras) -> tuple[Combinations, Schedule]:
    """The variants of a search or a margin share them."""
    cases = _combinations(choices)
    return cases, schedule_of(
        choices.own,
        cases.states[0],
        extras,
        turn=cases.turn,
        usual=cases.usual,
        halted=cases.halted,
        others_hit=cases.others_hit,
    )


def along(start: Triple, way: Vector, amount: Any) -> list[Any]:
    return [before + part * amount if part else before for before, part in zip(start, way, strict=True)]


def wrenches_of(levels: list[Level], cases: Combinations, felt: Triple, angle: Array) -> tuple[list[Wrench], Any]:
    """Of every body, and the mass that rides. Accelerations and shifts add up from stage to stage."""
    wrenches = []
    mass_kg = 0.0
    shift: Triple = (0.0, 0.0, 0.0)
    for n, (level, state) in enumerate(zip(levels, cases.states, strict=True)):
        stage = level.design
        travel = level.frame.axes[0]
        acceleration = level.states.of_phases("acceleration_m_s2")[state]
        offset = level.offsets_m[state]
        # Seen from its own sliders a carriage stands still, and its frame moves the other way.
        frame_shift = shift if n or stage.rail_moves else along(shift, travel, -offset)
        if level.fixed.forces:
            wrenches.append(wrench_of(level.fixed.sums(level.states, state, angle), felt, frame_shift))
        if stage.counterweight and n:
            down = counterweight.down_of(gravity_of(levels[0].design))
            falls = counterweight.uphill(stage)
            weights = sum_loads(level.frame.masses(counterweight.as_masses(stage)), ())
            wrenches.append(
                wrench_of(weights, along(felt, down, -falls * acceleration), along(shift, down, falls * offset))
            )
            mass_kg = mass_kg + weights.mass
        felt = along(felt, travel, -acceleration)
        shift = along(shift, travel, offset) if n or stage.rail_moves else shift
        loads = level.riding.sums(level.states, state, angle)
        wrenches.append(wrench_of(loads, felt, shift))
        mass_kg = mass_kg + loads.mass
    return wrenches, mass_kg


def combined_loads(
    design: Design,
    guides: Sequence[Guide],
    cycle: Trajectory,
    drive_at_mm: tuple[float, float],
    guides_of: GuidesOf,
    own: States | None = None,
) -> Applied:
    """`guides_of` looks up the guides of a stage above, for their weight. `own` replaces the usual states."""
    stacked = stages.is_stacked(design)
    own = own or usual_states(design, cycle)
    levels = levels_of(design, guides, {0: own}, guides_of)
    shakes = shakes_of(design.below.carriers if design.below else (), design.gantry.one_at_a_time)
    turns = angles(any(any_turns(level.design) for level in levels))
    choices = _counted_choices(design, guides, levels, shakes, len(turns))
    cases, schedule = _scheduled(choices, "pose" if stacked else "place")
    gravity = gravity_of(design)
    base = np.array([shake.acceleration for shake in shakes])[cases.shake].T
    base_felt = [down - shaken for down, shaken in zip(gravity, base, strict=True)]
    wrenches, mass_kg = wrenches_of(levels, cases, base_felt, turns[cases.turn])
    acceleration = own.of_phases("acceleration_m_s2")[cases.states[0]]
    felt_x = gravity[0] - acceleration
    process_N = (sum(wrench.fx for wrench in wrenches) - mass_kg * felt_x).round(9)
    rope_N: Any = 0.0
    if design.counterweight:
        wrenches.append(counterweight.rope_wrench(design, base_felt, acceleration))
        rope_N = wrenches[-1].fx

    def place(_: Trajectory, row: int) -> Place:
        above = [
            (level.name, level.states, int(state)) for level, state in zip(levels, cases.states[:, row], strict=True)
        ]
        found = naming.own_place(
            own, above[0][2], float(turns[cases.turn[row]]), len(turns) > 1, bool(cases.halted[row])
        )
        if not stacked:
            return found
        pose = [
            states.position_mm[state] / level.design.motion.stroke_mm
            for level, (_, states, state) in zip(levels[1:], above[1:], strict=True)
        ]
        label = naming.among_stages(found.label, shakes[cases.shake[row]], above[1:])
        return structs.replace(found, label=label, pose=tuple(map(float, pose)))

    return applied(
        together(wrenches),
        schedule=schedule,
        mass_kg=mass_kg,
        process_N=process_N,
        rope_N=rope_N,
        felt=(felt_x, *base_felt[1:]),
        base_m_s2=base[0],
        gravity=gravity,
        drive_at_mm=drive_at_mm,
        buffer_at_mm=buffer_point(design, guides),
        rail_moves=design.rail_moves,
        place=place,
    )

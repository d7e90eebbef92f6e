"""The load cases of a single straight axis whose loads keep their places: one for each phase."""

from functools import lru_cache

import numpy as np

from configurator.design.types import Design, Force
from configurator.model.loading.cases import Applied, Place, Schedule, applied, gravity_of
from configurator.model.loading.wrench import sums_in, wrench_of
from configurator.model.trajectory import Pattern, Phase, Trajectory


def is_plain(design: Design) -> bool:
    """Whether one case for each phase tells it all."""
    special = design.stage or design.below or design.rail_moves or design.counterweight or design.end_stop.travel_mm
    return not special and not any(map(_changes_on_the_way, design.force))


def _changes_on_the_way(force: Force) -> bool:
    return bool(force.between_mm or force.turns_about or force.fixed_to == "frame")


@lru_cache(maxsize=64)
def straight_schedule(pattern: Pattern) -> Schedule:
    """Most edits leave it as it is."""
    phases = [Phase("", *each) for each in pattern]
    every = np.arange(len(phases))
    always = np.ones(len(phases), bool)
    direction = np.array([float(phase.direction) for phase in phases])
    in_cycle = np.array([phase.in_cycle for phase in phases])
    sampled = every[in_cycle]
    return Schedule(
        phase=every,
        state=every,
        situations=[phase.situation for phase in phases],
        driven=always,
        at_buffer=~always,
        acceleration_m_s2=np.array([phase.acceleration_m_s2 for phase in phases]),
        direction=direction,
        usual=always,
        running=in_cycle & (direction != 0),
        normal=in_cycle | (direction == 0),
        samples=sampled[None, :, None],
        sample_phase=sampled,
    )


def straight_loads(design: Design, schedule: Schedule, drive_at_mm: tuple[float, float]) -> Applied:
    gravity = gravity_of(design)
    loads = sums_in(schedule.situations, design.mass, design.force)
    felt = (gravity[0] - schedule.acceleration_m_s2, gravity[1], gravity[2])
    return applied(
        wrench_of(loads, felt),
        schedule=schedule,
        mass_kg=loads.mass,
        process_N=loads.fx,
        felt=felt,
        gravity=gravity,
        drive_at_mm=drive_at_mm,
        place=_place,
    )


def _place(trajectory: Trajectory, row: int) -> Place:
    phase = trajectory.phases[row]
    return Place(label=phase.label, phase=phase, situation=phase.situation)

"""The load cases of a bent rail: each phase on a straight, and again at places along the path."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from msgspec import structs

from configurator.design.directions import radial_axis
from configurator.design.texts import Text
from configurator.design.types import Design
from configurator.model import path
from configurator.model.guide import Guide
from configurator.model.loading.bodies import Frame, angles, any_turns, body_of
from configurator.model.loading.cases import Applied, Place, applied, gravity_of, schedule_of
from configurator.model.loading.count import refuse_too_many
from configurator.model.loading.drive_point import buffer_point
from configurator.model.loading.naming import own_place
from configurator.model.loading.states import States, own_states
from configurator.model.loading.wrench import sums_in, together, wrench_of
from configurator.model.trajectory import Trajectory

_STEP_DEG = 2.0
"""Between the places that are tried along an arc where gravity turns with it."""


class _Spot(NamedTuple):
    number: int
    """Of the stretch, from 1."""
    stretch: path.Stretch
    along_mm: float
    """From the path's beginning."""


def across_of(guide: Guide) -> int:
    """The axis of the carriage frame that the path bends along."""
    return "xyz".index(radial_axis(guide.facing)[1])


def _spots(track: path.Track, stroke_mm: float, gravity_turns: bool) -> Iterator[_Spot]:
    """The places to try on each stretch that the sliders run over."""
    for number, stretch in enumerate(track.stretches, 1):
        first = max(stretch.start_mm, track.start_mm)
        last = min(stretch.start_mm + stretch.length_mm, track.start_mm + stroke_mm)
        steps = math.ceil(math.degrees(abs(stretch.curvature) * (last - first)) / _STEP_DEG) if gravity_turns else 0
        if last >= first:
            places = np.linspace(first, last, steps + 1).tolist() if steps > 0 else [(first + last) / 2]
            yield from (_Spot(number, stretch, along) for along in places)
        elif stretch.curvature:  # only the outer sliders reach it
            yield _Spot(number, stretch, min(first, track.start_mm + stroke_mm))


def _spot_at(track: path.Track, position_mm: float) -> _Spot:
    along = track.start_mm + position_mm
    number = max(sum(stretch.start_mm <= along for stretch in track.stretches), 1)
    return _Spot(number, track.stretches[number - 1], along)


def bent_loads(
    design: Design,
    guides: Sequence[Guide],
    trajectory: Trajectory,
    drive_at_mm: tuple[float, float],
    own: States | None = None,
) -> Applied:
    """Every state is tried at every place, and a moving one at full speed, which is on the safe side.

    The path is the first rail's. States that are given as `own` are taken at their own places alone.
    """
    first = guides[0]
    gravity = gravity_of(design)
    across = across_of(first)
    track = path.track(design.path, trajectory.stroke_mm)
    states = own or own_states(design, trajectory, stacked=False)
    turns = angles(any_turns(design))
    if own:
        spots = [_spot_at(track, position) for position in own.position_mm.tolist()]
        turn, state = np.indices((len(turns), len(spots))).reshape(2, -1)
        spot = state + 1
    else:
        spots = list(_spots(track, trajectory.stroke_mm, bool(gravity[0] or gravity[across])))
        shape = (len(turns), 1 + len(spots), len(states.phase))
        refuse_too_many(design, guides, math.prod(shape))
        turn, spot, state = np.indices(shape).reshape(3, -1)
    schedule = schedule_of(states, state, "path", turn=turn, usual=(spot == 0) | bool(own))
    heading = np.array([0.0, *(track.at(each.along_mm)[2] for each in spots)])[spot]
    curvature = np.array([0.0, *(1000 * each.stretch.curvature for each in spots)])[spot]

    # The carriage turns with the path, so gravity turns against it, and the centripetal v²·κ points inwards.
    a = states.of_phases("acceleration_m_s2")[state]
    inward = trajectory.speed_m_s**2 * np.abs(states.of_phases("direction"))[state] * curvature
    felt: list[np.ndarray | float] = list(gravity)
    downhill = gravity[0] * np.cos(heading) + gravity[across] * np.sin(heading)
    felt[0] = downhill - a
    felt[across] = gravity[across] * np.cos(heading) - gravity[0] * np.sin(heading) - inward

    forces = body_of((), design.force, Frame()).sums(states, state, turns[turn])
    wrenches = [wrench_of(forces, felt)]
    mass_kg = np.zeros(len(state))
    pivot = ((first.sliders_at_mm[0] + first.sliders_at_mm[-1]) / 2, *first.position_mm)
    for mass in design.mass:
        # A mass off the rail's line runs on another radius, and the carriage's turning speeds up with it.
        ahead = (mass.at_mm[0] - pivot[0]) / 1000
        inside = (mass.at_mm[across] - pivot[across]) / 1000
        swung = list(felt)
        swung[0] = felt[0] + curvature * (inward * ahead + a * inside)
        swung[across] = felt[across] + curvature * (inward * inside - a * ahead)
        loads = sums_in(states.situations, (mass,), (), states.situation[state])
        wrenches.append(wrench_of(loads, swung))
        mass_kg += loads.mass

    def place(trajectory: Trajectory, row: int) -> Place:
        found = own_place(states, int(state[row]), float(turns[turn[row]]), len(turns) > 1)
        if not spot[row]:
            return found
        label = found.label
        number, stretch, along_mm = spots[spot[row] - 1]
        if stretch.curvature:
            degrees = round(abs(math.degrees(stretch.curvature * (along_mm - stretch.start_mm))))
            label = Text("Arc {number} at {angle}°, {phase}", number=number, angle=degrees, phase=label.in_sentence())
        else:
            label = Text("Straight {number}, {phase}", number=number, phase=label.in_sentence())
        return structs.replace(found, label=label, position_mm=along_mm - track.start_mm)

    total = together(wrenches)
    return applied(
        total,
        schedule=schedule,
        mass_kg=mass_kg,
        process_N=forces.fx,
        felt=felt,
        downhill_m_s2=downhill.round(12),
        swing_N=(total.fx - forces.fx - mass_kg * felt[0]).round(9),
        gravity=gravity,
        drive_at_mm=drive_at_mm,
        buffer_at_mm=buffer_point(design, guides),
        place=place,
    )

"""Where a force that is fixed to the frame meets what moves, and whether it does at all."""

import numpy as np

from configurator.design.directions import Vector
from configurator.design.step_edits import load_title
from configurator.design.texts import Text
from configurator.design.types import Design, Force
from configurator.model.checks.review import Review, mm
from configurator.model.loading.states import States, load_sets
from configurator.model.outline import Range, masses_extent, rail_run
from configurator.model.setup import Setup

_SLACK_MM = 0.01
_Loads = tuple[bool, ...]
"""Whether each mass, and then each force, is there."""


def advise(setup: Setup, review: Review) -> None:
    """Only where a mass has an outline. A stage that carries others is not checked."""
    design = setup.design
    fixed = [i for i, force in enumerate(design.force) if force.fixed_to == "frame"]
    states = setup.applied.schedule.states
    if not fixed or states is None or design.stage or not any(mass.size_mm for mass in design.mass):
        return
    places = _places(design, states)
    for i in fixed:
        acting = {loads: run for loads, run in places.items() if loads[len(design.mass) + i]}
        misses = (miss for loads, run in acting.items() for miss in _misses(setup, i, loads, run))
        gap, position = max(misses, default=(0.0, 0.0))
        if gap > _SLACK_MM:
            message = Text(
                "{load} misses what moves: at {position} along the stroke it acts {gap} beyond the outline. It is "
                "still counted there. Check its place, which is stated at mid-stroke, and when it acts.",
                load=load_title(design, "force", i),
                position=mm(position),
                gap=mm(gap),
            )
            review.add("warning", "force-misses", message, ("force", i, "at_mm"))


def landings_mm(setup: Setup, index: int) -> list[Vector]:
    """The rearmost and the foremost place at which a force meets what moves; one, if those are the same."""
    design = setup.design
    force = design.force[index]
    states = setup.applied.schedule.states
    if force.fixed_to != "frame" or states is None:
        return [force.at_mm]
    runs = [run for loads, run in _places(design, states).items() if loads[len(design.mass) + index]]
    met = [_met_at(design, force, position) for run in runs for position in run] or [force.at_mm]
    return sorted({min(met), max(met)})


def landing_mm(setup: Setup, index: int) -> Vector:
    """Of those, the one furthest from the middle of the sliders."""
    xs = [x for guide in setup.guides for x in guide.sliders_at_mm]
    middle = (min(xs) + max(xs)) / 2
    return max(landings_mm(setup, index), key=lambda at: abs(at[0] - middle))


def _met_at(design: Design, force: Force, position_mm: float) -> Vector:
    """The place on what moves, as at mid-stroke, that is at a force on the frame at that position of the stroke."""
    x, y, z = force.at_mm
    return (round(x - position_mm + design.motion.stroke_mm / 2, 6), y, z)


def _places(design: Design, states: States) -> dict[_Loads, Range]:
    """For each set of loads, the first and the last place along the stroke that has it in normal running."""
    sets = load_sets(design, states.situations)
    numbers = {loads: number for number, loads in enumerate(dict.fromkeys(sets))}
    of_state = np.where(states.are("impact"), -1, np.array([numbers[loads] for loads in sets])[states.situation])
    runs = {loads: states.position_mm[of_state == number] for loads, number in numbers.items()}
    return {loads: (float(run.min()), float(run.max())) for loads, run in runs.items() if len(run)}


def _misses(setup: Setup, index: int, loads: _Loads, run: Range) -> list[tuple[float, float]]:
    """By how much it lies outside, below 0 where it is inside; each with its place along the stroke."""
    design = setup.design
    force = design.force[index]
    masses = [mass for mass, there in zip(design.mass, loads, strict=False) if there]
    found = []
    for axis in _axes_that_matter(force):
        if extent := masses_extent(masses, axis):
            ends = (*extent, *_guide_ends(setup, axis))
            for position in run:
                at = _met_at(design, force, position)[axis]
                found.append((max(min(ends) - at, at - max(ends)), position))
    return found


def _axes_that_matter(force: Force) -> list[int]:
    """A force may be stated anywhere on its line, so only x and the directions square to it tell."""
    along, *across = force.force_N
    sideways = [axis for axis in (1, 2) if not force.force_N[axis] and not force.turns_about]
    return [0] * any(across) + sideways * bool(along or any(across))


def _guide_ends(setup: Setup, axis: int) -> list[float]:
    """Of the sliders, or of the rails if those move."""
    ends: list[float] = []
    for guide in setup.guides:
        if axis:
            ends += (guide.position_mm[axis - 1] + way * guide.size_mm / 2 for way in (-1, 1))
        elif setup.design.rail_moves:
            ends += rail_run(guide, guide.length_mm or setup.cycle.stroke_mm + guide.span_mm)
        else:
            ends += rail_run(guide, guide.span_mm + (guide.overall_mm or 0.0))
    return ends

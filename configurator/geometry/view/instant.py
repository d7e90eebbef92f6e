"""The instant at which a machine is drawn deflected, and the factor by which that is exaggerated."""

import math
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from msgspec import structs

from configurator.design import stages
from configurator.design.texts import Text
from configurator.design.types import Design, Point
from configurator.geometry.targets import MOST_LOADS_SHOWN
from configurator.model.arrays import Array
from configurator.model.deflection.carriage import Giving, giving_of, stiffness_of
from configurator.model.deflection.points import displacements, shares_of_point, total_of
from configurator.model.families import family_of
from configurator.model.families.uniline.axes import BeltAxis
from configurator.model.families.uniline.profile import span_of
from configurator.model.guide import Guide
from configurator.model.loading.cases import LoadCase
from configurator.model.loading.poses import Poses, StageLoads, poses_of
from configurator.model.loading.states import NO_SAMPLE, States, extreme_states, listed_states
from configurator.model.result import Result

_DRAWN_SHARE = 0.1
"""Of the machine's size: the most that anything is moved in normal running."""
_MOST_FACTOR = 1e6


class Instant(NamedTuple):
    stages: list[StageLoads]
    """Each with this one instant."""
    givings: list[Giving | None]
    moved_mm: dict[tuple[int, int], float]
    """How far each point moves, by its stage and its index there."""
    greatest_mm: float
    """The most that anything moves."""
    when: Text


def span_mm(design: Design, guide: Guide) -> float | None:
    """Between the supports of a profile that sags."""
    span = span_of(design, guide) if isinstance(guide, BeltAxis) and not design.rail_moves else None
    return span.mm if span else None


def can_deflect(results: Sequence[Result]) -> bool:
    """Whether anything of a machine's deflection can be computed."""

    def gives(result: Result) -> bool:
        design = result.design
        bends = design.rail_moves and any(map(result.family.bending_N_m2, result.guides))
        sags = any(span_mm(design, guide) for guide in result.guides)
        return bends or sags or all(stiffness_of(design, guide) for guide in result.guides)

    return all(each.assessment.supported and not each.design.path for each in results) and any(map(gives, results))


def _outermost(stage: StageLoads) -> list[Point]:
    """Of what moves: the ends of the outer guides' sliders, or of those rails, and the heaviest mass."""
    design = stage.design
    places = [mass.at_mm for mass in sorted(design.mass, key=lambda mass: mass.mass_kg)[-1:]]
    for guide in (stage.guides[0], stage.guides[-1]):
        xs = guide.sliders_at_mm
        length = guide.length_mm if design.rail_moves else None
        half = (length or xs[-1] - xs[0] + (guide.overall_mm or 3 * guide.size_mm)) / 2
        y, z = guide.position_mm
        places += [((xs[0] + xs[-1]) / 2 + way * half, y, z + way * guide.size_mm) for way in (-1, 1)]
    return [Point(at_mm=place) for place in dict.fromkeys(places)]


def at_instants(value: Any, rows: Sequence[int]) -> Any:
    """Every array in it has just these instants. One with a single entry holds for all."""
    if isinstance(value, np.ndarray):
        return value.take(rows, axis=-1, mode="clip") if value.ndim else value
    if isinstance(value, list | tuple):
        parts = [at_instants(each, rows) for each in value]
        return type(value)(*parts) if hasattr(value, "_fields") else type(value)(parts)
    return value


def _worst(whole: Design, chosen: Mapping[int, States] | None, sized: bool, turn_deg: float | None = None) -> Instant:
    """Of those poses, the one in which a point moves furthest; or without a point, anything else.

    Unless it is `sized`, its `greatest_mm` may be that of the points alone, which is quicker.
    """
    poses: Poses = poses_of(whole, lambda design: family_of(design).guides(design), chosen)
    givings = [giving_of(s.design, s.guides, s.wrench, s.base_felt, s.drive_at_mm) for s in poses.stages]
    angle = poses.stages[0].angle

    def distances(n: int, point: Point) -> Array:
        total = total_of(shares_of_point(poses, givings, n, point))
        return np.zeros(len(angle)) if total is None else np.asarray(np.linalg.norm(total, axis=0))

    numbered = list(enumerate(poses.stages))
    points = {
        (n, index): distances(n, point)
        for n, stage in numbered
        for index, point in enumerate(stage.design.point[:MOST_LOADS_SHOWN])
    }
    moving = [each for each in points.values() if each.any()]
    if moving and chosen is None:
        measured = {(each.stage, each.index): each.measured for each in displacements(whole)}
        moving = [each * poses.counting(key[0], measured[key]) for key, each in points.items()]
    others = [distances(n, point) for n, stage in numbered if sized or not moving for point in _outermost(stage)]
    measure = np.max(moving or others, axis=0)
    if turn_deg is not None and (as_shown := np.isclose(np.degrees(angle), turn_deg)).any():
        measure = np.where(as_shown, measure, -1.0)
    row = int(measure.round(9).argmax())
    return Instant(
        at_instants(poses.stages, [row]),
        at_instants(givings, [row]),
        {key: float(each[row]) for key, each in points.items()},
        float(np.max([*others, *points.values()])),
        poses.label(row),
    )


@lru_cache(maxsize=2)
def worst_instant(whole: Design) -> Instant:
    """Of normal running. Its `greatest_mm` is that of the whole cycle."""
    return _worst(whole, None, sized=True)


def instant_of(results: Sequence[Result], lead: int, case: LoadCase, shares: Sequence[float]) -> Instant:
    """One stage is in that case, which is no impact. All stand at those shares of their strokes, and the others do
    what is worst there.
    """
    chosen = {}
    for n, (result, share) in enumerate(zip(results, shares, strict=True)):
        if n == lead:
            # Poses leave an emergency stop out. Its loads are those of braking as hard.
            phase = case.phase if case.phase.in_cycle else structs.replace(case.phase, kind="brake")
            states = listed_states([(0, case.situation, None, NO_SAMPLE)], [phase])
        else:
            states = extreme_states(result.design, result.cycle)
        chosen[n] = structs.replace(states, position_mm=np.full(len(states.phase), share * result.cycle.stroke_mm))
    turning = any(force.turns_about for force in results[lead].design.force)
    return _worst(
        stages.whole_of(results[lead].design), chosen, not case.phase.in_cycle, case.place.turn_deg if turning else None
    )


def factor_for(whole: Design, shown: Instant) -> float:
    """1, 2 or 5 times a power of ten. It is the same all through the cycle; a hard stop may get a smaller one."""
    worst = worst_instant(whole)
    sizes = []
    for stage in worst.stages:
        places = [point.at_mm for point in (*_outermost(stage), *stage.design.point)]
        sizes += [np.ptp(places, axis=0).max(), *(span_mm(stage.design, guide) or 0.0 for guide in stage.guides)]
    room = _DRAWN_SHARE * max(sizes) / max(worst.greatest_mm, shown.greatest_mm / 2, 1e-12)
    room = min(max(room, 1.0), _MOST_FACTOR)
    power = 10.0 ** math.floor(math.log10(room))
    return max(step * power for step in (1, 2, 5) if step * power <= room * (1 + 1e-9))

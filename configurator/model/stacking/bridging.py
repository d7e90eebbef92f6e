"""Whether a stage that lies across several guides reaches them all."""

from functools import lru_cache
from typing import NamedTuple

from configurator.design.stages import axes_of, is_stacked, stage_number
from configurator.design.types import Design, Mount
from configurator.model.guide import Guide
from configurator.model.outline import bounds
from configurator.model.stacking.collisions import TOUCH_MM, is_placed
from configurator.model.stacking.seating import Shape, crossing_of, index_of, joint_shapes, moved, place_on, shapes_of


class Shortfall(NamedTuple):
    stage: int
    """The number of the stage that is too short, from 0 for the lowest."""
    guide: Guide
    """Of the stage below it."""
    miss_mm: float
    """From the end of the stage to that guide's centre line."""
    placed: bool
    on_a_table: bool
    """Whether it has a typed support span on a carriage with rails, whose plate may well carry it."""

    @property
    def is_certain(self) -> bool:
        return self.placed and not self.on_a_table


@lru_cache(maxsize=256)
def _greatest_miss(lower: Shape, upper: Shape, mount: Mount) -> tuple[float, Guide] | None:
    """Of any of its profiles, with their heads."""
    crossing = crossing_of(lower, upper, mount)
    if crossing is None:
        return None
    along = index_of(mount.travel)
    lines = list(zip(crossing.lines_mm, lower.guides, strict=True))
    at_mm = place_on(lower, upper, mount).at_mm
    misses = []
    for axis in upper.guides:
        low, high = bounds(moved(block, axes_of(mount), at_mm) for block in upper.held if block.number == axis.index)
        misses += [(max(low[along] - line, line - high[along]), guide) for line, guide in lines]
    worst = max(misses, key=lambda each: each[0])
    return worst if worst[0] > TOUCH_MM else None


def shortfalls_of(seen: Design) -> list[Shortfall]:
    """Of this stage on the one below, and of the next one on this."""
    if not is_stacked(seen):
        return []
    own = stage_number(seen)
    shapes = shapes_of(seen)
    found = []
    for number in range(max(own, 1), min(own + 2, len(shapes))):
        _, lower = shapes[number - 1]
        stage, upper = shapes[number]
        crossing = crossing_of(lower, upper, stage.mount)
        if crossing and crossing.is_beam and (miss := _greatest_miss(lower, upper, stage.mount)):
            on_a_table = crossing.on_a_table and all(axis.span_mm for axis in stage.axis)
            found.append(Shortfall(number, miss[1], miss[0], is_placed(lower, upper, stage.mount), on_a_table))
    return found


def beam_span_mm(seen: Design) -> float:
    """Of the beam that an upper stage's rails need, or 0. On a table they need one only if they fall short."""
    if not seen.below:
        return 0.0
    lower, upper = joint_shapes(seen)
    crossing = crossing_of(lower, upper, seen.mount)
    if crossing is None or crossing.is_beam:
        return 0.0
    return crossing.span_mm if not crossing.on_a_table or _greatest_miss(lower, upper, seen.mount) else 0.0


def own_miss_mm(seen: Design) -> float:
    """By how much this very stage is too short for certain; 0 if it is not."""
    own = stage_number(seen)
    return next((each.miss_mm for each in shortfalls_of(seen) if each.stage == own and each.is_certain), 0.0)

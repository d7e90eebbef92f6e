"""Where each stage of a machine stands, and the plates between them."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from configurator.design.stages import axes_of
from configurator.design.types import Mount
from configurator.geometry.solids.shapes import Solid, box
from configurator.model.arrays import Array
from configurator.model.result import Result
from configurator.model.stacking.seating import is_bridge, placed_on, plates_of, shape_of


class Placing(NamedTuple):
    """Of one stage at one place of its stroke. Each array is 4 × 4."""

    rails: Array
    sliders: Array
    loads: Array
    frame: Array
    """Of what stands still. It is where the loads are at mid-stroke."""
    offset_mm: float
    """From mid-stroke."""


def along_x(position_mm: float) -> Array:
    """The 4 × 4 shift along the travel."""
    pose = np.eye(4)
    pose[0, 3] = position_mm
    return pose


@lru_cache(maxsize=64)
def _mounted(mount: Mount) -> Array:
    """4 × 4, from a stage's frame at mid-stroke to that of the carriage below."""
    return np.vstack((np.column_stack((*axes_of(mount), mount.at_mm)), (0, 0, 0, 1)))


def placings(stages: Sequence[Result], shares: Sequence[float]) -> list[Placing]:
    """For each stage at its share of the stroke. The origin is that of the lowest sliders at the stroke's start."""
    # Each stage is mounted by its mid-stroke frame M, on the carriage C of the stage below:
    #     M = C_below · mount,    C = M · shift((share - 1/2) · stroke).
    # The rails stay with M and the sliders go with C; where the rail moves they swap. The solids have the rails
    # running a whole stroke on from the sliders, so they are drawn half a stroke back.
    found: list[Placing] = []
    for stage, share in zip(stages, shares, strict=True):
        stroke = stage.cycle.stroke_mm
        design = stage.design
        if found:
            middle = found[-1].loads @ _mounted(placed_on(stages[len(found) - 1].design, design))
        else:
            middle = along_x(0 if design.rail_moves else stroke / 2)
        offset = (share - 0.5) * stroke
        carriage = middle @ along_x(offset)
        rails, sliders = (carriage, middle) if design.rail_moves else (middle, carriage)
        found.append(Placing(rails @ along_x(-stroke / 2), sliders, carriage, middle, offset))
    return found


def joining_plates(lower: Result, upper: Result) -> list[Solid]:
    """Schematic but for their thickness, in the frame of the lower stage's loads. A stage with no seat has none."""
    below, above = (shape_of(stage.design, stage.design.part) for stage in (lower, upper))
    return [
        Solid(tuple(box(x0, x1, y0, y1, z0, z1) for (x0, y0, z0), (x1, y1, z1) in legs))
        for legs in plates_of(below, above, upper.design.mount)
    ]


def is_bridged(stage: Result) -> bool:
    """Whether only the next stage joins its axes, so that each carries a plate of its own."""
    design = stage.design
    if not design.stage:
        return False
    above = design.stage[0]
    return is_bridge(shape_of(design, design.part), shape_of(above, design.part), above.mount)


def plates_are_carriage(stage: Result) -> bool:
    """Whether the next stage is seated right on its sliders' faces, so that it needs no carriage."""
    above = stage.design.stage
    one_face = shape_of(stage.design, stage.design.part).facing is not None if above else False
    return one_face and above[0].mount.seat is not None

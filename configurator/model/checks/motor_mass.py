"""A new gantry has an estimated mass for each upper motor. It does not follow the motor, so it may be out of date."""

import math

from configurator.design import stages
from configurator.design.directions import Vector
from configurator.design.estimates import is_estimated, is_typed_over
from configurator.design.texts import Quantity, Text
from configurator.design.types import Design
from configurator.model.assessment import Assessment
from configurator.model.checks.review import Review
from configurator.model.families.uniline.axes import BeltAxis
from configurator.model.families.uniline.outline import drive_head_mm
from configurator.model.stacking.seating import joint_shapes, stands_at_mm, turned

_AT_THE_HEAD_MM = 100.0
"""A mass that is no further than this from a drive head counts as at it. Our own figure."""


def carrier_number(seen: Design) -> int:
    """Of the stage with which the motor of an upper stage moves."""
    assert seen.below is not None
    return seen.below.count if seen.rail_moves else seen.below.count - 1


def drive_heads_mm(seen: Design) -> list[Vector]:
    """Of an upper stage's belt axes, in the frame of the stage that they move with."""
    axes = [axis for axis in joint_shapes(seen)[1].guides if isinstance(axis, BeltAxis) and axis.driven]
    heads = [(drive_head_mm(axis), *axis.position_mm) for axis in axes]
    if seen.rail_moves:
        return heads
    x, y, z = stands_at_mm(seen)
    below = (turned(stages.axes_of(seen.mount), head) for head in heads)
    return [(x + dx, y + dy, z + dz) for dx, dy, dz in below]


def advise(assessment: Assessment, review: Review) -> None:
    design = assessment.setup.design
    if not (design.below and design.estimate):
        return
    whole = stages.whole_of(design)
    number = carrier_number(design)
    carrier = stages.stage_designs(whole)[number]
    for n, mass in enumerate(carrier.mass):
        if not is_estimated(carrier, ("mass", n, "mass_kg")):
            continue
        is_off = all(math.dist(mass.at_mm, head) > _AT_THE_HEAD_MM for head in drive_heads_mm(design))
        has_moved = is_off and is_estimated(carrier, ("mass", n, "at_mm"))
        if has_moved or is_typed_over(design, ("drive", "motor_class_W")):
            message = Text(
                "The motor or its place has changed, but “{name}” is still the first estimate of {mass}. Type its "
                "mass and place under the masses of {stage}.",
                name=mass.name,
                mass=Quantity(mass.mass_kg, "kg", "exact"),
                stage=stages.stage_names(whole)[number],
            )
            review.add("warning", "motor-mass-outdated", message, ("mass", n, "mass_kg") if design.rail_moves else ())

"""The room that Uniline axes take. Profile, heads and plate are printed; the outside rails' places are not."""

from collections.abc import Iterator, Sequence
from typing import Protocol

from configurator.model.families.uniline.axes import BeltAxis
from configurator.model.outline import Block, Range, about, block_of
from configurator.parts import compact_rail

OUTSIDE_RAIL_DROP_MM = 2.0
"""Of an outside rail's edge, under the profile's face. Estimated."""


class Placed(Protocol):
    """A guide, as it is stated or as it is looked up."""

    @property
    def position_mm(self) -> tuple[float, float]: ...

    @property
    def facing(self) -> str: ...


def plate_across(axis: BeltAxis) -> Range:
    """The plate of type E reaches over its one outside rail."""
    size = axis.dimensions
    low = -size.K_mm / 2 if axis.unit.outer_rails != 1 else -0.45 * size.A_mm
    return (low, low + size.K_mm)


def plates_at_mm(axis: BeltAxis) -> tuple[float, ...]:
    return (-axis.slider_mm / 2, axis.slider_mm / 2) if axis.version.version == "double" else (0.0,)


def shaft_radius_mm(axis: BeltAxis) -> float:
    """Estimated."""
    return 0.15 * axis.size_mm


def heads_apart_mm(axis: BeltAxis) -> float:
    """From the middle of one head to that of the other."""
    return (axis.length_mm or 0.0) - (axis.dimensions.Z1_mm + axis.dimensions.Z2_mm) / 2


def pulleys_in_line(first: Placed, second: Placed) -> bool:
    """Whether one straight shaft can drive two units. It goes through their heads, square to travel and facing.

    Units that face opposite ways would have their sliders moved against each other.
    """
    outward = "yz".index(first.facing[1])
    return first.facing == second.facing and abs(first.position_mm[outward] - second.position_mm[outward]) < 0.01


def drive_head_mm(axis: BeltAxis) -> float:
    """Along its travel, from the slider at mid-stroke."""
    return -((axis.length_mm or 0.0) - axis.dimensions.Z2_mm) / 2


def outline(axes: Sequence[BeltAxis], stroke_mm: float) -> Iterator[Block]:
    for axis in axes:
        yield from _axis(axis, stroke_mm)
    if len(axes) == 2 and all(axis.driven for axis in axes):
        yield from _shaft(axes[0], axes[1], stroke_mm)


def _profile_run(axis: BeltAxis, stroke_mm: float) -> Range:
    return about(0.0, stroke_mm + (axis.overall_mm or 0.0))


def _axis(axis: BeltAxis, stroke_mm: float) -> Iterator[Block]:
    size = axis.dimensions
    half = size.A_mm / 2
    side = (-half, half)
    start, end = _profile_run(axis, stroke_mm)
    yield block_of(axis, "profile", (start, end), side, side)
    yield block_of(axis, "head", (start - size.Z1_mm, start), side, side)
    yield block_of(axis, "head", (end, end + size.Z2_mm), side, side)
    if outer := compact_rail.catalogue().rails.parts.get(axis.unit.outer_rail):
        top = half - OUTSIDE_RAIL_DROP_MM
        for across in ((half, half + outer.B_mm), (-half - outer.B_mm, -half))[: axis.unit.outer_rails]:
            doubt = (0.0, size.A_mm - outer.A_mm, outer.B_mm)
            yield block_of(axis, "rail", (start, end), (top - outer.A_mm, top), across, doubt)
    across = plate_across(axis)
    off_centre = abs(across[0] + across[1]) / 2
    for middle in plates_at_mm(axis):
        plate = about(middle, axis.body_mm or 0.0)
        yield block_of(axis, "slider", plate, (half, size.B_mm - half), across, (0.0, 0.0, off_centre))


def _shaft(first: BeltAxis, second: BeltAxis, stroke_mm: float) -> Iterator[Block]:
    """Only where the two pulleys lie on one line."""
    if not pulleys_in_line(first, second):
        return
    across = 1 if first.facing[1] == "y" else 0
    reach = second.position_mm[across] - first.position_mm[across]
    half = first.dimensions.A_mm / 2
    if abs(reach) > 2 * half:
        thick = 2 * shaft_radius_mm(first)
        pulley = _profile_run(first, stroke_mm)[0] - first.dimensions.Z1_mm / 2
        between = (min(reach, 0.0) + half, max(reach, 0.0) - half)
        yield block_of(first, "shaft", about(pulley, thick), about(0.0, thick), between, (thick, thick, 0.0))

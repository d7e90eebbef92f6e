"""The room that a part takes, as a box along the axes of its stage, at mid-stroke."""

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from configurator.design.directions import Vector
from configurator.design.types import Mass
from configurator.model.guide import Guide

Kind = Literal["rail", "profile", "head", "slider", "shaft", "mass"]
Range = tuple[float, float]


class Block(NamedTuple):
    kind: Kind
    number: int
    """The index of its guide, or of its mass."""
    low: Vector
    high: Vector
    doubt_mm: Vector = (0.0, 0.0, 0.0)
    """Along each axis: by how much the real part may fall short of the box, where its dimensions are estimated."""


def block_of(
    guide: Guide, kind: Kind, along: Range, outward: Range, across: Range, doubt_mm: Vector = (0.0, 0.0, 0.0)
) -> Block:
    """`outward` runs along the facing and `across` along the radial axis, both from the guide's centre line.

    `doubt_mm` is along, outward and across.
    """
    if guide.facing[0] == "-":
        outward = (-outward[1], -outward[0])
    y, z = guide.position_mm
    ys, zs = (outward, across) if guide.facing[1] == "y" else (across, outward)
    doubt = doubt_mm if guide.facing[1] == "y" else (doubt_mm[0], doubt_mm[2], doubt_mm[1])
    return Block(kind, guide.index, (along[0], y + ys[0], z + zs[0]), (along[1], y + ys[1], z + zs[1]), doubt)


def about(middle: float, length: float) -> Range:
    return (middle - length / 2, middle + length / 2)


def rail_run(guide: Guide, length_mm: float) -> Range:
    """A rail lies evenly about its sliders."""
    return about((guide.sliders_at_mm[0] + guide.sliders_at_mm[-1]) / 2, length_mm)


def masses_extent(masses: Sequence[Mass], axis: int) -> Range | None:
    """Along x, y or z. One without an outline counts as its centre. None unless some mass has an outline."""
    if not any(mass.size_mm for mass in masses):
        return None
    ends = [end for mass in masses for end in about(mass.at_mm[axis], mass.size_mm[axis] if mass.size_mm else 0.0)]
    return min(ends), max(ends)


def bounds(blocks: Iterable[Block]) -> tuple[Vector, Vector]:
    """The corners of the box around them all."""
    lows, highs = zip(*((block.low, block.high) for block in blocks), strict=True)
    x0, y0, z0 = map(min, zip(*lows, strict=True))
    x1, y1, z1 = map(max, zip(*highs, strict=True))
    return (x0, y0, z0), (x1, y1, z1)

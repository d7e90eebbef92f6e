"""The room that guides take whose catalogues print few dimensions: all is estimated but size, slider length and
what is typed for an own block.
"""

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from configurator.design.types import Part
from configurator.model.outline import Block, Range, about, block_of, rail_run
from configurator.parts.tabulated import AluminiumRail, BallRail, typical_outlines

if TYPE_CHECKING:
    from configurator.model.families.tabulated import TabulatedGuide


class Section(NamedTuple):
    """Ranges run along the facing, from the centre line."""

    rail: Range
    slider: Range
    slider_width_mm: float
    rail_width_mm: float


def _profile_section(guide: "TabulatedGuide") -> Section:
    """Ball guideways and aluminium rails have the typical rail, and the catalogue's carriages their typical outline."""
    size = guide.size_mm
    height = min(size, 15.0) if guide.type.startswith("L1012") else size
    back = -0.7 * height
    tall = 1.4 * height
    width = size + 1.1 * height
    typical = typical_outlines().get(size) if isinstance(guide.rail_row, BallRail | AluminiumRail) else None
    if typical and guide.series == "F":
        tall = typical.flanged_height_mm
        width = typical.flanged_width_mm
    elif typical and guide.series in ("U", "UL"):
        tall = (guide.series == "UL" and typical.low_height_mm) or typical.narrow_height_mm
        width = typical.narrow_width_mm
    rail_width = typical.rail_width_mm if typical else size
    section = Section((back, 0.2 * height), (-0.5 * height, back + tall), width, rail_width)
    return _with_own_dimensions(section, guide.own_block) if guide.own_block else section


def _with_own_dimensions(section: Section, block: Part) -> Section:
    """What is still estimated makes room for what is typed."""
    back, top = section.rail
    under, face = section.slider
    if block.height_mm:
        top = min(top, back + 0.7 * block.height_mm)
        under = min(under, back + 0.2 * block.height_mm)
        face = back + block.height_mm
    rail_width = block.rail_width_mm or section.rail_width_mm
    least_width = 1.25 * max(rail_width, block.holes_across_mm or 0.0)
    return Section((back, top), (under, face), block.width_mm or max(section.slider_width_mm, least_width), rail_width)


def section_of(shape: str, guide: "TabulatedGuide") -> Section:
    """`shape` is the family's."""
    size = guide.size_mm
    if shape == "profile":
        return _profile_section(guide)
    if shape == "cage":
        depth = getattr(guide.rail_row, "width_mm", None) or 0.48 * size
        return Section((-0.6 * depth, 0.33 * depth), (-0.3 * depth, 0.4 * depth), 0.56 * size, size)
    face = (getattr(guide.rail_row, "Bnom_mm", None) or 0.85 * size) - 0.3 * size
    return Section((-0.3 * size, 0.16 * size), (0.2 * size, face), 0.64 * size, size)


def slider_length_mm(guide: "TabulatedGuide") -> float:
    return guide.body_mm or 3 * guide.size_mm


def outline(shape: str, guide: "TabulatedGuide", stroke_mm: float) -> Iterator[Block]:
    section = section_of(shape, guide)
    size = guide.size_mm
    length = slider_length_mm(guide)
    lengthwise = 0.0 if guide.length_is_known else length
    run = rail_run(guide, guide.length_mm or stroke_mm + guide.span_mm + length)
    block = guide.own_block
    rail_doubt = (lengthwise, size / 2, 0.0 if block and block.rail_width_mm else size / 4)
    outward_doubt = 0.0 if block and block.height_mm else size / 2
    slider_doubt = (lengthwise, outward_doubt, 0.0 if block and block.width_mm else size)
    yield block_of(guide, "rail", run, section.rail, about(0.0, section.rail_width_mm), rail_doubt)
    across = about(0.0, section.slider_width_mm)
    for x in guide.sliders_at_mm:
        yield block_of(guide, "slider", about(x, length), section.slider, across, slider_doubt)

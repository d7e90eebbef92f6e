"""The holes of a profile guideway's rail, typed or typical. The drawing and the parts list both go by them."""

import math

from configurator.design.types import Part
from configurator.model.block_dimensions import Screw, screw_in
from configurator.model.families.tabulated import TabulatedGuide
from configurator.model.guide import Guide
from configurator.parts import tabulated
from configurator.parts.tabulated import AluminiumRail, BallRail, TypicalHoles

_LEAST_END_THREADS = 1.5
"""A rail's first hole lies at least so many thread diameters from its end, so that its counterbore is whole."""


def typical_of(guide: Guide) -> TypicalHoles | None:
    """The catalogue says that aluminium rails have the holes of ball guideways."""
    if isinstance(guide, TabulatedGuide) and isinstance(guide.rail_row, BallRail | AluminiumRail):
        return tabulated.typical_holes().get(guide.size_mm)
    return None


def own_block(guide: Guide) -> Part | None:
    """The user's part, if the guide is a profile rail with one."""
    return guide.own_block if isinstance(guide, TabulatedGuide) else None


def own_rail_screw(guide: Guide) -> Screw | None:
    block = own_block(guide)
    return screw_in(block.rail_screw) if block else None


def own_pitch_mm(guide: Guide) -> float | None:
    block = own_block(guide)
    return block.rail_pitch_mm if block else None


def rail_screw(guide: Guide) -> str:
    """The thread of a profile guideway's rail screws. Empty if it is not known."""
    if screw := own_rail_screw(guide):
        return screw.thread
    if typical_of(guide) is None:
        return ""
    rail = next(row for row in tabulated.rails("ball_guideway", BallRail).parts.values() if row.size == guide.size_mm)
    return rail.screw.partition("x")[0]


def rail_screw_mm(guide: Guide) -> float | None:
    """The length of the rail's screws, as it is typed, or as the catalogue prints it for a ball guideway."""
    if screw := own_rail_screw(guide):
        return next(iter(screw.after_mm), None)
    row = guide.rail_row if isinstance(guide, TabulatedGuide) else None
    length = row.screw.partition("x")[2] if isinstance(row, BallRail) else ""
    return float(length) if length else None


def rail_holes_mm(guide: Guide) -> list[float]:
    """The holes of a rail, from its −x end, with equal distances to both ends. Empty if there are none."""
    typical = typical_of(guide)
    pitch = own_pitch_mm(guide) or (typical.pitch_mm if typical else None)
    if pitch is None or guide.length_mm is None:
        return []
    screw = rail_screw(guide)
    least_end = _LEAST_END_THREADS * float(screw.removeprefix("M")) if screw else pitch / 5
    pitches = math.floor((guide.length_mm - 2 * least_end) / pitch + 1e-9)
    end = (guide.length_mm - pitches * pitch) / 2
    return [end + n * pitch for n in range(pitches + 1)]

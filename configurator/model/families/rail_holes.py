"""The holes of a profile guideway's rail, from typical values. The drawing and the parts list both go by them."""

import math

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


def rail_screw(guide: Guide) -> str:
    """The thread of a profile guideway's rail screws."""
    rail = next(row for row in tabulated.rails("ball_guideway", BallRail).parts.values() if row.size == guide.size_mm)
    return rail.screw.partition("x")[0]


def rail_screw_mm(guide: Guide) -> float | None:
    """The length that the catalogue prints for a ball guideway's rail screws."""
    row = guide.rail_row if isinstance(guide, TabulatedGuide) else None
    length = row.screw.partition("x")[2] if isinstance(row, BallRail) else ""
    return float(length) if length else None


def rail_holes_mm(guide: Guide) -> list[float]:
    """The typical holes of a rail, from its −x end, with equal distances to both ends. Empty if there are none."""
    typical = typical_of(guide)
    if typical is None or guide.length_mm is None:
        return []
    between = guide.length_mm - 2 * _LEAST_END_THREADS * float(rail_screw(guide).removeprefix("M"))
    pitches = math.floor(between / typical.pitch_mm + 1e-9)
    end = (guide.length_mm - pitches * typical.pitch_mm) / 2
    return [end + n * typical.pitch_mm for n in range(pitches + 1)]

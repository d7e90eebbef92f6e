"""For each family and system that suits the job: a design in which a search can try all its parts."""

from collections.abc import Iterator
from typing import Any

from msgspec import structs

from configurator.design import edit
from configurator.design.errors import DesignError
from configurator.design.types import Axis, Drive, Misalignment, Part, Rail
from configurator.model.checks.surroundings import suits_surroundings
from configurator.model.evaluation import evaluate_stage
from configurator.model.families import FAMILIES
from configurator.model.families.base import Family
from configurator.model.result import Result
from configurator.parts.library import with_library, without_unused
from configurator.selection.equipping import equipped
from configurator.selection.start.answers import Answers
from configurator.selection.start.brief import Brief
from configurator.selection.start.layouts import Layout

ASSUMED_FRICTION = Drive(friction=0.02, drag_N=10.0)
"""Where a catalogue prints none. Those that do print 0.003 to 0.01."""
AIR_PRESSURE_BAR = 6.0
_MOST_MINIATURE_KG = 15.0


def _suits(answers: Answers, layout: Layout, family: Family[Any], roles: tuple[str, ...]) -> bool:
    """Whether anyone would build it so. Whether it holds is for the search to say."""
    floats = any(role in family.floating for role in roles)
    if "path" in family.keys:
        return False
    if len(roles) > 1 and not floats and answers.frame != "machined":
        return False
    if family.table == "axis":
        return answers.drive == "belt" and layout.fits_units and (len(roles) > 1 or layout.fits_one_unit)
    if family.shape == "cage":
        return layout.fits_slides and len(roles) > 1
    if family.shape == "rollers":
        return floats
    if family.name == "miniature" and sum(mass.mass_kg for mass in layout.masses) > _MOST_MINIATURE_KG:
        return False
    return len(roles) > 1 or layout.fits_one_rail


def _slider_places(layout: Layout, count: int) -> tuple[float, ...]:
    return tuple(float(round(layout.spacing_mm * (n / (count - 1) - 0.5))) for n in range(count))


def _guides(layout: Layout, family: Family[Any], roles: tuple[str, ...], count: int) -> list[Any]:
    """With no parts yet."""
    on_edge = family.shape == "cage" or any(role in family.floating for role in roles)
    pair = layout.places if on_edge else layout.flat_places or layout.places
    places = pair if len(roles) > 1 else ((0.0, 0.0),)
    facings = layout.facings if on_edge else (layout.flat_facing,) * 2
    if family.table == "axis":
        return [Axis(type="", position_mm=place, facing=facing) for place, facing in zip(places, facings, strict=False)]
    sliders = (0.0,) if family.shape == "cage" else _slider_places(layout, count)
    return [
        Rail(type="", slider="", sliders_at_mm=sliders, position_mm=place, facing=facing)
        for place, facing in zip(places, facings, strict=False)
    ]


def _drive(answers: Answers, family: Family[Any]) -> Drive:
    if family.table == "axis":
        return Drive()
    return Drive(type=answers.drive, pressure_bar=AIR_PRESSURE_BAR if answers.drive == "cylinder" else None)


def _seed(
    answers: Answers, brief: Brief, family: Family[Any], roles: tuple[str, ...], count: int, library: tuple[Part, ...]
) -> Result | None:
    """With the largest parts that resist the surroundings. None if it has none."""
    bare = structs.replace(brief.design, drive=_drive(answers, family))
    if len(roles) == 1:
        bare = structs.replace(bare, misalignment=Misalignment())
    if family.table == "axis":  # its own belt pulls
        bare = edit.put(bare, ("motion", "drive_at_mm"), None)
    offering = with_library(bare, library)
    guides = _guides(brief.layout, family, roles, count)
    for part_set in sorted(family.part_sets(offering, roles), key=lambda each: -each.size_mm):
        fitted = (structs.replace(guide, **part_set.parts[role]) for guide, role in zip(guides, roles, strict=True))
        design = without_unused(structs.replace(offering, **{family.table: tuple(fitted)}), bare)
        design = equipped(design, family)
        try:
            if suits_surroundings(family, design):
                return _completed(evaluate_stage(design))
        except DesignError:
            continue
    return None


def _completed(result: Result) -> Result:
    """With a friction, where the family prints none."""
    design = result.design
    if any(finding.code == "friction-unknown" for finding in result.findings):
        drive = structs.replace(design.drive, friction=ASSUMED_FRICTION.friction, drag_N=ASSUMED_FRICTION.drag_N)
        design = structs.replace(design, drive=drive)
    return result if design == result.design else evaluate_stage(design)


def seeds(answers: Answers, brief: Brief, count: int, library: tuple[Part, ...] = ()) -> Iterator[Result]:
    """`count` is the number of sliders on a rail, where there can be several."""
    for family in FAMILIES.values():
        if count > 2 and (family.table == "axis" or family.shape == "cage"):
            continue
        for roles in family.systems.values():
            if _suits(answers, brief.layout, family, roles) and (
                seed := _seed(answers, brief, family, roles, count, library)
            ):
                yield seed

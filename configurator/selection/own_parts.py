"""Checking a part before it goes into the user's library, and putting it into a design."""

import contextlib
import re

from msgspec import structs

from configurator.design.errors import DesignError, quoted, with_hint
from configurator.design.texts import Text
from configurator.design.types import Design, Motion, Part, Rail
from configurator.model.evaluation import evaluate_stage
from configurator.model.families import FAMILIES
from configurator.model.families.own import RATINGS
from configurator.model.result import Result
from configurator.parts.products import Product
from configurator.parts.tables import spellings
from configurator.selection.products import with_product


def lone_design(rail: str, slider: str, *parts: Part) -> Design:
    """Just enough of a design to look a slider up."""
    stated = Rail(type=rail, slider=slider, sliders_at_mm=(0.0,), position_mm=(0.0, 0.0), facing="+y")
    return Design(motion=Motion(stroke_mm=100, speed_m_s=1, acceleration_m_s2=1), rail=(stated,), part=parts)


def checked(part: Part) -> Part:
    """With its rail spelt as the catalogue does. Raises DesignError unless its family's method can use it."""
    family = FAMILIES[part.family]
    if not family.blanks():
        raise DesignError(
            Text("{family} takes no own parts: its units are whole axes", family=family.title), ("family",)
        )
    if not spellings(part.designation)[0]:
        raise DesignError(Text("is missing"), ("designation",))
    if family.in_catalogue(part.designation):
        raise DesignError(
            Text("{part} is in the catalogue; give your part another name", part=quoted(part.designation)),
            ("designation",),
        )
    rail = family.rail_named(part.rail)
    if rail is None and not part.rail:
        cause = Text("is missing; name the rail of its size, such as {rail}", rail=family.types()[0])
        raise DesignError(cause, ("rail",))
    if rail is None:
        cause = Text("unknown rail {rail}", rail=quoted(part.rail))
        raise DesignError(with_hint(cause, part.rail, family.types()), ("rail",))
    if part.C_N and part.rating_km not in (50, 100):
        raise DesignError(Text("say whether C is rated for 50 km or for 100 km"), ("rating_km",))
    part = structs.replace(part, rail=rail)
    try:
        guide = family.guide(lone_design(rail, part.designation, part), 0)
    except DesignError as error:
        raise DesignError(error.cause, error.field[-1:]) from None
    for blank in family.blanks():
        if not blank.prefix:
            continue
        named = re.match(rf"{blank.prefix}\D{{0,3}}(\d\d(?!\d))?", part.designation.strip().upper())
        if named and (not getattr(guide, "fits", True) or int(named[1] or guide.size_mm) != guide.size_mm):
            raise DesignError(
                Text("{part} does not run in {rail}, to go by its name", part=quoted(part.designation), rail=rail),
                ("rail",),
            )
    return part


def as_own_part(result: Result) -> Part | None:
    """The first catalogue block of a design, under a name of its own, and with what is printed or typed of it."""
    family = result.family
    guide = next((guide for guide in result.guides if guide.ratings.origin != "user"), None)
    if guide is None or not family.has_blocks:
        return None
    stated = result.design.rail[guide.index]
    ratings = family.guide(lone_design(guide.type, guide.slider), 0).ratings
    return Part(
        designation=f"{guide.slider} (own)",
        family=family.name,
        maker=getattr(family, "maker", ""),
        rail=guide.type,
        rating_km=family.basis_km,
        length_mm=guide.body_mm if guide.length_is_known else None,
        mass_kg=stated.slider_mass_kg,
        stiffness_N_um=stated.stiffness_N_um,
        **{key: getattr(ratings, key) for key in RATINGS if key != "rating_km"},
    )


def with_own_part(result: Result, part: Part) -> Design:
    """The part goes into the guides that it is made for, and the others keep their sliders.

    Only if no guide takes it do the rails change. `result` must have the part on offer.
    """
    if design := _in_present_rails(result, part):
        return design
    if part.rail:
        with contextlib.suppress(DesignError):
            refitted = with_product(result, Product(guide={"type": part.rail}, family=part.family))
            if design := _in_present_rails(evaluate_stage(refitted), part):
                return design
    try:
        return with_product(result, Product(guide={"slider": part.designation}, family=part.family))
    except DesignError as error:
        if error.field:
            raise
        raise DesignError(
            Text("{part} needs a slider for the other rail; add that one too", part=quoted(part.designation))
        ) from None


def _in_present_rails(result: Result, part: Part) -> Design | None:
    """None if no guide takes the part. One for a T rail fits a U rail too, but goes there only for want of a T rail."""
    family = result.family
    design = result.design
    if family.name != part.family:
        return None
    fitting = [
        index
        for index, guide in enumerate(result.guides)
        if part.designation in family.sliders(design, guide.type)
        and family.guide(_with_slider(design, [index], part), index).role == guide.role
    ]
    made_for = [index for index in fitting if part.rail and family.same_type(result.guides[index].type, part.rail)]
    return _with_slider(design, made_for or fitting, part) if fitting else None


def _with_slider(design: Design, indices: list[int], part: Part) -> Design:
    """A length, mass or stiffness that was typed for the old slider goes with it."""
    rails = list(design.rail)
    for index in indices:
        if spellings(rails[index].slider) != spellings(part.designation):
            rails[index] = structs.replace(
                rails[index], slider=part.designation, slider_length_mm=None, slider_mass_kg=None, stiffness_N_um=None
            )
    return structs.replace(design, rail=tuple(rails))

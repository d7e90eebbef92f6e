"""The rules that doubt the way in which the load is shared."""

import math
from collections.abc import Sequence

from msgspec import structs

from configurator.design.texts import Quantity, Text
from configurator.model.arrays import FY, FZ, MX, MY, MZ
from configurator.model.assessment import Assessment, as_fitted_in
from configurator.model.checks.requirements import life_checks, meets, static_check
from configurator.model.checks.review import Check, Review
from configurator.model.guide import Guide
from configurator.model.sharing import elastic
from configurator.model.sharing.layout import Idle, in_carriage_frame

TOO_KIND = 0.8
"""Where the elastic safety is under this share of the catalogue's, the catalogue's cannot be trusted."""
TOO_HARSH = 1.25
"""Where it is over this many times the catalogue's, the elastic model is offered."""
_ALIKE = 0.995
"""A design that fails by both sharings is told of the elastic one only under this share of the catalogue's figure."""
_LEAST_GIVE_UM = 2.0
"""At its static rating a slider gives way by tens of µm. A stiffness that was typed in N/mm makes that a thousandth."""
_SHARING = ("conditions", "sharing")
_ELASTIC_SAFETY = Text("Static safety with elastic sharing")
_WITHOUT_INNER = Text("Static safety without the inner rails")
_TILTING = Text(
    "The catalogue's sharing ignores that a slider resists tilting, which matters on short levers. Set the rails or "
    "the sliders further apart, or take stronger sliders."
)


def second_opinion(assessment: Assessment, review: Review) -> None:
    """Where the catalogue's sharing governs."""
    safety = assessment.static_safety
    if assessment.by_springs or safety is None or (review.failed and not review.worded):
        return
    other = assessment.other.static_safety
    if other is not None and other < TOO_KIND * safety:
        check = structs.replace(
            static_check(assessment.setup, other),
            code="sharing-uncertain",
            label=_ELASTIC_SAFETY,
            field=_SHARING,
            value_origin="estimated",
        )
        review.check(check, _TILTING)


def advise(assessment: Assessment, review: Review) -> None:
    setup = assessment.setup
    _advise_stiffness(setup.guides, review)
    if assessment.by_springs or assessment.static_safety is None:
        return
    safety = assessment.other.static_safety
    life = assessment.other.life_km
    if safety is None:
        return
    check = static_check(setup, safety)
    by_catalogue = static_check(setup, assessment.static_safety)
    is_news = by_catalogue.passes or safety < _ALIKE * assessment.static_safety
    if not check.passes and is_news and safety >= TOO_KIND * assessment.static_safety:
        message = Text(
            "With elastic sharing the static safety is {safety}, under the {required} needed.",
            safety=Quantity(safety, "", "down"),
            required=check.allowed,
        )
        review.add("note", "sharing-uncertain", message, _SHARING)
    short = [check for check in life_checks(setup, life, required_only=True) if check.passes is False]
    if not (short and life and assessment.life_km):
        return
    if life < _ALIKE * assessment.life_km or meets(setup, math.inf, assessment.life_km):
        message = Text(
            "With elastic sharing the life is {life}, under the {required} needed.",
            life=Quantity(short[0].value, short[0].unit, "down"),
            required=short[0].allowed,
        )
        review.add("warning" if life < assessment.life_km / 2 else "note", "sharing-uncertain", message, _SHARING)


def _advise_stiffness(guides: Sequence[Guide], review: Review) -> None:
    for guide in guides:
        typed = zip(guide.stiffness_N_um or (0.0, 0.0), (guide.ratings.C0rad_N, guide.ratings.C0ax_N), strict=True)
        if doubtful := [stiffness for stiffness, rating in typed if 0 < rating < _LEAST_GIVE_UM * stiffness]:
            message = Text(
                "A stiffness of {stiffness} is far more than a slider like {slider} has. Check its unit: 1 N/µm is "
                "1,000 N/mm.",
                stiffness=Quantity(max(doubtful), "N/µm"),
                slider=guide.slider,
            )
            review.add("warning", "stiffness-doubtful", message, (*guide.field, "stiffness_N_um"), guide)
    lacking = [guide for guide in guides if not elastic.is_whole(guide.stiffness_N_um, guide.ratings)]
    if lacking and any(guide.stiffness_N_um for guide in guides):
        message = Text(
            "The stiffness shares the load only if it is typed for every force of every guide; {guide} lacks it.",
            guide=lacking[0].name,
        )
        review.add("note", "key-unused", message, (*lacking[0].field, "stiffness_N_um"), lacking[0])


def _inner(assessment: Assessment) -> Idle:
    """The loads of each rail that carries a force and lies between two others that take it."""
    guides = assessment.setup.guides
    loads = in_carriage_frame(assessment.local, guides)
    idle: list[tuple[int, int]] = []
    for force in (FY, FZ):
        takers = [guide for guide in guides if guide.ratings.takes[guide.facing[1]][force]]
        if len(takers) < 3:
            continue
        places = max(zip(*[guide.position_mm for guide in takers], strict=True), key=lambda at: max(at) - min(at))
        for guide, place in zip(takers, places, strict=True):
            own = [owner is guide for owner in assessment.owners]
            if min(places) < place < max(places) and loads[force, own].any():
                idle += [(guide.index, load) for load in (force, MX, MY, MZ)]
    return tuple(idle)


def inner_rails(assessment: Assessment, review: Review) -> None:
    """Of three or more rails that carry one force, nothing says that the inner ones touch."""
    setup = assessment.setup
    height_is_stated = bool(setup.design.misalignment.height_mm)
    if len(setup.guides) < 3 or not assessment.supported or not (review.worded or height_is_stated):
        return
    idle = _inner(assessment)
    if not idle:
        return
    (outer,) = as_fitted_in([assessment], [structs.replace(setup, idle=idle)], assessment.by_springs)
    guide = setup.guides[idle[0][0]]
    field = (*guide.field, "position_mm")
    required = static_check(setup, outer.static_safety or 0.0)
    check: Check = structs.replace(
        required, code="rails-overdetermined", label=_WITHOUT_INNER, field=field, value_origin="derived"
    )
    if height_is_stated:
        cure = Text("With a height error they may not touch. Size the outer rails for all of the load.")
        review.check(check, cure, guide)
    if check.passes or not height_is_stated:
        message = Text(
            "Three or more rails carry the same force, and nothing says that the inner ones touch. Without them the "
            "static safety is {safety}. Level them exactly, or size the outer rails for all of the load.",
            safety=Quantity(outer.static_safety, "", "down"),
        )
        review.add("warning", "rails-overdetermined", message, field, guide)

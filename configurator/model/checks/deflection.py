"""The rules on how far the points move. Every stage that adds to a displacement checks it."""

from msgspec import structs

from configurator.design import stages
from configurator.design.directions import Vector
from configurator.design.point_limits import GENERAL, limit_of, tightest_limit
from configurator.design.step_edits import load_title
from configurator.design.texts import Quantity, Text, joined
from configurator.design.types import Design, Force, Point
from configurator.model.assessment import Assessment
from configurator.model.checks.frame_forces import landings_mm
from configurator.model.checks.review import TOLERANCE, Check, Review, mm
from configurator.model.deflection.carriage import stiffness_of
from configurator.model.deflection.points import CAUSES, Displacement, Share, displacements, has_points
from configurator.model.formula import LateSheet, Sheet
from configurator.model.setup import Setup
from configurator.parts import uniline

OF_THE_MACHINE = ("deflection-limit", "deflection-left-out")
"""The findings that several stages of a gantry have alike."""


def of_stage(assessment: Assessment) -> list[Displacement]:
    """Call it through `assessment.once`."""
    return displacements(assessment.setup.design)


def review_deflection(assessment: Assessment, review: Review) -> None:
    setup = assessment.setup
    design = setup.design
    limit = tightest_limit(design)
    if not review.worded and (limit is None or review.failed):
        return
    if not has_points(design):
        if limit is not None and not design.below:
            message = Text(
                "A displacement is limited, but there is no point to measure it at. Add one, such as the tool's."
            )
            review.add("error", "deflection-unknown", message, GENERAL)
        return
    for each in assessment.once(of_stage):
        _check(design, review, each)
    if limit is not None:
        _check_landings(setup, review)
    lacking = [guide for guide in setup.guides if stiffness_of(design, guide) is None]
    for guide in lacking:
        message = Text(
            "The displacement cannot be computed without the stiffness of {slider}. Read a load and its deformation "
            "off the maker's graph, or ask the maker for them.",
            slider=guide.slider,
        )
        severity = "note" if limit is None else "error"
        review.add(severity, "deflection-unknown", message, (*guide.field, "stiffness_N_um"), guide)  # type: ignore[arg-type]


def _check(design: Design, review: Review, moved: Displacement) -> None:
    """A part of it can fail the check, and cannot pass it."""
    value = moved.mm
    limit = moved.limit_mm
    label = Text("Displacement of {point}", point=moved.title)
    if value is None and limit is not None and (moved.at_least_mm or 0.0) > limit:
        value = moved.at_least_mm
    check = Check("deflection-limit", label, value, limit, "mm", GENERAL, origin="user", value_origin="estimated")
    review.check(check, lambda: _cure(design, moved))
    if review.worded and moved.known_mm is not None:
        review.sheets.append(LateSheet(lambda: _sheet(design, moved)))


def share_label(design: Design, share: Share) -> Text:
    if not stages.is_stacked(design):
        return CAUSES[share.cause]
    name = stages.stage_names(stages.whole_of(design))[share.stage]
    return Text("{stage}: {cause}", stage=name, cause=CAUSES[share.cause])


def _cure(design: Design, moved: Displacement) -> Text:
    total = moved.known_mm
    assert total is not None
    most = max(moved.shares, key=lambda share: sum(a * b for a, b in zip(share.mm or (), total, strict=False)))
    cure = {
        "sliders": Text("Spread the sliders or the guides, or take stiffer ones."),
        "sag": Text("Support the profile more often, or take a larger one."),
        "bending": Text("Reach out less far, or take a larger profile."),
        "drive": Text("Take a stiffer drive, or lessen the force along the travel."),
    }[most.cause]
    fact = Text("It is greatest in: {case}. The main cause: {cause}.", case=moved.when, cause=share_label(design, most))
    if most.cause == "drive" and moved.measured == "always":
        cure = joined((cure, Text("If the point matters only in the dwells or under a force, measure it only then.")))
    return joined(("" if moved.complete else Text("That is only its known part."), fact, cure))


def _sheet(design: Design, moved: Displacement) -> Sheet:
    sheet = Sheet(Text("Displacement of {point}: {case}", point=moved.title, case=moved.when), topic="deflection")
    for n, axis in enumerate("xyz"):
        terms = []
        for i, share in enumerate(moved.shares, 1):
            if share.mm and share.mm[n]:
                label = Text("{cause}, along {axis}", cause=share_label(design, share), axis=axis)
                sheet.given(f"{axis}_{i}", label, share.mm[n], "mm", "estimated")
                terms.append(f"{axis}_{i}")
        if len(terms) > 1:
            sheet.derive(axis, Text("Together, along {axis}", axis=axis), " + ".join(terms), "mm")
        else:
            sheet.values[axis] = sheet[terms[0]] if terms else 0.0
    label = Text("Displacement") if moved.complete else Text("Displacement, at least")
    sheet.derive("delta", label, "sqrt(x**2 + y**2 + z**2)", "mm", "", True)
    return sheet


def _advise_no_force(design: Design, review: Review) -> None:
    number = stages.stage_number(design)
    for moved in displacements(design):
        if moved.stage == number and moved.measured != design.point[moved.index].measured:
            message = Text(
                "{point} is to be measured under a force, but none acts on its stage. So all of the cycle counts.",
                point=moved.name,
            )
            review.add("note", "key-unused", message, ("point", moved.index, "measured"))


def _limit_under(design: Design, force: Force) -> float | None:
    """That of a point which can only mean the spot where this force on the frame works."""
    in_line = (point for point in design.point if point.measured == "forces" and point.at_mm[1:] == force.at_mm[1:])
    limits = (limit_of(design, point) for point in in_line if force.fixed_to == "frame")
    return min(filter(None, limits), default=None)


def _may_be_a_tool(design: Design, force: Force) -> bool:
    """A force that rides along is often a drag or a spring, unless a point is measured under a force."""
    return force.fixed_to == "frame" or any(point.measured == "forces" for point in design.point)


def _worst_landing(setup: Setup, index: int) -> tuple[Vector, Displacement]:
    """A point rides along, and a force on the frame does not. So the spots that the force meets are tried too."""
    design = setup.design
    number = stages.stage_number(design)
    spots = tuple(Point(at_mm=at, measured="forces") for at in landings_mm(setup, index))
    moved = [each for each in displacements(structs.replace(design, point=spots)) if each.stage == number]
    worst = max(moved, key=lambda each: each.at_least_mm or 0.0)
    return spots[worst.index].at_mm, worst


def _check_landings(setup: Setup, review: Review) -> None:
    """Where a point is surely meant to lie under a tool, and does not lie at its worst spot."""
    design = setup.design
    for i, force in enumerate(design.force):
        if limit_mm := _limit_under(design, force):
            at_mm, moved = _worst_landing(setup, i)
            if all(point.at_mm != at_mm for point in design.point):
                name = Text(
                    "the spot that {load} meets at x = {x}", load=load_title(design, "force", i), x=mm(at_mm[0])
                )
                _check(design, review, structs.replace(moved, name=name, limit_mm=limit_mm))


def _advise_landings(setup: Setup, limit_mm: float, review: Review) -> None:
    """A point may be meant to lie under a tool, and have stayed behind when that was moved."""
    design = setup.design
    if "deflection-limit" in review.errors:
        return
    for i, force in enumerate(design.force):
        if not _may_be_a_tool(design, force) or _limit_under(design, force):
            continue
        at_mm, worst = _worst_landing(setup, i)
        if (worst.at_least_mm or 0.0) > limit_mm * (1 + TOLERANCE):
            message = Text(
                "{load} meets what moves at x = {x}, which gives by {displacement} under a force: more than the limit "
                "of {limit}. If that spot matters, put a point there.",
                load=load_title(design, "force", i),
                x=mm(at_mm[0]),
                displacement=Quantity(worst.at_least_mm, "mm", "up"),
                limit=Quantity(limit_mm, "mm", "exact"),
            )
            review.add("warning", "point-beside-force", message, GENERAL)


def advise(setup: Setup, review: Review) -> None:
    design = setup.design
    if not has_points(design):
        return
    drive = Text("the drive's give under friction") if design.drive.travel_stiffness_N_um else Text("the drive's give")
    if design.axis:
        message = Text(
            "Displacements leave out the frame, the carriage plate, play, {drive}, and the twist and slope of a "
            "profile.",
            drive=drive,
        )
    else:
        message = Text(
            "Displacements leave out the frame, the carriage plate, the rail's bending between its screws, play, and "
            "{drive}.",
            drive=drive,
        )
    review.add("note", "deflection-left-out", message, ("point",))
    _advise_no_force(design, review)
    if limit := tightest_limit(design):
        _advise_landings(setup, limit, review)
    if design.axis and limit and limit < (guiding_mm := uniline.catalogue().facts["accuracy"]["guiding_mm"]):
        message = Text(
            "The limit is on what the loads cause. Even unloaded, an axis guides only within {accuracy}.",
            accuracy=mm(guiding_mm),
        )
        review.add("note", "deflection-left-out", message, GENERAL)
    if design.rail_moves and not design.axis:
        message = Text(
            "The displacement leaves out the bending of the moving rails and of what they are fixed to, which may be "
            "most of it. Work that out, and add it."
        )
        review.add("warning", "bending-left-out", message, ("motion", "moving"))
    for guide in setup.guides:
        known = stiffness_of(design, guide)
        if known and known.origin == "estimated":
            message = Text(
                "The stiffness of {slider} is estimated on the soft side, as {radial} sideways and {axial} along its "
                "facing. Type the maker's.",
                slider=guide.slider,
                radial=Quantity(known.N_um[0], "N/µm"),
                axial=Quantity(known.N_um[1], "N/µm"),
            )
            review.add("note", "stiffness-estimated", message, (*guide.field, "stiffness_N_um"), guide)

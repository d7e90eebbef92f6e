"""The Uniline catalogue's limits, and the float of type H."""

import math
from collections.abc import Sequence

from configurator.design.directions import radial_axis
from configurator.design.texts import Quantity, Text
from configurator.design.types import Design
from configurator.model.checks.limits import review_acceleration, review_speed, review_temperature
from configurator.model.checks.misalignment import floats_towards
from configurator.model.checks.review import Check, Review, mm
from configurator.model.families.uniline.axes import BeltAxis, cite
from configurator.model.families.uniline.outline import pulleys_in_line
from configurator.model.formula import Sheet
from configurator.model.setup import Band, Fit, Pair, SetupOf
from configurator.parts import compact_rail
from configurator.parts.uniline import Bore, catalogue

_STROKE_LABEL = Text("Stroke")
_RAILS_INSIDE = Text("the rails inside, Compact Rail tab. 46")
_TURN_H = Text("Type H floats only along its facing: turn it to face the other axis.")
_GO_FURTHER = Text("Size 75 goes furthest; beyond it, use Compact Rail with a drive of your own.")
_STROKE = ("motion", "stroke_mm")


def fit(guides: Sequence[BeltAxis]) -> Fit:
    """Without float, the Compact Rails inside set the limit. The catalogue gives none for height."""
    if len(guides) < 2:
        return Fit((1.0,))
    fixed, other = sorted(guides, key=lambda axis: not axis.driven)
    size = other.dimensions
    band = None
    if size.Bmin_mm and size.Bmax_mm and floats_towards(other, fixed):
        band = Band(size.Bmin_mm, size.B_mm, size.Bmax_mm)
    rigid = min(compact_rail.catalogue().limits[axis.unit.rail_size].parallelism_K1_mm for axis in guides)
    pair = Pair(
        fixed=fixed.index,
        other=other.index,
        system=f"{fixed.unit.kind}+{other.unit.kind}",
        distance_mm=math.dist(fixed.position_mm, other.position_mm),
        parallelism_mm=round(band.high_mm - band.low_mm, 9) if band else rigid,
        parallelism_origin="catalogue" if band else "derived",
        parallelism_source=cite(size.source) if band else _RAILS_INSIDE,
        height_mm=None,
        band=band,
        remark="" if band or other.driven else _TURN_H,
    )
    return Fit((1.0, 1.0), (pair,))


def review_limits(setup: SetupOf[BeltAxis], review: Review) -> None:
    slowest = min(setup.guides, key=lambda axis: (axis.unit.speed_m_s, axis.unit.acceleration_m_s2)).unit
    source = cite(slowest.source.split(" and")[0])
    largest = catalogue().units.parts["A100"]
    review_speed(setup, review, slowest.speed_m_s, source, largest.speed_m_s)
    hardest = min(axis.unit.acceleration_m_s2 for axis in setup.guides)
    review_acceleration(setup, review, hardest, source, largest.acceleration_m_s2)
    heat = catalogue().facts["temperature"]
    review_temperature(setup, review, heat["lowest_C"], heat["highest_C"], cite(heat["source"]))
    axis = min(setup.guides, key=lambda axis: axis.unit.joined_stroke_mm)
    check = Check(
        "stroke-limit",
        _STROKE_LABEL,
        setup.cycle.stroke_mm,
        axis.unit.joined_stroke_mm,
        "mm",
        _STROKE,
        source=cite("tab. 48"),
    )
    review.check(check, _GO_FURTHER, axis)


def advise(setup: SetupOf[BeltAxis], review: Review) -> None:
    for axis in setup.guides:
        _advise_stroke(review, axis, setup.cycle.stroke_mm)
        if axis.slider_mass_origin == "estimated":
            message = Text(
                "The catalogue gives no mass for the slider of {axis}, so the drive rests on an estimate of {mass}. "
                "Ask the maker, and type it as the slider mass.",
                axis=axis.slider,
                mass=Quantity(axis.slider_mass_kg, "kg"),
            )
            review.add("warning", "slider-mass-estimated", message, (*axis.field, "slider_mass_kg"), axis)
        if axis.slider == "ED75-L" and axis.slider_mm != axis.version.min_mm:
            message = Text(
                "For ED75 only the plate of {length} is standard; others are made to order.",
                length=mm(axis.version.min_mm),
            )
            review.add("note", "special-plate", message, (*axis.field, "slider_mm"), axis)
    _advise_order(setup, review)
    if coupled := coupled_pair(setup.design, setup.guides):
        _advise_shaft(review, *coupled)
    if (pair := setup.fit.parallelism_pair) and pair.band:
        other = setup.guides[pair.other]
        source = pair.parallelism_source
        sheet = Sheet(Text("Float of {axis}", axis=other.type), topic="misalignment")
        sheet.given("B_min", Text("Least height with the plate"), pair.band.low_mm, "mm", "catalogue", source)
        sheet.given("B_max", Text("Greatest height"), pair.band.high_mm, "mm", "catalogue", source)
        sheet.derive("S", Text("Parallelism error allowed"), "B_max - B_min", "mm", source)
        review.sheets.append(sheet)


def coupled_pair(design: Design, axes: Sequence[BeltAxis]) -> tuple[BeltAxis, BeltAxis] | None:
    """The two axes that one motor drives, if there are such."""
    driven = [axis for axis in axes if axis.driven]
    return (driven[0], driven[1]) if len(driven) == 2 and design.drive.motors == 1 else None


def _advise_shaft(review: Review, first: BeltAxis, second: BeltAxis) -> None:
    if pulleys_in_line(first, second):
        message = Text("State in the order that the two axes share a shaft, so that their keyways are lined up.")
        review.add("note", "declare-pair", message)
        return
    message = Text(
        "No straight shaft can drive both axes: they must face the same way, and differ only in {across}. Place them "
        "so, take two motors or an axis with a type H, or design a gearing between them.",
        across=radial_axis(first.facing)[1],
    )
    key = "position_mm" if first.facing == second.facing else "facing"
    review.add("warning", "shaft-not-in-line", message, (*second.field, key), second)


def _advise_stroke(review: Review, axis: BeltAxis, stroke_mm: float) -> None:
    if stroke_mm > axis.one_piece_mm:
        message = Text(
            "The stroke is {excess} more than {axis} has in one piece ({longest}), so the unit is joined and may be "
            "delivered in parts.",
            excess=mm(stroke_mm - axis.one_piece_mm),
            axis=axis.slider,
            longest=mm(axis.one_piece_mm),
        )
        review.add("note", "joined-rail", message, _STROKE, axis)
    if stroke_mm <= axis.unit.joined_stroke_mm < stroke_mm + axis.longer_mm:
        message = Text(
            "The slider of {axis} takes {excess} more than the standard one, so the unit is longer than any that the "
            "catalogue lists. Have the maker confirm it, or keep the stroke to {stroke}.",
            axis=axis.slider,
            excess=mm(axis.longer_mm),
            stroke=mm(axis.unit.joined_stroke_mm - axis.longer_mm),
        )
        review.add("warning", "stroke-uncertain", message, _STROKE, axis)
    if axis.version.version == "double" and axis.type == "C75" and axis.slider_mm > 3000:
        message = Text(
            "The catalogue's figures for C75 disagree above a centre distance of {distance}. Have it confirmed.",
            distance=mm(3000),
        )
        review.add("warning", "special-plate", message, (*axis.field, "slider_mm"), axis)


def bore_of(axis: BeltAxis, wanted: str | None) -> Bore | None:
    return next((bore for bore in catalogue().bores if (bore.size, bore.bore) == (axis.unit.size, wanted)), None)


def _advise_order(setup: SetupOf[BeltAxis], review: Review) -> None:
    order = setup.design.order
    for axis in (axis for axis in setup.guides if axis.driven):
        if order.motor_bore and not bore_of(axis, order.motor_bore):
            made = ", ".join(bore.bore for bore in catalogue().bores if bore.size == axis.unit.size)
            message = Text(
                "{axis} has no motor bore {bore}, so the standard one is ordered. It has {bores}.",
                axis=axis.type,
                bore=order.motor_bore,
                bores=made,
            )
            review.add("warning", "accessory-unavailable", message, ("order", "motor_bore"), axis)
        for key in ("motor_plate", "apc_1", "apc_2", "apc_3", "apf_2"):
            if getattr(order, key) and axis.unit.size == 100:
                message = Text("There are no motor plates, connection plates or clamps for A100, so none are listed.")
                review.add("warning", "accessory-unavailable", message, ("order", key), axis)
            elif getattr(order, key) and key in ("apc_1", "apc_2") and axis.unit.outer_rails:
                message = Text(
                    "APC-1 and APC-2 fit type {axis_type} only in part. Have the maker confirm them.",
                    axis_type=axis.unit.kind,
                )
                review.add("warning", "accessory-restricted", message, ("order", key), axis)

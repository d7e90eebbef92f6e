"""A unit's weight and length, and the sag of its profile between supports."""

from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from configurator.design.texts import Quantity, Text
from configurator.design.types import Design
from configurator.model.arrays import AXIAL, RADIAL, Array
from configurator.model.assessment import Assessment
from configurator.model.checks.review import Check, Review, mm
from configurator.model.drives.result import Figure
from configurator.model.families.uniline.axes import BeltAxis, cite
from configurator.model.families.uniline.outline import heads_apart_mm
from configurator.model.formula import LateSheet, Origin, Sheet, formula
from configurator.parts.uniline import catalogue

ALUMINIUM_N_MM2 = 70_000.0
GROSS_SAG = 5
"""Times the guiding accuracy."""
_SAG = "(P_{way}*l**3/48 + 5*w_{way}*l**4/384)/(10**4*E*I_{axis})"
_RADIAL_SAG = _SAG.format(way="rad", axis="z")
_AXIAL_SAG = _SAG.format(way="ax", axis="y")
_TYPED_SPAN = Text("Span between the supports")
_BRIDGE = Text("Span: the distance of the guides below")
_HEADS = Text("Span: from head to head")
_SAG_LABEL = Text("Sag")


class Span(NamedTuple):
    """Between a profile's supports."""

    mm: float
    label: Text
    origin: Origin


class Sag(NamedTuple):
    mm: float
    axis: BeltAxis
    span: Span
    row: int
    """The load case in which it is greatest."""
    figures: dict[str, float]
    """What the formulas take in that case."""


def span_of(design: Design, axis: BeltAxis) -> Span | None:
    """As typed, or else as the stage is held. None if it lies on the frame."""
    if typed := design.axis[axis.index].span_mm:
        return Span(typed, _TYPED_SPAN, "user")
    if design.below is None or design.rail_moves:
        return None
    span = Span(design.below.bridge_mm, _BRIDGE, "derived")
    head_to_head = heads_apart_mm(axis)
    if design.mount.joint == "APC-1" and head_to_head > span.mm:
        return Span(head_to_head, _HEADS, "derived")
    return span if span.mm else None


def supports(design: Design, axis: BeltAxis) -> Text | None:
    """What its sag takes for granted. A profile that moves is held by its slider."""
    if design.rail_moves:
        return None
    span = span_of(design, axis)
    if span is None:
        return Text("The profile must be supported along its whole length. If it spans a gap, type its support span.")
    return Text(
        "The profile must be supported at least every {span}. The supports are taken as rigid, and are not checked.",
        span=mm(span.mm),
    )


def _sag(assessment: Assessment, axis: BeltAxis, span: Span) -> Sag:
    """A beam on two supports, under its own weight and the slider's force in the middle."""
    applied = assessment.setup.applied
    forces = np.abs(assessment.local[[RADIAL, AXIAL], axis.index])
    felt = _radial_first(axis, [np.abs(each) for each in applied.felt[1:]])
    figures = _figures(axis, span, forces, felt)
    sags = np.hypot(formula(_RADIAL_SAG)(figures), formula(_AXIAL_SAG)(figures))
    row = assessment.worst_case(np.where(applied.schedule.driven, sags, 0.0))
    in_case = {name: float(np.broadcast_to(each, sags.shape)[row]) for name, each in figures.items()}
    return Sag(float(sags[row]), axis, span, row, in_case)


def _radial_first(axis: BeltAxis, pair: Iterable[Any]) -> tuple[Any, Any]:
    """From y and z to radial and axial, or back."""
    first, second = pair
    return (second, first) if axis.facing[1] == "y" else (first, second)


def _figures(axis: BeltAxis, span: Span, forces_N: Iterable[Any], felt: Iterable[Any]) -> dict[str, Any]:
    """What the formulas take, from radial and axial figures. In a gantry the profile feels the stages below."""
    unit = axis.unit
    figures = {"l": span.mm, "E": ALUMINIUM_N_MM2, "I_y": unit.Iy_cm4, "I_z": unit.Iz_cm4}
    for name, force, acceleration in zip(("rad", "ax"), forces_N, felt, strict=True):
        figures[f"P_{name}"] = force + (axis.slider_mass_kg or 0.0) * acceleration
        figures[f"w_{name}"] = unit.per_metre_g / 1e6 * acceleration
    return figures


def sag_mm(design: Design, axis: BeltAxis, force_N: Array, felt: Sequence[Any]) -> tuple[Any, Any] | None:
    """With its sign, along y and z. The slider is taken in the middle of the span, wherever the stage stands."""
    span = None if design.rail_moves else span_of(design, axis)
    if span is None:
        return None
    figures = _figures(axis, span, _radial_first(axis, force_N), _radial_first(axis, felt))
    return _radial_first(axis, (formula(_RADIAL_SAG)(figures), formula(_AXIAL_SAG)(figures)))


def bending_N_m2(axis: BeltAxis) -> tuple[float, float]:
    return _radial_first(axis, (ALUMINIUM_N_MM2 * each / 100 for each in (axis.unit.Iz_cm4, axis.unit.Iy_cm4)))


def _sags(assessment: Assessment) -> list[Sag]:
    """Of each axis that has a span."""
    spans = [(axis, span_of(assessment.setup.design, axis)) for axis in assessment.setup.guides]
    return [_sag(assessment, axis, span) for axis, span in spans if span and assessment.supported]


def review_sag(assessment: Assessment, review: Review) -> None:
    """Beyond the guiding accuracy it is a warning, and far beyond it an error."""
    sags = assessment.once(_sags)
    if review.worded:
        review.sheets += [LateSheet(partial(_sheet, assessment, axis)) for axis in assessment.setup.guides]
    if not sags:
        return
    sag = max(sags, key=lambda each: each.mm)
    accuracy = catalogue().facts["accuracy"]["guiding_mm"]
    gross = sag.mm > GROSS_SAG * accuracy
    check = Check(
        "sag",
        _SAG_LABEL,
        sag.mm,
        GROSS_SAG * accuracy if gross else accuracy,
        "mm",
        (*sag.axis.field, "span_mm"),
        origin="estimated" if gross else "catalogue",
        source=Text("five times the guiding accuracy") if gross else Text("the guiding accuracy"),
        value_origin="estimated",
        advisory=not gross,
    )

    def cure() -> Text:
        shorter = Quantity(sag.span.mm * (accuracy / sag.mm) ** (1 / 3), "mm", "down")
        return Text("That is more than the axis's guiding accuracy. Support it at least every {span}.", span=shorter)

    review.check(check, cure, sag.axis)


def figures(assessment: Assessment) -> list[Figure]:
    mass = sum(axis.mass_kg or 0.0 for axis in assessment.setup.guides)
    found = [Figure("units_mass_kg", Text("Weight of the units"), mass, "kg")]
    if sags := assessment.once(_sags):
        found.append(Figure("sag_mm", Text("Sag (estimated)"), max(sag.mm for sag in sags), "mm"))
    return found


def _sheet(assessment: Assessment, axis: BeltAxis) -> Sheet:
    unit = axis.unit
    size = axis.dimensions
    stroke_mm = assessment.setup.cycle.stroke_mm
    source = cite(unit.source.split(" and")[0])
    sheet = Sheet(Text("Weight and length of {axis}, {unit}", axis=axis.name, unit=axis.slider))
    numbers = {"m_0": unit.zero_stroke_g / 1000, "q": unit.per_metre_g / 1000, "s": stroke_mm}
    if axis.slider_mass_origin == "catalogue":
        label = Text("Weight: at zero stroke, and per metre of it")
        sheet.derive("m", label, "m_0 + q*s/1000", "kg", source, False, **numbers)
    else:
        sheet.given("m_s", Text("Mass of the slider"), axis.slider_mass_kg or 0.0, "kg", axis.slider_mass_origin)
        numbers |= {"e": axis.longer_mm, "m_std": unit.slider_g / 1000}
        label = Text("Weight, with the longer slider")
        sheet.derive("m", label, "m_0 + q*(s + e)/1000 + m_s - m_std", "kg", source, True, **numbers)
    lengths = {"s": stroke_mm, "S": axis.overall_mm or 0.0, "Z_1": size.Z1_mm, "Z_2": size.Z2_mm}
    label = Text("Overall length: stroke, slider and both heads")
    sheet.derive("L", label, "s + S + Z_1 + Z_2", "mm", cite(size.source), True, **lengths)

    for sag in assessment.once(_sags):
        if sag.axis is axis:
            sheet.given("l", sag.span.label, sag.span.mm, "mm", sag.span.origin)
            sheet.given("E", Text("Modulus of aluminium"), ALUMINIUM_N_MM2, "N/mm²", "estimated")
            label = Text("Second moment, taken to resist axial force")
            sheet.given("I_y", label, unit.Iy_cm4, "cm⁴", "catalogue", source)
            label = Text("Second moment, taken to resist radial force")
            sheet.given("I_z", label, unit.Iz_cm4, "cm⁴", "catalogue", source)
            sheet.derive("d_rad", Text("Radial sag"), _RADIAL_SAG, "mm", "", False, **sag.figures)
            sheet.derive("d_ax", Text("Axial sag"), _AXIAL_SAG, "mm", "", False, **sag.figures)
            sheet.derive("d", Text("Sag: {case}", case=assessment.when(sag.row)), "sqrt(d_rad**2 + d_ax**2)", "mm")
    return sheet

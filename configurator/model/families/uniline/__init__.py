"""Rollon Uniline: belt axes with roller sliders inside an aluminium profile."""

from collections.abc import Sequence
from typing import Any, ClassVar

from msgspec import structs

from configurator.design import edit, parameters
from configurator.design.errors import Field
from configurator.design.parameters import Parameter
from configurator.design.texts import Text
from configurator.design.types import Design
from configurator.model import factors
from configurator.model.arrays import Array
from configurator.model.assessment import Assessment
from configurator.model.checks.review import Review
from configurator.model.drives.result import Figure
from configurator.model.drives.transmission import Transmission
from configurator.model.factors import Duty
from configurator.model.families.base import Family, PartSet
from configurator.model.families.uniline import axes, drive, fitting, outline, profile, rules
from configurator.model.families.uniline.axes import DRIVEN, SUPPORT, BeltAxis, cite
from configurator.model.families.uniline.shaft import belts_of
from configurator.model.formula import Sheet
from configurator.model.orientation import Orientation
from configurator.model.outline import Block
from configurator.model.setup import Factors, Fit, SetupOf
from configurator.model.upkeep import Fitting
from configurator.parts.uniline import catalogue

_CONTACT_LABELS = {
    "standard": Text("Contact factor: standard slider"),
    "long": Text("Contact factor: long slider"),
    "double": Text("Contact factor: double slider"),
}


class Uniline(Family[BeltAxis]):
    name = "uniline"
    title = Text("Uniline")
    table = "axis"
    part_figures: ClassVar = dict.fromkeys(("slider_mass_kg", "stiffness_N_um"), ("type", "version", "slider_mm"))
    systems: ClassVar = {"One axis": (DRIVEN,), "Axis + H": (DRIVEN, SUPPORT), "Two axes": (DRIVEN, DRIVEN)}
    floating = (SUPPORT,)
    keys = frozenset(
        {"service_factor", "stroke_factor", "contact_factor"}
        | {"order", "motor_bore", "motor_plate", "apc_1", "apc_2", "apc_3", "apf_2"}
    )
    carriers = (
        Text("Type H takes no axial force: pair it with a driven axis, or turn it by 90°."),
        Text("Type H takes no roll: add a driven axis beside it."),
        Text("Type H takes no My: add a driven axis beside it."),
    )
    static_source = cite("fig. 51")
    load_source = cite("fig. 55")
    life_formula = "100*({C}/{P}*(f_c/f_i)*f_h)**3"
    life_source = cite("fig. 54")

    def rail_named(self, designation: str) -> str | None:
        unit = catalogue().units.find(designation)
        return unit.designation if unit else None

    def types(self) -> list[str]:
        return list(catalogue().units.parts)

    def sliders(self, design: Design, guide_type: str) -> list[str]:
        return []

    def part_sets(self, design: Design, roles: Sequence[str]) -> list[PartSet]:
        return axes.part_sets(roles)

    def is_from(self, part_set: PartSet, guide: BeltAxis) -> bool:
        keys = part_set.parts.get(guide.role, {})
        return (keys.get("type"), keys.get("version")) == (guide.type, guide.version.version)

    def main_parameters(self, design: Design) -> list[Parameter]:
        version = design.axis[0].version
        if version == "standard" or any(axis.version != version for axis in design.axis):
            return []
        parameter = parameters.every_guide("axis", "slider_mm")
        label = Text("Plate length") if version == "long" else Text("Centre distance")
        return [structs.replace(parameter, spec=structs.replace(parameter.spec, label=label))]

    def with_key(self, design: Design, field: Field, value: Any) -> Design:
        """Another type or version has other steps, so the plate goes back to the shortest."""
        if field[-1] in ("type", "version") and edit.get(design, field) != value:
            design = edit.put(design, (*field[:-1], "slider_mm"), None)
        return super().with_key(design, field, value)

    def stand_ins(self, guide: BeltAxis) -> dict[str, float | None]:
        return {"slider_mass_kg": guide.slider_mass_kg} if guide.slider_mass_origin == "estimated" else {}

    def guide(self, design: Design, index: int) -> BeltAxis:
        return axes.look_up(design, index)

    def outline(self, guides: Sequence[BeltAxis], stroke_mm: float) -> list[Block]:
        return list(outline.outline(guides, stroke_mm))

    def list_ratings(self, sheet: Sheet, guide: BeltAxis) -> None:
        super().list_ratings(sheet, guide)
        if guide.version.max_mm > guide.version.min_mm:
            sheet.steps[:] = [step for step in sheet.steps if step.symbol not in ("M_y", "M_z")]
            axes.derive_moments(sheet, guide.version, guide.slider_mm)

    def factors(self, duty: Duty) -> Factors:
        life = catalogue().facts["life"]
        version = duty.form
        sheet = Sheet(factors.TITLE)
        if duty.conditions.contact_factor is not None:
            sheet.given("f_c", factors.CONTACT, duty.conditions.contact_factor, "", "user")
        else:
            source = cite(life["contact_source"])
            sheet.given("f_c", _CONTACT_LABELS[version], life["contact_factors"][version], "", "catalogue", source)
        factors.stroke_factor(sheet, duty, life["full_stroke_mm"], cite(life["stroke_source"]))
        factors.service_factor(sheet, duty, life["service_bands"], cite(life["service_source"]))
        return self.factors_from(sheet)

    def fit(self, design: Design, guides: Sequence[BeltAxis]) -> Fit:
        return rules.fit(guides)

    def review(self, setup: SetupOf[BeltAxis], review: Review) -> None:
        rules.review_limits(setup, review)

    def advise(self, setup: SetupOf[BeltAxis], review: Review, orientations: Sequence[Orientation]) -> None:
        life = catalogue().facts["life"]
        factors.review_stroke_factor(setup, review, life["full_stroke_mm"], cite(life["stroke_source"]))
        factors.review_service_factor(setup, review, life["service_bands"])
        rules.advise(setup, review)
        drive.advise_undriven(setup, review)

    def own_transmission(self, assessment: Assessment) -> Transmission | None:
        return drive.OwnBelt(assessment) if assessment.once(belts_of) else None

    def drive_figures(self, assessment: Assessment) -> list[Figure]:
        return profile.figures(assessment)

    def supports(self, design: Design, guide: BeltAxis) -> Text | None:
        return profile.supports(design, guide)

    def sag_mm(self, design: Design, guide: BeltAxis, force_N: Array, felt: Sequence[Any]) -> tuple[Any, Any] | None:
        return profile.sag_mm(design, guide, force_N, felt)

    def bending_N_m2(self, guide: BeltAxis) -> tuple[float, float]:
        return profile.bending_N_m2(guide)

    def review_bending(self, assessment: Assessment, review: Review) -> None:
        profile.review_sag(assessment, review)

    def fitting(self, setup: SetupOf[BeltAxis]) -> Fitting:
        return fitting.fitting(setup)

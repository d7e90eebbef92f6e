"""Aluminium profile rails. They have no static rating: the combined load Fcomb must stay within 0.4·C."""

from collections.abc import Sequence
from typing import Any

from msgspec import structs

from configurator.design.texts import Quantity, Text, Words, joined
from configurator.design.types import Design, Misalignment, Part
from configurator.model import factors
from configurator.model.assessment import Assessment
from configurator.model.checks.review import Review
from configurator.model.factors import Duty
from configurator.model.families import own
from configurator.model.families.profile_rail import PROFILE_RAIL_FITTING
from configurator.model.families.tabulated import TabulatedFamily, TabulatedGuide, TabulatedSetup
from configurator.model.formula import Sheet
from configurator.model.guide import Ratings
from configurator.model.orientation import Orientation
from configurator.model.setup import Factors
from configurator.model.surroundings import COATED
from configurator.model.upkeep import Fitting, Topic
from configurator.parts.tabulated import AluminiumRail

_DRIVES = {
    "by hand": Text("by hand"),
    "ball screw": Text("ball screw"),
    "belt": Text("belt"),
    "pneumatic": Text("pneumatic"),
    "very dirty": Text("very dirty"),
}
_OPERATING_FACTOR = Text("Operating factor")


class AluminiumRails(TabulatedFamily[AluminiumRail]):
    """With C standing for both force ratings, b·u is Fcomb/C."""

    name = "aluminium_rail"
    title = Text("Aluminium rail")
    rail_kind = AluminiumRail
    shape = "profile"
    keys = frozenset({"rail_mass_kg_m", "operating_factor", "preload"})
    preloads = ("K0", "K1")
    asks = ("C_N", "rating_km", "Mx_Nm", "My_Nm", *own.BODY)
    needs = ("C_N",)
    static_formula = "0.4/(b*u)"
    life_formula = "100*({C}/(b*{P}))**3"
    static_source = load_source = Text("Automotion; b·u is Fcomb/C")
    life_source = Text("from 6,400 km at 0.25·C")

    def blanks(self) -> list[own.Blank]:
        return [own.Blank(Text("Aluminium rail carriage: Mx is Mt, and My is ML"), tuple(self.types()), self.asks)]

    def own_ratings(self, part: Part, role: str) -> Ratings:
        r = own.own_ratings(part, self.basis_km)
        force = r.C_N or 0.0
        basis = force / (part.C_N or 1.0)  # Mt and ML are dynamic ratings too
        roll, pitch, yaw = (basis * m for m in (part.Mx_Nm, part.My_Nm, min(part.Mzd_Nm, part.Mzs_Nm) or part.My_Nm))
        return structs.replace(
            r,
            C0lift_N=None,
            C0rad_N=force,
            C0ax_N=force,
            weak_C0rad_N=force,
            Mx_Nm=roll,
            My_Nm=pitch,
            Mzd_Nm=yaw,
            Mzs_Nm=yaw,
        )

    def list_ratings(self, sheet: Sheet, guide: TabulatedGuide) -> None:
        super().list_ratings(sheet, guide)
        labels: dict[str, Words] = {
            "C_0rad": Text("C, in place of a radial rating"),
            "C_0ax": Text("C, in place of an axial rating"),
            "M_x": "Mt",
            "M_y": "ML",
            "M_z": "ML",
        }
        sheet.steps[:] = [structs.replace(step, label=labels.get(step.symbol, step.label)) for step in sheet.steps]

    def corrosion_class(self, design: Design, guide: TabulatedGuide) -> int:
        return COATED

    def factors(self, duty: Duty) -> Factors:
        sheet = Sheet(factors.TITLE)
        typed = duty.conditions.operating_factor
        use = "very dirty" if duty.conditions.surroundings == "chips" else "pneumatic"
        hardest = self.facts["operating_factors"][use]
        sheet.given("b", _OPERATING_FACTOR, typed or hardest, "", "user" if typed else "estimated")
        return self.factors_from(sheet, required=1.0)

    def pair(
        self, stated: Misalignment, fixed: TabulatedGuide, other: TabulatedGuide, distance_mm: float
    ) -> dict[str, Any]:
        both = (fixed, other)
        return {
            "parallelism_mm": min(getattr(self.rail(guide), f"parallelism_{guide.preload}_mm") for guide in both),
            "height_mm": distance_mm * min(self.facts["height_across"][guide.preload] for guide in both),
        }

    def review(self, setup: TabulatedSetup, review: Review) -> None:
        self.review_limits(setup, review, self.facts)
        self.review_parts(setup, review)

    def advise(self, setup: TabulatedSetup, review: Review, orientations: Sequence[Orientation]) -> None:
        if setup.design.conditions.operating_factor is None:
            drives = self.facts["operating_factors"].items()
            choices = joined((joined((Quantity(value), _DRIVES[name])) for name, value in drives), ", ")
            message = Text(
                "The operating factor b is taken as 6, for the hardest drive. Type yours: {choices}.", choices=choices
            )
            review.add("warning", "operating-factor-estimated", message, ("conditions", "operating_factor"))
        message = Text(
            "Static safety here is 0.4·C over Fcomb. The maker asks only for 1, since the factor b holds the margin."
        )
        review.add("note", "safety-by-fcomb", message, ("conditions", "operating_factor"))
        message = Text(
            "Not for the main axis of a machine tool, aggressive dust, shaking conveyors, or where life is at risk."
        )
        review.add("warning", "use-restricted", message)
        for i, part in enumerate(setup.design.part):
            if (part.C0rad_N or part.C0ax_N or part.C0lift_N) and any(
                guide.slider == part.designation for guide in setup.guides
            ):
                message = Text(
                    "The static ratings of {slider} have no effect: this method goes by C.", slider=part.designation
                )
                review.add("note", "key-unused", message, ("part", i, "C_N"))

    def advise_loads(self, assessment: Assessment, review: Review) -> None:
        if assessment.supported:
            setup = assessment.setup
            ratio = setup.factors[0].sheet["b"] * float(assessment.usage.max())
            shown = Quantity(ratio, "", "up")
            low, high = self.facts["lifetime_lubrication_C"]
            mild = low <= setup.design.conditions.temperature_C <= high
            if ratio <= self.facts["lifetime_lubrication_ratio"] and mild:
                message = Text(
                    "Fcomb/C is {ratio}, so the first greasing lasts for life, if the carriages are sealed and free "
                    "of coolant.",
                    ratio=shown,
                )
            else:
                message = Text(
                    "Fcomb/C is {ratio}. Greasing lasts for life only up to 0.15 and at 20 to 30 °C: plan a "
                    "lubrication unit.",
                    ratio=shown,
                )
            review.add("note", "lifetime-lubrication", message)

    def fitting(self, setup: TabulatedSetup) -> Fitting:
        along = [
            Text(
                "The carriages of {rail} must be level with each other within {tolerance}.",
                rail=guide.name,
                tolerance=Quantity(guide.span_mm * self.facts["height_along"][guide.preload], "mm", "down"),
            )
            for guide in setup.guides
            if guide.span_mm
        ]
        grease = [
            Text("Greased for life, 30,000 km, up to Fcomb/C = 0.15; above that only as far as the computed life."),
            Text("Use no grease with graphite or MoS2."),
        ]
        return Fitting(
            [
                *self.tolerances(setup, *along),
                Topic(Text("Order of fitting"), PROFILE_RAIL_FITTING, in_order=True),
                Topic(Text("Lubrication"), grease),
            ]
        )

"""Ball guideways L1016: profile rails rated for 50 km."""

from collections.abc import Sequence
from typing import Any

from msgspec import structs

from configurator.design.texts import Quantity, Text
from configurator.design.types import Design, Misalignment
from configurator.model import factors
from configurator.model.checks.limits import review_temperature
from configurator.model.checks.review import Review, mm
from configurator.model.factors import Duty
from configurator.model.families.profile_rail import (
    PROFILE_RAIL_FITTING,
    ProfileRails,
    estimates_topic,
    from_own_maker,
    short_or_long_stroke,
)
from configurator.model.families.tabulated import TabulatedGuide, TabulatedSetup
from configurator.model.formula import Sheet
from configurator.model.guide import Guide
from configurator.model.orientation import Orientation
from configurator.model.setup import Factors
from configurator.model.upkeep import Fitting, Topic, interval_distance, interval_time, lubrication
from configurator.parts.tabulated import BallRail

_TEMPERATURE_FACTOR = Text("Temperature factor")
_WITHOUT_HEAT = Text("up to 100 °C")
_STIFFNESS_PER_MM = 10.0
"""N/µm for each mm of size. That is on the soft side: published figures for size 25 run from 245 to 520."""


def _preload_ratio(preload: str) -> float:
    """The preload over C."""
    return 0.02 if preload == "K1" else 0.0


def _advise_contact_factor(setup: TabulatedSetup, review: Review) -> None:
    """Another maker's rule for it may be milder."""
    if setup.design.conditions.contact_factor is not None:
        return
    for guide, guide_factors in zip(setup.guides, setup.factors, strict=True):
        factor = guide_factors.sheet["f_c"]
        if guide.series == "own" and factor < 1:
            message = Text(
                "The contact factor of {slider} is taken as {factor}, since L1016's rule counts all blocks that pass "
                "one point of a rail. Many makers count only blocks that touch. If yours does and these do not, type "
                "1, which gives {times} times the life.",
                slider=guide.slider,
                factor=Quantity(factor),
                times=Quantity(factor**-guide.ratings.life_exponent),
            )
            review.add("note", "contact-factor-default", message, ("conditions", "contact_factor"))


class BallGuideway(ProfileRails[BallRail]):
    name = "ball_guideway"
    title = Text("Ball guideway")
    rail_kind = BallRail
    basis_km = 50.0
    keys = frozenset({"rail_mass_kg_m", "service_factor", "contact_factor", "temperature_factor", "preload"})
    preloads = ("K0", "K1")
    static_formula = "f_c/u"
    life_formula = "50*({C}/{P}*(f_c*f_t/f_i))**{p}"
    static_source = load_source = life_source = Text("Automotion L1016 technical information")

    def _lacks_ft(self, design: Design) -> bool:
        hot = design.conditions.temperature_C > self.facts["temperature_factor_above_C"]
        return hot and design.conditions.temperature_factor is None

    def guide(self, design: Design, index: int) -> TabulatedGuide:
        guide = super().guide(design, index)
        if self._lacks_ft(design):
            return structs.replace(guide, ratings=structs.replace(guide.ratings, C_N=None, weak_C_N=None))
        return guide

    def estimated_stiffness(self, guide: Guide) -> tuple[float, float] | None:
        """In its strongest direction, and in proportion to the rating in the other."""
        r = guide.ratings
        per_newton = _STIFFNESS_PER_MM * guide.size_mm / max(r.C0rad_N, r.C0ax_N)
        return (per_newton * r.C0rad_N, per_newton * r.C0ax_N)

    def factors(self, duty: Duty) -> Factors:
        sheet = Sheet(factors.TITLE)
        typed = duty.conditions.temperature_factor
        factors.contact_factor(sheet, duty, self.facts["contact_factors"], self.source)
        sheet.given(
            "f_t",
            _TEMPERATURE_FACTOR,
            typed or 1.0,
            "",
            "user" if typed else "catalogue",
            "" if typed else _WITHOUT_HEAT,
        )
        factors.service_factor(sheet, duty, self.facts["service_bands"], self.source)
        return self.factors_from(sheet, duty.life_exponent, preload_ratio=_preload_ratio(duty.preload))

    def pair(
        self, stated: Misalignment, fixed: TabulatedGuide, other: TabulatedGuide, distance_mm: float
    ) -> dict[str, Any]:
        def least(column: str) -> float:
            return (
                float(min(getattr(self.rail(guide), column.format(guide.preload)) for guide in (fixed, other))) / 1000
            )

        return {"parallelism_mm": least("parallelism_{}_um"), "height_mm": least("height_{}_um_mm") * distance_mm}

    def review(self, setup: TabulatedSetup, review: Review) -> None:
        limits = self.facts["guide_only"]
        heat = setup.design.conditions.temperature_C
        if heat > self.facts["highest_C"]:
            origin, source = self.origin_for(setup.guides, self.source)
            review_temperature(setup, review, limits["lowest_C"], self.facts["highest_C"], source, origin=origin)
        else:
            self.review_limits(setup, review, limits, advisory=True)
        self.review_parts(setup, review)

    def advise(self, setup: TabulatedSetup, review: Review, orientations: Sequence[Orientation]) -> None:
        factors.review_service_factor(setup, review, self.facts["service_bands"])
        self.advise_parts(setup, review)
        _advise_contact_factor(setup, review)
        self.advise_joints(
            setup, review, self.facts["one_piece_mm"], Text("The supplier prepares and marks the joints.")
        )
        if setup.design.conditions.temperature_C > self.facts["special_seals_above_C"]:
            message = Text(
                "Above {temperature} the seals and end caps must be special ones. Say so in the order.",
                temperature=Quantity(self.facts["special_seals_above_C"], "°C"),
            )
            review.add("warning", "special-seals", message, ("conditions", "temperature_C"))
        if self._lacks_ft(setup.design):
            message = Text(
                "Above 100 °C life needs the temperature factor. Read it from the catalogue's graph, and type it."
            )
            review.add("warning", "temperature-factor-needed", message, ("conditions", "temperature_factor"))

    def friction_terms(self, guide: TabulatedGuide) -> tuple[float, float]:
        """The preload rolls along as a load of its own."""
        preload = _preload_ratio(guide.preload) * (guide.ratings.C_N or 0.0)
        return self.facts["friction"], self.rail(guide).seal_drag_N + self.facts["friction"] * preload

    def fitting(self, setup: TabulatedSetup) -> Fitting:
        screws = list(from_own_maker(setup))
        for rail in self.catalogue_rails(setup):
            screws.append(
                Text(
                    "{rail}: screws {screw} of class 10.9, at {torque}.",
                    rail=rail.designation,
                    screw=rail.screw,
                    torque=Quantity(rail.torque_Nm, "Nm", "exact"),
                )
            )
            screws.append(
                Text(
                    "Shoulders: at most {rail_height} high for the rail, {carriage_height} for the carriage, with a "
                    "corner radius of at most {radius}.",
                    rail_height=mm(rail.rail_shoulder_mm),
                    carriage_height=mm(rail.carriage_shoulder_mm),
                    radius=mm(rail.shoulder_radius_mm),
                )
            )
        sheet = lubrication(setup, Text("Greasing the carriages"), self.source, months=self.facts["interval_months"])
        grease = [
            Text(
                "Grease with lithium grease, NLGI 2, before use and then every {distance}, which at this duty is "
                "{time}.",
                distance=interval_distance(sheet),
                time=interval_time(sheet),
            ),
            *short_or_long_stroke(setup),
        ]
        topics = [
            *estimates_topic(setup),
            Topic(Text("Screws and shoulders"), screws),
            *self.tolerances(setup),
            Topic(Text("Order of fitting"), PROFILE_RAIL_FITTING, in_order=True),
            Topic(Text("Lubrication"), [*grease, Text("Oil suits 0 to 70 °C. In heavy dirt, fit bellows.")]),
        ]
        return Fitting(topics, [sheet])

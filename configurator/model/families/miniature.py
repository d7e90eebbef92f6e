"""Miniature guideways L1010 and L1012."""

from collections.abc import Sequence

from configurator.design.texts import Quantity, Text, Words, joined
from configurator.design.types import Design
from configurator.model import factors
from configurator.model.checks.review import Review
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
from configurator.model.orientation import Orientation
from configurator.model.setup import Factors
from configurator.model.surroundings import STAINLESS
from configurator.model.upkeep import Fitting, Topic, interval_distance, interval_time, lubrication
from configurator.parts.tabulated import MiniatureRail

_BANDS_SOURCE = Text("the bands of L1016, on the safe side")


class Miniature(ProfileRails[MiniatureRail]):
    name = "miniature"
    title = Text("Miniature guideway")
    rail_kind = MiniatureRail
    keys = frozenset({"rail_mass_kg_m", "service_factor"})
    life_formula = "100*({C}/({P}*f_i))**{p}"
    static_source = load_source = life_source = Text("Automotion miniature technical information")

    def line_of(self, rail: MiniatureRail) -> str:
        return f"{rail.size:g}" + (" wide" if rail.designation.startswith("L1012") else "")

    def size_title(self, size: str) -> Words:
        number, _, wide = size.partition(" ")
        return Text("{size} wide", size=number) if wide else size

    def longest_advised_mm(self, guide: TabulatedGuide) -> float:
        """The catalogue's pieces are about 1 m long. The bound by size is our judgement."""
        return min(1000.0, 100 * guide.size_mm)

    def corrosion_class(self, design: Design, guide: TabulatedGuide) -> int:
        return STAINLESS

    def keeps_dirt_out(self, guide: TabulatedGuide) -> bool:
        return False

    def factors(self, duty: Duty) -> Factors:
        sheet = Sheet(factors.TITLE)
        factors.service_factor(sheet, duty, self.facts["service_bands"], _BANDS_SOURCE)
        return self.factors_from(sheet, duty.life_exponent, most_load_ratio=self.facts["most_load_ratio"])

    def review(self, setup: TabulatedSetup, review: Review) -> None:
        self.review_limits(setup, review, self.facts["guide_only"], advisory=True)
        self.review_parts(setup, review)

    def advise(self, setup: TabulatedSetup, review: Review, orientations: Sequence[Orientation]) -> None:
        factors.review_service_factor(setup, review, self.facts["service_bands"])
        self.advise_parts(setup, review)
        self.advise_joints(
            setup, review, self.facts["one_piece_mm"], Text("The supplier prepares and marks the joints.")
        )
        if any(self.rail(guide).seal_drag_N is None for guide in setup.guides):
            review.add(
                "note",
                "friction-uncertain",
                Text("No seal drag is printed for this size, so the friction leaves it out."),
            )

    def friction_terms(self, guide: TabulatedGuide) -> tuple[float, float]:
        return self.facts["friction"], self.rail(guide).seal_drag_N or 0.0

    def fitting(self, setup: TabulatedSetup) -> Fitting:
        torques = [
            Text("{screw} at {torque}", screw=screw, torque=Quantity(value, "Nm"))
            for screw, value in self.facts["screw_torque_Nm"].items()
        ]
        sheet = lubrication(setup, Text("Lubricating the carriages"), self.source, months=self.facts["interval_months"])
        grease = [
            Text(
                "Lubricate with synthetic lithium grease before use and then every {distance}, which at this duty is "
                "{time}.",
                distance=interval_distance(sheet),
                time=interval_time(sheet),
            )
        ]
        for rail in self.catalogue_rails(setup):
            if fill := rail.first_fill_cm3:
                grease.append(
                    Text(
                        "{rail}: {first_amount} for each carriage at first, and {later_amount} each time after.",
                        rail=rail.designation,
                        first_amount=Quantity(fill, "cm³"),
                        later_amount=Quantity(fill / 2, "cm³"),
                    )
                )
        mounting = [
            Text("Screws of class 12.9 in steel: {torques}.", torques=joined(torques, ", ")),
            Text("Height and width hold within 0.04 mm, and between carriages within 0.025 and 0.03 mm."),
            Text("Slide each carriage straight from its dummy block onto the rail, or it loses its balls."),
        ]
        topics = [
            *estimates_topic(setup),
            Topic(
                Text("Screws and tolerances"),
                [*from_own_maker(setup), *(mounting if self.catalogue_rails(setup) else ())],
            ),
            Topic(Text("Order of fitting"), PROFILE_RAIL_FITTING, in_order=True),
            Topic(Text("Lubrication"), [*grease, *short_or_long_stroke(setup)]),
        ]
        return Fitting(topics, [sheet])

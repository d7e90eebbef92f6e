"""Easy Slide L1972: sliders on a ball cage, for level travel."""

import math
from collections.abc import Sequence

from msgspec import structs

from configurator.design.texts import Quantity, Text
from configurator.design.types import Part
from configurator.model import factors
from configurator.model.checks.review import Check, Review, least_mm, mm
from configurator.model.factors import Duty
from configurator.model.families import own
from configurator.model.families.tabulated import TabulatedFamily, TabulatedGuide, TabulatedSetup
from configurator.model.formula import Sheet
from configurator.model.guide import Ratings
from configurator.model.orientation import Orientation
from configurator.model.setup import Factors
from configurator.model.upkeep import Fitting, Topic, interval_distance, interval_time, lubrication
from configurator.parts.tabulated import EasyRail

_STROKE_LABEL = Text("Stroke")
_RAIL_LENGTH = Text("Rail length")
_SHORTEN = Text("It cannot be joined: shorten the stroke, or set the sliders closer.")
SLOPE_LIMIT_DEG = 5
_STROKE = ("motion", "stroke_mm")


class EasySlide(TabulatedFamily[EasyRail]):
    name = "easy_slide"
    title = Text("Easy Slide")
    rail_kind = EasyRail
    shape = "cage"
    keys = frozenset({"rail_mass_kg_m", "service_factor", "cage"})
    asks = (*own.RATINGS[2:], *own.BODY)
    needs = ("C0rad_N", "length_mm")
    dynamic_symbol = "C_0rad"
    life_formula = "100*({C}/({P}*f_i))**3"
    static_source = load_source = life_source = Text("Automotion Easy Slide technical information")

    def own_ratings(self, part: Part, role: str) -> Ratings:
        return structs.replace(
            own.own_ratings(part, self.basis_km), C_N=part.C0rad_N, weak_C_N=part.C0rad_N, source=own.DATA_SHEET
        )

    def factors(self, duty: Duty) -> Factors:
        sheet = Sheet(factors.TITLE)
        factors.service_factor(sheet, duty, self.facts["service_bands"], self.source)
        return self.factors_from(sheet)

    def review(self, setup: TabulatedSetup, review: Review) -> None:
        self.review_limits(setup, review, self.facts)
        self.review_parts(setup, review)
        shortest = min(setup.guides, key=lambda guide: guide.body_mm or 0.0)
        times = self.facts["most_slider_lengths"]
        stroke = setup.cycle.stroke_mm
        check = Check(
            "stroke-limit",
            _STROKE_LABEL,
            stroke,
            times * (shortest.body_mm or 0.0),
            "mm",
            _STROKE,
            origin="derived",
            source=self.source,
        )
        review.check(
            check,
            Text(
                "It may be {times} slider lengths: take a slider of at least {length}.",
                times=times,
                length=least_mm(math.ceil(stroke / times)),
            ),
            shortest,
        )
        longest = max(setup.guides, key=lambda guide: guide.length_mm or 0.0)
        check = Check(
            "stroke-limit",
            _RAIL_LENGTH,
            longest.length_mm,
            self.facts["longest_mm"],
            "mm",
            _STROKE,
            source=self.source,
            value_origin="estimated",
        )
        review.check(check, _SHORTEN, longest)
        if setup.slope_deg > SLOPE_LIMIT_DEG:
            review.add(
                "error",
                "orientation",
                Text(
                    "The travel slopes by {slope}, and Easy Slide is for level travel, up to {limit}°: its cage would"
                    " creep. Take another family.",
                    slope=Quantity(setup.slope_deg, "°"),
                    limit=SLOPE_LIMIT_DEG,
                ),
                ("conditions", "gravity"),
            )

    def advise(self, setup: TabulatedSetup, review: Review, orientations: Sequence[Orientation]) -> None:
        factors.review_service_factor(setup, review, self.facts["service_bands"])
        review.add(
            "note", "end-stops", Text("Fit end stops of your own: those in the rail do not hold a loaded slider.")
        )
        for guide, stated in zip(setup.guides, setup.design.rail, strict=True):
            apart = len(guide.sliders_at_mm) * ((guide.body_mm or 0.0) + setup.cycle.stroke_mm)
            if len(guide.sliders_at_mm) > 1 and stated.cage != "shared" and apart > (guide.length_mm or 0.0):
                review.add(
                    "warning",
                    "cages-lack-room",
                    Text(
                        "With a cage each (MI), the catalogue gives every slider its own length and stroke of rail: "
                        "over {needed} here, and the longest is {longest}. Take one shared cage (MS), or have the "
                        "maker confirm the rail.",
                        needed=mm(apart),
                        longest=mm(self.facts["longest_mm"]),
                    ),
                    (*guide.field, "cage"),
                    guide,
                )
            if stated.length_mm is None:
                review.add(
                    "warning",
                    "rail-length-estimated",
                    Text(
                        "The rail's length is estimated as stroke and sliders, and the cage needs more. Look it up, "
                        "and type it."
                    ),
                    (*guide.field, "length_mm"),
                    guide,
                )
        review.add(
            "note",
            "cage-creep",
            Text(
                "If strokes vary or change direction hard, the cage creeps. Then size the drive for {times} times "
                "this friction.",
                times=Quantity(self.facts["friction_with_varying_strokes"] / self.facts["friction"]),
            ),
        )

    def friction_terms(self, guide: TabulatedGuide) -> tuple[float, float]:
        return self.facts["friction"], 0.0

    def fitting(self, setup: TabulatedSetup) -> Fitting:
        lines = [
            Text(
                "{rail}: countersunk screws {screw} (DIN 7991, class 10.9) in every hole, at {torque}.",
                rail=rail.designation,
                screw=rail.screw,
                torque=Quantity(rail.torque_Nm, "Nm", "exact"),
            )
            for rail in dict.fromkeys(map(self.rail, setup.guides))
            if rail.screw
        ]
        stroke = setup.cycle.stroke_mm
        lines += (
            Text(
                "On a stiff, level face it runs true within {tolerance}.",
                tolerance=Quantity(max(stroke / 1e4, math.sqrt(stroke) / 300), "mm", "up"),
            ),
            Text("Fit outside end stops."),
            Text("Run the full stroke without load now and then, to bring the cage back into step."),
        )
        sheet = lubrication(
            setup, Text("Greasing the raceways"), self.source, self.facts["interval_km"], self.facts["interval_months"]
        )
        grease = [
            Text(
                "Clean the raceways, and grease them and the cage with lithium bearing grease every {distance}, which"
                " at this duty is {time}.",
                distance=interval_distance(sheet),
                time=interval_time(sheet),
            )
        ]
        return Fitting([Topic(Text("Mounting"), lines), Topic(Text("Lubrication"), grease)], [sheet])

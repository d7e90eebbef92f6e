"""T RACE roller rails MR, ML and LA. The user types the ratings."""

import math
import re
from collections.abc import Sequence
from typing import Any, ClassVar

import numpy as np
from msgspec import structs

from configurator.design.texts import Quantity, Text, joined
from configurator.design.types import Design, Misalignment, Part
from configurator.model import factors
from configurator.model.arrays import Array
from configurator.model.assessment import Assessment
from configurator.model.checks.misalignment import floats_towards
from configurator.model.checks.review import Review, mm
from configurator.model.factors import Duty
from configurator.model.families import own
from configurator.model.families.tabulated import TabulatedFamily, TabulatedGuide, TabulatedSetup
from configurator.model.formula import Sheet
from configurator.model.guide import Ratings
from configurator.model.orientation import Orientation
from configurator.model.setup import Factors
from configurator.model.upkeep import Fitting, Topic, eccentric_steps, interval_distance, interval_time, lubrication
from configurator.parts.tabulated import TRaceRail, t_race_pairs

_GRAPH = Text("T RACE's graph of fc")
_PASSING = Text("Sliders over one point of the rail")
_AMBIENT = Text("Ambient factor")
_NOT_ALIGNING = Text("Only MR rails with RA and RP or RF sliders align themselves.")
_SERIES = {
    "RV": (Text("guiding"), "MR"),
    "RA": (Text("rotating"), "MR"),
    "RP": (Text("floating"), "MR"),
    "RF": (Text("widely floating"), "MR"),
    "RL": (Text("guiding"), "ML"),
    "PAZ": (Text("guiding"), "LAZ"),
    "PAX": (Text("guiding"), "LAX"),
}
_SURROUNDINGS = {
    "clean and lubricated": Text("clean and lubricated"),
    "a dusty works": Text("a dusty works"),
    "poorly lubricated": Text("poorly lubricated"),
}
_ROLES = {"RA": "RA", "RP": "RP", "RF": "RP"}


def series_of(designation: str) -> str:
    found = re.match("|".join(_SERIES), designation.strip().upper())
    return found[0] if found else ""


class TRace(TabulatedFamily[TRaceRail]):
    name = "t_race"
    title = Text("T RACE")
    maker = "T RACE"
    rail_kind = TRaceRail
    rollers = 3
    systems: ClassVar = {"One rail": ("guiding",), "Two rails": ("guiding", "guiding"), "RA+RP": ("RA", "RP")}
    floating = ("RP",)
    keys = frozenset({"rail_mass_kg_m", "stroke_factor", "ambient_factor", "strong_side", "arrangement", "pieces_mm"})
    asks = (*own.RATINGS, "rollers", *own.BODY)
    life_formula = "100*({C}/{P})**3*(f_h/n)*f_a"
    static_source = load_source = life_source = Text("T RACE technical information")

    def blanks(self) -> list[own.Blank]:
        without = {"RA": ("Mx_Nm",), "RP": ("C0ax_N", "Mx_Nm", "My_Nm"), "RF": ("C0ax_N", "Mx_Nm", "My_Nm")}
        return [
            own.Blank(
                Text("T RACE {series}, {kind}", series=series, kind=kind),
                tuple(rail for rail in self.types() if rail.startswith(line)),
                tuple(key for key in self.asks if key not in without.get(series, ())),
                series,
                _ROLES.get(series, "guiding"),
            )
            for series, (kind, line) in _SERIES.items()
        ]

    def line_of(self, rail: TRaceRail) -> str:
        return rail.designation

    def role_of(self, rail: TRaceRail, designation: str) -> str:
        return _ROLES.get(series_of(designation), "guiding")

    def takes(self, rail: TRaceRail, part: Part) -> bool:
        return super().takes(rail, part) and rail.designation.startswith(
            _SERIES.get(series_of(part.designation), ("", ""))[1]
        )

    def own_ratings(self, part: Part, role: str) -> Ratings:
        ratings = super().own_ratings(part, role)
        return structs.replace(ratings, Mx_Nm=0.0) if role == "RA" else ratings

    def factors(self, duty: Duty) -> Factors:
        sheet = Sheet(factors.TITLE)
        typed = duty.conditions.ambient_factor
        factors.stroke_factor(sheet, duty, self.facts["full_stroke_mm"], _GRAPH, "s/s_full")
        sheet.given("n", _PASSING, duty.sliders_passing, "", "derived")
        usual = self.facts["ambient_bands"]["a dusty works"][0]
        sheet.given("f_a", _AMBIENT, typed or usual, "", "user" if typed else "catalogue", "" if typed else self.source)
        return self.factors_from(sheet)

    def pair(
        self, stated: Misalignment, fixed: TabulatedGuide, other: TabulatedGuide, distance_mm: float
    ) -> dict[str, Any]:
        """Only RA with RP or RF aligns itself. Where the error is not along the facing, the smaller figure holds."""
        floating = series_of(other.slider) if (fixed.role, other.role) == ("RA", "RP") else ""
        pairs = t_race_pairs()
        rows = [pairs.get((guide.type, floating)) or pairs[guide.type, ""] for guide in (fixed, other)]
        return {
            "parallelism_mm": min(row.lateral_mm if floats_towards(other, fixed) else row.other_mm for row in rows),
            "height_mm": min(row.height_mm for row in rows) * distance_mm / self.facts["height_at_mm"],
            "remark": "" if floating else _NOT_ALIGNING,
        }

    def review(self, setup: TabulatedSetup, review: Review) -> None:
        shields = all(series_of(guide.slider) in ("RL", "PAZ") for guide in setup.guides)
        limits = {"speed_m_s": min(self.rail(guide).speed_m_s for guide in setup.guides)}
        self.review_limits(
            setup,
            review,
            self.facts | limits | ({"highest_C": self.facts["highest_with_shields_C"]} if shields else {}),
        )
        self.review_parts(setup, review)

    def pieces(self, design: Design, guide: TabulatedGuide) -> tuple[float, ...]:
        """Every second rail starts with its short piece, which staggers the splices."""
        longest = float(self.facts["one_piece_mm"])
        length = guide.length_mm or 0.0
        whole = max(math.ceil(length / longest - 1e-9) - 1, 0)
        return (
            design.rail[guide.index].pieces_mm
            or (*[longest] * whole, length - whole * longest)[:: -1 if guide.index % 2 else 1]
        )

    def advise(self, setup: TabulatedSetup, review: Review, orientations: Sequence[Orientation]) -> None:
        factors.review_stroke_factor(setup, review, self.facts["full_stroke_mm"], _GRAPH)
        if setup.design.conditions.ambient_factor is None:
            bands = joined(
                (
                    Text(
                        "{low} to {high} {surroundings}",
                        low=Quantity(low),
                        high=Quantity(high),
                        surroundings=_SURROUNDINGS[name],
                    )
                    for name, (low, high) in self.facts["ambient_bands"].items()
                ),
                "; ",
            )
            message = Text(
                "The ambient factor is taken as 0.2, and life goes with it. Type yours: {bands}.", bands=bands
            )
            review.add("note", "ambient-factor-default", message, ("conditions", "ambient_factor"))
        for guide in setup.guides:
            if len(self.pieces(setup.design, guide)) > 1:
                fixture = self.rail(guide).fixture
                how = (
                    Text("Order it so; it needs two more holes at each splice, and fixture {fixture}.", fixture=fixture)
                    if fixture
                    else Text("Only MR and ML rails are spliced: ask the maker.")
                )
                message = Text(
                    "{rail} is spliced from {count} pieces.",
                    rail=guide.name.capitalize(),
                    count=len(self.pieces(setup.design, guide)),
                )
                review.add(
                    "note" if fixture else "warning",
                    "joined-rail",
                    joined((message, how)),
                    (*guide.field, "pieces_mm"),
                    guide,
                )

    def friction_terms(self, guide: TabulatedGuide) -> tuple[float, float]:
        return self.rail(guide).friction, self.rail(guide).idle_force_N

    def friction_factor(self, assessment: Assessment) -> Array:
        """Up to twice as much below a tenth of the rating."""
        light_N = [[0.1 * guide.ratings.C0rad_N] for guide in assessment.owners]
        return np.where(assessment.equivalent_N < light_N, 2.0, 1.0)

    def fitting(self, setup: TabulatedSetup) -> Fitting:
        rails = list(dict.fromkeys(map(self.rail, setup.guides)))
        lines = [
            Text("{rail}: chamfer the threads by {chamfer} × 45°.", rail=rail.designation, chamfer=mm(rail.chamfer_mm))
            for rail in rails
            if rail.chamfer_mm
        ]
        lines += (
            Text("To align a rail to a reference face, order it with counterbored holes, type L."),
            Text("The slider's side with two marks carries the load."),
        )
        torques = [
            Text(
                "{rail}: {torque}; pushing it in should take {force} N.",
                rail=r.designation,
                torque=Quantity(r.roller_torque_Nm, "Nm"),
                force=r.insertion_N,
            )
            for r in rails
        ]
        oiled = all(series_of(guide.slider) not in ("PAZ", "PAX") for guide in setup.guides)
        sheet = lubrication(
            setup,
            Text("Greasing the raceways"),
            self.source,
            self.facts["wiper_km"] if oiled else None,
            cycles=self.facts["regrease_cycles"],
        )
        if oiled:
            grease = [
                Text(
                    "Grease the raceways, or renew the oiled wipers, every {distance}, which at this duty is {time}.",
                    distance=interval_distance(sheet),
                    time=interval_time(sheet),
                )
            ]
        else:
            grease = [
                Text(
                    "Grease the raceways every {distance}, which at this duty is {time}.",
                    distance=interval_distance(sheet),
                    time=interval_time(sheet),
                )
            ]
        return Fitting(
            [
                Topic(Text("Mounting"), lines),
                *self.tolerances(setup),
                eccentric_steps(torques),
                Topic(Text("Lubrication"), grease),
            ],
            [sheet],
        )

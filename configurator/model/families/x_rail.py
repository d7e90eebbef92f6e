"""X rail L1970 and L1971: formed rails with three-roller sliders, rated for static forces only."""

from collections.abc import Sequence
from typing import Any, ClassVar

from configurator.design.reach import reach_mm
from configurator.design.texts import Quantity, Text, Words, joined
from configurator.design.types import Design, Misalignment
from configurator.model import factors
from configurator.model.checks.misalignment import floats_towards
from configurator.model.checks.review import Review
from configurator.model.checks.room import needed_length_mm
from configurator.model.factors import Duty
from configurator.model.families import own
from configurator.model.families.tabulated import TabulatedFamily, TabulatedGuide, TabulatedSetup
from configurator.model.formula import Sheet
from configurator.model.orientation import Orientation
from configurator.model.setup import Band, Factors
from configurator.model.surroundings import PLAIN_STEEL, STAINLESS
from configurator.model.upkeep import Fitting, Topic, eccentric_steps
from configurator.parts.tabulated import XRail


class XRails(TabulatedFamily[XRail]):
    name = "x_rail"
    title = Text("X rail")
    rail_kind = XRail
    rollers = 3
    systems: ClassVar = {"T": ("T",), "T+T": ("T", "T"), "T+U": ("T", "U")}
    floating = ("U",)
    keys = frozenset({"rail_mass_kg_m", "strong_side", "arrangement"})
    asks = ("C0rad_N", "C0ax_N", "rollers", *own.BODY)
    carriers = (
        Text("A U rail takes no axial force: make one rail a T rail, or turn a U rail by 90°."),
        Text("X rail sliders take no moments: add a second rail beside the first."),
        Text("X rail sliders take no moments: use two sliders to a rail."),
    )
    static_source = load_source = Text("as for Compact Rail")

    def line_of(self, rail: XRail) -> str:
        return f"{rail.size:g}" + (" stainless" if rail.designation.startswith("L1971") else "")

    def size_title(self, size: str) -> Words:
        number, _, stainless = size.partition(" ")
        return Text("{size} stainless", size=number) if stainless else size

    def length_for(self, design: Design, needed_mm: float) -> float:
        standard = [length for length in self.facts["lengths_mm"] if length >= needed_mm - 1e-9]
        return float(standard[0]) if standard else super().length_for(design, needed_mm)

    def surplus_words(self, design: Design, guide: TabulatedGuide) -> Words:
        """Why the rail is longer than the stroke needs. Empty if it is not, or if its length is typed."""
        if guide.body_mm is None or guide.length_mm is None or design.rail[guide.index].length_mm:
            return ""
        needed_mm = needed_length_mm(reach_mm(design), guide.sliders_at_mm, guide.body_mm)
        cut_mm = super().length_for(design, needed_mm)
        if guide.length_mm <= cut_mm:
            return ""
        return Text(
            "{standard} is the next standard length. {needed} would do, and is cut on request.",
            standard=Quantity(guide.length_mm, "mm", "exact"),
            needed=Quantity(cut_mm, "mm", "exact"),
        )

    def corrosion_class(self, design: Design, guide: TabulatedGuide) -> int:
        return STAINLESS if guide.type.startswith("L1971") else PLAIN_STEEL

    def factors(self, duty: Duty) -> Factors:
        return self.factors_from(Sheet(factors.TITLE))

    def pair(
        self, stated: Misalignment, fixed: TabulatedGuide, other: TabulatedGuide, distance_mm: float
    ) -> dict[str, Any]:
        rail = self.rail(other)
        if not floats_towards(other, fixed):
            return {}
        if other.role != "U":
            cures = stated.parallelism_mm <= rail.Bmax_mm - rail.Bmin_mm + 1e-9
            return {"better": "T+U" if cures else ""}
        return {
            "parallelism_mm": round(rail.Bmax_mm - rail.Bmin_mm, 9),
            "band": Band(rail.Bmin_mm, rail.Bnom_mm, rail.Bmax_mm),
        }

    def review(self, setup: TabulatedSetup, review: Review) -> None:
        self.review_limits(
            setup, review, self.facts | {"highest_C": min(self.rail(guide).highest_C for guide in setup.guides)}
        )
        self.review_parts(setup, review)

    def advise(self, setup: TabulatedSetup, review: Review, orientations: Sequence[Orientation]) -> None:
        self.advise_joints(setup, review, self.facts["lengths_mm"][-1], Text("That is done on request only."))
        for guide in setup.guides:
            if surplus := self.surplus_words(setup.design, guide):
                message = joined((surplus, Text("For that, type it as the rail's length.")))
                review.add("note", "rail-length-standard", message, (*guide.field, "length_mm"), guide)
            if setup.lies_flat(guide):
                name = guide.name.capitalize()
                if guide.role == "U":
                    message = Text("{rail} is a U rail lying flat: it carries no weight.", rail=name)
                else:
                    message = Text("{rail} lies flat. Take solid sliders, and a generous static safety.", rail=name)
                review.add(
                    "warning" if guide.series == "low profile" else "note",
                    "rail-flat",
                    message,
                    (*guide.field, "facing"),
                    guide,
                )
            if guide.corrections:
                review.add(
                    "note",
                    "confirm-part",
                    Text("Confirm the length of {slider} before ordering.", slider=guide.slider),
                    (*guide.field, "slider"),
                    guide,
                )

    def fitting(self, setup: TabulatedSetup) -> Fitting:
        rails = list(dict.fromkeys(map(self.rail, setup.guides)))
        lines = [
            Text("Use only the low-head screws {screw}: higher heads strike the slider.", screw=code)
            for code in dict.fromkeys(rail.screw_code for rail in rails)
        ]
        lines.append(
            Text("Stainless L1971 may get wet, but not lie in water. Zinc-plated L1970 is for dry places only.")
        )
        torques = dict.fromkeys(
            Text("Size {size}: {torque}.", size=Quantity(rail.size), torque=Quantity(rail.roller_torque_Nm, "Nm"))
            for rail in rails
        )
        return Fitting(
            [
                Topic(Text("Screws and surroundings"), lines),
                *self.tolerances(setup),
                eccentric_steps(list(torques)),
                Topic(
                    Text("Lubrication"),
                    [Text("The catalogue gives no interval. Keep a film of grease on the raceways.")],
                ),
            ]
        )

"""One set of parts in the layout at hand, with its verdict."""

from collections.abc import Iterable
from typing import Any

from msgspec import Struct

from configurator.design.point_limits import tightest_limit
from configurator.design.texts import Quantity, Text, Words
from configurator.design.types import Design
from configurator.model.checks.review import Finding
from configurator.model.checks.room import room_is_uncertain
from configurator.model.deflection.carriage import stiffness_of
from configurator.model.deflection.points import has_points
from configurator.model.evaluation import evaluate_stage
from configurator.model.families.base import Family, PartSet
from configurator.model.guide import Guide
from configurator.model.lazy import lazy
from configurator.model.result import Result
from configurator.model.screening import Screened, carries_its_loads
from configurator.parts.library import without_unused
from configurator.selection.equipping import equipped

NEAR = 1.5
"""A miss is near if no more than this times the load, speed or error that is allowed."""


class Candidate(Struct, frozen=True, dict=True):
    family: Family[Any]
    system: str
    part_set: PartSet
    screened: Screened
    before: Design
    turned: bool = False
    """Whether its rails lie at a right angle to the design's."""

    @lazy
    def warnings(self) -> list[Finding]:
        """They take a whole evaluation."""
        return [finding for finding in evaluate_stage(self.design).findings if finding.severity == "warning"]

    @property
    def design(self) -> Design:
        return without_unused(self.screened.setup.design, self.before)

    @property
    def guides(self) -> tuple[Guide, ...]:
        return self.screened.setup.guides

    @property
    def mass_kg(self) -> float | None:
        masses = [guide.mass_kg for guide in self.guides]
        return None if None in masses else sum(mass or 0.0 for mass in masses)

    @property
    def mass_is_typical(self) -> bool:
        return any(guide.typical_mass for guide in self.guides)

    @property
    def height_mm(self) -> float:
        return max(guide.height_mm or guide.size_mm for guide in self.guides)

    @property
    def unchecked(self) -> bool:
        """Whether the design states a misalignment for which these parts have no printed limit."""
        stated, fit = self.before.misalignment, self.screened.setup.fit
        limits = ((stated.parallelism_mm, fit.parallelism_pair), (stated.height_mm, fit.height_pair))
        return len(self.guides) > 1 and any(error and pair is None for error, pair in limits)

    @property
    def length_unknown(self) -> bool:
        return any(map(room_is_uncertain, self.guides))

    @property
    def name(self) -> Words:
        names = [
            guide.slider + (f" {length:g}" if (length := getattr(guide, "slider_mm", 0)) else "")
            for guide in self.guides
        ]
        parts = " + ".join(dict.fromkeys(names))
        return Text("{parts} (yours)", parts=parts) if self.guides[0].ratings.origin == "user" else parts

    def has_parts_of(self, result: Result) -> bool:
        """Whether the result has these very parts, lying the same way."""

        def parts(guides: Iterable[Guide]) -> list[tuple[object, ...]]:
            return [(each.type, each.slider, each.facing, getattr(each, "slider_mm", None)) for each in guides]

        return parts(self.guides) == parts(result.guides)

    @property
    def is_regeared(self) -> bool:
        """Whether it has another gear ratio than the design."""
        return self.screened.setup.design.drive.gear_ratio != self.before.drive.gear_ratio

    @property
    def is_equipped_anew(self) -> bool:
        """Whether it has a finish, seals or wipers for the surroundings that the design lacks."""
        return "finish" in self.family.keys and equipped(self.before, self.family) != self.before

    @property
    def gearing(self) -> Text:
        if ratio := self.screened.setup.design.drive.gear_ratio:
            return Text("gear ratio {ratio}", ratio=Quantity(ratio, "", "exact"))
        return Text("direct drive")

    @property
    def lacks_stiffness(self) -> bool:
        """For a limit on a displacement, whatever else fails."""
        design = self.screened.setup.design
        is_limited = bool(tightest_limit(design)) and has_points(design)
        return is_limited and any(stiffness_of(design, guide) is None for guide in self.guides)

    @property
    def lacks_only_stiffness(self) -> bool:
        """Then all else passes."""
        return set(self.screened.errors) == {"deflection-unknown"} and has_points(self.before)

    @property
    def carries_its_loads(self) -> bool:
        """Where no life is rated, that must be all that is wrong."""
        return self.screened.errors == ("life-unknown",) or carries_its_loads(self.screened.assessment)

    @property
    def excess(self) -> float:
        """By how much the load would have to change: life goes with its cube."""
        ratio = self.screened.ratio
        if ratio is None:
            return NEAR if self.carries_its_loads else float("inf")
        return float(ratio ** (1 / 3)) if self.screened.code in ("life-short", "screw-life") else ratio

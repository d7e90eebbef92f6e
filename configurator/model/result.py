"""The result: every number that anyone shows. Screen, report and JSON only format it.

A figure that is unlimited is infinite here, and one that cannot be computed is None.
"""

from typing import Any

from msgspec import Struct, structs

from configurator.design.types import Design
from configurator.model.assessment import Assessment
from configurator.model.checks import deflection
from configurator.model.checks.review import Check, Finding
from configurator.model.closed_formulas import load_case_sheets
from configurator.model.deflection.points import Displacement
from configurator.model.drives import train
from configurator.model.drives.buffer import Buffer, buffer_of
from configurator.model.drives.motor import Demand
from configurator.model.drives.result import DriveResult
from configurator.model.drives.transmission import Transmission
from configurator.model.estimates import sheets_with_estimates
from configurator.model.families.base import Family
from configurator.model.formula import Sheet
from configurator.model.guide import Guide
from configurator.model.lazy import lazy
from configurator.model.loading.cases import LoadCase
from configurator.model.orientation import Orientation
from configurator.model.setup import Setup
from configurator.model.sharing_working import sharing_sheets
from configurator.model.sliders import SliderResult, listed
from configurator.model.trajectory import Trajectory
from configurator.model.working import governing_sheets


class Result(Struct, frozen=True, kw_only=True, dict=True):
    """Of one stage."""

    setup: Setup
    assessment: Assessment
    cases: tuple[LoadCase, ...]
    """The load cases that are listed. The first stand for the cycle's phases, in their order."""
    sliders: tuple[SliderResult, ...]
    weakest: int | None
    """The index of the slider with the least static safety."""
    shortest_lived: int | None
    checks: tuple[Check, ...]
    findings: tuple[Finding, ...]
    """Errors first."""
    rule_sheets: tuple[Sheet, ...]
    joined_by: tuple[tuple[str, int], ...] = ()
    """The order codes and numbers of the parts that join it to the stage below."""

    @lazy
    def sheets(self) -> tuple[Sheet, ...]:
        """The working, with that of the governing sliders. It is written out when it is first read."""
        sheets = (
            self.cycle.sheet,
            *load_case_sheets(self.setup, self.sliders),
            *governing_sheets(self.assessment),
            *sharing_sheets(self.assessment),
            *self.rule_sheets,
            *([self.buffer.sheet] if self.buffer else []),
        )
        return (*sheets_with_estimates(self.design, sheets), *self.drive.sheets)

    @lazy
    def drive(self) -> DriveResult:
        """In the listed load cases. What can fail in it is among the checks already."""
        found = train.drive_result(self.assessment).of_cases(self.cases)
        figures = (*found.figures, *self.family.drive_figures(self.assessment))
        return structs.replace(found, figures=figures, sheets=sheets_with_estimates(self.design, found.sheets))

    @property
    def elastic(self) -> Assessment:
        return self.assessment if self.design.is_elastic else self.assessment.other

    @property
    def by_catalogue(self) -> Assessment:
        return self.assessment.other if self.design.is_elastic else self.assessment

    @property
    def other_sliders(self) -> tuple[SliderResult, ...]:
        """By the sharing that does not govern. Their loads are in the load cases that that sharing lists."""
        return self.assessment.other.once(listed).sliders

    @property
    def displacements(self) -> list[Displacement]:
        """Of its own points, and of those of the stages above it."""
        return self.assessment.once(deflection.of_stage)

    @property
    def transmission(self) -> Transmission:
        return self.assessment.once(train.transmission_of)

    @property
    def motor(self) -> Demand | None:
        """What the cycle asks of the motor, if a gearbox, motor or brake is stated."""
        return self.assessment.once(train.demand_on_motor)

    @lazy
    def buffer(self) -> Buffer | None:
        """What the end stop takes, if there is one."""
        return buffer_of(self.assessment)

    @property
    def family(self) -> Family[Any]:
        return self.setup.family

    @property
    def orientations(self) -> tuple[Orientation, ...]:
        """For each guide, as stated or as chosen."""
        return self.assessment.orientations

    @property
    def static_safety(self) -> float | None:
        return self.assessment.static_safety

    @property
    def life_km(self) -> float | None:
        return self.assessment.life_km

    def _life(self, key: str) -> float | None:
        return None if self.life_km is None else self.life_km * self.setup.life_per_km(key)

    @property
    def life_hours(self) -> float | None:
        return self._life("life_hours")

    @property
    def life_cycles(self) -> float | None:
        return self._life("life_cycles")

    @property
    def life_years(self) -> float | None:
        return self._life("life_years")

    @property
    def design(self) -> Design:
        return self.setup.design

    @property
    def guides(self) -> tuple[Guide, ...]:
        return self.setup.guides

    @property
    def cycle(self) -> Trajectory:
        return self.setup.cycle

    @property
    def passes(self) -> bool:
        return all(finding.severity != "error" for finding in self.findings)

    @property
    def failed_checks(self) -> list[Check]:
        """Not those whose limit only warns."""
        return [check for check in self.checks if check.passes is False and not check.advisory]

    @property
    def verdict(self) -> str:
        return "pass" if self.passes else "fail"

    @property
    def system(self) -> str:
        return self.family.system_of(self.guides)

    def count(self, severity: str) -> int:
        return sum(finding.severity == severity for finding in self.findings)

    def utilisation(self, slider: SliderResult, case: int | None = None) -> float | None:
        """What is required over what the slider gives, so above 1 it fails.

        In one load case that is static safety. Over the cycle it is the worse of static safety and life.
        """
        if slider.loads is None:
            return None
        required = self.setup.required_safety
        if case is not None:
            return required / float(slider.loads.safety[case])
        life = self.setup.required_life_km / slider.life_km if slider.life_km else 0.0
        return max(required / float(slider.loads.safety.min()), life)

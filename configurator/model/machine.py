"""The results of all stages of a design. A single axis is a machine of one stage."""

from typing import Any

from msgspec import Struct, structs

from configurator.design import stages
from configurator.design.texts import Text, joined
from configurator.design.types import Design
from configurator.model.checks import turns
from configurator.model.checks.deflection import OF_THE_MACHINE
from configurator.model.checks.review import Finding, Review, by_severity
from configurator.model.checks.stacking import COLLISION_CODES, SHORT
from configurator.model.evaluation import evaluate_stage
from configurator.model.families.uniline.plates import joining_parts
from configurator.model.guide import Guide
from configurator.model.result import Result


class Machine(Struct, frozen=True):
    stages: tuple[Result, ...]
    """Lowest first."""

    @property
    def design(self) -> Design:
        return self.stages[0].design

    @property
    def guides(self) -> list[Guide]:
        return [guide for stage in self.stages for guide in stage.guides]

    @property
    def is_gantry(self) -> bool:
        return len(self.stages) > 1

    @property
    def names(self) -> list[str]:
        return stages.stage_names(self.design)

    @property
    def passes(self) -> bool:
        return all(stage.passes for stage in self.stages)

    @property
    def verdict(self) -> str:
        return "pass" if self.passes else "fail"

    def count(self, severity: str) -> int:
        return sum(finding.severity == severity for finding in self.joined_findings)

    def least(self, figure: str) -> float | None:
        """Of static_safety, life_km or life_hours. None if that of any stage is not known."""
        values = [getattr(stage, figure) for stage in self.stages]
        return None if None in values else min(values)

    @property
    def findings(self) -> tuple[Finding, ...]:
        """In a gantry each names its stage, and has its key in the file."""
        if not self.is_gantry:
            return self.stages[0].findings
        named = (
            structs.replace(
                f,
                message=Text("{stage}: {finding}", stage=name, finding=f.message),
                field=stages.field_in_file(n, f.field),
            )
            for n, (name, stage) in enumerate(zip(self.names, self.stages, strict=True))
            for f in stage.findings
            if f.code not in (*OF_THE_MACHINE, *COLLISION_CODES, SHORT) or not self._has(self.stages[n + 1 :], f)
            if n == 0 or not turns.is_of_the_machine(f)
        )
        return by_severity(named)

    @property
    def joined_findings(self) -> tuple[Finding, ...]:
        """For people. In a gantry the warnings of one kind are one, which has each stage's words once."""
        if not self.is_gantry:
            return self.findings
        groups: dict[str | int, list[Finding]] = {}
        for n, finding in enumerate(self.findings):
            groups.setdefault(finding.code if finding.severity == "warning" else n, []).append(finding)
        return tuple(structs.replace(group[0], message=_as_one(group)) for group in groups.values())

    @staticmethod
    def _has(results: tuple[Result, ...], finding: Finding) -> bool:
        return any(other.message == finding.message for result in results for other in result.findings)


def _as_one(named: list[Finding]) -> Text:
    """What several stages say in the same words stands once, under all their names."""
    names: dict[Any, list[Any]] = {}
    for finding in named:
        fields = finding.message.fields
        names.setdefault(fields["finding"], []).append(fields["stage"])
    return joined(Text("{stage}: {finding}", stage=joined(each, ", "), finding=words) for words, each in names.items())


def evaluate_machine(design: Design) -> Machine:
    """Raises DesignError, with the key as the file has it, for what cannot be calculated."""
    results: list[Result] = []
    for n, seen in enumerate(stages.stage_designs(design)):
        with stages.in_stage(n):
            result = evaluate_stage(seen)
            results.append(_joined(result, results[-1]) if n else result)
    return Machine(tuple(results))


def _joined(result: Result, lower: Result) -> Result:
    review, mount = Review(), result.design.mount
    count = joining_parts(mount, lower.guides, result.guides, review)
    for guide in result.guides:
        if guide.mass_kg is None:
            message = Text(
                "The weight of {rail} with {slider} is not printed, so the stages below do not carry it yet. Type the "
                "slider mass and the rail mass from the data sheet.",
                rail=guide.type,
                slider=guide.slider,
            )
            review.add("warning", "weight-unknown", message, (*guide.field, "type"), guide)
    if result.design.rail_moves:
        message = Text(
            "The profile moves, and its strength as a cantilever is not checked. The motor counts as a mass here."
        )
        review.add("note", "cantilever", message, ("mount", "profile_moves"))
    joint = ((mount.joint, count),) if mount.joint and count else ()
    return structs.replace(result, findings=by_severity((*result.findings, *review.findings)), joined_by=joint)

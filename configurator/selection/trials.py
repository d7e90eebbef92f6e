"""Trying the parts of one system: each set as it is, and then longer, mixed, turned or regeared."""

import bisect
import itertools
from collections.abc import Sequence
from typing import Any

from msgspec import Struct, structs

from configurator.design import edit
from configurator.design.errors import DesignError
from configurator.design.texts import Words
from configurator.design.types import Design
from configurator.model import rating
from configurator.model.arrays import YAW
from configurator.model.assessment import Assessment
from configurator.model.checks.requirements import meets
from configurator.model.families.base import Family, PartSet
from configurator.model.orientation import Orientation, Trials
from configurator.model.preparation import Preparer
from configurator.model.result import Result
from configurator.model.screening import Screen, Screened, carries_its_loads, screened
from configurator.model.stacking.bridging import own_miss_mm
from configurator.parts.stiffness import Reading
from configurator.selection import gearing, part_sets
from configurator.selection.candidate import Candidate
from configurator.selection.equipping import equipped
from configurator.selection.stiffness import with_kept_stiffness
from configurator.selection.turning import turned

_WORTH_TURNING = 0.8
"""Of the static safety as the rails lie."""


def with_library_stiffness(design: Design, readings: Sequence[Reading]) -> Design:
    """A design that its family refuses stays as it is."""
    try:
        return with_kept_stiffness(design, readings)
    except DesignError:
        return design


def base_design(result: Result, family: Family[Any], system: str) -> tuple[Design | None, tuple[str, ...]]:
    """The design in that system, with strong side and arrangement left open, equipped for its surroundings."""
    if family is result.family and system == result.system:
        design, roles = result.design, part_sets.roles_of(result)
    elif not (offered := family.part_sets(result.design, family.systems[system])):
        return None, ()
    else:
        design, roles = part_sets.with_system(result, family, system, offered[0])
    rails = tuple(structs.replace(rail, strong_side=None, arrangement=None) for rail in design.rail)
    return equipped(structs.replace(design, rail=rails), family), roles


class Trial(Struct):
    family: Family[Any]
    system: str
    base: Design
    roles: tuple[str, ...]
    screen: Screen
    before: Design
    readings: Sequence[Reading]

    def design(self, part_set: PartSet, step: int = 0) -> Design:
        return with_library_stiffness(self._with_parts(part_set, step), self.readings)

    def _with_parts(self, part_set: PartSet, step: int) -> Design:
        if not part_set.steps:
            return part_sets.with_part_set(self.base, self.family, self.roles, part_set)
        wanted = self.steps(part_set)[step]
        lengths = {
            role: own[min(bisect.bisect_left(own, wanted), len(own) - 1)] for role, own in part_set.steps.items()
        }
        parts = {role: keys | {"slider_mm": float(lengths[role])} for role, keys in part_set.parts.items()}
        return part_sets.with_part_set(self.base, self.family, self.roles, structs.replace(part_set, parts=parts))

    def steps(self, part_set: PartSet) -> range:
        """Those of the leading guide. A support takes its own next longer one."""
        return part_set.steps[min(part_set.steps, key=lambda role: role in self.family.floating)]

    def candidates(self, offered: list[PartSet]) -> list[Candidate]:
        assessed = self.screen.assess([self.design(part_set) for part_set in offered])
        self.lengthen(offered, assessed)
        tried = list(zip(offered, assessed, strict=True))
        if len(self.roles) > 1 and _any_yaws(assessed):
            tried += self.mixed(offered)
        return [
            Candidate(self.family, self.system, part_set, self.regeared(self.rescued(each)), self.before)
            for (part_set, _), each in zip(tried, screened([assessment for _, assessment in tried]), strict=True)
            if each
        ]

    def refusal(self, part_set: PartSet) -> Words:
        """Why the family does not take the design with these parts; empty if it does."""
        try:
            Preparer(self.family)(self.design(part_set))
        except DesignError as error:
            return error.cause
        return ""

    def turned_too(self, as_stated: list[Candidate]) -> list[Candidate]:
        """Of the parts that lack reserve as the rails lie, those that do better with the rails turned."""
        weak = {each.part_set.name: each for each in as_stated if not each.screened.has_reserve}
        base = turned(self.base) if weak and self.family.shape == "rollers" else None
        if base is None:
            return []
        trial = structs.replace(self, base=base)
        # Parts of one family differ little in how much stronger they are one way, so one of them tells.
        probe = max(as_stated, key=lambda each: each.guides[0].size_mm)
        (other,) = self.screen.assess([trial.design(probe.part_set)])
        floats_better = bool(base.misalignment.parallelism_mm) and any(
            "parallelism-limit" in c.screened.errors for c in as_stated
        )
        least = 0.0 if floats_better else _WORTH_TURNING * (probe.screened.static_safety or 0.0)
        if other is None or (other.static_safety or 0.0) <= least:
            return []
        return [
            structs.replace(each, turned=True)
            for each in trial.candidates([each.part_set for each in weak.values()])
            if each.screened.has_reserve or (each.screened.passes and not weak[each.part_set.name].screened.passes)
        ]

    def lengthen(self, offered: list[PartSet], assessed: list[Assessment | None]) -> None:
        """Where the shortest plate does not hold, puts in the shortest that does, or else the longest.

        Ratings only rise with the plate and the drive's load never falls, so bisection finds the one to take.
        """
        bounds = {
            n: (0, len(self.steps(part_set)) - 1)
            for n, (part_set, shortest) in enumerate(zip(offered, assessed, strict=True))
            if part_set.steps and shortest and not _is_long_enough(shortest)
        }
        trials = {n: high for n, (_, high) in bounds.items() if high}
        while trials:
            found = self.screen.assess([self.design(offered[n], step) for n, step in trials.items()])
            for (n, step), each in zip(trials.items(), found, strict=True):
                low, high = bounds[n]
                bounds[n] = (low, step) if each and _is_long_enough(each) else (step, high)
                if step == bounds[n][1]:
                    assessed[n] = each
            trials = {n: (low + high) // 2 for n, (low, high) in bounds.items() if high - low > 1}

    def mixed(self, offered: list[PartSet]) -> list[tuple[PartSet, Assessment | None]]:
        """A in one rail and B in another, as facing rails need under one moment."""
        named, table = {part_set.name: part_set for part_set in offered}, self.family.table
        variants = []
        for part_set in offered:
            if part_set.mirror in named and part_set.name < part_set.mirror:
                both = zip(
                    *(getattr(self.design(each), table) for each in (part_set, named[part_set.mirror])), strict=True
                )
                variants += [
                    (part_set, structs.replace(self.base, **{table: guides}))
                    for guides in list(itertools.product(*both))[1:-1]
                ]
        return list(
            zip(
                (part_set for part_set, _ in variants),
                self.screen.assess([design for _, design in variants]),
                strict=True,
            )
        )

    def regeared(self, failed: Screened) -> Screened:
        """Where the gear ratio is all that stands in the way, with one that passes."""
        if failed.passes or not gearing.BY_THE_RATIO.issuperset(failed.errors):
            return failed
        design = gearing.regeared(failed.assessment)
        other = self.screen([design])[0] if design else None
        return other if other and other.passes else failed

    def rescued(self, failed: Screened) -> Screened:
        """The safest orientation can fall short on life where another holds; then that one is stated."""
        if failed.passes or "static-overload" in failed.errors or not failed.assessment.supported:
            return failed
        design = failed.setup.design
        for i, trials in enumerate(failed.assessment.batch.trials):
            if orientation := _other_that_holds(failed.assessment, trials):
                design = edit.put(design, ("rail", i, "strong_side"), orientation.strong_side)
                design = edit.put(design, ("rail", i, "arrangement"), orientation.arrangement)
        return failed if design is failed.setup.design else self.screen([design])[0] or failed


def _is_long_enough(assessment: Assessment) -> bool:
    """Of a plate: for its loads, and to make the profile reach the guides that it bridges."""
    return not own_miss_mm(assessment.setup.design) and carries_its_loads(assessment)


def _any_yaws(assessed: list[Assessment | None]) -> bool:
    """Whether any slider of any of them carries Mz."""
    batches = {id(each.batch): each.batch for each in assessed if each and each.supported}
    return any(batch.shares.local[:, YAW].any() for batch in batches.values())


def _other_that_holds(assessment: Assessment, trials: Trials) -> Orientation | None:
    """The safest orientation of a guide that meets the requirements, if the chosen one does not."""
    n = assessment.index
    chosen = trials.chosen[n]
    wear = trials.wear[:, n].tolist()
    if min(wear) == wear[chosen] and not trials.reversed[chosen, n]:
        return None
    worst = trials.worst[:, n].tolist()
    holding = [
        option
        for option in range(len(wear))
        if not trials.reversed[option, n]
        and meets(assessment.setup, rating.safety(worst[option]), rating.life(wear[option]))
    ]
    return trials.options[min(holding, key=worst.__getitem__)] if holding and chosen not in holding else None
